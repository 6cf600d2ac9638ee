import {QUARTER_TURN} from '../geodesy/angles.js';
import {createRectifyingLatitude} from '../geodesy/auxiliary.js';
import {getParallelRadius} from '../geodesy/ellipsoid.js';
import {getParameter} from '../geodesy/parameters.js';
import {confine, getLongitude} from './domain.js';
import {
  FALSE_ORIGIN_LATITUDE,
  FIRST_PARALLEL,
  SECOND_PARALLEL,
  type ProjectionFactory,
} from './projection.js';

/**
 * Equidistant Conic (EPSG 1119): Snyder (1987), eq. 16-8 to 16-13, in radii of the rectifying sphere.
 * Radii take the sign of n.
 */
export const createEquidistantConic: ProjectionFactory = (ellipsoid, parameters) => {
  const rectifying = createRectifyingLatitude(ellipsoid);
  const {radius: unit} = rectifying;
  const [origin, first, second] = [FALSE_ORIGIN_LATITUDE, FIRST_PARALLEL, SECOND_PARALLEL].map(
    (code) => getParameter(parameters, code),
  );
  const getRadius = (latitude: number): number =>
    (ellipsoid.a * getParallelRadius(ellipsoid, latitude)) / unit;
  const n =
    Math.abs(first - second) < 1e-10
      ? Math.sin(first)
      : (getRadius(first) - getRadius(second)) / (rectifying.get(second) - rectifying.get(first));
  if (!(Math.abs(n) > 1e-10)) throw new RangeError('the standard parallels define no cone');
  const apex = getRadius(first) / n + rectifying.get(first); // G
  const originRadius = apex - rectifying.get(origin);
  const sign = Math.sign(n);

  return {
    forward(points, i) {
      rectifying.fromGeodetic(points, i + 1);
      const radius = apex - points[i + 1];
      const theta = n * points[i];
      points[i] = unit * radius * Math.sin(theta);
      points[i + 1] = unit * (originRadius - radius * Math.cos(theta));
    },

    inverse(points, i) {
      const x = (sign * points[i]) / unit;
      const y = sign * (originRadius - points[i + 1] / unit);
      const radius = sign * Math.sqrt(x * x + y * y);
      points[i] = getLongitude(Math.atan2(x, y) * radius, n * radius);
      points[i + 1] = confine(apex - radius, QUARTER_TURN);
      rectifying.toGeodetic(points, i + 1);
    },
  };
};
