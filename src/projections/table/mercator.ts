/** Mercator, in its normal aspect. */
import {getGaussianRadius} from '../../geodesy/ellipsoid.js';
import {getParameter} from '../../geodesy/parameters.js';
import type {ProjName, Wkt1Name, GeoTiffName} from '../dialects/names.js';
import {
  createMercatorA,
  toMercatorB,
  createMercatorB,
  createSphericalMercator,
} from '../mercator.js';
import {getSemiMajorAxis, type ProjectionMethod, type ProjWriter} from '../method.js';
import * as codes from '../projection.js';
import {NATURAL_ORIGIN, SCALED, CYLINDER, PROJ_TRUE_SCALE} from './parameters.js';

const writeMercatorA: ProjWriter = ({values: {lat_0, k_0, ...rest}, write}) => [
  write('merc', lat_0 === 0 ? {...rest, k_0} : {lat_ts: lat_0, ...rest}),
];

const MERCATOR_A = {create: createMercatorA, parameters: SCALED, pipeline: writeMercatorA};
const MERC: ProjName = {name: 'merc', parameters: PROJ_TRUE_SCALE, read: 'chooseMercator'};
const GDAL_1SP: Wkt1Name = {
  name: 'Mercator_1SP',
  read: 'chooseWkt1Mercator',
  omit: 'latitude',
  constants: {scale: 1},
};
const ESRI_MERCATOR: Wkt1Name = {name: 'Mercator', read: 'chooseWkt1Mercator'};
const GEOTIFF_MERCATOR: GeoTiffName = {name: 7, read: 'chooseMercator'};

export const MERCATOR_METHODS: readonly ProjectionMethod[] = [
  {
    id: 'EPSG:9804',
    name: 'Mercator (variant A)',
    formerNames: ['Mercator (1SP)'],
    ...MERCATOR_A,
    getEquivalent: toMercatorB,
    onProjSphere: 'EPSG:1024',
    proj: MERC,
    gdal: GDAL_1SP,
    esri: [
      {...ESRI_MERCATOR, omit: 'latitude', write: 'writeScaleAsParallel'},
      {name: 'Mercator_Variant_A', omit: 'latitude'},
    ],
    geotiff: GEOTIFF_MERCATOR,
  },
  {
    id: 'EPSG:9805',
    name: 'Mercator (variant B)',
    formerNames: ['Mercator (2SP)'],
    create: createMercatorB,
    parameters: CYLINDER,
    formOf: 'EPSG:9804',
    normalize: 'normalizeMercatorB',
    onProjSphere: 'EPSG:1024',
    proj: MERC,
    gdal: {name: 'Mercator_2SP', read: 'chooseWkt1Mercator'},
    esri: ESRI_MERCATOR,
    geotiff: GEOTIFF_MERCATOR,
  },
  {
    id: 'EPSG:1024',
    name: 'Popular Visualisation Pseudo Mercator',
    create: createSphericalMercator,
    parameters: NATURAL_ORIGIN,
    getRadius: getSemiMajorAxis,
    proj: {name: 'webmerc', parameters: PROJ_TRUE_SCALE},
    gdal: {...GDAL_1SP, extension: 'writeWebMercatorExtension'},
    esri: {
      name: 'Mercator_Auxiliary_Sphere',
      read: 'readAuxiliarySphere',
      roles: {[codes.ORIGIN_LATITUDE]: 'parallel'},
      constants: {Auxiliary_Sphere_Type: 0},
    },
  },
  {
    id: 'EPSG:1026',
    name: 'Mercator (Spherical)',
    create: createSphericalMercator,
    parameters: NATURAL_ORIGIN,
    getRadius: (ellipsoid, parameters) =>
      getGaussianRadius(ellipsoid, getParameter(parameters, codes.ORIGIN_LATITUDE)),
    pipeline: 'merc',
    sphericalFormOf: 'EPSG:9804',
  },
  {
    id: 'EPSG:9841',
    name: 'Mercator (1SP) (Spherical)',
    ...MERCATOR_A,
    getRadius: getSemiMajorAxis,
    sphericalFormOf: 'EPSG:9804',
  },
];
