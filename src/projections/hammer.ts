/**
 * Hammer's map of a sphere and Wagner's seventh: a part of Lambert's azimuthal equal-area map, with the
 * world's meridians and parallels numbered onto it.
 */
import {QUARTER_TURN} from '../geodesy/angles.js';
import {createAzimuthalEqualArea} from './azimuthal.js';
import {EDGE, clamp, getLatitude} from './domain.js';
import {createParameters} from './parameter-codes.js';
import {ORIGIN_LATITUDE, type ProjectionFactory} from './projection.js';

interface Renumbering {
  /** What longitudes, and the sines of latitudes, are multiplied by before the projection. */
  readonly longitude: number;
  readonly sine: number;
  /** What x and y are multiplied by after it. */
  readonly x: number;
  readonly y: number;
}

export const WAGNER_VII: Renumbering = {
  longitude: 1 / 3,
  sine: Math.sin((65 / 90) * QUARTER_TURN),
  x: 2.66723,
  y: 1.24104,
};

function renumber({longitude, sine, x, y}: Renumbering): ProjectionFactory {
  return (sphere) => {
    const azimuthal = createAzimuthalEqualArea(sphere, createParameters({[ORIGIN_LATITUDE]: 0}));
    const maxLatitude = Math.asin(sine);
    return {
      forward(points, i) {
        points[i] *= longitude;
        if (sine < 1) points[i + 1] = Math.asin(sine * Math.sin(points[i + 1]));
        azimuthal.forward(points, i);
        points[i] *= x;
        points[i + 1] *= y;
      },

      inverse(points, i) {
        points[i] /= x;
        points[i + 1] /= y;
        azimuthal.inverse(points, i);
        const latitude = clamp(points[i + 1], maxLatitude);
        const overshoot = Math.max(
          (Math.abs(points[i]) - Math.PI * longitude) * Math.cos(latitude),
          Math.abs(points[i + 1]) - maxLatitude,
        );
        points[i] = clamp(points[i] / longitude, Math.PI);
        if (!(overshoot <= EDGE)) points[i] = NaN;
        if (sine < 1) points[i + 1] = getLatitude(Math.sin(latitude) / sine);
      },
    };
  };
}

export const createHammer = renumber({longitude: 1 / 2, sine: 1, x: 2, y: 1});

export const createWagnerVII = renumber(WAGNER_VII);
