/** Shapes as nested arrays: the form in which the few that need more than moving are worked on. */

/** x and y, then z, m and whatever else the data has. NaN stands for a z or m that is absent. */
export type Position = number[];
export type Path = Position[];

export const SHAPE_TYPES = [
  'Point',
  'MultiPoint',
  'LineString',
  'MultiLineString',
  'Polygon',
  'MultiPolygon',
] as const;
export type ShapeType = (typeof SHAPE_TYPES)[number];

/** Collections of collections are rare; each level may cost another pass over its text. */
export const MAX_COLLECTION_DEPTH = 32;

export const POINTS = 0;
export const LINES = 1;
export const POLYGONS = 2;

export interface Shape {
  readonly type: ShapeType;
  /** A part is a polygon's shell and holes, or one line, or all the points. */
  readonly parts: Path[][];
}

/** A shape whose vertices did not map one to one. */
export interface RebuiltShape {
  readonly shape: Shape;
  /** The vertices that it was made from, in the source. */
  readonly sources: Position[];
  /** The source's shape, with the vertices that were added along its edges. */
  readonly refined: Shape;
  readonly isClipped: boolean;
  /** At the antimeridian, or at the edge of a projected map. */
  readonly isCut?: boolean;
  readonly isJoined?: boolean;
}

/** `POINTS`, `LINES` or `POLYGONS`. */
export function getDimension(type: ShapeType): number {
  return SHAPE_TYPES.indexOf(type) >> 1;
}

/** How many arrays stand around a position in GeoJSON's `coordinates`. */
export function getNesting(type: ShapeType): number {
  return (SHAPE_TYPES.indexOf(type) + 1) >> 1;
}

export function getType(dimension: number, isMulti: boolean): ShapeType {
  return SHAPE_TYPES[2 * dimension + Number(isMulti)];
}

/** A shape of the same type or, if it has fallen into several parts, of its plural. */
export function withParts({type}: Shape, parts: Path[][]): Shape {
  return {type: parts.length > 1 ? getType(getDimension(type), true) : type, parts};
}

export function mapPaths({type, parts}: Shape, change: (path: Path) => Path): Shape {
  return {type, parts: parts.map((part) => part.map((path) => change(path)))};
}

/** Those that have vertices. `flat` would take many times as long. */
export function listPaths(shapes: readonly Shape[]): Path[] {
  const paths: Path[] = [];
  for (const {parts} of shapes)
    for (const part of parts) for (const path of part) if (path.length > 0) paths.push(path);
  return paths;
}

export function countPositions(shape: Shape): number {
  return listPaths([shape]).reduce((sum, {length}) => sum + length, 0);
}

/** GeoJSON's `coordinates`. */
export function toCoordinates({type, parts}: Shape): unknown[] {
  if (type === 'MultiPolygon') return parts;
  const paths = parts.length === 1 ? parts[0] : parts.flat();
  if (getNesting(type) === 2) return paths;
  const positions = paths.length === 1 ? paths[0] : paths.flat();
  return type === 'Point' ? (positions.at(0) ?? []) : positions;
}

export function interpolate(from: Position, to: Position, share: number): Position {
  const length = Math.min(from.length, to.length);
  return from.slice(0, length).map((value, i) => value + share * (to[i] - value));
}

export function isSameXy(first: Position, second: Position): boolean {
  return first[0] === second[0] && first[1] === second[1];
}

/** An order for an edge's ends, so that two shapes that share it compute the very same on it. */
export function comesFirst(first: Position, second: Position): boolean {
  return first[0] === second[0] ? first[1] <= second[1] : first[0] < second[0];
}

export function closeRing(ring: Path): Path {
  return ring.length === 0 || isSameXy(ring[0], ring[ring.length - 1]) ? ring : [...ring, ring[0]];
}

/** Why a feature cannot be reprojected or written. The message completes "In feature 3: ...". */
export class FeatureError extends Error {}

/** A vertex that has no image. Whoever catches it finds out why. */
export class VertexError extends Error {
  readonly position: Position;

  constructor(position: Position) {
    super('A vertex has no image');
    this.position = position;
  }
}

/**
 * Work on shapes never waits. Where it lacks a grid or a module it throws this, and is started again
 * once that has loaded.
 */
export class NotLoadedError extends Error {
  readonly loading: Promise<unknown>;

  constructor(loading: Promise<unknown>) {
    super('Still loading');
    this.loading = loading;
  }
}
