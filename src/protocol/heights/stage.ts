/** Keeps account of what points with heights took, for warnings, lineage and explanations. */
import {STRIDE, hasPosition, reverseSteps, simplifySteps, type Step} from '../../geodesy/step.js';
import {keepHeight} from '../../vertical/keep.js';
import type {Candidate} from '../plan/candidate.js';
import type {Plan} from '../plan/plan.js';
import {ZERO_SHIFT, joinRoutes, reverseRoute, type Route} from '../plan/route.js';
import type {OperationDispatcher} from '../run/dispatcher.js';
import type {HeightPlan, HeightStage, PointChoice} from '../run/height-stage.js';
import {readOutcome, type Outcome} from '../run/tally.js';
import {CompositeCandidate} from './composite.js';
import {addHeightWarnings, checkHeights, describeHeightFailure} from './report.js';
import {HeightRunner, type Arrangement} from './runner.js';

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

class Stage extends HeightRunner implements HeightStage {
  /** By the numbers that `#getUseKey` gives. */
  readonly #uses = new Map<number, Omit<Outcome, 'points'> & {points: number}>();
  readonly #added: Outcome[] = [];
  readonly #joined = new Map<Candidate | undefined, Map<Candidate | undefined, Candidate>>();

  override record(points: Float64Array, count: number): void {
    super.record(points, count);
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

  override getOutcome(point: number): PointChoice {
    const choice = super.getOutcome(point);
    return {...choice, whole: this.join(choice.used, choice.height?.used)};
  }

  getKey(point: number): number {
    return KEY_BASE ** 2 * getChoiceKey(this.position, point) + getChoiceKey(this.height, point);
  }

  addPoints(key: number, points: number): void {
    const [horizontal, vertical] = this.plans;
    const position = addChoice(this.position, horizontal, Math.floor(key / KEY_BASE ** 2), points);
    const height = addChoice(this.height, vertical, key % KEY_BASE ** 2, points);
    const {isFallback = false, placement = 'box'} = position ?? {};
    this.#added.push({
      used: this.join(position?.used, height?.used),
      isFallback,
      placement,
      points,
    });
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

  /** Points with one key took the same two candidates, and their position for the same reason. */
  #getUseKey(point: number): number {
    const position = this.position;
    const key = position ? 1024 * position.getRemark(point) + position.getUsedRank(point) : 0;
    return 4096 * key + (this.height?.getUsedRank(point) ?? 0);
  }

  #createJoined(position: Candidate | undefined, height: Candidate | undefined): Candidate {
    const parts = [position, height].filter((part) => part !== undefined);
    const inOrder = <Item>(ofPosition: readonly Item[], ofHeight: readonly Item[]): Item[] =>
      this.isHeightFirst ? [...ofHeight, ...ofPosition] : [...ofPosition, ...ofHeight];
    const orient = (part: Candidate | undefined, isReversed: boolean): Route[] =>
      part ? [isReversed ? reverseRoute(part.route) : part.route] : [];
    const routes = inOrder(
      orient(position, this.isReversed),
      // A few operations change both, and are named once.
      orient(height?.id && height.id === position?.id ? undefined : height, this.isHeightReversed),
    );
    const route = routes.length > 0 ? routes.reduce((a, b) => joinRoutes(a, b)) : NO_CHANGE;
    const assemble = (partSteps: readonly Step[][]): Step[] => {
      const getSteps = (part: Candidate | undefined, isReversed: boolean): Step[] => {
        const steps = part ? partSteps[parts.indexOf(part)] : [];
        return isReversed ? reverseSteps(steps) : steps;
      };
      const shift = getSteps(position, this.isReversed);
      const middle = inOrder(
        this.keeper ? keepHeight(shift) : shift,
        getSteps(height, this.isHeightReversed),
      );
      const steps = simplifySteps([...this.before, ...middle, ...this.after]);
      return this.isReversed ? reverseSteps(steps) : steps;
    };
    return new CompositeCandidate(this.isReversed ? reverseRoute(route) : route, parts, assemble, {
      epoch: parts.at(0)?.epoch,
    });
  }
}

export interface ArrangedHeightPlan extends HeightPlan {
  readonly arrangement: Arrangement;
}

export function createHeightPlan(arrangement: Arrangement): ArrangedHeightPlan {
  const {ends, plan, isConverted} = arrangement;
  const [first, second] = ends;
  const heights: ArrangedHeightPlan = {
    names: [first.name, second.name],
    plan,
    isConverted,
    arrangement,
    createStage: (...options) => new Stage(arrangement, ...options),
    check() {
      checkHeights(heights);
    },
    addWarnings: (warnings, outcomes) => addHeightWarnings(heights, warnings, outcomes),
    describeFailure: (outcome) => describeHeightFailure(heights, outcome),
  };
  return heights;
}
