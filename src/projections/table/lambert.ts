/** The forms of Lambert's conformal conic. */
import type {ProjName, Wkt1Name} from '../dialects/names.js';
import * as lambert from '../lambert-conic.js';
import type {ProjectionMethod, ProjWriter} from '../method.js';
import {DEGREE} from '../../geodesy/angles.js';
import * as codes from '../projection.js';
import {SCALED, FALSE_ORIGIN, SECANT_CONE} from './parameters.js';

/** PROJ takes EPSG 9803 for the plain method, and so misses the rotation. */
const writeBelgianConic: ProjWriter = ({values, ellipsoid, parameters, write}) => [
  write('lcc', {
    ...values,
    lon_0: values.lon_0 + lambert.getBelgianShift(ellipsoid, parameters) / DEGREE,
  }),
];

const TANGENT_CONE = {...SCALED, projKeys: {lat_1: codes.ORIGIN_LATITUDE, ...SCALED.projKeys}};
const LCC: ProjName = {name: 'lcc', read: 'chooseLambertConic'};
const ESRI_LAMBERT: Wkt1Name = {name: 'Lambert_Conformal_Conic', read: 'chooseLambertConic'};

export const LAMBERT_METHODS: readonly ProjectionMethod[] = [
  {
    id: 'EPSG:9801',
    name: 'Lambert Conic Conformal (1SP)',
    create: lambert.createLambertConic1SP,
    parameters: TANGENT_CONE,
    required: [codes.ORIGIN_LATITUDE],
    formOf: 'EPSG:9802',
    normalize: 'normalizeTangentCone',
    proj: LCC,
    gdal: {name: 'Lambert_Conformal_Conic_1SP', read: 'chooseLambertConic'},
    esri: {...ESRI_LAMBERT, write: 'writeOriginAsParallel'},
    geotiff: 9,
  },
  {
    id: 'EPSG:1102',
    name: 'Lambert Conic Conformal (1SP variant B)',
    create: lambert.createLambertConic1SPB,
    parameters: {
      codes: [codes.ORIGIN_LATITUDE, codes.ORIGIN_SCALE, ...FALSE_ORIGIN.codes],
      projKeys: {...TANGENT_CONE.projKeys, ...FALSE_ORIGIN.projKeys},
    },
    formOf: 'EPSG:9802',
    normalize: 'normalizeTangentConeB',
    proj: LCC,
    esri: {...ESRI_LAMBERT, roles: {[codes.ORIGIN_LATITUDE]: 'parallel'}},
  },
  {
    id: 'EPSG:9826',
    name: 'Lambert Conic Conformal (West Orientated)',
    create: lambert.createLambertConic1SP,
    parameters: TANGENT_CONE,
    signs: [-1, 1],
    directions: ['north', 'west'],
    pipeline: 'lcc',
  },
  {
    id: 'EPSG:9802',
    name: 'Lambert Conic Conformal (2SP)',
    create: lambert.createLambertConic2SP,
    parameters: SECANT_CONE,
    required: [codes.FIRST_PARALLEL, codes.SECOND_PARALLEL],
    proj: LCC,
    gdal: [
      {name: 'Lambert_Conformal_Conic_2SP', read: 'chooseSecantConic'},
      {name: 'Lambert_Conic_Conformal_(2SP)', read: 'chooseSecantConic'},
    ],
    esri: ESRI_LAMBERT,
    geotiff: {
      name: 8,
      parameters: {longitude: 3084, latitude: 3085, easting: 3086, northing: 3087},
    },
  },
  {
    id: 'EPSG:9803',
    name: 'Lambert Conic Conformal (2SP Belgium)',
    create: lambert.createLambertConicBelgium,
    parameters: SECANT_CONE,
    pipeline: writeBelgianConic,
    gdal: 'Lambert_Conformal_Conic_2SP_Belgium',
  },
  {
    id: 'EPSG:1051',
    name: 'Lambert Conic Conformal (2SP Michigan)',
    create: lambert.createLambertConicMichigan,
    parameters: {
      codes: [...SECANT_CONE.codes, codes.ELLIPSOID_SCALE],
      projKeys: {...SECANT_CONE.projKeys, k_0: codes.ELLIPSOID_SCALE},
    },
    formOf: 'EPSG:9802',
    proj: LCC,
    esri: ESRI_LAMBERT,
  },
];
