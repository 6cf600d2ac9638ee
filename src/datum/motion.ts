/** Moves points between two epochs of one frame: X(t) = X(t₀) + v (t - t₀). Soler (1999), eq. 1 and 3. */
import type {Ellipsoid} from '../geodesy/ellipsoid.js';
import {createGeocentricStep} from '../geodesy/geocentric.js';
import {
  cross,
  fromLocalVector,
  runOnPoint,
  toGeocentric,
  type Position,
} from '../geodesy/local-frame.js';
import {STRIDE, reverseStep, type Kernel, type Step} from '../geodesy/step.js';
import {IDENTITY, createAffineStep, type Vector} from './affine.js';
import {findPlate} from './plates.js';

/** How points move. Velocities are metres a year: along X, Y and Z, or east, north and up. */
export type Movement =
  {readonly plate: string} | {readonly velocity: Vector} | {readonly localVelocity: Vector};

/** A grid of velocities, with EPSG's point motion operation if it has one. */
interface GridMovement {
  readonly velocityGrid: string;
  readonly sha256?: string;
  readonly operation?: string;
}

/**
 * How points were moved from one epoch to another: with a plate, by a grid, or by a velocity in metres
 * a year along X, Y and Z or east, north and up.
 */
export type Motion = (Movement | GridMovement) & {
  readonly fromEpoch: number;
  readonly toEpoch: number;
};

type UniformMotion = Exclude<Motion, GridMovement>;

/** Geocentric, in metres a year. */
export function getVelocity(
  movement: Movement,
  position: Position,
  ellipsoid: Ellipsoid,
): number[] {
  if ('velocity' in movement) return [...movement.velocity];
  if ('localVelocity' in movement) return fromLocalVector(position, movement.localVelocity);
  return cross(findPlate(movement.plate).rotation, toGeocentric(position, ellipsoid));
}

/** Metres. */
const SETTLED = 1e-6;
const MAX_ROUNDS = 8;

/**
 * East and north differ from point to point, so this is no linear map. Going back, they are taken
 * again where each try lands, until that is where the point set out. Beside a pole it never is.
 */
function createLocalKernel(shift: Vector, toGeodetic: Step, isBack: boolean): Kernel {
  const move = (start: number[], from: number[]): number[] =>
    fromLocalVector(runOnPoint([toGeodetic], from), shift).map((by, k) => start[k] + by);
  return (points, length) => {
    for (let i = 0; i < length; i += STRIDE) {
      const start = [...points.subarray(i, i + STRIDE)];
      let end = move(start, start);
      let isSettled = !isBack;
      for (let round = 0; round < MAX_ROUNDS && !isSettled; round++) {
        const last = end;
        end = move(start, last);
        isSettled = end.every((value, k) => Math.abs(value - last[k]) < SETTLED);
      }
      points.set(isSettled ? end : [NaN, NaN, NaN], i);
    }
  };
}

function createSpatialStep(motion: UniformMotion, toGeodetic: Step): Step {
  const {fromEpoch, toEpoch} = motion;
  const over = (rates: Vector, years = toEpoch - fromEpoch): Vector =>
    rates.map((rate) => rate * years);
  const cause = 'plate' in motion ? `with the plate ${motion.plate}` : 'at the given velocity';
  const descriptions = [
    `Move from epoch ${fromEpoch} to ${toEpoch} ${cause}`,
    `Move from epoch ${toEpoch} to ${fromEpoch} ${cause}`,
  ] as const;
  if ('velocity' in motion) return createAffineStep(descriptions, IDENTITY, over(motion.velocity));
  if ('plate' in motion) {
    const [x, y, z] = over(findPlate(motion.plate).rotation);
    return createAffineStep(descriptions, [1, -z, y, z, 1, -x, -y, x, 1], [0, 0, 0]);
  }
  const shift = over(motion.localVelocity);
  return {
    identity: {type: 'transformation', method: 'local-offsets', parameters: {shift}},
    descriptions,
    forward: createLocalKernel(shift, toGeodetic, false),
    inverse: createLocalKernel(over(shift, -1), toGeodetic, true),
  };
}

/** From longitude, latitude and height at one epoch to those at the other. */
export function createMotionSteps(motion: UniformMotion, ellipsoid: Ellipsoid): Step[] {
  const toCartesian = createGeocentricStep(ellipsoid);
  const toGeodetic = reverseStep(toCartesian);
  return [toCartesian, createSpatialStep(motion, toGeodetic), toGeodetic];
}
