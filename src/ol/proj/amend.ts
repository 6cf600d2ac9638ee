/**
 * Registers CRSs on behalf of a layer. A call of `register` starts its pairs afresh. Here each pair keeps
 * what it has, a pin above all, except where an option says otherwise, so that other layers do not move.
 */
import {boundsContain, getEnclosingExtent, wrapBounds, type Bounds} from '../../areas/bounds.js';
import {areDatumsEqual, type Crs, type CrsLike} from '../../crs/model.js';
import {Registry} from '../../definitions/registry.js';
import {omitRows, pickOptions} from '../../options/table.js';
import {readOptions, type Settings} from '../../protocol/options.js';
import {checkPlans} from '../../protocol/check-plans.js';
import {createMismatchError, type Pin} from '../../protocol/plan/pin.js';
import type {PlannedPair} from '../../protocol/plan/plan-table.js';
import {createNotifier} from '../../protocol/report/warning.js';
import {resolveMapCrss} from './codes.js';
import {addCrsProjection} from './projection.js';
import {
  INHERITED_OPTIONS,
  REGISTER_OPTIONS,
  TABLES,
  addAliases,
  loadDetours,
  openPlanner,
  planPairs,
  toCrss,
  type RegisterOptions,
} from './register.js';
import type {RegisteredCrs} from './registered-crs.js';
import {
  addRegistration,
  findLastRegistration,
  findRegistered,
  withEarlierSources,
  type Registration,
} from './registrations.js';
import {addTransforms, refreshRegistered} from './transforms.js';

/** The options that can change what a pair of CRSs runs by. */
const CHOICE_OPTIONS = omitRows(REGISTER_OPTIONS, 'onWarning', 'signal');

/** Pairs that are planned together: one CRS with some others, which all go on from one registration. */
interface PairGroup {
  readonly one: RegisteredCrs;
  readonly others: readonly RegisteredCrs[];
  readonly earlier?: Registration;
  /** Whether the map has any of these pairs already. */
  readonly isInUse: boolean;
}

interface PlannedGroup {
  readonly registration: Registration;
  readonly planned: readonly PlannedPair[];
  readonly pin?: Pin;
}

/** A layer's area adds to the map's. A map that has none is limited only by a call that brings grids. */
function joinAreas(earlier: Bounds | undefined, given: Settings): Bounds | undefined {
  const {area, grids, network} = given;
  if (!earlier) return grids.length > 0 || network ? area : undefined;
  if (!area || boundsContain([earlier], [area])) return earlier;
  return wrapBounds(getEnclosingExtent([earlier, area]));
}

function joinSettings(earlier: Settings | undefined, given: Settings): Settings {
  if (!earlier) return given;
  return readOptions({
    ...pickOptions(INHERITED_OPTIONS, earlier),
    ...pickOptions(REGISTER_OPTIONS, given),
    area: joinAreas(earlier.area, given),
  });
}

function wouldChange(earlier: Settings, given: Settings): boolean {
  const joined = joinSettings(earlier, given);
  const names = Object.keys(INHERITED_OPTIONS) as (keyof typeof INHERITED_OPTIONS)[];
  return (
    given.operation !== undefined ||
    given.grids.length + given.definitions.length > 0 ||
    names.some((name) => name !== 'onWarning' && joined[name] !== earlier[name])
  );
}

/**
 * The CRSs that speak for one: the registered one under its code, or else all on its datum. It counts too,
 * since a call of `register` is for its CRSs with any other.
 */
function findPeers(given: RegisteredCrs, all: readonly RegisteredCrs[]): RegisteredCrs[] {
  const own = all.filter(({code}) => code === given.code);
  if (own.length > 0) return own;
  const {datum} = given.crs;
  return [given, ...all].filter(
    ({crs}) => !crs.datum.shift === !datum.shift && areDatumsEqual(crs.datum, datum),
  );
}

/** Sorts the pairs that are new, or that the options change, by the registration that they go on from. */
function groupPairs(
  named: readonly RegisteredCrs[],
  all: readonly RegisteredCrs[],
  given: Settings,
): PairGroup[] {
  const isOld = new Set(all);
  const rest = all.filter(
    ({code, isBuiltIn}) => isBuiltIn || !named.some((one) => one.code === code),
  );
  const starts = named.filter(({isBuiltIn}) => !isBuiltIn);
  return starts.flatMap((one, index) => {
    const peers = findPeers(one, all);
    const byEarlier = new Map<Registration | undefined, RegisteredCrs[]>();
    for (const other of [...starts.slice(index + 1), ...rest]) {
      const earlier = findLastRegistration(
        peers,
        isOld.has(other) ? [other] : findPeers(other, all),
      );
      if (earlier && isOld.has(one) && isOld.has(other) && !wouldChange(earlier.settings, given))
        continue;
      byEarlier.set(earlier, [...(byEarlier.get(earlier) ?? []), other]);
    }
    return [...byEarlier].map(([earlier, others]) => ({
      one,
      others,
      earlier,
      isInUse: isOld.has(one) && others.some((other) => isOld.has(other)),
    }));
  });
}

