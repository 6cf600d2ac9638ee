/** Ranks the ways between two height systems. docs/heights.md gives the rules. */
import {isAsNear} from '../../areas/territory.js';
import type {Datum} from '../../catalog/model.js';
import {getRealizedDatum} from '../../catalog/naming.js';
import {ELLIPSOIDAL} from '../../catalog/vertical-operations.js';
import {areDatumsEqual} from '../../crs/model.js';
import {compareRanks} from '../../crs/order.js';
import {WGS_84} from '../plan/pivots.js';
import type {Planner} from '../plan/planner.js';
import {getError, isSuccessor, moveBehind, sortRoutes} from '../plan/ranking.js';
import {
  HeightCandidateFactory,
  canCarryHeight,
  haveOneEllipsoid,
  type HeightCandidate,
} from './candidates.js';
import {isEllipsoidal, type HeightSystem} from './height-system.js';
import {getVerticalLegs, type VerticalPath} from './paths.js';
import {toHeightRoute, type HeightRoute} from './routes.js';

export type HeightEnds = readonly [source: HeightSystem, target: HeightSystem];

function countLookups(paths: readonly VerticalPath[], {crs: {datum}}: HeightSystem): number {
  return paths
    .flatMap(getVerticalLegs)
    .filter(({operation: {crs}}) => crs && areDatumsEqual(crs.datum, datum)).length;
}

/**
 * The end at whose position heights are converted. Of two compound CRSs it is the one on whose datum more of the
 * paths are looked up. Otherwise it is the ellipsoidal one, unless the geoid is on the other's datum and the
 * horizontal operation itself should take the height there: because it is pinned, or moves points far.
 */
export async function chooseAnchor(
  planner: Planner,
  ends: HeightEnds,
  paths: readonly VerticalPath[],
  isPositionPinned: boolean,
): Promise<HeightSystem> {
  const [first, second] = ends.toSorted(
    (a, b) =>
      Number(isEllipsoidal(b)) - Number(isEllipsoidal(a)) ||
      countLookups(paths, b) - countLookups(paths, a) ||
      (a.crs.datum.name < b.crs.datum.name ? -1 : 1),
  );
  if (!isEllipsoidal(first)) return first;
  const geoids = paths.map((path) =>
    path.filter(({operation: {source, target}}) => [source, target].includes(ELLIPSOIDAL)),
  );
  if (countLookups(geoids, first) > 0 || countLookups(geoids, second) === 0) return first;
  if (haveOneEllipsoid(first.crs.datum, second.crs.datum)) return isPositionPinned ? second : first;
  const plan = await planner.planDatums(first.crs, second.crs);
  return plan?.candidates.length && plan.candidates.every(canCarryHeight) ? second : first;
}

/** EPSG lists most geoids twice, once to a vertical CRS and once to a compound one. */
function dropTwins(sorted: readonly HeightRoute[]): HeightRoute[] {
  const seen = new Set<string>();
  return sorted.filter(({route, legs}) => {
    const key = JSON.stringify([
      route.area.boxes,
      route.successors.length > 0,
      legs.map(({operation: {source, resources, parameters}}) => [
        source.datum.id,
        resources.map(({name, cdn}) => cdn ?? name),
        parameters.map(({value}) => value),
      ]),
    ]);
    return !seen.has(key) && seen.add(key);
  });
}

export const STATED_GEOID = 'CRS:stated-geoid';

/** A geoid that a CRS states goes first, then what is published for the pair, then the fewest operations. */
function getClass({route: {ids}}: Pick<HeightRoute, 'route'>): number {
  return ids.length - 2 * ids.filter((id) => id === STATED_GEOID).length;
}

const isGlobal = (datum: Datum): boolean =>
  ['ITRF', WGS_84].includes(getRealizedDatum(datum) ?? '');

/** Heights on a global frame go best by a geoid on another such frame, and else by one on the compound CRS's datum. */
function rankGeoidDatum(datum: Datum | undefined, ends: HeightEnds): number {
  if (
    !datum ||
    (isGlobal(datum) && ends.some((end) => isEllipsoidal(end) && isGlobal(end.crs.datum)))
  )
    return 0;
  return ends.some(({crs}) => areDatumsEqual(crs.datum, datum)) ? 1 : 2;
}

/** Whether a route that we composed has no place that a shorter one does not serve. */
function isNeedless({route}: HeightCandidate, all: readonly HeightCandidate[]): boolean {
  return all.some(
    (other) =>
      other.canRun &&
      getClass(other) < getClass({route}) &&
      route.ids.length > 1 &&
      other.route.area.covers(route.area) &&
      isAsNear(other.route.territories, route.territories),
  );
}

/** Best first. */
export async function findHeightCandidates(
  planner: Planner,
  ends: HeightEnds,
  anchor: HeightSystem,
  paths: readonly VerticalPath[],
  isPinned: boolean,
): Promise<HeightCandidate[]> {
  const {registry, settings} = planner;
  const routes = await Promise.all(
    paths.map((path) => toHeightRoute(path, registry, anchor.crs.datum)),
  );
  const order = sortRoutes(routes.map(({route}) => route));
  // Stated grids are tried in the order of their list.
  const getRank = (one: HeightRoute): number =>
    one.route.ids.includes(STATED_GEOID) ? routes.indexOf(one) : order.indexOf(one.route);
  const sorted = routes.toSorted((a, b) => getClass(a) - getClass(b) || getRank(a) - getRank(b));
  const factory = new HeightCandidateFactory(planner, anchor.crs, isEllipsoidal(ends[1]), {
    ...(isPinned ? {accuracy: settings.accuracy, epoch: settings.epoch} : settings),
    isPinned,
  });
  const families = await Promise.all(dropTwins(sorted).map((route) => factory.create(route)));
  // The changes of datum of one route keep their own order, whatever their accuracies.
  const entries = families.flatMap((family) =>
    family.map((candidate, i) => ({
      candidate,
      error: Math.max(...family.slice(0, i + 1).map(({route}) => getError(route))),
    })),
  );
  const getRanks = ({candidate, error}: (typeof entries)[number]): number[] => [
    getClass(candidate),
    Number(Boolean(candidate.geoidDatum)),
    // A change of datum that is good to metres swamps the differences between geoids.
    candidate.geoidDatum ? +error.toPrecision(1) : error,
    rankGeoidDatum(candidate.geoidDatum, ends),
    error,
    Number(!candidate.route.ids.every((id) => id.startsWith('EPSG:'))),
    candidate.route.names.length,
  ];
  const ranked = entries
    .sort((a, b) => compareRanks(getRanks(a), getRanks(b)))
    .map(({candidate}) => candidate)
    .filter((candidate, _, all) => !isNeedless(candidate, all));
  return moveBehind(
    ranked,
    ranked.filter(({route}) => route.successors.length > 0),
    (other, {route}) => other.canRun && isSuccessor(other.route, route),
  );
}
