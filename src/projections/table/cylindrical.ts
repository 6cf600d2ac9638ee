/** The equidistant and equal-area cylinders. */
import {getAuthalicRadius} from '../../geodesy/auxiliary.js';
import {createEquidistantCylindrical, createCylindricalEqualArea} from '../cylindrical.js';
import type {ProjName} from '../dialects/names.js';
import {getSemiMajorAxis, type ProjectionMethod} from '../method.js';
import * as writers from '../proj-writers.js';
import * as codes from '../projection.js';
import {CYLINDER, PROJ_TRUE_SCALE, GEOTIFF_CENTRE, NATURAL_ORIGIN} from './parameters.js';

const EQUIDISTANT_KEYS = {...CYLINDER.projKeys, lat_0: codes.ORIGIN_LATITUDE};
const EQUIDISTANT = {
  create: createEquidistantCylindrical,
  // EPSG has no latitude of origin for these, but PROJ and GDAL do.
  parameters: {...CYLINDER, projKeys: EQUIDISTANT_KEYS, extraCodes: [codes.ORIGIN_LATITUDE]},
  optional: [codes.FIRST_PARALLEL, codes.ORIGIN_LATITUDE],
  pipeline: writers.writeEquidistantCylindrical,
};
const SPHERICAL: Partial<ProjectionMethod> = {
  getRadius: getSemiMajorAxis,
  isReadVariously: true,
  getCaveat: ({inverseFlattening}) =>
    inverseFlattening === 0
      ? undefined
      : 'The Equidistant Cylindrical (+proj=eqc) runs on a sphere, as in proj4js and in PROJ before 9.8. ' +
        'Later versions take the ellipsoid, which moves points by up to some 30 km. For that result, give ' +
        'a CRS with the method EPSG:1028, such as EPSG:4087.',
};
const EQUAL_AREA = {create: createCylindricalEqualArea, parameters: CYLINDER};
const CEA: ProjName = {name: 'cea', parameters: PROJ_TRUE_SCALE};

export const CYLINDRICAL_METHODS: readonly ProjectionMethod[] = [
  {
    id: 'EPSG:1028',
    name: 'Equidistant Cylindrical',
    ...EQUIDISTANT,
    gdal: {name: 'Equirectangular', isWriteOnly: true},
    esri: 'Equidistant_Cylindrical_Ellipsoidal',
  },
  {
    id: 'EPSG:1029',
    name: 'Equidistant Cylindrical (Spherical)',
    ...EQUIDISTANT,
    ...SPHERICAL,
    sphericalFormOf: 'EPSG:1028',
    // On a sphere, as in proj4js and in PROJ until 9.8, which made nearly all the data there is.
    proj: {name: 'eqc', parameters: PROJ_TRUE_SCALE},
    gdal: 'Equirectangular',
    esri: ['Equidistant_Cylindrical', 'Plate_Carree'],
    geotiff: {name: 17, parameters: GEOTIFF_CENTRE},
  },
  {
    id: 'EPSG:9842',
    name: 'Equidistant Cylindrical',
    ...EQUIDISTANT,
    parameters: {
      codes: [
        codes.ORIGIN_LATITUDE,
        codes.FALSE_ORIGIN_LONGITUDE,
        codes.FALSE_EASTING,
        codes.FALSE_NORTHING,
      ],
      projKeys: {...EQUIDISTANT_KEYS, lon_0: codes.FALSE_ORIGIN_LONGITUDE},
    },
    formOf: 'EPSG:1028',
  },
  {
    id: 'EPSG:9823',
    name: 'Equidistant Cylindrical (Spherical)',
    ...EQUIDISTANT,
    parameters: {...NATURAL_ORIGIN, projKeys: EQUIDISTANT_KEYS},
    ...SPHERICAL,
    formOf: 'EPSG:1029',
  },
  {
    id: 'EPSG:9835',
    name: 'Lambert Cylindrical Equal Area',
    ...EQUAL_AREA,
    proj: CEA,
    gdal: 'Cylindrical_Equal_Area',
    esri: ['Cylindrical_Equal_Area', {name: 'Behrmann', defaults: {parallel: 30}}],
    geotiff: 28,
  },
  {
    id: 'EPSG:9834',
    name: 'Lambert Cylindrical Equal Area (Spherical)',
    ...EQUAL_AREA,
    getRadius: getAuthalicRadius,
    pipeline: 'cea',
    sphericalFormOf: 'EPSG:9835',
    sharesWkt1NamesOnSphere: true,
    proj: {...CEA, flag: ['R_A']},
  },
];
