import {QUARTER_TURN} from '../geodesy/angles.js';
import {Aspect} from '../geodesy/aspect.js';
import {getParameter} from '../geodesy/parameters.js';
import {createGaussSphere} from './conformal-sphere.js';
import {confine} from './domain.js';
import {ORIGIN_LATITUDE, ORIGIN_SCALE, type ProjectionFactory} from './projection.js';

/** This x, in radii, is some 30 km on the ground from where the map runs off to infinity. */
const MAX_X = 6;

/**
 * Gauss-Schreiber, which IGN calls Gauss-Laborde: a transverse Mercator map of Gauss's sphere, by Snyder
 * (1987), eq. 8-1 to 8-7. The domain is the hemisphere around the central meridian.
 */
export const createGaussSchreiber: ProjectionFactory = (ellipsoid, parameters) => {
  const sphere = createGaussSphere(ellipsoid, getParameter(parameters, ORIGIN_LATITUDE));
  const radius = sphere.radius * getParameter(parameters, ORIGIN_SCALE);
  const aspect = new Aspect(0);
  return {
    forward(points, i) {
      sphere.forward(points, i);
      aspect.readIsometric(points, i);
      const x = Math.atanh(aspect.east);
      points[i] = radius * x;
      points[i + 1] = radius * (Math.atan2(aspect.north, aspect.up) - sphere.centre);
      if (aspect.up < 0 || Math.abs(x) > MAX_X) points[i] = NaN;
    },

    inverse(points, i) {
      const arc = confine(points[i + 1] / radius + sphere.centre, QUARTER_TURN);
      aspect.east = Math.sinh(confine(points[i] / radius, MAX_X));
      aspect.north = Math.sin(arc);
      aspect.up = Math.cos(arc);
      aspect.writeIsometric(points, i);
      sphere.inverse(points, i);
    },
  };
};
