/**
 * Maps of a sphere whose parallels are straight, evenly divided, and mirrored in the equator. Each
 * says only where a parallel of the northern half lies, and how long it is.
 */
import {QUARTER_TURN} from '../geodesy/angles.js';
import {RootFinder} from '../geodesy/root-finder.js';
import {EDGE, clamp, confine} from './domain.js';
import type {Projection} from './projection.js';

/** A parallel on the map of a unit sphere. Numbers pass through fields so that none is allocated. */
export class Parallel {
  latitude = NaN;
  y = NaN;
  /** The x of a radian of longitude. */
  width = NaN;
  /** dy/dφ, which only `solveForLatitude` needs. */
  slope = NaN;
}

export interface ParallelLayout {
  /** Sets y and the width. */
  readonly fromLatitude: (parallel: Parallel) => void;
  /** Sets the latitude and the width. */
  readonly fromY: (parallel: Parallel) => void;
}

/** Completes a layout whose `fromLatitude` also sets the slope. */
export function solveForLatitude(fromLatitude: ParallelLayout['fromLatitude']): ParallelLayout {
  const trial = new Parallel();
  const finder = new RootFinder(0, QUARTER_TURN, () => {
    trial.latitude = finder.x;
    fromLatitude(trial);
    finder.value = trial.y;
    finder.slope = trial.slope;
  });
  return {
    fromLatitude,
    fromY(parallel) {
      finder.x = finder.target = parallel.y;
      finder.solve();
      parallel.latitude = finder.x;
      parallel.width = trial.width;
    },
  };
}

/** Completes a layout whose y is `spacing` times the latitude. */
export function spaceEvenly(
  spacing: number,
  setWidth: (parallel: Parallel) => void,
): ParallelLayout {
  return {
    fromLatitude(parallel) {
      parallel.y = spacing * parallel.latitude;
      setWidth(parallel);
    },
    fromY(parallel) {
      parallel.latitude = Math.min(parallel.y / spacing, QUARTER_TURN);
      setWidth(parallel);
    },
  };
}

/** @param isRepeating Whether the inverse takes any x, as that of a cylinder does. */
export function createStraightParallels(
  radius: number,
  {fromLatitude, fromY}: ParallelLayout,
  isRepeating = false,
): Projection {
  const parallel = new Parallel();
  parallel.latitude = QUARTER_TURN;
  fromLatitude(parallel);
  const maxY = parallel.y;

  return {
    forward(points, i) {
      parallel.latitude = Math.abs(confine(points[i + 1], QUARTER_TURN));
      fromLatitude(parallel);
      points[i] *= radius * parallel.width;
      points[i + 1] = Math.sign(points[i + 1]) * radius * parallel.y;
    },

    inverse(points, i) {
      const x = points[i] / radius;
      const y = Math.abs(confine(points[i + 1] / radius, maxY));
      parallel.y = y;
      fromY(parallel);
      points[i] = parallel.width > 1e-15 ? x / parallel.width : 0;
      points[i + 1] = Math.sign(points[i + 1]) * parallel.latitude;
      if (isRepeating || Math.abs(x) <= Math.PI * parallel.width) return;
      // Where the outline runs nearly level, a rounded y shows much enlarged in x.
      parallel.y = Math.max(0, y - EDGE);
      fromY(parallel);
      points[i] = clamp(points[i], Math.PI);
      if (!(Math.abs(x) <= Math.PI * parallel.width + EDGE)) points[i] = NaN;
    },
  };
}
