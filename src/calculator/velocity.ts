import {isFixedToEurasia} from '../catalog/naming.js';
import type {Crs} from '../crs/model.js';
import {getVelocity, type Movement} from '../datum/motion.js';
import {OlDatumError} from '../errors.js';
import {createGeocentricStep} from '../geodesy/geocentric.js';
import {runOnPoint, toGeocentric, toLocalVector} from '../geodesy/local-frame.js';
import {reverseStep} from '../geodesy/step.js';
import {createStepsToGeocentric, type PointTrace} from './point-trace.js';

/** Metres a year: along X, Y and Z, and east, north and up. */
export interface Velocity {
  readonly velocity: number[];
  readonly localVelocity: number[];
}

const WGS84 = 'EPSG:6326';

/** Whether plates move in it. */
export function isEarthFixed({datum}: Crs): boolean {
  return datum.id === WGS84 || (datum.epoch !== undefined && !isFixedToEurasia(datum));
}

/** Whether a movement is stated in the target's frame, as a plate's is if the source rides on it. */
export function isInTargetFrame(movement: Movement, source: Crs, target: Crs): boolean {
  if (!('plate' in movement) || isEarthFixed(source)) return false;
  if (isEarthFixed(target)) return true;
  throw new OlDatumError(
    'invalid-option',
    `The datum ${source.datum.name} moves with its plate, so a plate's rotation does not change ` +
      `coordinates in it. Go from or to a global frame such as ITRF2020, or give a velocity.`,
  );
}

/**
 * The rate of change of the transformed point, from where it is a year before and a year after.
 * That is Soler (1999), eq. 2, with the rates of translation that are missing from it as printed.
 */
function carryVelocity(pointTrace: PointTrace, velocity: readonly number[]): number[] {
  const {chain, start, used} = pointTrace;
  const {ellipsoid} = chain.source.crs.datum;
  const toGeodetic = reverseStep(createGeocentricStep(ellipsoid));
  const point = toGeocentric(start, ellipsoid);
  // Rates are constant, so any epoch serves where none was given.
  const epoch = used?.epoch ?? 2000;
  const [after, before] = [1, -1].map((years) =>
    runOnPoint(
      [toGeodetic, ...createStepsToGeocentric(pointTrace, epoch + years)],
      point.map((value, axis) => value + years * velocity[axis]),
    ),
  );
  return after.map((value, axis) => (value - before[axis]) / 2);
}

export function getTargetVelocity(pointTrace: PointTrace, movement: Movement): Velocity {
  const {chain, start, end} = pointTrace;
  const [source, target] = [chain.source.crs, chain.target.crs];
  const velocity = isInTargetFrame(movement, source, target)
    ? getVelocity(movement, end, target.datum.ellipsoid)
    : carryVelocity(pointTrace, getVelocity(movement, start, source.datum.ellipsoid));
  return {velocity, localVelocity: toLocalVector(end, velocity)};
}
