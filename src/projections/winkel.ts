/** Winkel's three maps of a sphere, each the mean of an equidistant cylindrical and another map. */
import {QUARTER_TURN} from '../geodesy/angles.js';
import {createAitoff} from './aitoff.js';
import {getCylinderRadius} from './cylindrical.js';
import {clamp} from './domain.js';
import {createSolvedProjection} from './newton.js';
import type {ProjectionFactory} from './projection.js';
import {createMollweide} from './pseudocylindrical.js';
import {createStraightParallels, solveForLatitude, spaceEvenly} from './straight-parallels.js';

/** With the Sinusoidal. */
export const createWinkelI: ProjectionFactory = (ellipsoid, parameters) => {
  const cylinder = getCylinderRadius(ellipsoid, parameters) / ellipsoid.a;
  return createStraightParallels(
    ellipsoid.a,
    spaceEvenly(1, (parallel) => {
      parallel.width = (cylinder + Math.cos(parallel.latitude)) / 2;
    }),
  );
};

/** As in PROJ, with a Mollweide that is enlarged until its equator has its true length. */
export const createWinkelII: ProjectionFactory = (ellipsoid, parameters) => {
  const cylinder = getCylinderRadius(ellipsoid, parameters) / ellipsoid.a;
  const mollweide = createMollweide({...ellipsoid, a: QUARTER_TURN / Math.SQRT2}, parameters);
  const point = new Float64Array(2);
  return createStraightParallels(
    ellipsoid.a,
    solveForLatitude((parallel) => {
      point[0] = 1;
      point[1] = parallel.latitude;
      mollweide.forward(point, 0);
      parallel.width = (cylinder + point[0]) / 2;
      parallel.y = (parallel.latitude + point[1]) / 2;
      const slope = (Math.PI ** 2 * Math.cos(parallel.latitude)) / (8 * Math.max(point[0], 1e-9));
      parallel.slope = (1 + slope) / 2;
    }),
  );
};

/** With Aitoff's. */
export const createWinkelTripel: ProjectionFactory = (ellipsoid, parameters) => {
  const {a} = ellipsoid;
  const cylinder = getCylinderRadius(ellipsoid, parameters);
  const aitoff = createAitoff(ellipsoid, parameters);
  return createSolvedProjection(ellipsoid, {
    maxLongitude: Math.PI,

    forward(points, i) {
      const longitude = points[i];
      const latitude = points[i + 1];
      aitoff.forward(points, i);
      points[i] = (points[i] + cylinder * longitude) / 2;
      points[i + 1] = (points[i + 1] + a * latitude) / 2;
    },

    guess(points, i) {
      points[i + 1] = clamp(points[i + 1] / a, 1.5);
      points[i] /= (cylinder + a * Math.cos(points[i + 1])) / 2;
    },
  });
};
