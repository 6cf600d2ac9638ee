/** Mercator, in its oblique aspects. */
import type {ProjName} from '../dialects/names.js';
import {createLaborde} from '../laborde.js';
import {type ProjectionMethod, type ProjWriter} from '../method.js';
import {createHotineA, createHotineB, isSwiss} from '../oblique-mercator.js';
import * as codes from '../projection.js';
import {
  OFFSET_KEYS,
  CENTRE_OFFSET_KEYS,
  CENTRE_KEYS,
  WKT1_CENTRE,
  GEOTIFF_CENTRE,
} from './parameters.js';

function writeHotine(name: string): ProjWriter {
  return ({values: {lon_0, alpha, gamma, ...rest}, parameters, write}) => [
    isSwiss(parameters)
      ? write('somerc', {lon_0, ...rest})
      : write(name, {lonc: lon_0, alpha, gamma, ...rest}),
  ];
}

const HOTINE_KEYS = {...CENTRE_KEYS, alpha: codes.CENTRE_AZIMUTH, gamma: codes.GRID_ANGLE};
const OMERC: ProjName = {name: 'omerc', read: 'readProjHotine'};
const SWISS = {defaults: {azimuth: 90}, read: 'readHotine'} as const;
const WKT1_HOTINE = {parameters: WKT1_CENTRE, read: 'readHotine'} as const;
const ESRI_NORTH_UP = {...WKT1_HOTINE, write: 'writeIfNorthUp'} as const;
const ESRI_SKEW = {...WKT1_HOTINE, parameters: {...WKT1_CENTRE, skew: 'XY_plane_rotation'}};

export const OBLIQUE_MERCATOR_METHODS: readonly ProjectionMethod[] = [
  {
    id: 'EPSG:9812',
    name: 'Hotine Oblique Mercator (variant A)',
    formerNames: ['Hotine Oblique Mercator'],
    create: createHotineA,
    parameters: {
      codes: [
        codes.CENTRE_LATITUDE,
        codes.CENTRE_LONGITUDE,
        codes.CENTRE_AZIMUTH,
        codes.GRID_ANGLE,
        codes.CENTRE_SCALE,
        codes.FALSE_EASTING,
        codes.FALSE_NORTHING,
      ],
      projKeys: {...HOTINE_KEYS, ...OFFSET_KEYS},
    },
    pipeline: writeHotine('omerc +no_uoff'),
    proj: {...OMERC, flag: ['no_uoff', 'no_off']},
    gdal: [
      {name: 'Hotine_Oblique_Mercator', ...WKT1_HOTINE},
      {name: 'Hotine_Oblique_Mercator_(variant_A)', ...WKT1_HOTINE},
    ],
    esri: [
      {name: 'Hotine_Oblique_Mercator_Azimuth_Natural_Origin', ...ESRI_NORTH_UP},
      {name: 'Rectified_Skew_Orthomorphic_Natural_Origin', ...ESRI_SKEW},
    ],
    geotiff: {name: 3, parameters: GEOTIFF_CENTRE, read: 'readHotine'},
  },
  {
    id: 'EPSG:9815',
    name: 'Hotine Oblique Mercator (variant B)',
    formerNames: ['Oblique Mercator'],
    create: createHotineB,
    parameters: {
      codes: [
        codes.CENTRE_LATITUDE,
        codes.CENTRE_LONGITUDE,
        codes.CENTRE_AZIMUTH,
        codes.GRID_ANGLE,
        codes.CENTRE_SCALE,
        codes.CENTRE_EASTING,
        codes.CENTRE_NORTHING,
      ],
      projKeys: {...HOTINE_KEYS, ...CENTRE_OFFSET_KEYS},
    },
    pipeline: writeHotine('omerc'),
    proj: [OMERC, {name: 'somerc', ...SWISS}],
    gdal: [
      {name: 'Hotine_Oblique_Mercator_Azimuth_Center', ...WKT1_HOTINE},
      {name: 'Hotine_Oblique_Mercator_(variant_B)', ...WKT1_HOTINE},
      {name: 'Oblique_Mercator', ...WKT1_HOTINE},
      {name: 'Swiss_Oblique_Cylindrical', ...SWISS},
    ],
    esri: [
      {name: 'Hotine_Oblique_Mercator_Azimuth_Center', ...ESRI_NORTH_UP},
      {name: 'Rectified_Skew_Orthomorphic_Center', ...ESRI_SKEW},
    ],
    geotiff: {name: 9815, parameters: GEOTIFF_CENTRE, read: 'readHotine'},
  },
  {
    id: 'EPSG:9813',
    name: 'Laborde Oblique Mercator',
    create: createLaborde,
    parameters: {
      codes: [
        codes.CENTRE_LATITUDE,
        codes.CENTRE_LONGITUDE,
        codes.CENTRE_AZIMUTH,
        codes.CENTRE_SCALE,
        codes.FALSE_EASTING,
        codes.FALSE_NORTHING,
      ],
      projKeys: {...CENTRE_KEYS, azi: codes.CENTRE_AZIMUTH, ...OFFSET_KEYS},
    },
    proj: 'labrd',
    gdal: {name: 'Laborde_Oblique_Mercator', parameters: WKT1_CENTRE},
    esri: {name: 'Laborde_Oblique_Mercator', parameters: WKT1_CENTRE},
    geotiff: {name: 4, parameters: GEOTIFF_CENTRE},
  },
];
