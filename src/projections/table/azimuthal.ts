/** The equal-area, equidistant and orthographic azimuthal methods. */
import {getAuthalicRadius} from '../../geodesy/auxiliary.js';
import {createAzimuthalEqualArea, createAzimuthalEquidistant} from '../azimuthal.js';
import {createGuam} from '../cassini.js';
import type {ProjName, Wkt1Name} from '../dialects/names.js';
import {getSemiMajorAxis, type ProjectionMethod} from '../method.js';
import {createOrthographic, createLocalOrthographic} from '../orthographic.js';
import * as writers from '../proj-writers.js';
import * as codes from '../projection.js';
import {
  CENTRE_OFFSET_KEYS,
  CENTRE_KEYS,
  NATURAL_ORIGIN,
  WKT1_CENTRE,
  GEOTIFF_CENTRE,
} from './parameters.js';

const EQUAL_AREA = {create: createAzimuthalEqualArea, parameters: NATURAL_ORIGIN};
const EQUIDISTANT = {create: createAzimuthalEquidistant, parameters: NATURAL_ORIGIN};

const ORTHOGRAPHIC = {create: createOrthographic, parameters: NATURAL_ORIGIN};
const ORTHO: ProjName = {name: 'ortho', read: 'chooseProjOrthographic'};
const WKT1_ORTHOGRAPHIC: Wkt1Name = {name: 'Orthographic', read: 'chooseWkt1Orthographic'};

export const AZIMUTHAL_METHODS: readonly ProjectionMethod[] = [
  {
    id: 'EPSG:9820',
    name: 'Lambert Azimuthal Equal Area',
    ...EQUAL_AREA,
    proj: 'laea',
    gdal: {name: 'Lambert_Azimuthal_Equal_Area', parameters: WKT1_CENTRE},
    esri: 'Lambert_Azimuthal_Equal_Area',
    geotiff: {name: 10, parameters: GEOTIFF_CENTRE},
  },
  {
    id: 'EPSG:1027',
    name: 'Lambert Azimuthal Equal Area (Spherical)',
    ...EQUAL_AREA,
    getRadius: getAuthalicRadius,
    pipeline: 'laea',
    sphericalFormOf: 'EPSG:9820',
    sharesWkt1NamesOnSphere: true,
    proj: {name: 'laea', flag: ['R_A']},
  },
  {
    id: 'EPSG:1125',
    name: 'Azimuthal Equidistant',
    ...EQUIDISTANT,
    proj: 'aeqd',
    gdal: {name: 'Azimuthal_Equidistant', parameters: WKT1_CENTRE},
    esri: 'Azimuthal_Equidistant',
    geotiff: {name: 12, parameters: GEOTIFF_CENTRE},
  },
  {
    id: 'EPSG:9832',
    name: 'Modified Azimuthal Equidistant',
    ...EQUIDISTANT,
    pipeline: 'aeqd',
    confusedWith: 'EPSG:1125',
  },
  {
    id: 'EPSG:9831',
    name: 'Guam Projection',
    create: createGuam,
    parameters: NATURAL_ORIGIN,
    confusedWith: 'EPSG:1125',
    proj: {name: 'aeqd', flag: ['guam']},
  },
  {
    id: 'EPSG:9840',
    name: 'Orthographic',
    ...ORTHOGRAPHIC,
    onProjSphere: 'PROJ:ortho',
    proj: ORTHO,
    gdal: WKT1_ORTHOGRAPHIC,
    geotiff: {name: 21, parameters: GEOTIFF_CENTRE},
  },
  {
    id: 'PROJ:ortho',
    name: 'Orthographic (Spherical)',
    ...ORTHOGRAPHIC,
    getRadius: getSemiMajorAxis,
    pipeline: 'ortho',
    sphericalFormOf: 'EPSG:9840',
    esri: {...WKT1_ORTHOGRAPHIC, parameters: WKT1_CENTRE},
  },
  {
    id: 'EPSG:1130',
    name: 'Local Orthographic',
    formerNames: ['Local'],
    create: createLocalOrthographic,
    parameters: {
      codes: [
        codes.CENTRE_LATITUDE,
        codes.CENTRE_LONGITUDE,
        codes.CENTRE_AZIMUTH,
        codes.CENTRE_SCALE,
        codes.CENTRE_EASTING,
        codes.CENTRE_NORTHING,
      ],
      projKeys: {...CENTRE_KEYS, alpha: codes.CENTRE_AZIMUTH, ...CENTRE_OFFSET_KEYS},
    },
    pipeline: writers.writeLocalOrthographic,
    proj: ORTHO,
    esri: {name: 'Local', parameters: WKT1_CENTRE},
  },
];
