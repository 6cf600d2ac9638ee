import type {ProjectionLike} from 'ol/proj.js';
import {isRegistered as hasProj4} from 'ol/proj/proj4.js';
import Projection from 'ol/proj/Projection.js';
import {get as getProjection} from 'ol/proj/projections.js';
import {add as addTransform, get as getTransform} from 'ol/proj/transforms.js';
import {platform} from '#platform';
import {areDatumsEqual, type Crs, type CrsLike} from '../../crs/model.js';
import {OlDatumError} from '../../errors.js';
import {omitRows, pickOptions, type OptionTable} from '../../options/table.js';
import {warnOfUnknownOptions} from '../../options/unknown.js';
import {checkTransform} from '../../protocol/builder.js';
import {checkPlans} from '../../protocol/check-plans.js';
import {
  PROTOCOL_OPTIONS,
  readOptions,
  type ProtocolOptions,
  type Settings,
} from '../../protocol/options.js';
import type {HeightTable} from '../../protocol/heights/table.js';
import {createMismatchError, type Pin} from '../../protocol/plan/pin.js';
import {PlanTable, type PlannedPair} from '../../protocol/plan/plan-table.js';
import {Planner} from '../../protocol/plan/planner.js';
import type {Protocol} from '../../protocol/protocol.js';
import {createNotifier, type Notify} from '../../protocol/report/warning.js';
import {hasHeights} from '../../protocol/run/chain.js';
import {resolveMapCrss} from './codes.js';
import type * as Detours from './proj4js.js';
import type {ProjectionOptions} from './projection-options.js';
import {addAlias, addCrsProjection, addGmlAlias} from './projection.js';
import type {RegisteredCrs} from './registered-crs.js';
import {
  addRegistration,
  enqueue,
  findRegistered,
  findRegistration,
  listRegistered,
  getPairProtocol,
  getRegistered,
  withEarlierSources,
  type Registration,
} from './registrations.js';
import {addTransforms, refreshRegistered, releasedCodes} from './transforms.js';

/** As for `buildProtocol`. In OpenLayers, x always comes first. */
export type RegisterOptions = Omit<ProtocolOptions, 'axisOrder'>;

/** What only `register` itself takes. */
export interface SetUpOptions {
  /** By code: extents and axes, in place of those that follow from the CRS. */
  readonly projections?: Readonly<Record<string, ProjectionOptions>>;
  /** The default export of proj4js, if the app gives it CRSs under codes that are not EPSG's or Esri's. */
  readonly proj4?: {readonly defs: object};
}

export const REGISTER_OPTIONS: OptionTable<RegisterOptions> = omitRows(
  PROTOCOL_OPTIONS,
  'axisOrder',
);

/** Earlier calls' grids and definitions serve in any case, and a signal belongs to its own call. */
export const INHERITED_OPTIONS = omitRows(REGISTER_OPTIONS, 'grids', 'definitions', 'signal');

export function toCrss(list: readonly RegisteredCrs[]): Crs[] {
  return list.map(({crs}) => crs);
}

/** A map goes on without a grid that fails to load, unless an accuracy was asked for. */
export function openPlanner(settings: Settings, notify: Notify): Promise<Planner> {
  return Planner.open(platform, {
    ...withEarlierSources(settings),
    onGridFailure(error) {
      if (settings.accuracy !== undefined || !(error instanceof OlDatumError)) throw error;
      const message = `${error.message} Until then, the next best operation is used.`;
      notify([{type: 'grid-failed', message}]);
    },
  });
}

/** A map with fewer than two CRSs that have heights loads nothing for them. */
async function planHeights(
  planner: Planner,
  sources: readonly Crs[],
  targets: readonly Crs[],
  pinEnds?: readonly [Crs, Crs],
): Promise<HeightTable | undefined> {
  const [starts, ends] = [sources, targets].map((crss) => crss.filter(hasHeights));
  if (ends.length < 2) return undefined;
  const {createHeightTable} = await import('../../protocol/heights/table.js');
  return createHeightTable(planner, starts, ends, pinEnds);
}

