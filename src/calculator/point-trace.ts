import type {Leg} from '../catalog/model.js';
import {OlDatumError} from '../errors.js';
import {createGeocentricStep} from '../geodesy/geocentric.js';
import {runOnPoint, type Position} from '../geodesy/local-frame.js';
import {reverseSteps, type Step} from '../geodesy/step.js';
import type {Candidate} from '../protocol/plan/candidate.js';
import type {Chain} from '../protocol/run/chain.js';
import {describeFailure} from '../protocol/report/diagnosis.js';
import type {Protocol} from '../protocol/protocol.js';

/** How one point goes through a protocol. */
export interface PointTrace {
  readonly chain: Chain;
  /** Three numbers, as the steps take them: between 2D CRSs the height is zero. */
  readonly input: readonly number[];
  /** Where it is on the source datum, and on the target datum. */
  readonly start: Position;
  readonly end: Position;
  readonly used?: Candidate;
}

/** Follows a point without counting it. Throws if it fails. */
export function followPoint(
  {forwardChain: chain}: Protocol,
  coordinate: readonly number[],
): PointTrace {
  const {failure, whole, used: position} = chain.trace(coordinate);
  const used = whole ?? position;
  if (failure)
    throw new OlDatumError('point-failed', `The point ${describeFailure(chain, coordinate)}.`);
  const input = [coordinate[0], coordinate[1], chain.usesHeight ? (coordinate.at(2) ?? 0) : 0];
  const start = runOnPoint(reverseSteps(chain.source.steps), input);
  return {
    chain,
    input,
    start,
    end: runOnPoint(used?.getSteps(chain.isReversed) ?? [], start),
    used,
  };
}

/** Transforms a point as `forward` does, with its warnings, and follows it. Throws if it fails. */
export function passPoint(
  protocol: Protocol,
  coordinate: ArrayLike<number>,
): [result: number[], PointTrace] {
  return [protocol.forward(coordinate), followPoint(protocol, Array.from(coordinate))];
}

/** The point's datum steps, ending in the target's X, Y, Z, at any epoch and with any legs changed. */
export function createStepsToGeocentric(
  {chain, used}: PointTrace,
  epoch = used?.epoch,
  amend?: (leg: Leg) => Leg,
): Step[] {
  const steps = used?.createSteps(epoch, amend) ?? [];
  return [
    ...(chain.isReversed ? reverseSteps(steps) : steps),
    createGeocentricStep(chain.target.crs.datum.ellipsoid),
  ];
}
