/** What the rest of the code sees of the conversion of heights. `../heights` does the work, and loads only when needed. */
import type {Crs} from '../../crs/model.js';
import type {Candidate} from '../plan/candidate.js';
import type {Plan} from '../plan/plan.js';
import type {Warning} from '../report/warning.js';
import type {Outcome, Tally} from './tally.js';

/** What one point took. The outcome is that of its position. */
export interface PointChoice extends Partial<Outcome> {
  /** The same for its height, if that changed datum. */
  readonly height?: Outcome;
  /** All that it took, for its position and its height, as one candidate. */
  readonly whole?: Candidate;
}

/** Takes the place of a chain's dispatcher for the points that have a height. */
export interface HeightStage {
  /** A candidate that the last block needs, but whose grids are not read yet. */
  readonly wanted?: Candidate;
  readonly tallies: readonly Tally[];
  run(points: Float64Array, count: number): void;
  record(points: Float64Array, count: number): void;
  /** For a point of the last block. */
  getOutcome(point: number): PointChoice;
  /** How a point of the last block went, if it has not failed, as a number that `addPoints` takes. */
  getKey(point: number): number;
  /** Counts points that a like stage has run, as in another thread. */
  addPoints(key: number, points: number): void;
  /** What became of the positions so far. */
  getOutcomes(): Outcome[];
  /** What became of the heights so far. */
  getHeightOutcomes(): Outcome[];
  /** The points so far, by all that they took. */
  getUses(): Outcome[];
  /** A candidate of each plan as one, in the direction of the horizontal plan. */
  join(position: Candidate | undefined, height: Candidate | undefined): Candidate;
}

/** How to get from the heights of one CRS to those of another. It serves both directions. */
export interface HeightPlan {
  /** The names of the two height systems. */
  readonly names: readonly [source: string, target: string];
  /** The choice among operations on heights. Absent where only the unit or the direction changes. */
  readonly plan?: Plan;
  /** False if no operation can run. Heights then stay in the source's datum, in the target's unit and direction. */
  readonly isConverted: boolean;
  /** @param isReversed Whether the chain runs against the horizontal plan. */
  createStage(source: Crs, horizontal: Plan | undefined, isReversed: boolean): HeightStage;
  /** Throws if the pinned operation cannot run, or nothing that can is accurate enough. */
  check(): void;
  /** Adds to the warnings about positions those about heights. */
  addWarnings(warnings: readonly Warning[], outcomes: readonly Outcome[]): Warning[];
  /** Completes "the point ...", for one whose height failed. */
  describeFailure(outcome: Outcome): string;
}
