/** How a pixel went, as one number that can be counted in one thread and recorded in another. */
import type {Chain} from '../../protocol/run/chain.js';

/** No permitted operation takes it, as outside a pinned grid. */
export const REFUSED = -1;
/** Its height cannot be converted, as outside a geoid. */
export const NO_HEIGHT = -2;
/** Its new height does not fit the type of its band. */
export const OUT_OF_RANGE = -3;

export const SKIP_CURE =
  "To leave such pixels empty, add --on-error skip (in a program, onError: 'skip').";

/** How many pixels with data had each outcome. */
export type OutcomeCounts = Map<number, number>;

export function addCount(counts: OutcomeCounts, outcome: number, pixels: number): void {
  if (pixels > 0) counts.set(outcome, (counts.get(outcome) ?? 0) + pixels);
}

const RANKS = 1 << 14;

/** An outcome holds the rank of the candidate that a point took, and the tally's remark on that. */
export function getRanks(outcome: number): [used: number, remark: number] {
  return [outcome % RANKS, Math.floor(outcome / RANKS)];
}

/** That of a point of the chain's last block, which has not failed. */
export function getOutcome({dispatcher, heights}: Chain, point: number, hasHeight = false): number {
  if (hasHeight && heights) return heights.getKey(point);
  return dispatcher ? dispatcher.getUsedRank(point) + RANKS * dispatcher.getRemark(point) : 0;
}

/** Counts on a chain the pixels that another has transformed. */
export function addOutcome(
  chain: Chain,
  outcome: number,
  pixels: number,
  hasHeight: boolean,
): void {
  if (hasHeight && chain.heights) chain.addHeightPoints(outcome, pixels);
  else chain.addPoints(...getRanks(outcome), pixels);
}
