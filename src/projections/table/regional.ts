/** Methods for a region that Esri's and IGN's CRSs use, and EPSG's do not. */
import type {Wkt1Name} from '../dialects/names.js';
import {createEquidistantConic} from '../equidistant-conic.js';
import {createGaussSchreiber} from '../gauss-schreiber.js';
import {getSemiMajorAxis, type ProjectionMethod, type ProjWriter} from '../method.js';
import * as own from '../parameter-codes.js';
import * as codes from '../projection.js';
import {createTwoPointEquidistant, createTwoPointHotine} from '../two-point.js';
import {CENTRE_OFFSET_KEYS, OFFSET_KEYS, SCALED, SECANT_CONE, WKT1_CENTRE} from './parameters.js';

const POINT_CODES = [
  own.FIRST_POINT_LATITUDE,
  own.FIRST_POINT_LONGITUDE,
  own.SECOND_POINT_LATITUDE,
  own.SECOND_POINT_LONGITUDE,
];
/** The first point's meridian stands for the central one. */
const POINT_KEYS = {
  lat_1: own.FIRST_POINT_LATITUDE,
  lon_0: own.FIRST_POINT_LONGITUDE,
  lat_2: own.SECOND_POINT_LATITUDE,
  lon_2: own.SECOND_POINT_LONGITUDE,
};

function writeTwoPoints(name: string): ProjWriter {
  return ({values: {lon_0, ...rest}, write}) => [write(name, {lon_1: lon_0, ...rest})];
}

const HOTINE = 'Hotine_Oblique_Mercator_Two_Point_Natural_Origin';
const GDAL_POINTS: Wkt1Name['parameters'] = {
  firstLatitude: 'latitude_of_point_1',
  firstLongitude: 'longitude_of_point_1',
  secondLatitude: 'latitude_of_point_2',
  secondLongitude: 'longitude_of_point_2',
};

export const REGIONAL_METHODS: readonly ProjectionMethod[] = [
  {
    id: 'EPSG:1119',
    name: 'Equidistant Conic',
    create: createEquidistantConic,
    parameters: SECANT_CONE,
    required: [codes.FIRST_PARALLEL],
    proj: 'eqdc',
    gdal: {name: 'Equidistant_Conic', parameters: WKT1_CENTRE},
    esri: 'Equidistant_Conic',
    geotiff: 13,
  },
  {
    id: 'PROJ:gstm',
    name: 'Gauss Schreiber Transverse Mercator',
    formerNames: ['Gauss Laborde Reunion'],
    create: createGaussSchreiber,
    parameters: SCALED,
    proj: 'gstmerc',
    gdal: 'Gauss_Schreiber_Transverse_Mercator',
  },
  {
    id: 'PROJ:omerc_2p',
    name: 'Hotine Oblique Mercator Two Point Natural Origin',
    create: createTwoPointHotine,
    parameters: {
      codes: [
        codes.CENTRE_LATITUDE,
        ...POINT_CODES,
        codes.CENTRE_SCALE,
        codes.CENTRE_EASTING,
        codes.CENTRE_NORTHING,
      ],
      projKeys: {
        lat_0: codes.CENTRE_LATITUDE,
        ...POINT_KEYS,
        k_0: codes.CENTRE_SCALE,
        ...CENTRE_OFFSET_KEYS,
      },
    },
    pipeline: writeTwoPoints('omerc'),
    gdal: {name: HOTINE, parameters: {...WKT1_CENTRE, ...GDAL_POINTS}},
    esri: {name: HOTINE, parameters: WKT1_CENTRE},
  },
  {
    id: 'PROJ:tpeqd',
    name: 'Two Point Equidistant',
    create: createTwoPointEquidistant,
    parameters: {
      codes: [...POINT_CODES, codes.FALSE_EASTING, codes.FALSE_NORTHING],
      projKeys: {...POINT_KEYS, ...OFFSET_KEYS},
    },
    getRadius: getSemiMajorAxis,
    pipeline: writeTwoPoints('tpeqd'),
    proj: {name: 'tpeqd', read: 'readTwoPoints'},
    gdal: 'Two_Point_Equidistant',
    esri: 'Two_Point_Equidistant',
  },
];
