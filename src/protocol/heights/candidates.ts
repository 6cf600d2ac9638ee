/**
 * A route between height systems starts and ends at one place: the point, on one of the job's two datums,
 * called the anchor. In between it visits the datums on which its geoids and grids are looked up.
 */
import {getAreaOfUse, type AreaOfUse} from '../../areas/area-of-use.js';
import type {Datum} from '../../catalog/model.js';
import {areDatumsEqual, type Crs} from '../../crs/model.js';
import {assembleHeightSteps, type CrossingSteps} from '../../vertical/assemble.js';
import {Candidate, type CandidateSettings} from '../plan/candidate.js';
import type {Plan} from '../plan/plan.js';
import type {Planner} from '../plan/planner.js';
import {createRoute, joinRoutes, reverseRoute, ZERO_SHIFT, type Route} from '../plan/route.js';
import {CompositeCandidate, type Assembler} from './composite.js';
import type {HeightRoute} from './routes.js';

interface Crossing extends Omit<CrossingSteps, 'steps'> {
  readonly candidate: Candidate;
}

/** Two datums between which an ellipsoidal height goes by no operation that holds at the place. */
export type DatumGap = readonly [Datum, Datum];

export class HeightCandidate extends CompositeCandidate {
  /** Present if an ellipsoidal height must go to another datum, on which its geoid is. */
  geoidDatum?: Datum;
  gap?: DatumGap;
  /** A candidate for each operation on heights. */
  readonly own: readonly Candidate[];
  /** One before each of `own`, and one after the last. */
  readonly crossings: readonly (Crossing | undefined)[];

  constructor(
    route: Route,
    own: readonly Candidate[],
    crossings: readonly (Crossing | undefined)[],
    settings: CandidateSettings,
  ) {
    const parts = [...own, ...crossings.flatMap((crossing) => crossing?.candidate ?? [])];
    const assemble: Assembler = (steps) =>
      assembleHeightSteps(
        steps.slice(0, own.length),
        crossings.map((one) => one && {...one, steps: steps[parts.indexOf(one.candidate)]}),
      );
    super(route, parts, assemble, settings);
    this.own = own;
    this.crossings = crossings;
  }
}

/** Where a route must change datum, before one of its legs or after the last. */
interface Stop {
  readonly from: Datum;
  readonly to: Datum;
  readonly carriesHeight: boolean;
}

function listStops({legs}: HeightRoute, anchor: Datum, endsOnEllipsoid: boolean): Stop[] {
  const datums = [anchor, ...legs.map(({operation}) => operation.source.datum), anchor];
  return datums.slice(1).map((to, i) => ({
    from: datums[i],
    to,
    carriesHeight: legs.at(i)?.startsOnEllipsoid ?? endsOnEllipsoid,
  }));
}

/** Geoids slope by some centimetres in a kilometre, so any operation near the place will do, and none needs a file. */
function findApproach({candidates, fallback}: Plan, area: AreaOfUse): Candidate | undefined {
  const usable = candidates.filter(
    ({unusableReason, resources, route}) =>
      [undefined, 'accuracy-not-met'].includes(unusableReason) &&
      resources.length === 0 &&
      route.area.intersects(area),
  );
  const getOverlap = ({route}: Candidate): number => route.area.intersect(area).size;
  return (
    usable.find(({route}) => route.area.covers(area)) ??
    usable.sort((a, b) => getOverlap(b) - getOverlap(a)).at(0) ??
    (fallback?.resources.length === 0 ? fallback : undefined)
  );
}

/** GRS 1980 and WGS 84 count as one. */
export function haveOneEllipsoid(one: Datum, other: Datum): boolean {
  return Math.abs(one.ellipsoid.semiMajorAxis - other.ellipsoid.semiMajorAxis) < 1;
}

/** A horizontal grid leaves heights as they are, which between two ellipsoids is tens of metres wrong. */
export function canCarryHeight({route}: Candidate): boolean {
  return route.legs.every(
    ({operation: {resources, polynomial, source, target}}) =>
      (resources.length === 0 && !polynomial && source.type !== 'projected') ||
      haveOneEllipsoid(source.datum, target.datum),
  );
}

