/** Keeps of the outlines the borders that can change a choice within an area. */
import {boundsIntersect, intersectBounds, wrapBounds, type Bounds} from '../areas/bounds.js';
import {
  bufferExtent,
  createEmptyExtent,
  extendExtent,
  extentsIntersect,
  getFlatExtent,
  intersectExtents,
  type Extent,
} from '../areas/extent.js';
import TILES from '../areas/generated/tiles.js';
import {DENSITY, OutlineTile, ZONES, type ArcRow} from '../areas/outline-tile.js';
import type {Zone} from '../areas/territory.js';

/** Tells which zones choose alike. `undefined` is a place with no outlines. */
export type ZoneClassifier = (zone: Zone | undefined) => number;

/** Units of an arc in a degree. */
const SCALE = 1000;

/** Its two sides, and the x and y of its start and of its end. */
type Segment = readonly [left: Zone, right: Zone, ends: readonly number[]];

function listSegments([left, right, ...steps]: ArcRow): Segment[] {
  let [x, y] = steps;
  return Array.from({length: steps.length / 2 - 1}, (_, i) => [
    left,
    right,
    [x, y, (x += steps[2 * i + 2]), (y += steps[2 * i + 3])],
  ]);
}

/** Segments that follow one another, between the same zones, become one arc. */
function joinSegments(segments: readonly Segment[]): ArcRow[] {
  const getKey = (left: Zone, right: Zone, x: number, y: number): string =>
    [left, right, x, y].join();
  const starts = new Map(
    segments.map((one) => [getKey(one[0], one[1], one[2][0], one[2][1]), one]),
  );
  const ends = new Set(segments.map(([left, right, [, , x, y]]) => getKey(left, right, x, y)));
  const isFirst = ([left, right, [x, y]]: Segment): boolean => !ends.has(getKey(left, right, x, y));
  const rest = new Set([...segments.filter(isFirst), ...segments]);
  const arcs: ArcRow[] = [];
  for (const first of rest) {
    const [left, right] = first;
    const steps = first[2].slice(0, 2);
    for (let next: Segment | undefined = first; next && rest.delete(next);) {
      const [x0, y0, x1, y1]: readonly number[] = next[2];
      steps.push(x1 - x0, y1 - y0);
      next = starts.get(getKey(left, right, x1, y1));
    }
    arcs.push([left, right, ...steps]);
  }
  return arcs;
}

/** A tile finds a zone by the nearest edge to the west, so the western side of a box stands for all that lies beyond. */
function createWesternSide(
  [west, south, , north]: Extent,
  segments: readonly Segment[],
  findZone: (x: number, y: number) => Zone,
): ArcRow[] {
  const crossings = segments.flatMap(([, , [x0, y0, x1, y1]]) =>
    x0 !== x1 && (x0 - west) * (x1 - west) <= 0 ? y0 + ((y1 - y0) * (west - x0)) / (x1 - x0) : [],
  );
  const inner = crossings.filter((y) => y > south && y < north);
  const cuts = [...new Set([south, ...inner, north])].sort((a, b) => a - b);
  return cuts.slice(1).map((top, i) => {
    const zone = findZone(west + 1e-6, (cuts[i] + top) / 2);
    return ['', zone, west, cuts[i], 0, top - cuts[i]];
  });
}

/** In the result one zone stands for all that choose alike. It is empty if the tile changes nothing in the box. */
function cropTile(bounds: Bounds, text: string, box: Extent, classify: ZoneClassifier): ArcRow[] {
  const standIns = new Map<number, Zone>();
  const merge = (zone: Zone): Zone => {
    const kind = classify(zone);
    if (!standIns.has(kind)) standIns.set(kind, zone);
    return standIns.get(kind) ?? zone;
  };
  // Half a unit off the vertices, no border runs along a side.
  const [west, south, east, north] = box.map((degrees) => Math.round(degrees * SCALE) + 0.5);
  const limits = bounds.map((degrees) => degrees * SCALE) as unknown as Extent;
  const extent = intersectExtents([west, south, east, north], limits);
  const segments = (JSON.parse(text) as ArcRow[])
    .filter(([left, right]) => left && right && classify(left) !== classify(right))
    .flatMap(listSegments)
    .filter(([, , ends]) => extentsIntersect(getFlatExtent(ends, 2), extent))
    .map(([left, right, ends]): Segment => [merge(left), merge(right), ends]);
  const whole = new OutlineTile(bounds, text);
  const side = createWesternSide(extent, segments, (x, y) =>
    merge(ZONES[whole.findZone(Float64Array.of(x / SCALE, y / SCALE))]),
  );
  const isIdle = segments.length === 0 && classify(side[0][1]) === classify(undefined);
  return isIdle ? [] : [...side, ...joinSegments(segments)];
}

/**
 * @param contested The boxes for which the plan has outlines.
 * @returns Tiles that are right within the area, and nowhere else.
 */
export async function cropOutlines(
  contested: readonly Bounds[],
  area: Bounds,
  getClassifier: (box: Bounds) => ZoneClassifier,
): Promise<(readonly [Bounds, text: string])[]> {
  const tiles = [];
  for (const [bounds, load] of TILES) {
    const parts = intersectBounds([bounds], [area]);
    if (parts.length === 0 || !boundsIntersect([bounds], contested)) continue;
    // A tile builds whole cells of its index.
    const box = createEmptyExtent();
    for (const part of parts) extendExtent(box, bufferExtent(part, 1.5 / DENSITY));
    const arcs = cropTile(bounds, (await load()).default, box, getClassifier(wrapBounds(box)));
    if (arcs.length > 0) tiles.push([bounds, JSON.stringify(arcs)] as const);
  }
  return tiles;
}
