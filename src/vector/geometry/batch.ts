import type {Chain} from '../../protocol/run/chain.js';
import {transformVertices} from './point-transformer.js';
import {groupRings, STRIDE} from './rings.js';
import {getDimension, getType, LINES, POINTS, POLYGONS} from './shape.js';
import type {Path, Position, Shape, ShapeType} from './shape.js';
import type {GeometryTree} from './tree-types.js';

/** What a path is. The surfaces of a Shapefile's MultiPatch, from `STRIP` on, are only ever moved. */
export const PATH_ROLE = {
  POINTS: 0,
  LINE: 1,
  SHELL: 2,
  HOLE: 3,
  STRIP: 4,
  FAN: 5,
  FACE: 6,
  OPENING: 7,
  /** The control points of a curve or surface that is kept as a tree. */
  CONTROL: 8,
} as const;

/** The role of a shape's path, where a polygon's shell comes before its holes. */
export function getRole(type: ShapeType, isFirstOfPart: boolean): number {
  const dimension = getDimension(type);
  if (dimension === POLYGONS) return isFirstOfPart ? PATH_ROLE.SHELL : PATH_ROLE.HOLE;
  return dimension === LINES ? PATH_ROLE.LINE : PATH_ROLE.POINTS;
}

function toTriangles(path: Path, isFan: boolean): Path[][] {
  return path.slice(2).map((third, i) => {
    const first = path[isFan ? 0 : i];
    return [[first, path[i + 1], third, first]];
  });
}

function dropFrom(map: Map<number, unknown>, first: number): void {
  if (map.size > 0) for (const key of map.keys()) if (key >= first) map.delete(key);
}

/**
 * The geometry of some features, in flat arrays: a feature has shapes, a shape paths, and a path
 * vertices. Number `i` runs from `starts[i]` up to `starts[i + 1]`. A reader fills it, the reprojector
 * adds the results, and a writer empties it.
 */
export class GeometryBatch {
  /** `STRIDE` numbers to a vertex. */
  source = new Float64Array(1024 * STRIDE);
  target = new Float64Array(0);
  vertexCount = 0;
  /** By vertex, the numbers after m. */
  readonly extras = new Map<number, number[]>();
  readonly pathStarts = [0];
  readonly roles: number[] = [];
  readonly shapeStarts = [0];
  readonly types: ShapeType[] = [];
  readonly featureStarts = [0];
  /** By feature, what its reader found wrong with it. */
  readonly featureErrors = new Map<number, string>();
  /** Whether `addTree` keeps curves and nesting, rather than making plain shapes of them. */
  keepsTrees = false;
  /** By feature that was so kept, its result, and the plain shapes that come nearest to that. */
  readonly trees = new Map<number, {getResult(): GeometryTree; getShapes(): Shape[]}>();
  /** How many features with arcs have been linearised, and how many kept, in all batches so far. */
  linearised = 0;
  curved = 0;

  /** The paths whose vertices stand in `target` in the opposite order. */
  readonly reversed = new Set<number>();
  /** The shapes whose vertices did not map one to one. */
  readonly replaced = new Map<number, Shape>();
  readonly dropped = new Set<number>();
  /** By feature, the text of the numbers for the fields that are recomputed. */
  readonly measures = new Map<number, readonly string[]>();

  /** Whether a hole belongs to the shell before it. In a Shapefile it may stand anywhere. */
  readonly isOrdered: boolean;

  constructor({isOrdered = true} = {}) {
    this.isOrdered = isOrdered;
  }

  get featureCount(): number {
    return this.featureStarts.length - 1;
  }

  /** Makes room for some more vertices. */
  reserve(count: number): Float64Array {
    const needed = (this.vertexCount + count) * STRIDE;
    if (needed > this.source.length) {
      const source = new Float64Array(Math.max(needed, 2 * this.source.length));
      source.set(this.source);
      this.source = source;
    }
    return this.source;
  }

  addPosition(position: readonly number[]): void {
    const source = this.reserve(1);
    for (let axis = 0; axis < STRIDE; axis++)
      source[this.vertexCount * STRIDE + axis] = position.at(axis) ?? NaN;
    if (position.length > STRIDE) this.extras.set(this.vertexCount, position.slice(STRIDE));
    this.vertexCount++;
  }

  /** Adds a shape that is given as nested arrays. */
  addShape({type, parts}: Shape): void {
    for (const part of parts) {
      part.forEach((path, i) => {
        this.reserve(path.length);
        for (const position of path) this.addPosition(position);
        this.endPath(getRole(type, i === 0));
      });
    }
    this.endShape(type);
  }

  endPath(role: number): void {
    this.pathStarts.push(this.vertexCount);
    this.roles.push(role);
  }

  endShape(type: ShapeType): void {
    this.shapeStarts.push(this.roles.length);
    this.types.push(type);
  }

  endFeature(): void {
    this.featureStarts.push(this.types.length);
  }

