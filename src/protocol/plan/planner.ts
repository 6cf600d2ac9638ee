import {WORLD, type Bounds} from '../../areas/bounds.js';
import type {Outlines} from '../../areas/outlines.js';
import type {Datum, Operation} from '../../catalog/model.js';
import {getHorizontalCrs} from '../../crs/compound.js';
import {areDatumsEqual, getLabel, type Crs} from '../../crs/model.js';
import {Registry} from '../../definitions/registry.js';
import {refuseOption} from '../../errors.js';
import {namesResourceFile, type Platform} from '../../grids/sources.js';
import {GridStore} from '../../grids/store.js';
import type {Settings} from '../options.js';
import {warnOfSuspectShift} from '../report/suspect-shift.js';
import {Candidate, type CandidateSettings} from './candidate.js';
import {createAutomaticPlan, createPinnedPlan} from './choice.js';
import {findNamedRoutes, findPlaneOperations} from './direct-routes.js';
import {findRoutes} from './find-routes.js';
import {loadRoutes} from './pivots.js';
import {createMismatchError, createPin, findPinnedRoutes, resolvePin, type Pin} from './pin.js';
import type {Plan} from './plan.js';
import {createRoute, type Route} from './route.js';
import {findStatedRoutes, withoutShift} from './stated-routes.js';
import {findContestedBoxes, ZoneRanking} from './zone-ranking.js';

function isGridFile(operation: Settings['operation']): operation is string {
  return typeof operation === 'string' && namesResourceFile(operation);
}

async function checkCountry(country: string): Promise<void> {
  const {default: countries} = await import('../../areas/generated/countries.js');
  if (countries.includes(country)) return;
  throw refuseOption(
    `${country} is no country's code in ISO 3166, where Britain is GB and Greece GR.`,
  );
}

/** Makes every plan: it finds the routes between two CRSs, and looks for their grids without reading them. */
export class Planner {
  readonly registry: Registry;
  readonly settings: Settings;
  readonly store: GridStore;
  #outlines?: typeof Outlines;

  private constructor(registry: Registry, store: GridStore, settings: Settings) {
    this.registry = registry;
    this.settings = settings;
    this.store = store;
  }

  static async open(platform: Platform, settings: Settings): Promise<Planner> {
    const {country, definitions, operation, signal} = settings;
    signal?.throwIfAborted();
    if (country) await checkCountry(country);
    const file = isGridFile(operation) ? operation : undefined;
    const [registry, store] = await Promise.all([
      Registry.open(definitions),
      GridStore.open(platform, {...settings, file}),
    ]);
    return new Planner(registry, store, settings);
  }

  /** Reads the `operation` option. `ends` are the CRSs for an operation that names none. */
  async resolvePin(
    ends?: readonly [Crs, Crs],
    {operation}: Pick<Settings, 'operation'> = this.settings,
  ): Promise<Pin | undefined> {
    if (operation === undefined) return undefined;
    if (typeof operation !== 'string') {
      const {createInlineOperation} = await import('../../definitions/document.js');
      return createPin([await createInlineOperation(operation, this.registry, ends)]);
    }
    if (!namesResourceFile(operation)) return resolvePin(this.registry, operation);
    const {createGridOperation} = await import('./grid-pin.js');
    return createPin([await createGridOperation(operation, ends, this.registry, this.store)]);
  }

  /** By the pinned operation, which must fit, or else by the automatic choice. */
  async plan(source: Crs, target: Crs, pin: Pin | undefined): Promise<Plan | undefined> {
    if (!pin) return this.planCrss(source, target);
    const plan = await this.planPinned(source, target, pin);
    if (plan) return plan;
    throw createMismatchError(pin, `${getLabel(source)} and ${getLabel(target)}`);
  }

  /** There is no plan if the pinned operation does not fit. */
  async planPinned(source: Crs, target: Crs, pin: Pin): Promise<Plan | undefined> {
    const routes = await findPinnedRoutes(this.registry, pin, source, target);
    if (routes.length === 0) return undefined;
    const {accuracy, epoch} = this.settings;
    return createPinnedPlan(
      {source: source.datum, target: target.datum, start: source, accuracy},
      await this.locate(routes, {accuracy, epoch, isPinned: true}),
    );
  }