/**
 * Plans between each of the sources and each of the targets, and reads their grids.
 * @param named The CRSs that the options were given for.
 * @param check Throws, before any grid is read, if the plans will not do.
 */
export async function planPairs(
  planner: Planner,
  sources: readonly Crs[],
  targets: readonly Crs[],
  named: readonly Crs[],
  check: (planned: readonly PlannedPair[], pin: Pin | undefined) => void,
): Promise<{
  plans: Pick<Registration, 'named' | 'getPlan' | 'getHeightPlan'>;
  planned: readonly PlannedPair[];
  pin?: Pin;
}> {
  const pinEnds = named.length === 2 ? ([named[0], named[1]] as const) : undefined;
  const heights = await planHeights(
    planner,
    sources,
    [...new Set([...targets, ...(pinEnds ?? [])])],
    pinEnds,
  );
  const pin = await planner.resolvePin(pinEnds, heights);
  const {table} = await planner.planAndLoad(async () => {
    const table = await PlanTable.create(planner, sources, targets, {pin, pinEnds});
    check(table.planned, pin);
    return {table, plans: table.planned.map(({plan}) => plan)};
  });
  const getPlan: Registration['getPlan'] = (one, other) => table.get(one.crs, other.crs);
  return {plans: {named, getPlan, getHeightPlan: heights?.get}, planned: table.planned, pin};
}

export const TABLES: Detours.Tables = {
  Projection,
  hasProj4,
  getProjection,
  getTransform,
  addTransform,
  findRegistered,
  findRegistration,
  listRegistered,
  releasedCodes,
};

let detours: typeof Detours | undefined;

/** A page whose transforms are all ours or OpenLayers' loads nothing for others'. */
export async function loadDetours(proj4?: unknown): Promise<typeof detours> {
  if (proj4 !== undefined || hasProj4() || releasedCodes.size > 0)
    detours ??= await import('./proj4js.js');
  return detours;
}

/** Lets each CRS be named as it was given, and returns its projection. */
export function addAliases(list: readonly CrsLike[], crss: readonly RegisteredCrs[]): Projection[] {
  return crss.map(({code}, i) => {
    const projection = getProjection(code) as Projection;
    const name = list[i];
    if (typeof name === 'string' && name !== code) addAlias(name, projection);
    return projection;
  });
}

async function registerNow(
  list: readonly CrsLike[],
  all: RegisterOptions & SetUpOptions,
): Promise<Projection[]> {
  warnOfUnknownOptions('register', all, {...REGISTER_OPTIONS, proj4: {}, projections: {}});
  const {proj4, projections, ...options} = all;
  const settings = readOptions(options);
  const notify = createNotifier(settings.onWarning);
  const earlier = await refreshRegistered();
  const detours = await loadDetours(proj4);
  detours?.checkProj4(proj4);
  const planner = await openPlanner(settings, notify);
  const given = await resolveMapCrss(list, planner.registry);
  const byCode = new Map(given.map((one) => [one.code, one]));
  for (const one of earlier) if (one.isBuiltIn && byCode.has(one.code)) byCode.set(one.code, one);
  const named = toCrss([...byCode.values()]);
  const added = [...byCode.values()].filter(({isBuiltIn}) => !isBuiltIn);
  const kept = earlier.filter(({code, isBuiltIn}) => isBuiltIn || !byCode.has(code));
  const crss = [...added, ...kept];
  const setUp =
    projections === undefined
      ? undefined
      : await (
          await import('./set-up.js')
        ).prepareSetUp(projections, crss, (name) => resolveMapCrss([name], planner.registry));

  const {plans} = await planPairs(planner, toCrss(added), toCrss(crss), named, (planned, pin) => {
    if (pin && !planned.some(({plan}) => plan?.isPinned))
      throw createMismatchError(pin, 'any two of these CRSs');
    checkPlans(planned, named, settings);
  });

  // Nothing fails from here on, so OpenLayers gets all of it or none.
  for (const one of added) one.projections = [addCrsProjection(one, settings.area)];
  for (const one of setUp?.() ?? []) addGmlAlias(one, one.projections[0]);
  const isAdded = new Set(added);
  addRegistration(
    {...plans, settings, notify, covers: (one, other) => isAdded.has(one) || isAdded.has(other)},
    added,
  );
  addTransforms([...new Set([...added, ...(detours?.findAliasedCrss(TABLES, proj4) ?? [])])]);
  detours?.addDetours(TABLES, proj4);
  return addAliases(list, given);
}