async function planGroup(
  {one, others, earlier, isInUse}: PairGroup,
  given: Settings,
  named: readonly Crs[],
): Promise<PlannedGroup> {
  const joined = joinSettings(earlier?.settings, given);
  // A new layer may lie anywhere, so the map's area limits it only where that saves downloads.
  const settings = isInUse || earlier?.settings.network ? joined : {...joined, area: given.area};
  const notify = earlier && !given.onWarning ? earlier.notify : createNotifier(settings.onWarning);
  const planner = await openPlanner(settings, notify);
  const pinned = given.operation === undefined && earlier ? earlier.named : named;
  const ends = new Set(others);
  const {plans, ...rest} = await planPairs(
    planner,
    [one.crs],
    toCrss([one, ...others]),
    pinned,
    (planned) => {
      // The accuracy is checked once all groups are planned.
      checkPlans(planned, named, {...settings, accuracy: undefined});
    },
  );
  const covers: Registration['covers'] = (first, second) =>
    (first === one && ends.has(second)) || (second === one && ends.has(first));
  return {...rest, registration: {...plans, settings, notify, covers}};
}

/** A new pin takes the pairs that it fits. Those that it does not fit keep the pin that they had. */
async function planKeepingPins(
  group: PairGroup,
  given: Settings,
  named: readonly Crs[],
): Promise<PlannedGroup[]> {
  const first = await planGroup(group, given, named);
  const {one, others, earlier} = group;
  if (given.operation === undefined || earlier?.settings.operation === undefined) return [first];
  const isNamed = (other: RegisteredCrs): boolean =>
    named.length === 2 && named.includes(other.crs);
  const unfit = others.filter(
    (other) => !isNamed(other) && !first.registration.getPlan(one, other)?.isPinned,
  );
  if (unfit.length === 0) return [first];
  const kept = await planGroup({...group, others: unfit}, {...given, operation: undefined}, named);
  return [first, {registration: kept.registration, planned: []}];
}

/** A CRS that is registered stays as it is, however it is spelt, unless new definitions alter it. */
async function resolveKeeping(
  list: readonly CrsLike[],
  all: readonly RegisteredCrs[],
  given: Settings,
): Promise<RegisteredCrs[]> {
  const registry = await Registry.open(withEarlierSources(given).definitions);
  const resolved = await resolveMapCrss(
    list.map((crs) => (typeof crs === 'object' ? crs : (findRegistered(crs)?.crs ?? crs))),
    registry,
  );
  const isUnaltered = (old: RegisteredCrs, {crs}: RegisteredCrs): boolean =>
    old.isBuiltIn ||
    given.definitions.length === 0 ||
    JSON.stringify(old.crs) === JSON.stringify(crs);
  return resolved.map(
    (one) =>
      [...all, ...resolved].find((old) => old.code === one.code && isUnaltered(old, one)) ?? one,
  );
}

/** It must run in its turn; see `enqueue`. If it fails, nothing has changed. */
export async function amendRegistrations(
  list: readonly CrsLike[],
  options: RegisterOptions,
): Promise<RegisteredCrs[]> {
  const given = readOptions(options);
  const all = await refreshRegistered();
  const known = list.flatMap((crs) => (typeof crs === 'object' ? [] : (findRegistered(crs) ?? [])));
  const isPlain = Object.keys(pickOptions(CHOICE_OPTIONS, options)).length === 0;
  if (isPlain && known.length === list.length) return known;

  const found = await resolveKeeping(list, all, given);
  const named = [...new Set(found)];
  const groups: PlannedGroup[] = [];
  for (const group of groupPairs(named, all, given))
    groups.push(...(await planKeepingPins(group, given, toCrss(named))));
  const planned = groups.flatMap((group) => group.planned);
  if (given.operation !== undefined && !planned.some(({plan}) => plan?.isPinned)) {
    // Between the built-in CRSs nothing is planned. A pin on heights leaves none for positions.
    const pin =
      groups.length > 0
        ? groups.find((group) => group.pin)?.pin
        : await (await openPlanner(given, createNotifier(given.onWarning))).resolvePin();
    if (pin) throw createMismatchError(pin, 'any two of these CRSs');
  }
  checkPlans(planned, toCrss(named), given);
  const detours = await loadDetours();

  const added = named.filter((one) => !all.includes(one));
  for (const one of named) {
    if (!one.isBuiltIn) one.projections = [addCrsProjection(one, given.area)];
  }
  for (const {registration} of groups) addRegistration(registration, added);
  addTransforms(added);
  if (added.length > 0) detours?.addDetours(TABLES);
  addAliases(list, found);
  return found;
}
