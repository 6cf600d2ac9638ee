/** The Earth as it is seen from a point above it. What lies behind the horizon is beyond the domain. */
import {Aspect} from '../geodesy/aspect.js';
import {getNormalRadius, type EllipsoidConstants} from '../geodesy/ellipsoid.js';
import {getParameter, type Parameters} from '../geodesy/parameters.js';
import {EDGE} from './domain.js';
import {SATELLITE_HEIGHT, TOPOCENTRIC_LATITUDE, VIEWPOINT_HEIGHT} from './parameter-codes.js';
import type {Projection, ProjectionFactory} from './projection.js';

function getHeight({a}: EllipsoidConstants, parameters: Parameters, code: number): number {
  const height = getParameter(parameters, code);
  if (!(height > 0 && height < 1e5 * a))
    throw new RangeError('the height of the viewpoint must be above 0, and below 100,000 radii');
  return height;
}

/**
 * Gives the point where each line of sight crosses the plane that touches the Earth below the
 * viewpoint, in units of the viewpoint's height. Off the equator, the Earth must be a sphere.
 */
function createView(ellipsoid: EllipsoidConstants, latitude: number, height: number): Projection {
  const {a, e2} = ellipsoid;
  const aspect = new Aspect(latitude);
  // From the Earth's centre, in semi-major axes: P in Snyder (1987), eq. 23-3.
  const distance = 1 + height / a;
  const squaredTangent = (height / a) * (distance + 1);
  return {
    forward(points, i) {
      aspect.read(points, i);
      const nu = getNormalRadius(ellipsoid, points[i + 1]) / a;
      const depth = distance - nu * aspect.up;
      points[i] = (nu * aspect.east) / depth;
      points[i + 1] = (nu * (1 - e2) * aspect.north) / depth;
      if (nu * aspect.up * distance < 1 - 1e-11) points[i] = NaN;
    },

    inverse(points, i) {
      const spread = points[i] * points[i] + (points[i + 1] * points[i + 1]) / (1 - e2);
      const discriminant = 1 - spread * squaredTangent;
      const depth = squaredTangent / (distance + Math.sqrt(Math.max(0, discriminant)));
      aspect.east = depth * points[i];
      aspect.north = (depth * points[i + 1]) / (1 - e2);
      aspect.up = distance - depth;
      aspect.write(points, i);
      if (!(discriminant >= -2 * EDGE)) points[i] = NaN;
    },
  };
}

/** Vertical Perspective (EPSG 9838), on a sphere as in PROJ: Snyder (1987), eq. 23-3 and 23-4. */
export const createVerticalPerspective: ProjectionFactory = (sphere, parameters) => {
  const height = getHeight(sphere, parameters, VIEWPOINT_HEIGHT);
  const view = createView(sphere, getParameter(parameters, TOPOCENTRIC_LATITUDE), height);
  return {
    forward(points, i) {
      view.forward(points, i);
      points[i] *= height;
      points[i + 1] *= height;
    },
    inverse(points, i) {
      points[i] /= height;
      points[i + 1] /= height;
      view.inverse(points, i);
    },
  };
};

/**
 * The two angles of a geostationary scanner, times its height. It turns about its sweep axis, and its
 * mirror tilts towards that axis: 0 for x, as on GOES-R, and 1 for y, as on Meteosat and Himawari.
 */
function scanAbout(sweep: 0 | 1): ProjectionFactory {
  return (ellipsoid, parameters) => {
    const height = getHeight(ellipsoid, parameters, SATELLITE_HEIGHT);
    const view = createView(ellipsoid, 0, height);
    return {
      forward(points, i) {
        view.forward(points, i);
        const turn = Math.atan(points[i + 1 - sweep]);
        points[i + sweep] = height * Math.atan(points[i + sweep] * Math.cos(turn));
        points[i + 1 - sweep] = height * turn;
      },
      inverse(points, i) {
        const turn = points[i + 1 - sweep] / height;
        const tilt = points[i + sweep] / height;
        points[i + sweep] = Math.tan(tilt) / Math.cos(turn);
        points[i + 1 - sweep] = Math.tan(turn);
        view.inverse(points, i);
        if (Math.max(Math.abs(turn), Math.abs(tilt)) > Math.PI / 2) points[i] = NaN;
      },
    };
  };
}

export const createGeostationarySweepX = scanAbout(0);
export const createGeostationarySweepY = scanAbout(1);
