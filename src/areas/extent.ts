/** Boxes in a plane, in any unit and in OpenLayers' order. Those on the globe are in bounds.ts. */

export type Extent = readonly [minX: number, minY: number, maxX: number, maxY: number];

/** An extent that is being gathered. */
export type MutableExtent = [minX: number, minY: number, maxX: number, maxY: number];

export function createEmptyExtent(): MutableExtent {
  return [Infinity, Infinity, -Infinity, -Infinity];
}

export function isEmptyExtent(extent: Extent): boolean {
  return extent[0] > extent[2] || extent[1] > extent[3];
}

/** Widens an extent to hold a point. A NaN widens nothing. */
export function extendXY(extent: MutableExtent, x: number, y: number): void {
  if (x < extent[0]) extent[0] = x;
  if (y < extent[1]) extent[1] = y;
  if (x > extent[2]) extent[2] = x;
  if (y > extent[3]) extent[3] = y;
}

/** Widens an extent to hold another. */
export function extendExtent(extent: MutableExtent, other: Extent): void {
  if (other[0] < extent[0]) extent[0] = other[0];
  if (other[1] < extent[1]) extent[1] = other[1];
  if (other[2] > extent[2]) extent[2] = other[2];
  if (other[3] > extent[3]) extent[3] = other[3];
}

/** The extent of some coordinates. A NaN among them spoils it, so that no other extent contains it. */
export function getBoundingExtent(coordinates: Iterable<ArrayLike<number>>): Extent {
  const extent = createEmptyExtent();
  for (const coordinate of coordinates) {
    extent[0] = Math.min(extent[0], coordinate[0]);
    extent[1] = Math.min(extent[1], coordinate[1]);
    extent[2] = Math.max(extent[2], coordinate[0]);
    extent[3] = Math.max(extent[3], coordinate[1]);
  }
  return extent;
}

/** The extent of the points in a flat array, leaving out those that have failed. */
export function getFlatExtent(points: ArrayLike<number>, stride: number): MutableExtent {
  const extent = createEmptyExtent();
  for (let i = 0; i < points.length; i += stride) {
    if (Number.isFinite(points[i] + points[i + 1])) extendXY(extent, points[i], points[i + 1]);
  }
  return extent;
}

/** @param tolerance How far `inner` may stick out. */
export function containsExtent(outer: Extent, inner: Extent, tolerance = 0): boolean {
  return (
    inner[0] >= outer[0] - tolerance &&
    inner[1] >= outer[1] - tolerance &&
    inner[2] <= outer[2] + tolerance &&
    inner[3] <= outer[3] + tolerance
  );
}

/** Whether two extents share a point, if only on their edges. */
export function extentsIntersect(one: Extent, other: Extent): boolean {
  return one[0] <= other[2] && one[1] <= other[3] && one[2] >= other[0] && one[3] >= other[1];
}

/** What two extents share: a line or a point if they only touch, and an empty extent if they are apart. */
export function intersectExtents(one: Extent, other: Extent): Extent {
  return [
    Math.max(one[0], other[0]),
    Math.max(one[1], other[1]),
    Math.min(one[2], other[2]),
    Math.min(one[3], other[3]),
  ];
}

export function bufferExtent(extent: Extent, x: number, y = x): Extent {
  return [extent[0] - x, extent[1] - y, extent[2] + x, extent[3] + y];
}

/** The corners of `cells` by `cells` equal cells, row by row from the least x and y, in a flat array. */
export function sampleExtent(
  [minX, minY, maxX, maxY]: Extent,
  cells: number,
  stride: number,
): Float64Array {
  const side = cells + 1;
  const points = new Float64Array(side * side * stride);
  for (let i = 0; i < side * side; i++) {
    points[i * stride] = minX + ((maxX - minX) * (i % side)) / cells;
    points[i * stride + 1] = minY + ((maxY - minY) * Math.floor(i / side)) / cells;
  }
  return points;
}
