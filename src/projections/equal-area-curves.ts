/**
 * Equal-area maps of a sphere whose meridians are parabolas or curves of the fourth order: Snyder and
 * Voxland (1989), "An Album of Map Projections".
 */
import {createAngleLayout} from './auxiliary-angle.js';
import type {ProjectionFactory} from './projection.js';
import {createStraightParallels} from './straight-parallels.js';

export const createCrasterParabolic: ProjectionFactory = ({a}) => {
  const height = Math.sqrt(3 * Math.PI);
  const width = height / Math.PI;
  return createStraightParallels(a, {
    fromLatitude(parallel) {
      const sine = Math.sin(parallel.latitude / 3);
      parallel.width = width * (1 - 4 * sine * sine);
      parallel.y = height * sine;
    },
    fromY(parallel) {
      const sine = parallel.y / height;
      parallel.width = width * (1 - 4 * sine * sine);
      parallel.latitude = 3 * Math.asin(sine);
    },
  });
};

export const createQuarticAuthalic: ProjectionFactory = ({a}) =>
  createStraightParallels(a, {
    fromLatitude(parallel) {
      parallel.width = Math.cos(parallel.latitude) / Math.cos(parallel.latitude / 2);
      parallel.y = 2 * Math.sin(parallel.latitude / 2);
    },
    fromY(parallel) {
      parallel.latitude = 2 * Math.asin(parallel.y / 2);
      parallel.width = Math.cos(parallel.latitude) / Math.cos(parallel.latitude / 2);
    },
  });

/** McBryde and Thomas's, whose poles are a third as long as the equator. */
export const createFlatPolarQuartic: ProjectionFactory = ({a}) => {
  const height = Math.sqrt(12 / (2 + Math.SQRT2));
  return createStraightParallels(
    a,
    createAngleLayout({
      atPole: 1 + Math.SQRT1_2,
      evaluate(angle) {
        angle.value = Math.sin(angle.x / 2) + Math.sin(angle.x);
        angle.slope = Math.cos(angle.x / 2) / 2 + Math.cos(angle.x);
      },
      draw(angle, parallel) {
        parallel.width = (height / 6) * (1 + (2 * Math.cos(angle.x)) / Math.cos(angle.x / 2));
        parallel.y = height * Math.sin(angle.x / 2);
      },
      fromY(angle, parallel) {
        angle.x = 2 * Math.asin(parallel.y / height);
      },
    }),
  );
};
