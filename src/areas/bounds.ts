import {DEGREE, unwrap, wrapLongitude} from '../geodesy/angles.js';
import {
  containsExtent,
  createEmptyExtent,
  extendExtent,
  extentsIntersect,
  intersectExtents,
  type Extent,
} from './extent.js';
import {getLongitudeSpan} from './longitude-span.js';

/** A box in degrees from Greenwich. West lies beyond east if it crosses the antimeridian. */
export type Bounds = readonly [west: number, south: number, east: number, north: number];

export const WORLD: Bounds = [-180, -90, 180, 90];

export function getWidth([west, , east]: Bounds): number {
  return east >= west ? east - west : east - west + 360;
}

/** Across the antimeridian the longitude may lie past 180°. */
export function getCenter(bounds: Bounds): [longitude: number, latitude: number] {
  return [bounds[0] + getWidth(bounds) / 2, (bounds[1] + bounds[3]) / 2];
}

/** The same box as a plane extent. Across the antimeridian its east lies past 180°. */
export function toExtent(bounds: Bounds): Extent {
  return [bounds[0], bounds[1], bounds[0] + getWidth(bounds), bounds[3]];
}

/** The way back, for an extent in degrees whose longitudes may run past ±180. */
export function wrapBounds([west, south, east, north]: Extent): Bounds {
  const wrap = (degrees: number): number => wrapLongitude(degrees * DEGREE) / DEGREE;
  return east - west >= 360 ? [-180, south, 180, north] : [wrap(west), south, wrap(east), north];
}

/** One extent round some boxes, each taken within half a turn of the first. */
export function getEnclosingExtent(boxes: readonly Bounds[]): Extent {
  const extent = createEmptyExtent();
  for (const box of boxes) {
    const west = unwrap(box[0], boxes[0][0], 360);
    extendExtent(extent, [west, box[1], west + getWidth(box), box[3]]);
  }
  return extent;
}

/**
 * The narrowest box round some positions, and the degrees of longitude that it leaves out.
 * @param longitudes Radians, as are `latitudes`; at least one of each.
 */
export function getNarrowestBounds(
  longitudes: ArrayLike<number>,
  latitudes: ArrayLike<number>,
): {bounds: Bounds; gap: number} {
  const toSortedDegrees = (angles: ArrayLike<number>, limit: number): Float64Array =>
    Float64Array.from(angles, (angle) =>
      Math.max(-limit, Math.min(wrapLongitude(angle) / DEGREE, limit)),
    ).sort();
  const {west, east, gap} = getLongitudeSpan(toSortedDegrees(longitudes, 180));
  const northward = toSortedDegrees(latitudes, 90);
  return {bounds: [west, northward[0], east, northward[northward.length - 1]], gap};
}

/** Whether a position lies in a box or within `margin` of it. All are in degrees. */
export function containsPosition(
  bounds: Bounds,
  longitude: number,
  latitude: number,
  margin: number,
): boolean {
  const eastward = (((longitude - bounds[0] + margin) % 360) + 360) % 360;
  return (
    eastward <= getWidth(bounds) + 2 * margin &&
    latitude >= bounds[1] - margin &&
    latitude <= bounds[3] + margin
  );
}

/** The position of a box that is nearest to another, going by longitude and latitude. All are in degrees. */
export function clampToBounds(
  bounds: Bounds,
  longitude: number,
  latitude: number,
): [number, number] {
  const [west, south, east, north] = toExtent(bounds);
  const unwrapped = unwrap(longitude, (west + east) / 2, 360);
  return [Math.max(west, Math.min(unwrapped, east)), Math.max(south, Math.min(latitude, north))];
}

/** Cuts a box at the antimeridian. */
export function splitBounds(bounds: Bounds): Bounds[] {
  const [west, south, east, north] = bounds;
  return west <= east
    ? [bounds]
    : [
        [west, south, 180, north],
        [-180, south, east, north],
      ];
}

/** Few boxes cross it, and a search for routes asks of thousands. */
function splitAll(boxes: readonly Bounds[]): readonly Bounds[] {
  return boxes.every((box) => box[0] <= box[2]) ? boxes : boxes.flatMap(splitBounds);
}

/** The boxes that two sets of boxes share, cut at the antimeridian. They may be lines or points. */
export function intersectBounds(first: readonly Bounds[], second: readonly Bounds[]): Bounds[] {
  const shared: Bounds[] = [];
  const others = splitAll(second);
  for (const one of splitAll(first)) {
    for (const other of others) {
      const box = intersectExtents(one, other);
      if (box[0] <= box[2] && box[1] <= box[3]) shared.push(box);
    }
  }
  return shared;
}

export function boundsIntersect(first: readonly Bounds[], second: readonly Bounds[]): boolean {
  const others = splitAll(second);
  return splitAll(first).some((one) => others.some((other) => extentsIntersect(one, other)));
}

/** Whether each inner box lies within one of the outer ones. */
export function boundsContain(outer: readonly Bounds[], inner: readonly Bounds[]): boolean {
  const holders = splitAll(outer);
  return splitAll(inner).every((one) => holders.some((box) => containsExtent(box, one)));
}

/** The surface of the boxes on the unit sphere. */
export function getBoundsSize(boxes: readonly Bounds[]): number {
  return boxes.reduce(
    (size, box) =>
      size + getWidth(box) * DEGREE * (Math.sin(box[3] * DEGREE) - Math.sin(box[1] * DEGREE)),
    0,
  );
}
