import {QUARTER_TURN} from '../geodesy/angles.js';
import type {EllipsoidConstants} from '../geodesy/ellipsoid.js';
import {EDGE} from './domain.js';
import type {Projection} from './projection.js';

/** A forward formula with no exact inverse. */
interface Formula {
  readonly forward: Projection['forward'];
  /** A rough inverse, from which to start. */
  readonly guess: Projection['inverse'];
  /** The domain, in radians, within which no two points may share an image. */
  readonly maxLongitude: number;
  readonly south?: number;
  readonly north?: number;
}

const MAX_STEPS = 30;
/** The step of the difference quotients, in radians. */
const DELTA = 1e-7;
/** In Earth radii: the miss that is none (0.1 µm), and that below which the slopes are kept. */
const CONVERGED = 1.5e-14;
const NEAR = 1e-5;

/** Confines a formula to its domain, and inverts it by Newton's method in two dimensions. */
export function createSolvedProjection({a}: EllipsoidConstants, formula: Formula): Projection {
  const {forward, guess, maxLongitude} = formula;
  const south = Math.max(formula.south ?? -Infinity, -QUARTER_TURN);
  const north = Math.min(formula.north ?? Infinity, QUARTER_TURN);
  // The images of a trial point, and of its neighbours to the east and north.
  const trial = new Float64Array(6);

  return {
    forward(points, i) {
      const latitude = points[i + 1];
      const excess = Math.max(
        maxLongitude < Math.PI ? Math.abs(points[i]) - maxLongitude : 0,
        south - latitude,
        latitude - north,
      );
      if (excess <= 1e-11) forward(points, i);
      else points[i] = NaN;
    },

    inverse(points, i) {
      const x = points[i];
      const y = points[i + 1];
      guess(points, i);
      let miss = 0;
      let xByLongitude = 0;
      let yByLongitude = 0;
      let xByLatitude = 0;
      let yByLatitude = 0;
      for (let step = 0; step <= MAX_STEPS; step++) {
        const longitude = Math.max(-maxLongitude, Math.min(maxLongitude, points[i]));
        const latitude = Math.max(south, Math.min(north, points[i + 1]));
        trial[0] = points[i] = longitude;
        trial[1] = points[i + 1] = latitude;
        forward(trial, 0);
        const dx = x - trial[0];
        const dy = y - trial[1];
        miss = Math.sqrt(dx * dx + dy * dy) / a;
        if (!(miss > CONVERGED) || step === MAX_STEPS) break;

        if (step === 0 || step > 2 || miss > NEAR) {
          // A metre from a pole, only a long step in longitude moves the image measurably.
          const eastward = Math.min(0.01, DELTA / Math.abs(Math.cos(latitude)));
          const northward = DELTA * (latitude > 0 ? -1 : 1);
          trial[2] = longitude + eastward;
          trial[3] = latitude;
          trial[4] = longitude;
          trial[5] = latitude + northward;
          for (let k = 2; k <= 4; k += 2) forward(trial, k);
          xByLongitude = (trial[2] - trial[0]) / eastward;
          yByLongitude = (trial[3] - trial[1]) / eastward;
          xByLatitude = (trial[4] - trial[0]) / northward;
          yByLatitude = (trial[5] - trial[1]) / northward;
        }
        const determinant = xByLongitude * yByLatitude - xByLatitude * yByLongitude;
        if (determinant === 0) break;
        points[i] += (dx * yByLatitude - dy * xByLatitude) / determinant;
        points[i + 1] += (dy * xByLongitude - dx * yByLongitude) / determinant;
      }
      if (!(miss <= 2 * EDGE)) points[i] = NaN;
    },
  };
}
