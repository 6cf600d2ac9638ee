import {Chain} from '../../protocol/run/chain.js';
import {BLOCK_SIZE} from '../../geodesy/step.js';
import {getOutcome, REFUSED} from './outcomes.js';

/**
 * Runs a chain, and tells how each point went. A point that is refused for its datum gets its place
 * under a zero shift, so that we can tell whether it would have fallen on the image.
 */
export class PointTransformer {
  readonly chain: Chain;
  readonly #unshifted?: Chain;

  constructor(chain: Chain) {
    const {source, target, plan} = chain;
    this.chain = chain;
    if (plan && (plan.isPinned || !plan.fallback))
      this.#unshifted = Chain.create(source, target, undefined);
  }

  /** Transforms pairs of coordinates in place, and returns their outcomes. */
  async run(points: Float64Array): Promise<Int32Array> {
    const {chain} = this;
    const outcomes = new Int32Array(points.length / 2);
    for (let first = 0; first < outcomes.length; first += BLOCK_SIZE) {
      const block = points.subarray(2 * first, 2 * (first + BLOCK_SIZE));
      const copy = this.#unshifted && block.slice();
      const failed = await chain.runLoading(block, 2, 2);
      if (!chain.dispatcher) continue;
      if (failed > 0 && copy) this.#unshifted.run(copy, 2, 2);
      for (let i = 0; 2 * i < block.length; i++) {
        if (!Number.isNaN(block[2 * i])) {
          outcomes[first + i] = getOutcome(chain, i);
        } else if (copy) {
          outcomes[first + i] = REFUSED;
          block[2 * i] = copy[2 * i];
          block[2 * i + 1] = copy[2 * i + 1];
        }
      }
    }
    return outcomes;
  }
}
