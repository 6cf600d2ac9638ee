/** Plans for every pair of many CRSs, for callers that cannot wait when they transform. */
import {getGridLinks, getPlaneLinks} from '../../catalog/links.js';
import type {Datum} from '../../catalog/model.js';
import {getHorizontalCrs} from '../../crs/compound.js';
import {areDatumsEqual, type Crs} from '../../crs/model.js';
import {findOperations} from './direct-routes.js';
import {findDatumLinks, loadRoutes, type DatumLink} from './pivots.js';
import type {Pin} from './pin.js';
import type {Plan} from './plan.js';
import type {Planner} from './planner.js';
import {withoutShift} from './stated-routes.js';

/**
 * Up to this many datums, every pair is planned in advance, so that only the outlines that those plans
 * need are loaded. With more, loading them all is the quicker.
 */
const FEW_DATUMS = 6;

type CrsPair = readonly [source: Crs, target: Crs];

/** A plan, with one of the pairs of CRSs that it serves. */
export interface PlannedPair {
  readonly source: Crs;
  readonly target: Crs;
  readonly plan?: Plan;
}

export interface PlanTableOptions {
  /** Serves the pairs of datums that it fits. The others take the automatic choice. */
  readonly pin?: Pin;
  /** The two CRSs that the pin was given for, which it joins if it stays within one datum. */
  readonly pinEnds?: CrsPair;
}

/** Numbers an unordered pair of indexes. */
function getPairKey(one: number, other: number): number {
  const high = Math.max(one, other);
  return (high * (high + 1)) / 2 + Math.min(one, other);
}

/** Keeps a function's result for each key. */
function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new Map<Key, Value>();
  return (key) => {
    if (!values.has(key)) values.set(key, compute(key));
    return values.get(key) as Value;
  };
}

/** Returns a test of whether a route between two datums may have a grid that is at hand. */
function createGridTest(planner: Planner): (source: Datum, target: Datum) => Promise<boolean> {
  const {registry} = planner;
  const getListedGridLinks = memoize((id: string) =>
    getGridLinks(id, (name) => planner.mayHaveGridFile(name)),
  );
  // The tables tell which links have grids without unpacking their operations. Users' do not.
  const mayHaveGrid = ([one, other]: DatumLink): boolean =>
    registry.operations.size > 0 || getListedGridLinks(one).includes(other);
  const hasGrid = memoize((one: string) =>
    memoize(async (other: string) => {
      const operations = findOperations(registry, one, other);
      const found = operations.map((operation) => planner.hasGridAtHand(operation));
      return (await Promise.all(found)).includes(true);
    }),
  );
  return async (source, target) => {
    for (const [one, other] of findDatumLinks(registry, source, target).filter(mayHaveGrid))
      if (await hasGrid(one)(other)) return true;
    return false;
  };
}

/**
 * The planner's plans between each of some sources and each of some targets, in both directions.
 * CRSs on the same two datums share a plan, unless an operation joins just those two CRSs. Among many
 * datums, a plan that needs no grid and no check is made when it is first asked for.
 */
export class PlanTable {
  /** The plans made in advance. Their grids are found, and must be loaded before any plan runs. */
  readonly planned: PlannedPair[] = [];
  readonly #planner: Planner;
  /** The first CRS on each datum, sources before targets. */
  readonly #firsts: Crs[] = [];
  /** Indexes into `#firsts`. */
  readonly #datumIndexes = new Map<Datum, number>();
  readonly #datumPlans = new Map<number, Plan | undefined>();
  readonly #crsPlans = new Map<Crs, Map<Crs, Plan | undefined>>();

  private constructor(planner: Planner) {
    this.#planner = planner;
  }

  static async create(
    planner: Planner,
    sources: readonly Crs[],
    targets: readonly Crs[],
    options: PlanTableOptions = {},
  ): Promise<PlanTable> {
    const table = new PlanTable(planner);
    await table.#planDatumPairs(sources, targets, options.pin);
    await table.#planCrsPairs(sources, targets, options);
    return table;
  }

