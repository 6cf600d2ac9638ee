/** Runs the middle of a chain for points with heights: units, the vertical datum and the geodetic datum, in their order. */
import {areDatumsEqual, type Crs} from '../../crs/model.js';
import {STRIDE, reverseSteps, runSteps, type Step} from '../../geodesy/step.js';
import {createHeightKeeper} from '../../vertical/keep.js';
import type {Candidate} from '../plan/candidate.js';
import type {Plan} from '../plan/plan.js';
import {OperationDispatcher} from '../run/dispatcher.js';
import type {HeightPlan, PointChoice} from '../run/height-stage.js';
import type {Outcome, Tally} from '../run/tally.js';
import type {HeightEnds} from './choice.js';
import {getHeightSystem} from './height-system.js';

/** What a height plan has settled. */
export interface Arrangement extends Pick<HeightPlan, 'plan' | 'isConverted'> {
  readonly ends: HeightEnds;
  /** Whether heights change datum at the source's position, or else at the target's. */
  readonly isAtSource?: boolean;
  /** Whether the height is ellipsoidal while the geodetic datum changes, and changes with it. */
  readonly carriesHeight: boolean;
}

export class HeightRunner {
  wanted?: Candidate;
  readonly tallies: readonly Tally[];
  protected readonly isReversed: boolean;
  protected readonly isHeightReversed: boolean;
  protected readonly isHeightFirst: boolean;
  protected readonly position?: OperationDispatcher;
  protected readonly height?: OperationDispatcher;
  protected readonly plans: readonly (Plan | undefined)[];
  protected readonly keeper?: Step;
  /** To metres upwards, and from them. */
  protected readonly before: readonly Step[];
  protected readonly after: readonly Step[];

  constructor(
    {ends, plan, isAtSource, carriesHeight}: Arrangement,
    sourceCrs: Crs,
    horizontal: Plan | undefined,
    isReversed: boolean,
  ) {
    const {datum, axis} = getHeightSystem(sourceCrs);
    const [first] = ends;
    const isHeightReversed =
      datum !== first.datum ||
      axis !== first.axis ||
      !areDatumsEqual(sourceCrs.datum, first.crs.datum);
    const [source, target] = isHeightReversed ? ends.toReversed() : ends;
    this.isReversed = isReversed;
    this.isHeightReversed = isHeightReversed;
    this.isHeightFirst = Boolean(isAtSource) !== isHeightReversed;
    this.position = horizontal && new OperationDispatcher(horizontal, isReversed);
    this.height = plan && new OperationDispatcher(plan, isHeightReversed);
    this.plans = [horizontal, plan];
    this.keeper = carriesHeight ? undefined : createHeightKeeper();
    this.before = reverseSteps(source.steps);
    this.after = target.steps;
    this.tallies = [this.position, this.height].flatMap((one) => one?.tally ?? []);
  }

  run(points: Float64Array, count: number): void {
    const length = count * STRIDE;
    this.wanted = undefined;
    runSteps(this.before, points, length);
    if (this.isHeightFirst) this.#dispatch(this.height, points, count);
    if (this.position) {
      this.keeper?.forward(points, length);
      this.#dispatch(this.position, points, count);
      this.keeper?.inverse(points, length);
    }
    if (!this.isHeightFirst) this.#dispatch(this.height, points, count);
    runSteps(this.after, points, length);
  }

  record(points: Float64Array, count: number): void {
    this.position?.record(points, count);
    this.height?.record(points, count);
  }

  getOutcome(point: number): PointChoice {
    const [position, height] = [this.position, this.height].map((dispatcher) =>
      dispatcher && dispatcher.getUsedRank(point) >= 0 ? dispatcher.getOutcome(point) : undefined,
    );
    return {...position, height};
  }

  getOutcomes(): Outcome[] {
    return this.position?.tally.getOutcomes() ?? [];
  }

  getHeightOutcomes(): Outcome[] {
    return this.height?.tally.getOutcomes() ?? [];
  }

  #dispatch(
    dispatcher: OperationDispatcher | undefined,
    points: Float64Array,
    count: number,
  ): void {
    if (!dispatcher || this.wanted) return;
    dispatcher.run(points, count);
    this.wanted = dispatcher.wanted;
  }
}
