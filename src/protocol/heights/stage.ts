/** Runs the middle of a chain for points with heights: units, the vertical datum and the geodetic datum, in their order. */
import {areDatumsEqual} from '../../crs/model.js';
import {
  STRIDE,
  hasPosition,
  reverseSteps,
  runSteps,
  simplifySteps,
  type Step,
} from '../../geodesy/step.js';
import {createHeightKeeper, keepHeight} from '../../vertical/keep.js';
import type {Candidate} from '../plan/candidate.js';
import type {Plan} from '../plan/plan.js';
import {ZERO_SHIFT, joinRoutes, reverseRoute, type Route} from '../plan/route.js';
import {OperationDispatcher} from '../run/dispatcher.js';
import type {HeightPlan, HeightStage, PointChoice} from '../run/height-stage.js';
import {readOutcome, type Outcome, type Tally} from '../run/tally.js';
import type {HeightEnds} from './choice.js';
import {CompositeCandidate} from './composite.js';
import {getHeightSystem} from './height-system.js';
import {addHeightWarnings, checkHeights, describeHeightFailure} from './report.js';

/** What a height plan has settled. */
interface Arrangement extends Pick<HeightPlan, 'plan' | 'isConverted'> {
  readonly ends: HeightEnds;
  /** Whether heights change datum at the source's position, or else at the target's. */
  readonly isAtSource?: boolean;
  /** Whether the height is ellipsoidal while the geodetic datum changes, and changes with it. */
  readonly carriesHeight: boolean;
}

const NO_CHANGE: Route = {...ZERO_SHIFT, names: ['No datum change'], accuracy: 0};

/** Ranks and remarks are below this, so that four of them fit in one number. */
const KEY_BASE = 1 << 13;

function getChoiceKey(dispatcher: OperationDispatcher | undefined, point: number): number {
  return dispatcher ? KEY_BASE * dispatcher.getRemark(point) + dispatcher.getUsedRank(point) : 0;
}

function addChoice(
  dispatcher: OperationDispatcher | undefined,
  plan: Plan | undefined,
  key: number,
  points: number,
): Outcome | undefined {
  const [rank, remark] = [key % KEY_BASE, Math.floor(key / KEY_BASE)];
  dispatcher?.tally.add(rank, remark, points);
  return plan && readOutcome(plan, rank, remark, points);
}

class Stage implements HeightStage {
  wanted?: Candidate;
  readonly tallies: readonly Tally[];
  readonly #isReversed: boolean;
  readonly #isHeightReversed: boolean;
  readonly #isHeightFirst: boolean;
  readonly #position?: OperationDispatcher;
  readonly #height?: OperationDispatcher;
  readonly #plans: readonly (Plan | undefined)[];
  readonly #keeper?: Step;
  /** To metres upwards, and from them. */
  readonly #before: readonly Step[];
  readonly #after: readonly Step[];
  /** By the numbers that `#getUseKey` gives. */
  readonly #uses = new Map<number, Omit<Outcome, 'points'> & {points: number}>();
  readonly #added: Outcome[] = [];
  readonly #joined = new Map<Candidate | undefined, Map<Candidate | undefined, Candidate>>();

