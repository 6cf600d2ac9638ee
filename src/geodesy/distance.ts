/** Rough distances, for warnings. */
import {DEGREE} from './angles.js';
import {STRIDE, runSteps, type Step} from './step.js';

const EARTH_RADIUS = 6_371_000;

/** Metres between two longitudes and latitudes in degrees, on a sphere, by the haversine formula. */
export function measureArc(one: readonly number[], other: readonly number[]): number {
  const [x, y] = [0, 1].map((axis) => Math.sin(((one[axis] - other[axis]) * DEGREE) / 2));
  const squared = y * y + x * x * Math.cos(one[1] * DEGREE) * Math.cos(other[1] * DEGREE);
  return 2 * EARTH_RADIUS * Math.asin(Math.sqrt(squared));
}

/** How far apart two lists of steps put a place that is given in degrees; NaN if either fails. */
export function measureGap(place: readonly number[], ...ways: (readonly Step[])[]): number {
  const [one, other] = ways.map((steps) => {
    const point = Float64Array.of(place[0] * DEGREE, place[1] * DEGREE, 0);
    runSteps(steps, point, STRIDE);
    return [point[0] / DEGREE, point[1] / DEGREE];
  });
  return measureArc(one, other);
}
