import {getAxisOrder} from '../../crs/axes.js';
import type {Crs} from '../../crs/model.js';
import {DEGREE, QUARTER_TURN, TURN} from '../../geodesy/angles.js';
import type {CrsSteps} from '../../protocol/run/crs-steps.js';
import type {Position} from './shape.js';

/** Metres within which a vertex counts as lying on the antimeridian or a pole. */
const NEAR = 0.0009;

/** The plane that a CRS's x and y span, in which edges are straight. */
export class CrsPlane {
  readonly steps: CrsSteps;
  /** Whether x and y are the datum's longitude and latitude, with the antimeridian at the sides. */
  readonly isGeographic: boolean;
  /** Whether a ring that runs counterclockwise on the ground runs clockwise here. */
  readonly isMirrored: boolean;
  /** Metres in a unit; for an angle, along the equator. */
  readonly metres: number;
  /** `NEAR`, in units. */
  readonly near: number;
  /** In a geographic plane: radians in a unit, units in 180°, and its meridian in radians. */
  readonly radians: number;
  readonly halfTurn: number;
  readonly meridian: number;

  /** @param isInternal Whether it is in radians from Greenwich, whatever its CRS says. */
  constructor(steps: CrsSteps, isInternal = false) {
    const {crs} = steps;
    const [first, second] = isInternal ? [1, 2] : getAxisOrder(crs, 'xy');
    const factor = isInternal ? 1 : crs.axes[0].unit.factor;
    this.steps = steps;
    this.isGeographic = crs.type === 'geographic' && !crs.graticule && first === 1 && second === 2;
    this.isMirrored = first * second > 0 !== (Math.abs(first) === 1);
    this.metres = crs.type === 'geographic' ? factor * crs.datum.ellipsoid.semiMajorAxis : factor;
    this.near = NEAR / this.metres;
    this.radians = factor;
    const halfTurn = Math.PI / factor;
    this.halfTurn =
      Math.abs(halfTurn - Math.round(halfTurn)) < 1e-9 ? Math.round(halfTurn) : halfTurn;
    this.meridian = isInternal ? 0 : crs.datum.primeMeridian.longitude * DEGREE;
  }

  /** Longitude and latitude on a CRS's datum, as chains have them between their steps. */
  static createInternal({name, datum, axes, areas}: Crs): CrsPlane {
    const crs: Crs = {type: 'geographic', name, datum, axes, areas};
    return new CrsPlane({crs, steps: [], limits: [2 * TURN, QUARTER_TURN]}, true);
  }

  /** Metres along an edge, or more: a degree of longitude counts as on the equator. */
  getLength(from: Position, to: Position): number {
    return Math.hypot(to[0] - from[0], to[1] - from[1]) * this.metres;
  }

  isPole(y: number): boolean {
    return this.isGeographic && Math.abs(y) >= this.halfTurn / 2 - this.near;
  }

  /** The whole turns in a difference of longitude. */
  countTurns(difference: number): number {
    return Math.round(difference / (2 * this.halfTurn));
  }

  /** A difference of longitude, the short way round. */
  wrap(difference: number): number {
    return difference - 2 * this.halfTurn * this.countTurns(difference);
  }
}
