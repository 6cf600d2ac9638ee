import type {GeometryBatch} from './batch.js';
import {Densifier, getDeviation} from './densify.js';
import type {PointTransformer} from './point-transformer.js';
import {findLongEdge, hasEdges} from './prefilter.js';
import type {Path} from './shape.js';

/** Metres by which an edge must stray to be worth a warning. */
const VISIBLE = 1;
/** Metres. A shorter edge strays by a fraction of that: about its square over four Earth radii. */
const MIN_LENGTH = 2000;

/** Deals with edges that bend: splits them if given a tolerance in metres, and notes them if not. */
export class BendChecker {
  /** The farthest that an edge has strayed visibly, in metres. */
  worst = 0;
  /** Whether an edge has left one side of the map for the other. */
  isTorn = false;
  readonly #transformer: PointTransformer;
  readonly #tolerance?: number;
  #minLength: number;

  constructor(transformer: PointTransformer, tolerance: number | undefined) {
    this.#transformer = transformer;
    this.#tolerance = tolerance;
    this.#minLength = tolerance === undefined ? MIN_LENGTH : 0;
  }

  /** Whether a shape of a batch has edges to split. */
  check(batch: GeometryBatch, shape: number): boolean {
    const {pathStarts, shapeStarts, roles, source} = batch;
    for (let path = shapeStarts[shape]; path < shapeStarts[shape + 1]; path++) {
      const end = hasEdges(roles[path]) ? pathStarts[path + 1] : 0;
      for (let vertex = pathStarts[path] + 1; vertex < end; vertex++) {
        vertex = findLongEdge(source, vertex, end, this.#minLength / this.#transformer.from.metres);
        if (vertex === end) break;
        if (
          this.#checkEdge([
            batch.getPosition(source, vertex - 1),
            batch.getPosition(source, vertex),
          ])
        )
          return true;
      }
    }
    return false;
  }

  /** Returns what takes each path of one shape, and those of its edges that are accepted. */
  createRefiner(): (path: Path, accepts?: (edge: number) => boolean) => Path {
    const densifier = this.#tolerance && new Densifier(this.#transformer, this.#tolerance);
    return (path, accepts) => {
      if (densifier) {
        const refined = densifier.densify(path, accepts);
        this.isTorn ||= densifier.isTorn;
        return refined;
      }
      for (let i = 1; i < path.length; i++) {
        const isLong = this.#transformer.from.getLength(path[i - 1], path[i]) > this.#minLength;
        if (isLong && (accepts?.(i - 1) ?? true)) this.#checkEdge([path[i - 1], path[i]]);
      }
      return path;
    };
  }

  #checkEdge([from, to]: Path): boolean {
    const deviation = getDeviation(this.#transformer, from, to);
    if (this.#tolerance !== undefined) return Densifier.isTooFar(deviation, this.#tolerance);
    if (deviation === Infinity) this.isTorn = true;
    if (deviation > Math.max(VISIBLE, this.worst) && deviation < Infinity) {
      this.worst = deviation;
      // Much shorter edges will do no worse, and trying each would slow a coarse layer down.
      this.#minLength = Math.max(this.#minLength, this.#transformer.from.getLength(from, to) / 2);
    }
    return false;
  }
}
