/** Maps of the world, on a sphere, that keep neither areas nor angles. */
import {DEGREE} from '../../geodesy/angles.js';
import {getAuthalicRadius} from '../../geodesy/auxiliary.js';
import {createAitoff} from '../aitoff.js';
import {createGallStereographic, createMiller, createTimes} from '../compromise-cylinders.js';
import type {Wkt1Name} from '../dialects/names.js';
import {createEckertI, createEckertIII, createEckertV} from '../eckert.js';
import {createLoximuthal} from '../loximuthal.js';
import type {MethodParameters, ProjectionMethod} from '../method.js';
import {TRUE_SCALE_LATITUDE} from '../parameter-codes.js';
import * as polynomial from '../polynomial-maps.js';
import * as codes from '../projection.js';
import {createVanDerGrinten} from '../van-der-grinten.js';
import {createWagnerII, createWagnerIII, createWagnerV, createWagnerVI} from '../wagner.js';
import {createWinkelI, createWinkelII, createWinkelTripel} from '../winkel.js';
import {
  CENTRED,
  GEOTIFF_CENTRE,
  NATURAL_ORIGIN,
  PROJ_TRUE_SCALE,
  WKT1_CENTRE,
} from './parameters.js';
import {createSphericalRow, PROJ_KEY_NAMES} from './spherical.js';

/** Winkel's own parallel, at which the cosine is 2/π. */
const WINKEL_PARALLEL = Math.acos(2 / Math.PI) / DEGREE;

function getWinkelParameters(key: string): MethodParameters {
  return {
    codes: [
      codes.ORIGIN_LONGITUDE,
      codes.FIRST_PARALLEL,
      codes.FALSE_EASTING,
      codes.FALSE_NORTHING,
    ],
    projKeys: {[key]: codes.FIRST_PARALLEL, ...CENTRED.projKeys},
  };
}

/** PROJ puts a CRS with one of these names on the sphere of equal area, with `+R_A` or without. */
function onAuthalicSphere(name: string): Partial<ProjectionMethod> {
  return {getRadius: getAuthalicRadius, pipeline: name, proj: [{name, flag: ['R_A']}, name]};
}

const WKT1_WAGNER_III: Wkt1Name = {
  name: 'Wagner_III',
  roles: {[TRUE_SCALE_LATITUDE]: 'latitude'},
  read: 'readOriginAsParallel',
};

export const COMPROMISE_METHODS: readonly ProjectionMethod[] = [
  createSphericalRow('mill_authalic', 'Miller Cylindrical', createMiller, {
    ...onAuthalicSphere('mill'),
    gdal: {name: 'Miller_Cylindrical', parameters: WKT1_CENTRE},
    geotiff: {name: 20, parameters: GEOTIFF_CENTRE},
  }),
  // IGN's two Miller maps take the semi-major axis, and state no parameters.
  createSphericalRow('mill', 'PROJ mill', createMiller, {
    optional: CENTRED.codes,
    parameterNames: PROJ_KEY_NAMES,
    pipeline: 'mill',
    proj: [],
  }),
  createSphericalRow('comill', 'Compact Miller', polynomial.createCompactMiller),
  createSphericalRow('patterson', 'Patterson', polynomial.createPatterson),
  createSphericalRow('gall', 'Gall Stereographic', createGallStereographic),
  createSphericalRow('times', 'Times', createTimes),
  createSphericalRow('natearth', 'Natural Earth', polynomial.createNaturalEarth),
  createSphericalRow('natearth2', 'Natural Earth II', polynomial.createNaturalEarthII),
  createSphericalRow('eck1', 'Eckert I', createEckertI),
  createSphericalRow('eck3', 'Eckert III', createEckertIII),
  createSphericalRow('eck5', 'Eckert V', createEckertV),
  createSphericalRow('wag2', 'Wagner II', createWagnerII),
  createSphericalRow('wag3', 'Wagner III', createWagnerIII, {
    parameters: {
      codes: [TRUE_SCALE_LATITUDE, ...CENTRED.codes],
      projKeys: {lat_ts: TRUE_SCALE_LATITUDE, ...CENTRED.projKeys},
    },
    proj: {name: 'wag3', parameters: PROJ_TRUE_SCALE},
    gdal: WKT1_WAGNER_III,
    esri: WKT1_WAGNER_III,
  }),
  createSphericalRow('wag5', 'Wagner V', createWagnerV),
  createSphericalRow('wag6', 'Wagner VI', createWagnerVI),
  createSphericalRow('wink1', 'Winkel I', createWinkelI, {
    parameters: getWinkelParameters('lat_ts'),
    proj: {name: 'wink1', parameters: PROJ_TRUE_SCALE},
  }),
  createSphericalRow('wink2', 'Winkel II', createWinkelII, {
    parameters: getWinkelParameters('lat_1'),
  }),
  createSphericalRow('wintri', 'Winkel Tripel', createWinkelTripel, {
    parameters: getWinkelParameters('lat_1'),
    proj: {name: 'wintri', defaults: {parallel: WINKEL_PARALLEL}},
  }),
  createSphericalRow('aitoff', 'Aitoff', createAitoff),
  createSphericalRow('loxim', 'Loximuthal', createLoximuthal, {
    parameters: {...NATURAL_ORIGIN, projKeys: {lat_1: codes.ORIGIN_LATITUDE, ...CENTRED.projKeys}},
    proj: {name: 'loxim', read: 'readParallelAsOrigin'},
    esri: {name: 'Loximuthal', parameters: {latitude: 'central_parallel'}},
  }),
  createSphericalRow('vandg', 'Van Der Grinten', createVanDerGrinten, {
    ...onAuthalicSphere('vandg'),
    gdal: 'VanDerGrinten',
    esri: 'Van_der_Grinten_I',
    geotiff: {name: 25, parameters: GEOTIFF_CENTRE},
  }),
];
