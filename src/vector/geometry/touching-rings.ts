/** Rings that touch themselves or one another, as a Shapefile's may. */
import {containsExtent, getBoundingExtent} from '../../areas/extent.js';
import {getSignedArea, groupRings, holds} from './rings.js';
import {closeRing, interpolate, isSameXy, mapPaths, withParts} from './shape.js';
import type {Path, Position, Shape} from './shape.js';
import type {Junction} from './validity.js';

/** Each ring's box is compared with every other's. */
const MAX_NESTED_RINGS = 5000;

const getKey = ([x, y]: Position): string => `${x} ${y}`;

/** Gives an edge a vertex wherever another touches it, so that the two stay together when moved. */
export function addJunctions(shape: Shape, junctions: readonly Junction[]): Shape {
  if (junctions.length === 0) return shape;
  const added = new Map<string, Map<string, Position>>();
  for (const {vertex, edge} of junctions) {
    const key = edge.map(getKey).join();
    added.set(key, (added.get(key) ?? new Map<string, Position>()).set(getKey(vertex), vertex));
  }
  const findVertices = (start: Position, end: Position): Path => {
    const axis = Math.abs(end[0] - start[0]) > Math.abs(end[1] - start[1]) ? 0 : 1;
    const getShare = (vertex: Position): number =>
      (vertex[axis] - start[axis]) / (end[axis] - start[axis]);
    return [...(added.get([start, end].map(getKey).join())?.values() ?? [])]
      .sort((a, b) => getShare(a) - getShare(b))
      .map((vertex) => [...vertex, ...interpolate(start, end, getShare(vertex)).slice(2)]);
  };
  return mapPaths(shape, (path) =>
    closeRing(path).flatMap((end, i) =>
      i === 0 ? [end] : [...findVertices(path[i - 1], end), end],
    ),
  );
}

/** The rings that pass a vertex twice, or one that another passes. */
function findTouching(rings: readonly Path[]): Set<Path> {
  const touching = new Set<Path>();
  /** By x and then by y. */
  const owners = new Map<number, Map<number, Path>>();
  for (const ring of rings) {
    for (const [x, y] of ring.slice(1)) {
      const column = owners.get(x) ?? new Map<number, Path>();
      const owner = column.get(y);
      if (owner) touching.add(owner).add(ring);
      else owners.set(x, column.set(y, ring));
    }
  }
  return touching;
}

/** Applies a change to the rings that touch. Most touch nothing, and are spared its cost. */
function changeTouching(rings: readonly Path[], change: (rings: Path[]) => Path[]): Path[] {
  const touching = findTouching(rings);
  return [
    ...change([...touching]),
    ...rings.filter((ring) => !touching.has(ring) && ring.length > 3),
  ];
}

/** Takes a ring apart at each vertex that it passes twice. */
function splitLoops(ring: Path): Path[] {
  const loops: Path[] = [];
  const open: Path = [];
  const indexes = new Map<string, number>();
  for (const position of ring) {
    const key = getKey(position);
    const index = indexes.get(key);
    if (index === undefined) {
      indexes.set(key, open.push(position) - 1);
      continue;
    }
    const passed = open.splice(index + 1);
    for (const one of passed) indexes.delete(getKey(one));
    // What only runs out and back has no area.
    if (passed.length > 1) loops.push([open[index], ...passed, open[index]]);
  }
  return loops;
}

/** Turns simple rings to have the inside on their left. One within an odd number of others is a hole. */
function windByNesting(loops: readonly Path[]): Path[] {
  const boxes = loops.map((loop) => getBoundingExtent(loop));
  return loops.map((loop, i) => {
    const depth = loops.filter(
      (other, j) => j !== i && containsExtent(boxes[j], boxes[i]) && holds(other, loop),
    ).length;
    return getSignedArea(loop) > 0 === (depth % 2 === 0) ? loop : loop.toReversed();
  });
}

/** Joins the edges anew, so that each ring bounds one piece of the inside, which is on its left. */
function traceFaces(loops: readonly Path[]): Path[] {
  const edges = loops.flatMap((loop) => loop.slice(1).map((end, i) => [loop[i], end]));
  const leaving = new Map<string, Path[]>();
  for (const edge of edges) {
    const key = getKey(edge[0]);
    if (!leaving.get(key)?.push(edge)) leaving.set(key, [edge]);
  }
  const getTurn = ([a, b]: Path, [, c]: Path): number => {
    const [x, y, nextX, nextY] = [b[0] - a[0], b[1] - a[1], c[0] - b[0], c[1] - b[1]];
    return isSameXy(a, c) ? -Math.PI : Math.atan2(x * nextY - y * nextX, x * nextX + y * nextY);
  };
  const open = new Set(edges);
  const faces: Path[] = [];
  for (let edge of open) {
    const face = [edge[0]];
    while (open.delete(edge)) {
      const arriving = edge;
      face.push(arriving[1]);
      edge = (leaving.get(getKey(arriving[1])) ?? []).reduce((best, next) =>
        getTurn(arriving, next) > getTurn(arriving, best) ? next : best,
      );
    }
    faces.push(face);
  }
  return faces;
}

/**
 * The same area by rings that never touch themselves: a loop becomes a hole or a polygon of its own.
 * Which way the rings ran does not count. Rings must touch only at vertices of both.
 */
export function separateLoops(shape: Shape): Shape {
  const turn = (ring: Path, i: number): Path =>
    getSignedArea(ring) > 0 === (i === 0) ? ring : ring.toReversed();
  const loops = changeTouching(
    shape.parts.flatMap((rings) => rings.map(closeRing).map(turn)),
    (rings) => rings.flatMap(splitLoops),
  );
  const wound = loops.length > MAX_NESTED_RINGS ? loops : windByNesting(loops);
  const rings = changeTouching(wound, (touching) => traceFaces(touching).flatMap(splitLoops));
  const isShell = rings.map((ring) => getSignedArea(ring) > 0);
  return withParts(
    shape,
    groupRings(
      rings.filter((_, i) => isShell[i]),
      rings.filter((_, i) => !isShell[i]),
    ),
  );
}
