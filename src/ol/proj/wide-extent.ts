/** How far a projection can be used beyond its CRS's area of use. */
import type {Extent} from 'ol/extent.js';
import {DEGREE} from '../../geodesy/angles.js';
import {STRIDE, reverseSteps, runSteps, type Step} from '../../geodesy/step.js';
import type {RegisteredCrs} from './registered-crs.js';

/** Metres. Sides end on multiples of this, so that the last digits of a formula cannot move a tile grid. */
const STEP = 100_000;
/** Metres from the middle of the area of use: a quarter of the way round the Earth. */
const REACH = 10_000_000;
/** Metres by which a point may miss itself, there and back. */
const CLOSURE = 0.01;
/** How many times larger or smaller the scale may be than in the middle of the area of use. */
const MAX_DISTORTION = 2;
/** The parts into which a side is cut to be tried. */
const PARTS = 16;

function run(steps: readonly Step[], [x, y]: readonly number[]): number[] {
  const point = Float64Array.of(x, y, 0);
  runSteps(steps, point, STRIDE);
  return [point[0], point[1]];
}

/** Moves the sides outward in turn, each until it meets its limit or a point that is not usable. */
function grow(
  start: Extent,
  step: number,
  limits: Extent,
  isUsable: (point: number[]) => boolean,
): Extent {
  const extent = [...start];
  const moveSide = (side: number): boolean => {
    const sign = side < 2 ? -1 : 1;
    const next = sign * step * (Math.floor((sign * extent[side]) / step + 1e-9) + 1);
    if (sign * next > sign * limits[side]) return false;
    const along = 1 - (side % 2);
    for (let i = 0; i <= PARTS; i++) {
      const position = extent[along] + ((extent[along + 2] - extent[along]) * i) / PARTS;
      if (!isUsable(along ? [next, position] : [position, next])) return false;
    }
    extent[side] = next + 0; // Never -0.
    return true;
  };
  for (let sides = [0, 1, 2, 3]; sides.length > 0;) sides = sides.filter(moveSide);
  return extent;
}

/** In the CRS's own coordinates. It holds the area of use, and for a geographic CRS the whole world. */
export function getWideExtent(registered: RegisteredCrs): Extent | undefined {
  const {crs, steps} = registered.getSteps();
  if (crs.type === 'geographic') {
    const centre = crs.graticule?.lonWrap ?? 0;
    const perDegree = DEGREE / crs.axes[0].unit.factor;
    return [centre - 180, -90, centre + 180, 90].map((degrees) => degrees * perDegree);
  }
  const {extent} = registered.getExtents();
  if (!extent) return undefined;
  const metre = 1 / crs.axes[0].unit.factor;
  const [x, y] = [0, 1].map((axis) => (extent[axis] + extent[axis + 2]) / 2);
  const [reach, scale] = [REACH * metre, registered.getScale([x, y])];
  const inverse = reverseSteps(steps);
  return grow(extent, STEP * metre, [x - reach, y - reach, x + reach, y + reach], (point) => {
    const back = run(steps, run(inverse, point));
    const ratio = registered.getScale(point) / scale;
    return (
      Math.hypot(back[0] - point[0], back[1] - point[1]) <= CLOSURE * metre &&
      Math.max(ratio, 1 / ratio) <= MAX_DISTORTION
    );
  });
}

/** The area of use, widened by whole degrees for as long as it lies within the wide extent. */
export function getWideWorldExtent(registered: RegisteredCrs): Extent | undefined {
  if (registered.crs.type === 'geographic') return [-180, -90, 180, 90];
  const {worldExtent} = registered.getExtents();
  const extent = getWideExtent(registered);
  if (!worldExtent || !extent) return worldExtent;
  const middle = (worldExtent[0] + worldExtent[2]) / 2;
  return grow(worldExtent, 1, [middle - 180, -90, middle + 180, 90], (position) => {
    const [x, y] = run(
      registered.getSteps().steps,
      position.map((degrees) => degrees * DEGREE),
    );
    return x >= extent[0] && y >= extent[1] && x <= extent[2] && y <= extent[3];
  });
}
