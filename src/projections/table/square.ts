/** Conformal maps of the world in a square. */
import {createAdamsSquare, createPeirceDiamond, createPeirceSquare} from '../conformal-square.js';
import type {ProjName, Wkt1Name} from '../dialects/names.js';
import {getSemiMajorAxis, type ProjectionMethod, type ProjWriter} from '../method.js';
import * as codes from '../projection.js';
import {CENTRE_KEYS, OFFSET_KEYS, SCALED, WKT1_CENTRE} from './parameters.js';

const AT_POLE = {latitude: 90};
const PEIRCE_Q: ProjName = {name: 'peirce_q', defaults: AT_POLE, read: 'chooseProjPeirce'};
const PEIRCE = {parameters: SCALED, getRadius: getSemiMajorAxis, proj: PEIRCE_Q};
const ESRI_PEIRCE: Wkt1Name = {
  name: 'Peirce_Quincuncial',
  defaults: AT_POLE,
  read: 'chooseEsriPeirce',
};

const ESRI_ADAMS: Wkt1Name = {
  name: 'Adams_Square_II',
  parameters: {...WKT1_CENTRE, skew: 'XY_Plane_Rotation'},
};

/** The aspect in which the coasts of Asia and the Americas make the edge. */
const SPILHAUS = {
  latitude: -49.56371678,
  longitude: 66.94970198,
  azimuth: 40.17823482,
  skew: 45,
  scale: 1,
};

const writeSpilhaus: ProjWriter = ({values, write}) => [
  write('spilhaus', {...values, k_0: Math.SQRT2 * values.k_0}),
];

export const SQUARE_METHODS: readonly ProjectionMethod[] = [
  {
    id: 'PROJ:peirce_square',
    name: 'Peirce Quincuncial (Square)',
    create: createPeirceSquare,
    ...PEIRCE,
    pipeline: 'peirce_q +shape=square',
    esri: {...ESRI_PEIRCE, constants: {Option: 0}},
  },
  {
    id: 'PROJ:peirce_diamond',
    name: 'Peirce Quincuncial (Diamond)',
    create: createPeirceDiamond,
    ...PEIRCE,
    pipeline: 'peirce_q +shape=diamond',
    esri: {...ESRI_PEIRCE, constants: {Option: 1}},
  },
  {
    id: 'PROJ:spilhaus',
    name: 'Adams_Square_II',
    create: createAdamsSquare,
    parameters: {
      codes: [
        codes.FALSE_EASTING,
        codes.FALSE_NORTHING,
        codes.CENTRE_SCALE,
        codes.CENTRE_AZIMUTH,
        codes.CENTRE_LONGITUDE,
        codes.CENTRE_LATITUDE,
        codes.GRID_ANGLE,
      ],
      projKeys: {...CENTRE_KEYS, azi: codes.CENTRE_AZIMUTH, rot: codes.GRID_ANGLE, ...OFFSET_KEYS},
    },
    parameterNames: {
      [codes.FALSE_EASTING]: 'False_Easting',
      [codes.FALSE_NORTHING]: 'False_Northing',
      [codes.CENTRE_SCALE]: 'Scale_Factor',
      [codes.CENTRE_AZIMUTH]: 'Azimuth',
      [codes.CENTRE_LONGITUDE]: 'Longitude_Of_Center',
      [codes.CENTRE_LATITUDE]: 'Latitude_Of_Center',
      [codes.GRID_ANGLE]: 'XY_Plane_Rotation',
    },
    pipeline: writeSpilhaus,
    proj: {name: 'spilhaus', defaults: SPILHAUS, read: 'readSpilhaus'},
    gdal: ESRI_ADAMS,
    esri: ESRI_ADAMS,
  },
];
