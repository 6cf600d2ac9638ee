/** The forms of the Transverse Mercator. */
import type {ProjName, Wkt1Name} from '../dialects/names.js';
import type {ProjectionMethod} from '../method.js';
import * as codes from '../projection.js';
import {createTransverseMercator, createZonedTransverseMercator} from '../transverse-mercator.js';
import {SCALED} from './parameters.js';

const TRANSVERSE_MERCATOR = {create: createTransverseMercator, parameters: SCALED};
const TMERC: ProjName = {name: 'tmerc', read: 'chooseProjTransverseMercator'};
const WKT1_NAME: Wkt1Name = {name: 'Transverse_Mercator', read: 'chooseWkt1TransverseMercator'};

export const TRANSVERSE_MERCATOR_METHODS: readonly ProjectionMethod[] = [
  {
    id: 'EPSG:9807',
    name: 'Transverse Mercator',
    ...TRANSVERSE_MERCATOR,
    proj: [TMERC, {...TMERC, name: 'etmerc'}, {name: 'utm', read: 'readUtm'}],
    gdal: WKT1_NAME,
    esri: [
      WKT1_NAME,
      {...WKT1_NAME, name: 'Gauss_Kruger'},
      {...WKT1_NAME, name: 'Transverse_Mercator_Complex'},
    ],
    geotiff: 1,
  },
  {
    id: 'EPSG:9808',
    name: 'Transverse Mercator (South Orientated)',
    ...TRANSVERSE_MERCATOR,
    signs: [-1, -1],
    directions: ['west', 'south'],
    formOf: 'EPSG:9807',
    normalize: 'normalizeSouthOrientated',
    proj: TMERC,
    gdal: 'Transverse_Mercator_South_Orientated',
    geotiff: 27,
  },
  {
    id: 'EPSG:1111',
    name: 'Transverse Mercator 3D',
    ...TRANSVERSE_MERCATOR,
    pipeline: 'tmerc',
    confusedWith: 'EPSG:9807',
  },
  {
    id: 'EPSG:9824',
    name: 'Transverse Mercator Zoned Grid System',
    create: createZonedTransverseMercator,
    parameters: {
      codes: [
        codes.ORIGIN_LATITUDE,
        codes.INITIAL_LONGITUDE,
        codes.ZONE_WIDTH,
        codes.ORIGIN_SCALE,
        codes.FALSE_EASTING,
        codes.FALSE_NORTHING,
      ],
      projKeys: {...SCALED.projKeys, lon_0: codes.INITIAL_LONGITUDE, zone_width: codes.ZONE_WIDTH},
    },
  },
];