/** Those that may take an ellipsoidal height somewhere in an area, best first. */
function listCarriers({candidates}: Plan, area: AreaOfUse): Candidate[] {
  const touching = candidates.filter(
    (one) =>
      one.unusableReason !== 'overridden' &&
      canCarryHeight(one) &&
      (one.canRun || one.isWorthNaming || !one.isAccurate) &&
      one.route.area.intersects(area),
  );
  const last = touching.findIndex(
    ({canRun, resources, route}) => canRun && resources.length === 0 && route.area.covers(area),
  );
  return last < 0 ? touching : touching.slice(0, last + 1);
}

/** Makes the candidates of routes on heights for one anchor. */
export class HeightCandidateFactory {
  readonly #planner: Planner;
  readonly #anchor: Crs;
  readonly #endsOnEllipsoid: boolean;
  readonly #settings: CandidateSettings;
  readonly #plans = new Map<string, Promise<Plan | undefined>>();

  constructor(
    planner: Planner,
    anchor: Crs,
    endsOnEllipsoid: boolean,
    settings: CandidateSettings,
  ) {
    this.#planner = planner;
    this.#anchor = anchor;
    this.#endsOnEllipsoid = endsOnEllipsoid;
    this.#settings = settings;
  }

  /** One for each way in which its ellipsoidal height can change datum, best first. */
  async create(heightRoute: HeightRoute): Promise<HeightCandidate[]> {
    const {route, legs} = heightRoute;
    const stops = listStops(heightRoute, this.#anchor.datum, this.#endsOnEllipsoid);
    const plans = await Promise.all(stops.map((stop) => this.#plan(stop)));
    // Those of the whole route decide whether its files are wanted.
    const own = await this.#planner.locate(
      legs.map((leg) => ({...createRoute(leg.operation, leg.reversed), area: route.area})),
      this.#settings,
    );
    const isBackwards = (i: number): boolean =>
      !areDatumsEqual(plans[i]?.source ?? stops[i].from, stops[i].from);
    const cross = (i: number, candidate: Candidate | undefined): Crossing | undefined =>
      candidate && {
        candidate,
        reversed: isBackwards(i),
        carriesHeight: stops[i].carriesHeight,
      };
    const approaches = plans.map((plan, i) => cross(i, plan && findApproach(plan, route.area)));

    // A route passes the ellipsoid once at most.
    const carried = stops.findIndex(({carriesHeight}, i) => carriesHeight && plans[i]);
    const plan = carried < 0 ? undefined : plans[carried];
    if (!plan) return [new HeightCandidate(route, own, approaches, this.#settings)];
    const geoidDatum = carried === legs.length ? stops[carried].from : stops[carried].to;
    const assemble = (carrier: Candidate | undefined, whole: Route): HeightCandidate => {
      // The way there and the way back are then the same.
      const crossings = approaches.map((one, i) => (plans[i] === plan ? cross(i, carrier) : one));
      return Object.assign(new HeightCandidate(whole, own, crossings, this.#settings), {
        geoidDatum,
      });
    };
    const withCarrier = (step: Route): Route => {
      const oriented = isBackwards(carried) ? reverseRoute(step) : step;
      const joined = joinRoutes(route, oriented);
      return {
        ...joined,
        ids: route.ids,
        names: carried === 0 ? [...oriented.names, ...route.names] : joined.names,
        legs: route.legs.toSpliced(carried, 0, ...oriented.legs),
        pivot: undefined,
        successors: route.successors,
      };
    };
    const carriers = listCarriers(plan, route.area);
    const candidates = carriers.map((carrier) => assemble(carrier, withCarrier(carrier.route)));
    if (carriers.some((one) => one.canRun && one.route.area.covers(route.area))) return candidates;
    const fallback = plan.fallback ?? new Candidate(ZERO_SHIFT, [], {});
    const world = getAreaOfUse([]);
    const unbounded = {...fallback.route, area: world, territories: [], accuracy: undefined};
    const last = assemble(fallback, withCarrier(unbounded));
    last.gap = [stops[carried].from, stops[carried].to];
    return [...candidates, last];
  }

  /** The same plan serves both directions. */
  #plan({from, to}: Stop): Promise<Plan | undefined> {
    const datums = [from, to].sort((a, b) => (a.name < b.name ? -1 : 1));
    const key = JSON.stringify(datums.map(({id, name, shift}) => [id, name, shift?.name]));
    let plan = this.#plans.get(key);
    if (!plan) {
      const [source, target] = datums.map((datum) => ({...this.#anchor, datum}));
      this.#plans.set(key, (plan = this.#planner.planDatums(source, target)));
    }
    return plan;
  }
}