  /** The automatic choice for two CRSs. There is no plan where nothing but the projection changes. */
  async planCrss(source: Crs, target: Crs): Promise<Plan | undefined> {
    const routes = await this.#findPlaneRoutes(source, target);
    if (routes.length === 0) return this.planDatums(source, target);
    return {...(await this.#planAutomatic([source, target], routes)), start: source};
  }

  /** The automatic choice for any two CRSs on the datums of these, if no operation joins them on the map plane. */
  async planDatums(source: Crs, target: Crs): Promise<Plan | undefined> {
    return areDatumsEqual(source.datum, target.datum)
      ? undefined
      : this.#planAutomatic([source, target], []);
  }

  /**
   * What `planDatums` gives, without waiting. The routes and all outlines must be loaded, neither datum may state a
   * shift, and no grid of their routes may be at hand.
   */
  planDatumsSync(source: Datum, target: Datum): Plan | undefined {
    if (areDatumsEqual(source, target)) return undefined;
    const [listed, named] = this.#findRoutes(source, target, []).map((routes) =>
      routes.map((route) => Candidate.withoutResources(route, this.settings)),
    );
    const {accuracy} = this.settings;
    const plan = createAutomaticPlan({source, target, accuracy}, {listed, named, stated: []});
    return this.#rankByZone(plan, this.#findContestedBoxes(plan));
  }

  /** Lets the place of a point reorder a plan's candidates, with the outlines that this takes. */
  async rankByPlace(plan: Plan): Promise<Plan> {
    const contested = this.#findContestedBoxes(plan);
    await this.loadOutlines(contested);
    return this.#rankByZone(plan, contested);
  }

  /** Loads the outlines for some boxes, as far as they lie in the given area. */
  async loadOutlines(boxes: readonly Bounds[] = [WORLD]): Promise<void> {
    if (boxes.length === 0 || this.settings.areaOfUse === 'box') return;
    this.#outlines ??= (await import('../../areas/outlines.js')).Outlines;
    await this.#outlines.load(boxes, this.settings.area);
  }

  /**
   * Makes plans, and reads every grid that they may use. If `onGridFailure` takes the error of a grid
   * that cannot be read, the plans are made again as if that grid were missing.
   */
  async planAndLoad<Result extends {readonly plans: readonly (Plan | undefined)[]}>(
    makePlans: () => Promise<Result>,
  ): Promise<Result> {
    const result = await makePlans();
    const loads = result.plans.flatMap((plan) =>
      (plan?.candidates ?? [])
        .filter(({canRun, isLoaded}) => canRun && !isLoaded)
        .map((candidate) => this.#load(candidate, plan?.isPinned)),
    );
    const isLoaded = (await Promise.all(loads)).every(Boolean);
    this.settings.signal?.throwIfAborted();
    return isLoaded ? result : this.planAndLoad(makePlans);
  }

  /** False only where it is known without a search that no grid file has the name. */
  mayHaveGridFile(name: string): boolean {
    return this.store.mayHave(name);
  }

  /** Whether a plan would find any of an operation's grids. */
  async hasGridAtHand(operation: Operation): Promise<boolean> {
    const [{resources}] = await this.locate([createRoute(operation, false)]);
    return resources.some(({handle}) => handle);
  }

  /** Returns false if it failed, and the store has forgotten the resource at fault. */
  async #load(candidate: Candidate, isPinned = false): Promise<boolean> {
    try {
      await candidate.load();
      return true;
    } catch (error) {
      const {onGridFailure} = this.settings;
      if (isPinned || !onGridFailure) throw error;
      onGridFailure(error);
      // If all were read, one of them does not suit its method.
      const unread = candidate.resources.find(({loaded}) => !loaded);
      for (const {reference} of unread ? [unread] : candidate.resources)
        this.store.forget(reference);
      return false;
    }
  }

  async #findPlaneRoutes(source: Crs, target: Crs): Promise<Route[]> {
    const {registry} = this;
    const [from, to] = [source, target].map((crs) => getHorizontalCrs(crs).id);
    if (!from || !to) return [];
    const isOneDatum = areDatumsEqual(source.datum, target.datum);
    if (!isOneDatum) await registry.load([source.datum, target.datum]);
    // Within one datum EPSG's plane operations restate a conversion, which is exact without them.
    const operations = isOneDatum
      ? [...registry.operations.values()].filter(({source: {type}}) => type === 'projected')
      : findPlaneOperations(registry, source.datum, target.datum);
    const fitting = operations.filter(
      ({source: {id: one}, target: {id: other}}) =>
        (one === from && other === to) || (one === to && other === from),
    );
    const whole = await Promise.all(fitting.map(({id}) => registry.resolveOperation(id)));
    return whole.map((operation) => createRoute(operation, operation.source.id !== from));
  }

  #findRoutes(
    source: Datum,
    target: Datum,
    planeRoutes: readonly Route[],
  ): [listed: readonly Route[], named: Route[]] {
    const {registry} = this;
    const [from, to] = [source, target].map(withoutShift);
    if (areDatumsEqual(from, to)) return [planeRoutes, []];
    return [
      findRoutes(registry, from, to, this.settings, planeRoutes),
      findNamedRoutes(registry, from, to),
    ];
  }

  /** Looks for the files of routes, without reading them. */
  locate(
    routes: readonly Route[],
    settings: CandidateSettings = this.settings,
  ): Promise<Candidate[]> {
    return Promise.all(routes.map((route) => Candidate.locate(route, this.store, settings)));
  }

  async #planAutomatic(ends: readonly Crs[], planeRoutes: readonly Route[]): Promise<Plan> {
    const [source, target] = ends.map(({datum}) => datum);
    let statedRoutes: Route[] = [];
    if (!areDatumsEqual(source, target)) {
      await loadRoutes(this.registry, [source, target].map(withoutShift));
      statedRoutes = await findStatedRoutes(this.registry, source, target, this.settings);
    }
    const [listed, named, stated] = await Promise.all(
      [...this.#findRoutes(source, target, planeRoutes), statedRoutes].map((routes) =>
        this.locate(routes),
      ),
    );
    const {accuracy} = this.settings;
    const plan = createAutomaticPlan({source, target, accuracy}, {listed, named, stated});
    const runsAsStated = stated.some((one) => one === plan.candidates.find(({canRun}) => canRun));
    const checks = runsAsStated ? ends.map((crs) => warnOfSuspectShift(this.registry, crs)) : [];
    return {...(await this.rankByPlace(plan)), warnings: (await Promise.all(checks)).flat()};
  }

  #findContestedBoxes({candidates}: Plan): Bounds[] {
    const {areaOfUse, country} = this.settings;
    return areaOfUse === 'box' ? [] : findContestedBoxes(candidates, country);
  }

  #rankByZone(plan: Plan, contested: readonly Bounds[]): Plan {
    const {area, areaOfUse, country} = this.settings;
    const outlines =
      this.#outlines && contested.length > 0 ? new this.#outlines(contested, area) : undefined;
    const zones =
      outlines || country ? new ZoneRanking(plan.candidates, outlines, country) : undefined;
    return {...plan, areaOfUse, country, zones};
  }
}
