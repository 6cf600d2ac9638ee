import {QUARTER_TURN, isPole} from '../geodesy/angles.js';
import {getParameter} from '../geodesy/parameters.js';
import {confine, getLongitude} from './domain.js';
import {ORIGIN_LATITUDE, type ProjectionFactory} from './projection.js';

/** Tobler's (1966) map of a sphere, on which rhumb lines from the origin are straight and true in length. */
export const createLoximuthal: ProjectionFactory = ({a}, parameters) => {
  const origin = getParameter(parameters, ORIGIN_LATITUDE);
  if (isPole(origin)) throw new RangeError('the origin must not be a pole');
  const width = new Float64Array(1);

  /** Δφ / Δψ at the latitude in `points[i + 1]`, by a form that stays sharp near the origin's. */
  function setWidth(points: Float64Array, i: number): void {
    const latitude = points[i + 1];
    const half = (latitude - origin) / 2;
    const sinhGap =
      (2 * Math.cos(origin + half) * Math.sin(half)) / (Math.cos(origin) * Math.cos(latitude));
    width[0] = half === 0 ? Math.cos(origin) : (2 * half) / Math.asinh(sinhGap);
    if (isPole(latitude)) width[0] = 0;
  }

  return {
    forward(points, i) {
      setWidth(points, i);
      points[i] *= a * width[0];
      points[i + 1] = a * (points[i + 1] - origin);
    },

    inverse(points, i) {
      points[i + 1] = confine(origin + points[i + 1] / a, QUARTER_TURN);
      setWidth(points, i);
      points[i] = getLongitude(points[i] / a, width[0]);
    },
  };
};
