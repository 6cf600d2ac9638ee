/** Miller's and Gall's cylinders around a sphere, and the Times, which is Gall's with bent meridians. */
import type {ProjectionFactory} from './projection.js';
import {createStraightParallels, type ParallelLayout, type Parallel} from './straight-parallels.js';

const MILLER: ParallelLayout = {
  fromLatitude(parallel) {
    parallel.width = 1;
    parallel.y = Math.asinh(Math.tan(0.8 * parallel.latitude)) / 0.8;
  },
  fromY(parallel) {
    parallel.width = 1;
    parallel.latitude = Math.atan(Math.sinh(0.8 * parallel.y)) / 0.8;
  },
};

/** Snyder (1987), eq. 11-1 to 11-7. */
export const createMiller: ProjectionFactory = ({a}) => createStraightParallels(a, MILLER, true);

/** Parallels as they are seen from the opposite point of the equator. `setWidth` may read y. */
function spaceStereographically(
  height: number,
  setWidth: (parallel: Parallel) => void,
): ParallelLayout {
  return {
    fromLatitude(parallel) {
      parallel.y = height * Math.tan(parallel.latitude / 2);
      setWidth(parallel);
    },
    fromY(parallel) {
      parallel.latitude = 2 * Math.atan(parallel.y / height);
      setWidth(parallel);
    },
  };
}

export const createGallStereographic: ProjectionFactory = ({a}) =>
  createStraightParallels(
    a,
    spaceStereographically(1 + Math.SQRT1_2, (parallel) => {
      parallel.width = Math.SQRT1_2;
    }),
    true,
  );

const TIMES_HEIGHT = 1.70711;

/** Snyder (1993), "Flattening the Earth", with his rounded constants. */
export const createTimes: ProjectionFactory = ({a}) =>
  createStraightParallels(
    a,
    spaceStereographically(TIMES_HEIGHT, (parallel) => {
      parallel.width = 0.74482 - 0.34588 * Math.sin((Math.PI * parallel.y) / TIMES_HEIGHT / 4) ** 2;
    }),
  );
