/**
 * PROJ steps for the methods that PROJ lacks, or runs differently from one version to another.
 * Those of the commonest families are beside their rows, so that a page need not load these.
 */
import {DEGREE} from '../geodesy/angles.js';
import {createRectifyingLatitude} from '../geodesy/auxiliary.js';
import {formatProjTerms} from '../geodesy/proj-string.js';
import {getCylinderRadius} from './cylindrical.js';
import type {ProjWriter} from './method.js';

function writeAffine(values: Readonly<Record<string, number>>): string {
  return formatProjTerms({proj: 'affine', ...values});
}

/** Whether values agree to 0.1 mm, be they metres or degrees. */
function areClose(actual: readonly number[], expected: readonly number[]): boolean {
  return actual.every((value, i) => Math.abs(value - expected[i]) < 1e-9);
}

/**
 * Some versions of PROJ invert a cone wrongly if its apex is in the south, so that one is written as
 * the mirror image of a northern one. `key` is the key that holds its latitude.
 */
export function writeNorthern(name: string, key: string): ProjWriter {
  const mirror = '+proj=axisswap +order=1,-2';
  return ({values, write}) =>
    values[key] > 0
      ? [write(name, values)]
      : [mirror, write(name, {...values, [key]: -values[key], y_0: -values.y_0}), mirror];
}

/**
 * PROJ's Krovak has the Czech and Slovak cone built in, whatever it is given. Its
 * versions differ on the sign of a false origin.
 */
export function writeKrovak(name: 'krovak' | 'mod_krovak'): ProjWriter {
  // The modified form also takes EPSG's rounded angle for that cone.
  const cones = name === 'krovak' ? [30.2881397528] : [30.2881397528, 30.2881397222];
  return ({values, write}) => {
    const {lat_0, lon_0, k_0, alpha, lat_1, x_0, y_0} = values;
    if (!cones.some((cone) => areClose([alpha, lat_1], [cone, 78.5]))) return undefined;
    const offset = x_0 === 0 && y_0 === 0 ? [] : [writeAffine({xoff: x_0, yoff: y_0})];
    return [write(name, {lat_0, lon_0, alpha, k_0}), ...offset];
  };
}

/** PROJ has all of this grid's constants built in. */
export const writeNewZealand: ProjWriter = ({values, write}) =>
  areClose([values.lon_0, values.x_0, values.y_0], [173, 2510000, 6023150])
    ? [write('nzmg', values)]
    : undefined;

/** Older versions of PROJ ignore an azimuth and a scale here. */
export const writeLocalOrthographic: ProjWriter = ({values, write}) => {
  const {lat_0, lon_0, alpha, k_0, x_0, y_0} = values;
  const [sine, cosine] = [k_0 * Math.sin(alpha * DEGREE), k_0 * Math.cos(alpha * DEGREE)];
  return [
    write('ortho', {lat_0, lon_0}),
    writeAffine({s11: cosine, s12: -sine, s21: sine, s22: cosine, xoff: x_0, yoff: y_0}),
  ];
};

/**
 * Before version 9.8, PROJ's `eqc` is spherical. Every version gives the distance along the meridian
 * as the Sinusoidal's y, so we take that and keep the longitude for x.
 */
export const writeEquidistantCylindrical: ProjWriter = ({values, ellipsoid, parameters, write}) => {
  if (ellipsoid.f === 0) return [write('eqc', values)];
  const rectifying = createRectifyingLatitude(ellipsoid);
  const yoff = values.y_0 - rectifying.radius * rectifying.get(values.lat_0 * DEGREE);
  return [
    write('longlat', {pm: values.lon_0}),
    '+proj=push +v_1',
    '+proj=set +v_1=0',
    write('sinu', {}),
    '+proj=set +v_1=0',
    '+proj=pop +v_1',
    writeAffine({s11: getCylinderRadius(ellipsoid, parameters), xoff: values.x_0, yoff}),
  ];
};
