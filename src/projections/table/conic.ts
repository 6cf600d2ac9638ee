/** Conic and pseudoconic methods, other than Lambert's conformal ones and Krovak's. */
import {createAlbers} from '../albers.js';
import {createBonne} from '../bonne.js';
import type {Wkt1Name} from '../dialects/names.js';
import type {ProjectionMethod} from '../method.js';
import {createNearConformalConic} from '../near-conformal.js';
import {createPolyconic} from '../polyconic.js';
import * as writers from '../proj-writers.js';
import * as codes from '../projection.js';
import {CENTRED, NATURAL_ORIGIN, SCALED, WKT1_CENTRE, SECANT_CONE} from './parameters.js';

const BONNE = {
  create: createBonne,
  parameters: {...NATURAL_ORIGIN, projKeys: {lat_1: codes.ORIGIN_LATITUDE, ...CENTRED.projKeys}},
  pipeline: writers.writeNorthern('bonne', 'lat_1'),
};
const WKT1_BONNE: Wkt1Name = {
  name: 'Bonne',
  roles: {[codes.ORIGIN_LATITUDE]: 'parallel'},
  read: 'readParallelAsOrigin',
};

export const CONIC_METHODS: readonly ProjectionMethod[] = [
  {
    id: 'EPSG:9817',
    name: 'Lambert Conic Near-Conformal',
    create: createNearConformalConic,
    parameters: SCALED,
    pipeline: writers.writeNorthern('lcca', 'lat_0'),
    proj: 'lcca',
  },
  {
    id: 'EPSG:9822',
    name: 'Albers Equal Area',
    create: createAlbers,
    parameters: SECANT_CONE,
    required: [codes.FIRST_PARALLEL],
    proj: 'aea',
    gdal: {name: 'Albers_Conic_Equal_Area', parameters: WKT1_CENTRE},
    esri: 'Albers',
    geotiff: 11,
  },
  {
    id: 'EPSG:9818',
    name: 'American Polyconic',
    create: createPolyconic,
    parameters: NATURAL_ORIGIN,
    proj: 'poly',
    gdal: 'Polyconic',
    esri: 'Polyconic',
    geotiff: 22,
  },
  {
    id: 'EPSG:9827',
    name: 'Bonne',
    ...BONNE,
    proj: {name: 'bonne', read: 'readParallelAsOrigin'},
    gdal: WKT1_BONNE,
    esri: WKT1_BONNE,
  },
  {
    id: 'EPSG:9828',
    name: 'Bonne (South Orientated)',
    ...BONNE,
    signs: [-1, -1],
    directions: ['south', 'west'],
  },
];
