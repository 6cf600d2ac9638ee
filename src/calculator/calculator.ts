/** The calculator's public functions. They check what callers give them, and take angles in degrees. */
// eslint-disable-next-line no-restricted-imports -- It stands in for the entry point.
import {platform} from '#platform';
import {getLabel, type Crs, type CrsLike} from '../crs/model.js';
import {OlDatumError} from '../errors.js';
import {DEGREE, isPole} from '../geodesy/angles.js';
import {getEllipsoidConstants, type Ellipsoid} from '../geodesy/ellipsoid.js';
import {
  differentiateDatum,
  getFrameJacobian,
  type DatumDerivatives,
  type Frame,
} from '../geodesy/jacobians.js';
import {runOnPoint, type Position, type Rows} from '../geodesy/local-frame.js';
import {reverseSteps} from '../geodesy/step.js';
import {withStatedGrids} from '../grids/stated.js';
import {warnOfUnknownOptions} from '../options/unknown.js';
import {createCalculator} from './build.js';
import {carryCovariance, type CarriedCovariance, type CovarianceFrame} from './covariance.js';
import {computeFactors, type ProjectionFactors} from './factors.js';
import {
  CALCULATOR_OPTIONS,
  readMovement,
  readTriple,
  type CalculatorOptions,
  type MovementOptions,
} from './options.js';
import {passPoint} from './point-trace.js';
import {getStages, type Stage} from './stages.js';
import {getTargetVelocity, type Velocity} from './velocity.js';
import {createCrsSteps} from '../protocol/run/crs-steps.js';
import {loadPlan} from '../protocol/plan/plan.js';
import type {Protocol} from '../protocol/protocol.js';

function checkChoice(value: string, choices: readonly string[]): void {
  if (choices.includes(value)) return;
  throw new OlDatumError('invalid-option', `A frame must be one of ${choices.join(', ')}.`);
}

function readPosition(position: ArrayLike<number>, ellipsoid: Ellipsoid, output: Frame): Position {
  const [longitude, latitude, height] = readTriple(position, 'position', 2);
  if (Math.abs(latitude) > 90)
    throw new OlDatumError('invalid-input', 'A position is longitude, then latitude within ±90°.');
  if (output === 'geodetic' && isPole(latitude * DEGREE))
    throw new OlDatumError(
      'point-failed',
      'Longitude has no derivative at a pole. Use the local frame.',
    );
  try {
    getEllipsoidConstants(ellipsoid);
  } catch (cause) {
    throw new OlDatumError('invalid-input', "Give an ellipsoid, such as a CRS's datum.ellipsoid.", {
      cause,
    });
  }
  return [longitude * DEGREE, latitude * DEGREE, height];
}

/** As `buildProtocol`, for points in other forms, such as east, north and up, or that move between epochs. */
export async function buildCalculator(
  source: CrsLike,
  target: CrsLike,
  options: CalculatorOptions = {},
): Promise<Protocol> {
  warnOfUnknownOptions('buildCalculator', options, CALCULATOR_OPTIONS);
  const all = await withStatedGrids(platform, options, source, target);
  const protocol = await createCalculator(platform, source, target, all);
  const {plan, heightPlan} = protocol.forwardChain;
  await Promise.all([plan, heightPlan?.plan].map(loadPlan));
  options.signal?.throwIfAborted();
  return protocol;
}

/** The point after each step of `protocol.forward`. Throws if it fails. */
export function traceSteps(protocol: Protocol, coordinate: ArrayLike<number>): Stage[] {
  return getStages(passPoint(protocol, coordinate)[1]);
}

/** The scale and convergence of a projected CRS, at a point in its own x and y. */
export function getProjectionFactors(crs: Crs, coordinate: ArrayLike<number>): ProjectionFactors {
  if (crs.type !== 'projected')
    throw new OlDatumError(
      'invalid-crs',
      "Give a projected CRS: a protocol's source or target, or one from resolveCrs.",
    );
  const point = readTriple(coordinate, 'coordinate', 2);
  const factors = computeFactors(
    crs,
    runOnPoint(reverseSteps(createCrsSteps(crs, 'xy').steps), point),
  );
  if (Object.values(factors).every(Number.isFinite)) return factors;
  throw new OlDatumError(
    'point-failed',
    `The point is beyond the domain of ${getLabel(crs)}. Check the CRS.`,
  );
}

/** The velocity in the target's frame of a point of the source, which moves in one of the three ways. */
export function transformVelocity(
  protocol: Protocol,
  coordinate: ArrayLike<number>,
  movement: MovementOptions,
): Velocity {
  const read = readMovement(movement);
  if (!read)
    throw new OlDatumError('invalid-option', 'Give {plate}, {velocity} or {localVelocity}.');
  return getTargetVelocity(passPoint(protocol, coordinate)[1], read);
}

/** Transforms a point and its covariance, and adds that of the operations' parameters. */
export function transformCovariance(
  protocol: Protocol,
  coordinate: ArrayLike<number>,
  covariance: Rows,
  options: {readonly frame?: CovarianceFrame} = {},
): CarriedCovariance & {readonly coordinate: number[]} {
  warnOfUnknownOptions('transformCovariance', options, {frame: {}});
  const {frame = 'local'} = options;
  checkChoice(frame, ['local', 'crs']);
  const [result, pointTrace] = passPoint(protocol, coordinate);
  return {coordinate: result, ...carryCovariance(pointTrace, covariance, frame)};
}

/** The rows of the matrix that takes small changes in one frame to another, at a longitude, latitude and height. */
export function getJacobian(
  from: Frame,
  to: Frame,
  position: ArrayLike<number>,
  ellipsoid: Ellipsoid,
): number[][] {
  for (const frame of [from, to]) checkChoice(frame, ['geocentric', 'geodetic', 'local']);
  return getFrameJacobian(from, to, readPosition(position, ellipsoid, to), ellipsoid);
}

/** The change in longitude, latitude and height, or in east, north and up, that each parameter of a datum makes. */
export function getDatumDerivatives(
  position: ArrayLike<number>,
  ellipsoid: Ellipsoid,
  options: {readonly frame?: 'geodetic' | 'local'} = {},
): DatumDerivatives {
  warnOfUnknownOptions('getDatumDerivatives', options, {frame: {}});
  const {frame = 'geodetic'} = options;
  checkChoice(frame, ['geodetic', 'local']);
  return differentiateDatum(frame, readPosition(position, ellipsoid, frame), ellipsoid);
}
