import type {ProjectionLike} from 'ol/proj.js';
import type Projection from 'ol/proj/Projection.js';
import {get as getProjection} from 'ol/proj/projections.js';
import {platform} from '#platform';
import {areDatumsEqual, type Crs, type CrsLike} from '../../crs/model.js';
import {OlDatumError} from '../../errors.js';
import {omitRows, pickOptions, type OptionTable} from '../../options/table.js';
import {warnOfUnknownOptions} from '../../options/unknown.js';
import {checkTransform} from '../../protocol/builder.js';
import {
  PROTOCOL_OPTIONS,
  readOptions,
  type ProtocolOptions,
  type Settings,
} from '../../protocol/options.js';
import type {HeightTable} from '../../protocol/heights/table.js';
import {createMismatchError} from '../../protocol/plan/pin.js';
import {PlanTable, type PlannedPair} from '../../protocol/plan/plan-table.js';
import {Planner} from '../../protocol/plan/planner.js';
import type {Protocol} from '../../protocol/protocol.js';
import {createNotifier, type Notify} from '../../protocol/report/warning.js';
import {hasHeights} from '../../protocol/run/chain.js';
import {resolveMapCrss} from './codes.js';
import {addDetours, checkProj4, findAliasedCrss, type Proj4} from './proj4js.js';
import {addAlias, addCrsProjection} from './projection.js';
import type {RegisteredCrs} from './registered-crs.js';
import {
  addRegistration,
  enqueue,
  findRegistration,
  getPairProtocol,
  getRegistered,
  withEarlierSources,
} from './registrations.js';
import {addTransforms, refreshRegistered} from './transforms.js';

/** As for `buildProtocol`. In OpenLayers, x always comes first. */
export type RegisterOptions = Omit<ProtocolOptions, 'axisOrder'>;

export const REGISTER_OPTIONS: OptionTable<RegisterOptions> = omitRows(
  PROTOCOL_OPTIONS,
  'axisOrder',
);

/** Earlier calls' grids and definitions serve in any case, and a signal belongs to its own call. */
const INHERITED_OPTIONS = omitRows(REGISTER_OPTIONS, 'grids', 'definitions', 'signal');

function toCrss(list: readonly RegisteredCrs[]): Crs[] {
  return list.map(({crs}) => crs);
}

/** A map goes on without a grid that fails to load, unless an accuracy was asked for. */
function openPlanner(settings: Settings, notify: Notify): Promise<Planner> {
  return Planner.open(platform, {
    ...withEarlierSources(settings),
    onGridFailure(error) {
      if (settings.accuracy !== undefined || !(error instanceof OlDatumError)) throw error;
      const message = `${error.message} Until then, the next best operation is used.`;
      notify([{type: 'grid-failed', message}]);
    },
  });
}

/**
 * A pinned operation must be able to run. An accuracy must be met between the datums that the call names
 * or, if it names only one, between that and WGS 84. Other pairs give NaN and a warning where they cannot meet it.
 */
function checkPlans(
  planned: readonly PlannedPair[],
  named: readonly Crs[],
  settings: Settings,
): void {
  const changes = planned.filter(({plan}) => plan);
  for (const pair of changes) if (pair.plan?.isPinned) checkTransform({...pair, settings});
  if (settings.accuracy === undefined) return;
  const isNamed = ({datum}: Crs): boolean => named.some((crs) => areDatumsEqual(crs.datum, datum));
  const isOnWgs84 = ({datum}: Crs): boolean => datum.id === 'EPSG:6326';
  const asked = changes.filter(({source, target}) => isNamed(source) && isNamed(target));
  const withWgs84 = changes.filter(({source, target}) => isOnWgs84(source) || isOnWgs84(target));
  for (const pair of asked.length > 0 ? asked : withWgs84) checkTransform({...pair, settings});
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

async function registerNow(
  list: readonly CrsLike[],
  all: RegisterOptions & {readonly proj4?: Proj4},
): Promise<Projection[]> {
  warnOfUnknownOptions('register', all, {...REGISTER_OPTIONS, proj4: {}});
  const {proj4, ...options} = all;
  const settings = readOptions(options);
  checkProj4(proj4);
  const notify = createNotifier(settings.onWarning);
  const earlier = await refreshRegistered();
  const planner = await openPlanner(settings, notify);
  const given = await resolveMapCrss(list, planner.registry);
  const byCode = new Map(given.map((one) => [one.code, one]));
  for (const one of earlier) if (one.isBuiltIn && byCode.has(one.code)) byCode.set(one.code, one);
  const named = toCrss([...byCode.values()]);
  const added = [...byCode.values()].filter(({isBuiltIn}) => !isBuiltIn);
  const kept = earlier.filter(({code, isBuiltIn}) => isBuiltIn || !byCode.has(code));

  const pinEnds = named.length === 2 ? ([named[0], named[1]] as const) : undefined;
  const crss = toCrss([...added, ...kept]);
  const heights = await planHeights(planner, toCrss(added), crss, pinEnds);
  const pin = await planner.resolvePin(pinEnds, heights);
  const {table} = await planner.planAndLoad(async () => {
    const table = await PlanTable.create(planner, toCrss(added), crss, {pin, pinEnds});
    const plans = table.planned.map(({plan}) => plan);
    if (pin && !plans.some((plan) => plan?.isPinned))
      throw createMismatchError(pin, 'any two of these CRSs');
    checkPlans(table.planned, named, settings);
    return {table, plans};
  });

  // Nothing fails from here on, so OpenLayers gets all of it or none.
  for (const one of added) one.projections = [addCrsProjection(one, settings.area)];
  const isAdded = new Set(added);
  addRegistration(
    {
      settings,
      notify,
      covers: (one, other) => isAdded.has(one) || isAdded.has(other),
      getPlan: (one, other) => table.get(one.crs, other.crs),
      getHeightPlan: heights?.get,
    },
    added,
  );
  addTransforms([...new Set([...added, ...findAliasedCrss(proj4)])]);
  addDetours(proj4);
  return given.map(({code}, i) => {
    const projection = getProjection(code) as Projection;
    const name = list[i];
    if (typeof name === 'string' && name !== code) addAlias(name, projection);
    return projection;
  });
}

/**
 * Makes `ol/proj` transform among the given CRSs, those of earlier calls, EPSG:4326 and EPSG:3857,
 * each pair by its own best operation. Grids are loaded first, since transforms cannot wait.
 * An app that also uses proj4js, with codes that are not EPSG's or Esri's, gives it as `proj4`.
 * @returns The projection for each CRS given.
 */
export function register(
  crss: CrsLike | readonly CrsLike[],
  options: RegisterOptions & {readonly proj4?: {readonly defs: object}} = {},
): Promise<Projection[]> {
  return enqueue(() => registerNow([crss].flat(), options));
}

/**
 * Pins the operation between the datums of two registered CRSs, for every CRS on them, or with `null`
 * goes back to the automatic choice. What has been drawn or transformed stays as it is.
 * @param options By default, those with which the pair was registered.
 */
export function setOperation(
  source: ProjectionLike,
  target: ProjectionLike,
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
      covers: (one, other) => isGivenPair(one, other) || joins(one, other) || joins(other, one),
      getPlan: (one, other) => (isGivenPair(one, other) ? plan : table.get(one.crs, other.crs)),
      getHeightPlan: heights?.get,
    });
  });
}

/** The protocol by which `ol/proj` now transforms between two registered CRSs. */
export function getProtocol(source: ProjectionLike, target: ProjectionLike): Protocol {
  return getPairProtocol(getRegistered(source), getRegistered(target));
}
