/** An edge is straight in its source CRS, so its true image is a curve. */
import {nameOption} from '../../options/names.js';
import type {CrsPlane} from './crs-plane.js';
import type {PointTransformer} from './point-transformer.js';
import {comesFirst, FeatureError, interpolate, type Path, type Position} from './shape.js';

/** Three samples may miss the worst point on an edge, by 3% on a cubic. */
const MARGIN = 0.9;
/** Metres. Where operations meet, an edge's image has a step that no splitting takes away. */
const MIN_LENGTH = 0.001;
/** Metres. An edge that crosses the map is longer, unless it is very near a pole. */
export const MIN_LEAP = 5e4;
/** Metres that an edge's image must leap for it to count as torn. */
const MIN_TEAR = 1e6;
/** Metres along an edge at which to tell on which side of the map its end belongs. */
const INSET = 0.01;
const MAX_ADDED = 1_000_000;

/** The same for either direction of an edge. */
export function getMiddle(from: Position, to: Position): Position {
  return comesFirst(from, to) ? interpolate(from, to, 0.5) : interpolate(to, from, 0.5);
}

/** The image of an edge's end. One on the edge of the map has two, and gets that which the edge leaves from. */
function getEndImage(transformer: PointTransformer, end: Position, other: Position): Position {
  const share = Math.min(INSET / transformer.from.getLength(end, other), 0.5);
  const [image, inner] = [end, interpolate(end, other, share)].map((position) =>
    transformer.tryTransform(position),
  );
  return transformer.to.getLength(image, inner) > MIN_LEAP ? inner : image;
}

/** Metres from a point to a segment, by the scale at the point. */
function getDistance(plane: CrsPlane, point: Position, start: Position, end: Position): number {
  const stretch = plane.isGeographic ? Math.cos(point[1] * plane.radians) : 1;
  const [x, y] = [(point[0] - start[0]) * stretch, point[1] - start[1]];
  const [dx, dy] = [(end[0] - start[0]) * stretch, end[1] - start[1]];
  const share = Math.min(Math.max((x * dx + y * dy) / (dx * dx + dy * dy), 0), 1) || 0;
  return Math.hypot(x - share * dx, y - share * dy) * plane.metres;
}

/**
 * How many metres the line between the images of an edge's ends strays from the edge's true image:
 * NaN if part of it has none, and infinity if it leaves one side of the map for the other.
 */
export function getDeviation(transformer: PointTransformer, from: Position, to: Position): number {
  if (!comesFirst(from, to)) return getDeviation(transformer, to, from);
  const plane = transformer.to;
  const inner = [0.25, 0.5, 0.75].map((share) => interpolate(from, to, share));
  const targets = [from, ...inner, to].map((position) => transformer.tryTransform(position));
  const leaps = (i: number): boolean => plane.getLength(targets[i], targets[i + 1]) > MIN_LEAP;
  if (!plane.isGeographic && leaps(0)) targets[0] = getEndImage(transformer, from, to);
  if (!plane.isGeographic && leaps(3)) targets[4] = getEndImage(transformer, to, from);
  const [start, end] = [targets[0], targets[4]];
  if (plane.isGeographic) {
    // Any longitude serves at a pole.
    if (plane.isPole(start[1]) || transformer.from.isPole(from[1])) start[0] = targets[1][0];
    if (plane.isPole(end[1]) || transformer.from.isPole(to[1])) end[0] = targets[3][0];
    for (let i = 1; i < 5; i++)
      targets[i][0] = targets[i - 1][0] + plane.wrap(targets[i][0] - targets[i - 1][0]);
  } else if (plane.getLength(start, end) > MIN_TEAR) {
    const steps = targets.slice(1).map((target, i) => plane.getLength(targets[i], target));
    if (Math.max(...steps) > 0.95 * steps.reduce((sum, step) => sum + step)) return Infinity;
  }
  return Math.max(...targets.slice(1, 4).map((target) => getDistance(plane, target, start, end)));
}

/** Halves edges until none strays further than a tolerance in metres. One serves one shape. */
export class Densifier {
  /** Whether it has met an edge that leaves one side of the map for the other. */
  isTorn = false;
  readonly #transformer: PointTransformer;
  readonly #tolerance: number;
  #added = 0;

  constructor(transformer: PointTransformer, tolerance: number) {
    this.#transformer = transformer;
    this.#tolerance = tolerance;
  }

  static isTooFar(deviation: number, tolerance: number): boolean {
    return deviation > MARGIN * tolerance;
  }

  /** @param accepts Picks the edges, by the index of their start. */
  densify(path: Path, accepts?: (edge: number) => boolean): Path {
    const result = path.slice(0, 1);
    for (let i = 1; i < path.length; i++) {
      if (accepts?.(i - 1) ?? true) this.#split(path[i - 1], path[i], result);
      result.push(path[i]);
    }
    return result;
  }

  #split(from: Position, to: Position, result: Path): void {
    if (this.#transformer.from.getLength(from, to) < MIN_LENGTH) return;
    const deviation = getDeviation(this.#transformer, from, to);
    if (!Densifier.isTooFar(deviation, this.#tolerance)) return;
    this.isTorn ||= deviation === Infinity && this.#transformer.from.getLength(from, to) < 1;
    if (++this.#added > MAX_ADDED) {
      throw new FeatureError(
        `keeping its edges within ${this.#tolerance} m takes over the limit of ${MAX_ADDED} new ` +
          `vertices. Give ${nameOption('densify')} more metres`,
      );
    }
    const middle = getMiddle(from, to);
    this.#split(from, middle, result);
    result.push(middle);
    this.#split(middle, to, result);
  }
}
