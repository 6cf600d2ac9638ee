import type {Ellipsoid} from '../geodesy/ellipsoid.js';
import {createGeocentricStep} from '../geodesy/geocentric.js';
import type {Parameters} from '../geodesy/parameters.js';
import type {Polynomial} from '../geodesy/polynomial.js';
import {reverseStep, type Step} from '../geodesy/step.js';
import type {ResourceBinding} from '../grids/resource.js';

/** What a datum method needs to know of a datum. */
export interface DatumGeometry {
  readonly ellipsoid: Ellipsoid;
  /** Degrees east of Greenwich. */
  readonly primeMeridian: {readonly longitude: number};
}

export interface DatumStepOptions {
  /** Names the operation in the steps' descriptions. */
  readonly label: string;
  readonly parameters: Parameters;
  readonly source: DatumGeometry;
  readonly target: DatumGeometry;
  /** One for each of the operation's resources, in their order. */
  readonly bindings?: readonly ResourceBinding[];
  readonly polynomial?: Polynomial;
  /** Of the coordinates, as a decimal year. */
  readonly epoch?: number;
}

/** Makes the steps from source to target longitude, latitude and height; none if nothing moves. */
export type DatumMethod = (options: DatumStepOptions) => Step[];

/** Words for a step and its inverse, as in "Shift by X" and "Shift by the reverse of X". */
export function describeAction(action: string, label: string): Step['descriptions'] {
  return [`${action} by ${label}`, `${action} by the reverse of ${label}`];
}

/** Puts a step on X, Y and Z between the conversions that it needs. */
export function inGeocentric({source, target}: DatumStepOptions, step: Step): Step[] {
  return [
    createGeocentricStep(source.ellipsoid),
    step,
    reverseStep(createGeocentricStep(target.ellipsoid)),
  ];
}