  /** Forgets all but the first features, and all results. */
  truncate(features: number): void {
    this.featureStarts.length = features + 1;
    this.shapeStarts.length = (this.types.length = this.featureStarts[features]) + 1;
    this.pathStarts.length = (this.roles.length = this.shapeStarts[this.types.length]) + 1;
    this.vertexCount = this.pathStarts[this.roles.length];
    dropFrom(this.extras, this.vertexCount);
    dropFrom(this.featureErrors, features);
    dropFrom(this.trees, features);
    // Clearing allocates, even where there is nothing to clear.
    for (const results of [this.reversed, this.replaced, this.dropped, this.measures])
      if (results.size > 0) results.clear();
  }

  /** Transforms the source into the target, and returns how many vertices failed. */
  transform(chain: Chain): Promise<number> {
    const length = this.vertexCount * STRIDE;
    if (this.target.length < length) this.target = new Float64Array(this.source.length);
    return transformVertices(
      chain,
      this.source.subarray(0, length),
      this.target.subarray(0, length),
    );
  }

  hasZ(): boolean {
    for (let i = 2; i < this.vertexCount * STRIDE; i += STRIDE)
      if (!Number.isNaN(this.source[i])) return true;
    return false;
  }

  /** For the number after the last shape, the end of the vertices. */
  getFirstVertex(shape: number): number {
    return this.pathStarts[this.shapeStarts[shape]];
  }

  countVertices(shape: number): number {
    return this.getFirstVertex(shape + 1) - this.getFirstVertex(shape);
  }

  /** Where in the source a path's vertex in the target came from. */
  getOrigin(path: number, vertex: number): number {
    const {pathStarts} = this;
    return this.reversed.has(path) ? pathStarts[path] + pathStarts[path + 1] - 1 - vertex : vertex;
  }

  reverse(path: number): void {
    const {target, pathStarts} = this;
    let j = (pathStarts[path + 1] - 1) * STRIDE;
    for (let i = pathStarts[path] * STRIDE; i < j; i += STRIDE, j -= STRIDE) {
      for (let axis = 0; axis < STRIDE; axis++) {
        const value = target[i + axis];
        target[i + axis] = target[j + axis];
        target[j + axis] = value;
      }
    }
    if (!this.reversed.delete(path)) this.reversed.add(path);
  }

  /** Undoes what was done to a feature after its vertices were moved. */
  reset(feature: number): void {
    const {featureStarts, shapeStarts} = this;
    for (let shape = featureStarts[feature]; shape < featureStarts[feature + 1]; shape++) {
      this.replaced.delete(shape);
      for (let path = shapeStarts[shape]; path < shapeStarts[shape + 1]; path++)
        if (this.reversed.has(path)) this.reverse(path);
    }
  }

  getPosition(values: Float64Array, vertex: number, origin = vertex): Position {
    const i = vertex * STRIDE;
    const position = [values[i], values[i + 1]];
    if (!Number.isNaN(values[i + 3]))
      return position.concat(values[i + 2], values[i + 3], this.extras.get(origin) ?? []);
    if (!Number.isNaN(values[i + 2])) position.push(values[i + 2]);
    return position;
  }

  getSource(shape: number): Shape {
    return this.#getShape(shape, false);
  }

  getResult(shape: number): Shape {
    return this.replaced.get(shape) ?? this.#getShape(shape, true);
  }

  getResults(feature: number): Shape[] {
    const shapes: Shape[] = [];
    for (let shape = this.featureStarts[feature]; shape < this.featureStarts[feature + 1]; shape++)
      shapes.push(this.getResult(shape));
    return shapes;
  }

  #getShape(shape: number, isTarget: boolean): Shape {
    const {pathStarts, shapeStarts, roles} = this;
    const values = isTarget ? this.target : this.source;
    let parts: Path[][] = [];
    const holes: Path[] = [];
    for (let path = shapeStarts[shape]; path < shapeStarts[shape + 1]; path++) {
      const positions: Path = [];
      for (let vertex = pathStarts[path]; vertex < pathStarts[path + 1]; vertex++)
        positions.push(
          this.getPosition(values, vertex, isTarget ? this.getOrigin(path, vertex) : vertex),
        );
      const role = roles[path];
      const isInner = role === PATH_ROLE.HOLE || role === PATH_ROLE.OPENING;
      if (role === PATH_ROLE.STRIP || role === PATH_ROLE.FAN)
        for (const triangle of toTriangles(positions, role === PATH_ROLE.FAN)) parts.push(triangle);
      else if (role === PATH_ROLE.HOLE && !this.isOrdered) holes.push(positions);
      else if (isInner && parts.length > 0) parts[parts.length - 1].push(positions);
      else parts.push([positions]);
    }
    const type = this.types[shape];
    if (this.isOrdered || getDimension(type) === POINTS) return {type, parts};
    if (holes.length > 0) parts = groupRings(parts.flat(), holes);
    return {type: getType(getDimension(type), parts.length > 1), parts};
  }
}
