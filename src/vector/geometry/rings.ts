import {containsExtent, getBoundingExtent, type Extent} from '../../areas/extent.js';
import {bisect} from './bisect.js';
import {
  getDimension,
  interpolate,
  POLYGONS,
  type Path,
  type Position,
  type Shape,
} from './shape.js';

/** Numbers to a vertex in flat arrays: x, y, z and m. */
export const STRIDE = 4;

/** The shoelace formula over some vertices: positive if they run counterclockwise. */
export function getFlatArea(values: Float64Array, first: number, end: number): number {
  const x = values[first * STRIDE];
  const y = values[first * STRIDE + 1];
  let sum = 0;
  for (let i = (first + 1) * STRIDE, j = i + STRIDE; j < end * STRIDE; i = j, j += STRIDE)
    sum += (values[i] - x) * (values[j + 1] - y) - (values[j] - x) * (values[i + 1] - y);
  return sum / 2;
}

export function getSignedArea(ring: Path): number {
  const values = new Float64Array(ring.length * STRIDE);
  ring.forEach((position, i) => {
    values[i * STRIDE] = position[0];
    values[i * STRIDE + 1] = position[1];
  });
  return getFlatArea(values, 0, ring.length);
}

/** @param winding The sign of a shell's area; holes get the other. */
export function windShape(shape: Shape, winding: number): Shape {
  if (getDimension(shape.type) !== POLYGONS) return shape;
  const wind = (ring: Path, i: number): Path =>
    getSignedArea(ring) * (i === 0 ? winding : -winding) < 0 ? ring.toReversed() : ring;
  return {type: shape.type, parts: shape.parts.map((rings) => rings.map(wind))};
}

/** Positive if a point lies to the left of the line from `a` to `b`. */
export function getSide(point: Position, a: Position, b: Position): number {
  return (a[0] - point[0]) * (b[1] - point[1]) - (b[0] - point[0]) * (a[1] - point[1]);
}

/** By the parity of crossings; undefined for a point on the ring. */
export function isInside(point: Position, ring: Path): boolean | undefined {
  const [x, y] = point;
  let inside = false;
  for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
    const [a, b] = [ring[j], ring[i]];
    const side = getSide(point, a, b);
    if (side === 0 && (a[0] - x) * (b[0] - x) + (a[1] - y) * (b[1] - y) <= 0) return undefined;
    if (a[1] > y !== b[1] > y && side > 0 === b[1] > y) inside = !inside;
  }
  return inside;
}

/** Whether a ring lies within another that it does not cross. */
export function holds(shell: Path, hole: Path): boolean {
  // A hole may touch its shell, so its first vertices may not tell.
  const first = hole.slice(0, 8);
  const middles = first.slice(1).map((end, i) => interpolate(first[i], end, 0.5));
  for (const position of [...first, ...middles]) {
    const inside = isInside(position, shell);
    if (inside !== undefined) return inside;
  }
  return true;
}

/** A hole, and the rings of the polygon that it has been found to fit so far. */
interface Hole {
  readonly ring: Path;
  readonly box: Extent;
  owner?: Path[];
  isSettled: boolean;
}

/** Gives each hole to the smallest shell that holds it. One that none holds is a shell itself. */
export function groupRings(shells: readonly Path[], holes: readonly Path[]): Path[][] {
  const polygons = shells.map((shell) => [shell]);
  if (holes.length === 0) return polygons;
  const owners = polygons
    .map((rings) => ({
      rings,
      box: getBoundingExtent(rings[0]),
      size: Math.abs(getSignedArea(rings[0])),
    }))
    .sort((a, b) => a.size - b.size);
  const candidates = holes.map((ring): Hole => ({
    ring,
    box: getBoundingExtent(ring),
    isSettled: false,
  }));
  const fromWest = candidates.toSorted((a, b) => a.box[0] - b.box[0]);
  for (const {rings, box} of owners) {
    const first = bisect(fromWest, (hole) => hole.box[0] < box[0]);
    for (let i = first; i < fromWest.length && fromWest[i].box[0] <= box[2]; i++) {
      const hole = fromWest[i];
      if (hole.isSettled || !containsExtent(box, hole.box)) continue;
      // The largest goes untested, which spares a lake with thousands of islands a quadratic cost.
      if (hole.owner && holds(hole.owner[0], hole.ring)) hole.isSettled = true;
      else hole.owner = rings;
    }
  }
  for (const {ring, owner} of candidates) {
    if (owner) owner.push(ring);
    else polygons.push([ring]);
  }
  return polygons;
}
