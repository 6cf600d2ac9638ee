import {Chain} from '../../protocol/run/chain.js';
import {STRIDE} from './rings.js';
import {NotLoadedError, VertexError, type Position} from './shape.js';
import type {CrsPlane} from './crs-plane.js';

type Plans = Partial<Pick<Chain, 'plan' | 'heightPlan'>>;

/** Copies vertices, ready for a chain. A geocentric target takes an absent height as zero. */
function copyForChain(chain: Chain, source: Float64Array, target: Float64Array): void {
  target.set(source);
  if (chain.dimension === 2 || chain.source.crs.type === 'geocentric') return;
  for (let i = 2; i < target.length; i += STRIDE) if (Number.isNaN(target[i])) target[i] = 0;
}

/** A vertex without a height needs no geoid, and gains no height. */
function getDimension(chain: Chain, z: number): number {
  return Number.isNaN(z) ? chain.dimension : 3;
}

/** Transforms vertices into an array of the same length, and returns how many failed. */
export async function transformVertices(
  chain: Chain,
  source: Float64Array,
  target: Float64Array,
): Promise<number> {
  copyForChain(chain, source, target);
  if (!chain.usesHeight) return chain.runLoading(target, STRIDE, 2);
  let failed = 0;
  for (let start = 0, end = 0; start < target.length; start = end) {
    const dimension = getDimension(chain, target[start + 2]);
    while (end < target.length && getDimension(chain, target[end + 2]) === dimension) end += STRIDE;
    failed += await chain.runLoading(target.subarray(start, end), STRIDE, dimension);
  }
  return failed;
}

/** Finds where trial points land, on a chain of its own that no lineage counts. */
export class PointTransformer {
  readonly from: CrsPlane;
  readonly to: CrsPlane;
  readonly chain: Chain;
  readonly #fallback?: PointTransformer;
  readonly #source = new Float64Array(STRIDE);
  readonly #target = new Float64Array(STRIDE);

  /** @param fallback Takes the points that fail. */
  constructor(from: CrsPlane, to: CrsPlane, plans: Plans = {}, fallback?: PointTransformer) {
    this.from = from;
    this.to = to;
    this.chain = Chain.create(from.steps, to.steps, plans.plan, plans.heightPlan);
    this.#fallback = fallback;
  }

  /** A position's image, whose x and y are NaN if it has none. */
  tryTransform(position: Position): Position {
    const {chain} = this;
    const [source, target] = [this.#source, this.#target];
    for (let axis = 0; axis < 3; axis++) source[axis] = position.at(axis) ?? NaN;
    copyForChain(chain, source, target);
    try {
      if (chain.run(target, STRIDE, getDimension(chain, target[2])) > 0 && this.#fallback)
        return this.#fallback.tryTransform(position);
    } catch (error) {
      const {wanted} = chain;
      throw wanted ? new NotLoadedError(wanted.load()) : error;
    }
    const result = [...position];
    result[0] = target[0];
    result[1] = target[1];
    if (!Number.isNaN(target[2])) result[2] = target[2];
    return result;
  }

  /** The image of a vertex, which must have one. */
  transform(position: Position): Position {
    const result = this.tryTransform(position);
    if (Number.isNaN(result[0])) throw new VertexError(position);
    return result;
  }

  /** Between geographic planes, a longitude hardly changes but for its unit and meridian. */
  estimateX([x]: Position): number {
    const {from, to} = this;
    return (x * from.radians + from.meridian - to.meridian) / to.radians;
  }

  /** An edge along a pole only closes a shape, so its vertices stay there though the datum moves. */
  keepPole(position: Position, result: Position): Position {
    const {from, to} = this;
    if (!to.isGeographic || !from.isPole(position[1])) return result;
    const x = this.estimateX(position);
    return [
      Math.abs(x) > to.halfTurn + to.near ? to.wrap(x) : x,
      (Math.sign(position[1]) * to.halfTurn) / 2,
      ...result.slice(2),
    ];
  }
}