/**
 * Makes `ol/proj` transform among the given CRSs, those of earlier calls, EPSG:4326 and EPSG:3857,
 * each pair by its own best operation. Grids are loaded first, since transforms cannot wait.
 * @returns The projection for each CRS given.
 */
export function register(
  crss: CrsLike | readonly CrsLike[],
  options: RegisterOptions & SetUpOptions = {},
): Promise<Projection[]> {
  return enqueue(() => registerNow([crss].flat(), options));
}

/**
 * Pins the operation between the datums of two registered CRSs, for every CRS on them, or with `null`
 * goes back to the automatic choice. What has been drawn or transformed stays as it is.
 * @param options By default, those with which the pair was registered.
 */
export function setOperation(
  source: ProjectionLike | number,
  target: ProjectionLike | number,
  operation: NonNullable<RegisterOptions['operation']> | null,
  options: Omit<RegisterOptions, 'operation'> = {},
): Promise<void> {
  return enqueue(async () => {
    const all = await refreshRegistered();
    const ends = [getRegistered(source), getRegistered(target)] as const;
    const earlier: RegisterOptions = findRegistration(...ends)?.settings ?? {};
    const given = {...pickOptions(INHERITED_OPTIONS, earlier), ...options};
    warnOfUnknownOptions('setOperation', given, REGISTER_OPTIONS);
    const settings = readOptions({
      ...given,
      operation: operation ?? undefined,
    });
    const notify = createNotifier(settings.onWarning);
    const planner = await openPlanner(settings, notify);
    const [from, to] = toCrss(ends);
    // Within one datum, only the two CRSs themselves are concerned.
    const others = areDatumsEqual(from.datum, to.datum) ? [] : toCrss([...ends, ...all]);
    const [sources, targets] = [from, to].map(({datum}) =>
      others.filter((crs) => areDatumsEqual(crs.datum, datum)),
    );
    const crss = [from, to, ...sources, ...targets];
    const heights = await planHeights(planner, crss, crss, [from, to]);
    const pin = await planner.resolvePin([from, to], heights);
    const {plan, table} = await planner.planAndLoad(async () => {
      const plan = await planner.plan(from, to, pin);
      checkTransform({source: from, target: to, plan, settings});
      const table = await PlanTable.create(planner, sources, targets, {pin});
      return {plan, table, plans: [plan, ...table.planned.map((pair) => pair.plan)]};
    });

    const isGivenPair = (one: RegisteredCrs, other: RegisteredCrs): boolean =>
      one !== other && ends.includes(one) && ends.includes(other);
    const joins = (one: RegisteredCrs, other: RegisteredCrs): boolean =>
      sources.includes(one.crs) && targets.includes(other.crs);
    addRegistration({
      settings,
      notify,
      named: [from, to],
      covers: (one, other) => isGivenPair(one, other) || joins(one, other) || joins(other, one),
      getPlan: (one, other) => (isGivenPair(one, other) ? plan : table.get(one.crs, other.crs)),
      getHeightPlan: heights?.get,
    });
  });
}

/** The protocol by which `ol/proj` now transforms between two registered CRSs. */
export function getProtocol(
  source: ProjectionLike | number,
  target: ProjectionLike | number,
): Protocol {
  return getPairProtocol(getRegistered(source), getRegistered(target));
}
