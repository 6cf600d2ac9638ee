import {DEGREE, wrapLongitude} from '../geodesy/angles.js';

/** Degrees. Keeps the antimeridian and the poles inside the outermost tiles. */
const LAST_LONGITUDE = 180 - 1e-7;
const LAST_LATITUDE = 90 - 1e-7;

/** Degrees; a millimetre. It keeps round coordinates off the vertices and the edges of tiles, where rounding would decide. */
const NUDGE = 1e-8;

/** In a radian. */
const DEGREES = 1 / DEGREE;

function clamp(position: Float64Array): void {
  const longitude = wrapLongitude(position[0] * DEGREE) * DEGREES || 0;
  position[0] = Math.max(-LAST_LONGITUDE, Math.min(longitude, LAST_LONGITUDE));
  position[1] = Math.max(-LAST_LATITUDE, Math.min(position[1] || 0, LAST_LATITUDE));
}

/** Writes the degrees at which outlines are asked about the point at `points[i]`, in radians. */
export function toOutlinePosition(points: Float64Array, i: number, position: Float64Array): void {
  position[0] = points[i] * DEGREES + NUDGE;
  position[1] = points[i + 1] * DEGREES + NUDGE;
  if (!(Math.abs(position[0]) < LAST_LONGITUDE && Math.abs(position[1]) < LAST_LATITUDE))
    clamp(position);
}