  /** One of the two must be a source, and the other a target. */
  get(one: Crs, other: Crs): Plan | undefined {
    const own = this.#crsPlans.get(one);
    if (own?.has(other)) return own.get(other);
    const [i, k] = [one, other].map((crs) => this.#getDatumIndex(crs));
    const key = getPairKey(i, k);
    if (!this.#datumPlans.has(key)) {
      // Warnings name a route in its plan's direction, which must not depend on who asks first.
      const [source, target] = [this.#firsts[Math.min(i, k)], this.#firsts[Math.max(i, k)]];
      this.#datumPlans.set(key, this.#planner.planDatumsSync(source.datum, target.datum));
    }
    return this.#datumPlans.get(key);
  }

  /** A datum that states a shift has other plans than the same datum without it. */
  #getDatumIndex(crs: Crs): number {
    const {datum} = crs;
    let index = this.#datumIndexes.get(datum);
    if (index === undefined) {
      index = this.#firsts.findIndex(
        ({datum: known}) => !known.shift === !datum.shift && areDatumsEqual(known, datum),
      );
      if (index < 0) index = this.#firsts.push(crs) - 1;
      this.#datumIndexes.set(datum, index);
    }
    return index;
  }

  async #planDatumPairs(
    sources: readonly Crs[],
    targets: readonly Crs[],
    pin: Pin | undefined,
  ): Promise<void> {
    const planner = this.#planner;
    const [starts, ends] = [sources, targets].map(
      (crss) => new Set(crss.map((crs) => this.#getDatumIndex(crs))),
    );
    const datums = this.#firsts.map(({datum}) => withoutShift(datum));
    await loadRoutes(planner.registry, datums);
    const areFew = datums.length <= FEW_DATUMS;
    if (!areFew) await planner.loadOutlines();
    const mayUseGrid = createGridTest(planner);

    const planInAdvance = async (i: number, k: number): Promise<PlannedPair | undefined> => {
      const [source, target] = [this.#firsts[i], this.#firsts[k]];
      let plan = pin && (await planner.planPinned(source, target, pin));
      if (!plan) {
        const isDue =
          areFew ||
          planner.settings.accuracy !== undefined ||
          [source, target].some(({datum}) => !datum.id || datum.shift) ||
          (await mayUseGrid(source.datum, target.datum));
        if (!isDue) return undefined;
        plan = await planner.planDatums(source, target);
      }
      this.#datumPlans.set(getPairKey(i, k), plan);
      return {source, target, plan};
    };
    const pairs = [...starts].flatMap((i) =>
      datums.flatMap((_, k) =>
        k > i && (ends.has(k) || (ends.has(i) && starts.has(k))) ? planInAdvance(i, k) : [],
      ),
    );
    for (const pair of await Promise.all(pairs)) if (pair) this.planned.push(pair);
  }

  async #planCrsPairs(
    sources: readonly Crs[],
    targets: readonly Crs[],
    {pin, pinEnds}: PlanTableOptions,
  ): Promise<void> {
    const planner = this.#planner;
    const pairs = this.#findPlanePairs(sources, targets);
    if (pin && pinEnds && areDatumsEqual(pin.start, pin.end)) pairs.push(pinEnds);
    for (const [source, target] of pairs) {
      if (this.#crsPlans.get(source)?.has(target)) continue;
      const plan =
        (pin && (await planner.planPinned(source, target, pin))) ??
        (await planner.planCrss(source, target));
      this.#setCrsPlan(source, target, plan);
      this.#setCrsPlan(target, source, plan);
      this.planned.push({source, target, plan});
    }
  }

  #setCrsPlan(one: Crs, other: Crs, plan: Plan | undefined): void {
    const plans = this.#crsPlans.get(one) ?? new Map<Crs, Plan | undefined>();
    this.#crsPlans.set(one, plans.set(other, plan));
  }

  /** The pairs of a source and a target that an operation joins on the map plane, in its direction. */
  #findPlanePairs(sources: readonly Crs[], targets: readonly Crs[]): CrsPair[] {
    const [starts, ends] = [new Set(sources), new Set(targets)];
    const byId = new Map<string | undefined, Crs[]>();
    for (const crs of new Set([...sources, ...targets])) {
      const {id} = getHorizontalCrs(crs);
      if (id) byId.set(id, [...(byId.get(id) ?? []), crs]);
    }
    const listed = this.#firsts.flatMap(({datum: {id}}) => (id ? getPlaneLinks(id) : []));
    const own = [...this.#planner.registry.operations.values()]
      .filter(({source}) => source.type === 'projected')
      .map(({source, target}) => [source.id, target.id]);
    const isWanted = ([one, other]: CrsPair): boolean =>
      (starts.has(one) && ends.has(other)) || (starts.has(other) && ends.has(one));
    return [...listed, ...own]
      .filter(([from, to]) => from !== to)
      .flatMap(([from, to]) =>
        (byId.get(from) ?? []).flatMap((one) =>
          (byId.get(to) ?? []).map((other): CrsPair => [one, other]),
        ),
      )
      .filter(isWanted);
  }
}
