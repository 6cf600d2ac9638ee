import type {Motion} from '../datum/motion.js';
import type {Step} from '../geodesy/step.js';

/** A motion between two epochs, made ready to run. */
export interface Move {
  readonly motion: Motion;
  /** Whether it is stated in the target's frame, and not in the source's. */
  readonly isAtTarget: boolean;
  /** From longitude, latitude and height at the first epoch to those at the second. */
  readonly steps: readonly Step[];
}
