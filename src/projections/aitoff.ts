import {QUARTER_TURN} from '../geodesy/angles.js';
import {Aspect} from '../geodesy/aspect.js';
import {confine} from './domain.js';
import type {ProjectionFactory} from './projection.js';

/** Aitoff, on a sphere: an equidistant azimuthal map of half the longitudes, made twice as wide. */
export const createAitoff: ProjectionFactory = ({a}) => {
  const aspect = new Aspect(0);
  return {
    forward(points, i) {
      points[i] /= 2;
      aspect.read(points, i);
      const {east, north, up} = aspect;
      const sinArc = Math.sqrt(east * east + north * north);
      const scale = a * (sinArc === 0 ? 1 : Math.atan2(sinArc, up) / sinArc);
      points[i] = 2 * scale * east;
      points[i + 1] = scale * north;
    },

    inverse(points, i) {
      const x = points[i] / (2 * a);
      const y = points[i + 1] / a;
      const radius = Math.sqrt(x * x + y * y);
      aspect.east = x;
      aspect.north = y;
      aspect.up = radius === 0 ? 1 : radius / Math.tan(confine(radius, QUARTER_TURN));
      aspect.write(points, i);
      points[i] *= 2;
    },
  };
};
