/** The steps of a rotated pole, `+lon_wrap` and `+over`. */
import {DEGREE, wrapInPlace} from '../geodesy/angles.js';
import {Aspect} from '../geodesy/aspect.js';
import {formatProjTerms} from '../geodesy/proj-string.js';
import {STRIDE, type Kernel, type Step} from '../geodesy/step.js';
import type {ProjectionMethod} from '../projections/method.js';
import {extendOver} from '../projections/over.js';
import type {Crs, ProjectedCrs, RotatedPole} from './model.js';

/** Makes the step of a CRS's projection, by a method that is changed first. */
type Project = (crs: ProjectedCrs, change: (method: ProjectionMethod) => ProjectionMethod) => Step;

/** By their keys in a PROJ string. */
export function getPoleTerms({
  latitude,
  longitude,
  centralMeridian,
}: RotatedPole): Record<string, number> {
  return {o_lat_p: latitude, o_lon_p: longitude, lon_0: centralMeridian};
}

/** Geodetic latitudes are turned as if they lay on a sphere: Snyder (1987), eq. 5-7 to 5-10. */
function createPoleStep(pole: RotatedPole): Step {
  const terms = getPoleTerms(pole);
  if (!Object.values(terms).every(Number.isFinite))
    throw new RangeError('the angles of its rotated pole must be finite numbers');
  const aspect = new Aspect((90 - pole.latitude) * DEGREE);
  const meridian = pole.centralMeridian * DEGREE;
  const turn = pole.longitude * DEGREE;
  return {
    identity: {type: 'transformation', method: 'pole-rotation', parameters: terms},
    descriptions: ['Rotate the pole', 'Undo the rotation of the pole'],
    proj: [formatProjTerms({proj: 'ob_tran', o_proj: 'longlat', ...terms, R: 1})],
    forward(points, length) {
      for (let i = 0; i < length; i += STRIDE) {
        points[i] -= meridian;
        aspect.read(points, i);
        const {east, north, up} = aspect;
        points[i] = Math.atan2(east, up) + turn;
        points[i + 1] = Math.atan2(north, Math.sqrt(east * east + up * up));
        wrapInPlace(points, i);
      }
    },
    inverse(points, length) {
      for (let i = 0; i < length; i += STRIDE) {
        const parallel = Math.cos(points[i + 1]);
        aspect.east = parallel * Math.sin(points[i] - turn);
        aspect.up = parallel * Math.cos(points[i] - turn);
        aspect.north = Math.sin(points[i + 1]);
        aspect.write(points, i);
        points[i] += meridian;
        wrapInPlace(points, i);
      }
    },
  };
}

/** Brings longitudes to within 180° of a centre. Those that are there already keep every bit. */
function createWrapKernel(centre: number): Kernel {
  return (points, length) => {
    for (let i = 0; i < length; i += STRIDE) {
      if (Math.abs(points[i] - centre) <= Math.PI) continue;
      points[i] -= centre;
      wrapInPlace(points, i);
      points[i] += centre;
    }
  };
}

function createWrapStep(degrees: number): Step {
  if (!(Math.abs(degrees) <= 360))
    throw new RangeError('the centre of its longitudes must lie within ±360°');
  return {
    identity: {type: 'transformation', method: 'longitude-wrap', parameters: {degrees}},
    descriptions: [
      `Give longitudes from ${degrees - 180}° to ${degrees + 180}°`,
      'Give longitudes from -180° to 180°',
    ],
    proj: [formatProjTerms({proj: 'longlat', lon_wrap: degrees, R: 1})],
    forward: createWrapKernel(degrees * DEGREE),
    inverse: createWrapKernel(0),
  };
}

/** The step to a prime meridian, without its wrapping. */
function unwrapMeridianStep(step: Step, degrees: number): Step {
  const shift =
    (angle: number): Kernel =>
    (points, length) => {
      for (let i = 0; i < length; i += STRIDE) points[i] += angle;
    };
  return {
    ...step,
    identity: {...step.identity, parameters: {degrees, over: true}},
    proj: [`${formatProjTerms({proj: 'longlat', pm: degrees, R: 1})} +over`],
    forward: shift(-degrees * DEGREE),
    inverse: shift(degrees * DEGREE),
  };
}

function unwrapProjectionStep(step: Step, over: Step): Step {
  return {
    ...over,
    identity: {...step.identity, parameters: {...step.identity.parameters, over: true}},
    proj: over.proj?.map((one) =>
      typeof one === 'string' ? `${one} +over` : {inverse: `${one.inverse} +over`},
    ),
  };
}

/** Changes a CRS's steps so far, which are to its prime meridian and then to its map, if it has them. */
export function applyGraticule(crs: Crs, steps: Step[], project: Project): void {
  const {rotatedPole, lonWrap, over} = crs.graticule ?? {};
  const {longitude} = crs.datum.primeMeridian;
  if (over && longitude !== 0) steps[0] = unwrapMeridianStep(steps[0], longitude);
  if (over && crs.type === 'projected')
    steps[steps.length - 1] = unwrapProjectionStep(
      steps[steps.length - 1],
      project(crs, extendOver),
    );
  if (crs.type !== 'geographic') return;
  if (rotatedPole) steps.push(createPoleStep(rotatedPole));
  if (lonWrap !== undefined) steps.push(createWrapStep(lonWrap));
}
