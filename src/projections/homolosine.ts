/** Goode's (1925) homolosine, on a sphere: the Sinusoidal in low latitudes, and the Mollweide beyond. */
import {DEGREE} from '../geodesy/angles.js';
import type {EllipsoidConstants} from '../geodesy/ellipsoid.js';
import {EDGE} from './domain.js';
import type {Projection, ProjectionFactory} from './projection.js';
import {createMollweide, createSinusoidal} from './pseudocylindrical.js';

/** Where the parallels of the two are equally long. */
const SEAM = (40 + 44 / 60 + 11.8 / 3600) * DEGREE;

/** @param shift Earth radii by which the Mollweide is moved towards the equator; by default, to meet. */
function join(sphere: EllipsoidConstants, seam: number, shift?: number): Projection {
  const {a} = sphere;
  const [sinusoidal, mollweide] = [createSinusoidal(sphere, []), createMollweide(sphere, [])];
  const meeting = Float64Array.of(0, seam);
  mollweide.forward(meeting, 0);
  const metres = shift === undefined ? meeting[1] - a * seam : a * shift;
  return {
    forward(points, i) {
      const side = Math.sign(points[i + 1]);
      const isLow = Math.abs(points[i + 1]) <= seam;
      (isLow ? sinusoidal : mollweide).forward(points, i);
      if (!isLow) points[i + 1] -= side * metres;
    },
    inverse(points, i) {
      const isLow = Math.abs(points[i + 1]) <= a * (seam + 1e-15);
      if (!isLow) points[i + 1] += Math.sign(points[i + 1]) * metres;
      (isLow ? sinusoidal : mollweide).inverse(points, i);
      if (!isLow && Math.abs(points[i + 1]) < seam - EDGE) points[i] = NaN;
    },
  };
}

/** Uninterrupted. PROJ rounds the seam and the shift, which leaves some 20 m between the two parts. */
export const createHomolosine: ProjectionFactory = (sphere) =>
  join(sphere, (40 + 44 / 60) * DEGREE, 0.0528);

/** In degrees from west to east: the edges of a hemisphere's lobes, with their meridians between. */
type Lobes = readonly number[];

/** @param eastward The cuts whose own points go with the lobe to their east, as in PROJ. */
function interrupt(north: Lobes, south: Lobes, eastward: readonly number[]): ProjectionFactory {
  const [northern, southern] = [north, south].map((lobes) =>
    Float64Array.from(lobes, (degrees, k) => {
      const nudge = k % 2 === 0 && eastward.includes(degrees) ? -1e-15 : 0;
      return degrees * DEGREE + nudge;
    }),
  );
  return (sphere) => {
    const {a} = sphere;
    const {forward, inverse} = join(sphere, SEAM);
    const edge = new Float64Array(2);
    return {
      forward(points, i) {
        const lobes = points[i + 1] >= 0 ? northern : southern;
        let k = 1;
        while (k + 2 < lobes.length && points[i] > lobes[k + 1]) k += 2;
        points[i] -= lobes[k];
        forward(points, i);
        points[i] += a * lobes[k];
      },

      inverse(points, i) {
        const lobes = points[i + 1] >= 0 ? northern : southern;
        let k = 1;
        while (k + 2 < lobes.length && points[i] > a * lobes[k + 1]) k += 2;
        const x = (points[i] -= a * lobes[k]);
        inverse(points, i);
        const west = lobes[k - 1] - lobes[k];
        const east = lobes[k + 1] - lobes[k];
        if (points[i] < west || points[i] > east) {
          edge[0] = points[i] = points[i] < west ? west : east;
          edge[1] = points[i + 1];
          forward(edge, 0);
          if (Math.abs(x - edge[0]) > a * EDGE) points[i] = NaN;
        }
        points[i] += lobes[k];
      },
    };
  };
}

/** Cut through the oceans, to keep the continents whole. */
export const createLandHomolosine = interrupt(
  [-180, -100, -40, 30, 180],
  [-180, -160, -100, -60, -20, 20, 80, 140, 180],
  [],
);

/** Cut through the continents. It is meant for a central meridian of 160° west. */
export const createOceanHomolosine = interrupt(
  [-180, -140, -90, -10, 60, 130, 180],
  [-180, -110, -60, 20, 90, 150, 180],
  [60, 90],
);