  constructor(
    {ends, plan, isAtSource, carriesHeight}: Arrangement,
    isHeightReversed: boolean,
    horizontal: Plan | undefined,
    isReversed: boolean,
  ) {
    const [source, target] = isHeightReversed ? ends.toReversed() : ends;
    this.#isReversed = isReversed;
    this.#isHeightReversed = isHeightReversed;
    this.#isHeightFirst = Boolean(isAtSource) !== isHeightReversed;
    this.#position = horizontal && new OperationDispatcher(horizontal, isReversed);
    this.#height = plan && new OperationDispatcher(plan, isHeightReversed);
    this.#plans = [horizontal, plan];
    this.#keeper = carriesHeight ? undefined : createHeightKeeper();
    this.#before = reverseSteps(source.steps);
    this.#after = target.steps;
    this.tallies = [this.#position, this.#height].flatMap((one) => one?.tally ?? []);
  }

  run(points: Float64Array, count: number): void {
    const length = count * STRIDE;
    this.wanted = undefined;
    runSteps(this.#before, points, length);
    if (this.#isHeightFirst) this.#dispatch(this.#height, points, count);
    if (this.#position) {
      this.#keeper?.forward(points, length);
      this.#dispatch(this.#position, points, count);
      this.#keeper?.inverse(points, length);
    }
    if (!this.#isHeightFirst) this.#dispatch(this.#height, points, count);
    runSteps(this.#after, points, length);
  }

  record(points: Float64Array, count: number): void {
    this.#position?.record(points, count);
    this.#height?.record(points, count);
    for (let point = 0; point < count; point++) {
      if (!hasPosition(points, point * STRIDE)) continue;
      const key = this.#getUseKey(point);
      const use = this.#uses.get(key);
      if (use) use.points++;
      else {
        const {whole: used, isFallback = false, placement = 'box'} = this.getOutcome(point);
        this.#uses.set(key, {used, isFallback, placement, points: 1});
      }
    }
  }

  getOutcome(point: number): PointChoice {
    const [position, height] = [this.#position, this.#height].map((dispatcher) =>
      dispatcher && dispatcher.getUsedRank(point) >= 0 ? dispatcher.getOutcome(point) : undefined,
    );
    return {...position, height, whole: this.join(position?.used, height?.used)};
  }

  getKey(point: number): number {
    return KEY_BASE ** 2 * getChoiceKey(this.#position, point) + getChoiceKey(this.#height, point);
  }

  addPoints(key: number, points: number): void {
    const [horizontal, vertical] = this.#plans;
    const position = addChoice(this.#position, horizontal, Math.floor(key / KEY_BASE ** 2), points);
    const height = addChoice(this.#height, vertical, key % KEY_BASE ** 2, points);
    const {isFallback = false, placement = 'box'} = position ?? {};
    this.#added.push({
      used: this.join(position?.used, height?.used),
      isFallback,
      placement,
      points,
    });
  }

  getOutcomes(): Outcome[] {
    return this.#position?.tally.getOutcomes() ?? [];
  }

  getHeightOutcomes(): Outcome[] {
    return this.#height?.tally.getOutcomes() ?? [];
  }

  getUses(): Outcome[] {
    return [...this.#uses.values(), ...this.#added];
  }

  join(position: Candidate | undefined, height: Candidate | undefined): Candidate {
    const byHeight = this.#joined.get(position) ?? new Map<Candidate | undefined, Candidate>();
    const joined = byHeight.get(height) ?? this.#createJoined(position, height);
    this.#joined.set(position, byHeight.set(height, joined));
    return joined;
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

  /** Points with one key took the same two candidates, and their position for the same reason. */
  #getUseKey(point: number): number {
    const position = this.#position;
    const key = position ? 1024 * position.getRemark(point) + position.getUsedRank(point) : 0;
    return 4096 * key + (this.#height?.getUsedRank(point) ?? 0);
  }

  #createJoined(position: Candidate | undefined, height: Candidate | undefined): Candidate {
    const parts = [position, height].filter((part) => part !== undefined);
    const inOrder = <Item>(ofPosition: readonly Item[], ofHeight: readonly Item[]): Item[] =>
      this.#isHeightFirst ? [...ofHeight, ...ofPosition] : [...ofPosition, ...ofHeight];
    const orient = (part: Candidate | undefined, isReversed: boolean): Route[] =>
      part ? [isReversed ? reverseRoute(part.route) : part.route] : [];
    const routes = inOrder(
      orient(position, this.#isReversed),
      // A few operations change both, and are named once.
      orient(height?.id && height.id === position?.id ? undefined : height, this.#isHeightReversed),
    );
    const route = routes.length > 0 ? routes.reduce((a, b) => joinRoutes(a, b)) : NO_CHANGE;
    const assemble = (partSteps: readonly Step[][]): Step[] => {
      const getSteps = (part: Candidate | undefined, isReversed: boolean): Step[] => {
        const steps = part ? partSteps[parts.indexOf(part)] : [];
        return isReversed ? reverseSteps(steps) : steps;
      };
      const shift = getSteps(position, this.#isReversed);
      const middle = inOrder(
        this.#keeper ? keepHeight(shift) : shift,
        getSteps(height, this.#isHeightReversed),
      );
      const steps = simplifySteps([...this.#before, ...middle, ...this.#after]);
      return this.#isReversed ? reverseSteps(steps) : steps;
    };
    return new CompositeCandidate(this.#isReversed ? reverseRoute(route) : route, parts, assemble, {
      epoch: parts.at(0)?.epoch,
    });
  }
}

export function createHeightPlan(arrangement: Arrangement): HeightPlan {
  const {ends, plan, isConverted} = arrangement;
  const [first, second] = ends;
  const heights: HeightPlan = {
    names: [first.name, second.name],
    plan,
    isConverted,
    createStage(source, horizontal, isReversed) {
      const {datum, axis} = getHeightSystem(source);
      const isForward =
        datum === first.datum &&
        axis === first.axis &&
        areDatumsEqual(source.datum, first.crs.datum);
      return new Stage(arrangement, !isForward, horizontal, isReversed);
    },
    check() {
      checkHeights(heights);
    },
    addWarnings: (warnings, outcomes) => addHeightWarnings(heights, warnings, outcomes),
    describeFailure: (outcome) => describeHeightFailure(heights, outcome),
  };
  return heights;
}
