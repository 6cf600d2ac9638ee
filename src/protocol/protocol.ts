import type {Crs} from '../crs/model.js';
import {Chain, type FlatCoordinates, type PointOutcome} from './run/chain.js';
import {getChange, type Change} from './report/change.js';
import type {CrsSteps} from './run/crs-steps.js';
import {getOutcomeWarnings, getStandingWarnings} from './report/diagnosis.js';
import {describeOperation, type OperationInfo} from './report/operation-info.js';
import type {Plan} from './plan/plan.js';
import type {HeightPlan} from './run/height-stage.js';
import type {Outcome} from './run/tally.js';
import type {Notify, Warning} from './report/warning.js';

/** Transforms coordinates between two CRSs, by the best operation for each point. */
export class Protocol {
  /** The CRS that `forward` takes coordinates in. */
  readonly source: Crs;
  /** The CRS that `forward` gives coordinates in. */
  readonly target: Crs;
  /** The epoch of the coordinates that it was built for, if one was given. */
  readonly epoch?: number;
  readonly #ends: readonly [CrsSteps, CrsSteps];
  readonly #plan?: Plan;
  readonly #notify: Notify;
  readonly #standing: Warning[];
  /** @internal */
  readonly forwardChain: Chain;
  #inverseChain?: Chain;
  #farFromTarget?: Warning;

  /** @internal */
  constructor(
    source: CrsSteps,
    target: CrsSteps,
    plan: Plan | undefined,
    notify: Notify,
    epoch?: number,
    heights?: HeightPlan,
  ) {
    this.source = source.crs;
    this.target = target.crs;
    this.epoch = epoch;
    this.#ends = [source, target];
    this.#plan = plan;
    this.#notify = notify;
    this.#standing = getStandingWarnings(plan, [...source.steps, ...target.steps]);
    this.forwardChain = Chain.create(source, target, plan, heights);
    // So that `points.map(protocol.forward)` works.
    this.forward = this.forward.bind(this);
    this.inverse = this.inverse.bind(this);
    this.report();
  }

  /** What differs between the two CRSs. */
  get change(): Change {
    return getChange(this.source, this.target);
  }

  /** Returns a new array, with NaNs if the point fails. */
  forward(coordinate: ArrayLike<number>): number[] {
    return this.#runPoint(this.forwardChain, coordinate);
  }

  /** As `forward`, from the target to the source. */
  inverse(coordinate: ArrayLike<number>): number[] {
    return this.#runPoint(this.inverseChain, coordinate);
  }

  /**
   * Transforms in place, and returns how many points failed; those become NaN.
   * @param stride Numbers to a point.
   * @param dimension How many of them are x, y and z: give 2 with a stride of 3 for XYM.
   */
  forwardArray(coordinates: FlatCoordinates, stride = 2, dimension = stride): number {
    return this.#run(this.forwardChain, coordinates, stride, dimension);
  }

  /** As `forwardArray`, from the target to the source. */
  inverseArray(coordinates: FlatCoordinates, stride = 2, dimension = stride): number {
    return this.#run(this.inverseChain, coordinates, stride, dimension);
  }

  /** The operation that `forward` takes for a point; none if the point fails or no datum changes. With a height that is converted, its operations are part of it. */
  getOperationAt(coordinate: ArrayLike<number>): OperationInfo | undefined {
    const {failure, used, height, whole, placement} = this.forwardChain.trace(
      Array.from(coordinate),
    );
    const taken = height ? whole : used;
    if (!taken || failure) return undefined;
    const decidedBy = placement === 'decided' && this.#plan?.zones?.basis;
    return {
      ...describeOperation(taken, this.forwardChain.isReversed),
      ...(decidedBy && {decidedBy}),
    };
  }

  /** The warnings so far, in both directions, with their present counts. */
  getWarnings(): Warning[] {
    return this.getWarningsOf(this.chains);
  }

  /** @internal */
  get inverseChain(): Chain {
    const [source, target] = this.#ends;
    return (this.#inverseChain ??= new Chain(
      target,
      source,
      this.#plan,
      !this.forwardChain.isReversed,
      this.forwardChain.heightPlan,
    ));
  }

  /** @internal The directions that have been built. */
  get chains(): Chain[] {
    return this.#inverseChain ? [this.forwardChain, this.#inverseChain] : [this.forwardChain];
  }

  /** @internal */
  getWarningsOf(chains: readonly Chain[]): Warning[] {
    return this.#findWarnings(
      chains.flatMap((chain) => chain.getOutcomes()),
      chains.flatMap(({heights}) => heights?.getHeightOutcomes() ?? []),
    );
  }

  #findWarnings(outcomes: readonly Outcome[], heights: readonly Outcome[]): Warning[] {
    const found = this.#plan ? getOutcomeWarnings(this.#plan, outcomes) : [];
    // Where no operation is known at all, the zero shift is a standing warning.
    const isNew = ({type}: Warning): boolean =>
      type !== 'no-operation' || !this.#standing.some((one) => one.type === type);
    const own = [...this.#standing, ...found.filter(isNew)];
    const warnings = this.forwardChain.heightPlan?.addWarnings(own, heights) ?? own;
    const outside = warnings.find(({type}) => type === 'outside-area');
    // Swapped axes explain why the points lie outside.
    if (warnings.some(({type}) => type === 'axes-suspect'))
      return warnings.filter((one) => one !== outside);
    const far = this.#farFromTarget;
    if (!far) return warnings;
    return outside
      ? warnings.map((one) =>
          one === outside ? {...one, message: `${far.message} ${one.message}`} : one,
        )
      : [far, ...warnings];
  }

  /** @internal Follows one point forward, and tells the warnings that it alone calls for. */
  inspect(coordinate: readonly number[]): PointOutcome & {warnings: Warning[]} {
    const trace = this.forwardChain.trace(coordinate);
    const outcomes = trace.placement ? [trace as Outcome] : [];
    return {...trace, warnings: this.#findWarnings(outcomes, trace.height ? [trace.height] : [])};
  }

  /** @internal Adds a warning of a job's own. */
  addWarning(warning: Warning): void {
    this.#standing.push(warning);
    this.#notify([warning]);
  }

  /**
   * @internal Adds what a job saw of where its data lies, before it reports. Points that are far from the
   * target are mostly outside every operation's area too, and one warning then says both.
   */
  addAreaWarnings(warnings: readonly Warning[]): void {
    for (const warning of warnings) {
      if (warning.type === 'far-from-target') this.#farFromTarget = warning;
      else if (!this.#standing.some(({type}) => type === warning.type)) this.addWarning(warning);
    }
  }

  /** @internal Gives the warnings not yet given. A job that runs a chain itself calls it at the end. */
  report(): void {
    this.#notify(this.getWarnings());
  }

  #runPoint(chain: Chain, coordinate: ArrayLike<number>): number[] {
    const point = chain.runPoint(coordinate);
    this.#reportNewOutcomes(chain);
    return point;
  }

  #run(chain: Chain, coordinates: FlatCoordinates, stride: number, dimension: number): number {
    const failed = chain.run(coordinates, stride, dimension);
    this.#reportNewOutcomes(chain);
    return failed;
  }

  #reportNewOutcomes({tallies}: Chain): void {
    for (let i = 0; i < tallies.length; i++) {
      if (!tallies[i].hasNewOutcome) continue;
      tallies[i].hasNewOutcome = false;
      this.report();
    }
  }
}
