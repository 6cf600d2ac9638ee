/** Ranks the ways between two height systems. docs/heights.md gives the rules. */
import type {Datum} from '../../catalog/model.js';
import {ELLIPSOIDAL} from '../../catalog/vertical-operations.js';
import {areDatumsEqual} from '../../crs/model.js';
import type {Planner} from '../plan/planner.js';
import {getError, isSuccessor, moveBehind, sortRoutes} from '../plan/ranking.js';
import {HeightCandidateFactory, type HeightCandidate} from './candidates.js';
import {isEllipsoidal, type HeightSystem} from './height-system.js';
import {getVerticalLegs, type VerticalPath} from './paths.js';
import {toHeightRoute, type HeightRoute} from './routes.js';

export type HeightEnds = readonly [source: HeightSystem, target: HeightSystem];

/**
 * The end at whose position heights are converted: the one on whose datum more of the paths look them up.
 * Else the ellipsoidal one, whose heights then need not change datum twice.
 */
export function chooseAnchor(ends: HeightEnds, paths: readonly VerticalPath[]): HeightSystem {
  const lookups = paths
    .flatMap(getVerticalLegs)
    .map(({operation}) => operation)
    .filter(
      ({source, target}) => !ends.some(isEllipsoidal) || [source, target].includes(ELLIPSOIDAL),
    );
  const count = (datum: Datum): number =>
    lookups.filter(({crs}) => crs && areDatumsEqual(crs.datum, datum)).length;
  const ellipsoidal = ends.find(isEllipsoidal);
  if (ellipsoidal && count(ellipsoidal.crs.datum) > 0) return ellipsoidal;
  return ends.toSorted(
    (a, b) =>
      count(b.crs.datum) - count(a.crs.datum) ||
      Number(isEllipsoidal(b)) - Number(isEllipsoidal(a)) ||
      (a.crs.datum.name < b.crs.datum.name ? -1 : 1),
  )[0];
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

/** Best first. */
export async function findHeightCandidates(
  planner: Planner,
  [, target]: HeightEnds,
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
  const factory = new HeightCandidateFactory(planner, anchor.crs, isEllipsoidal(target), {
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
  const ranked = entries
    .sort((a, b) => getClass(a.candidate) - getClass(b.candidate) || a.error - b.error)
    .map(({candidate}) => candidate);
  return moveBehind(
    ranked,
    ranked.filter(({route}) => route.successors.length > 0),
    (other, {route}) => other.canRun && isSuccessor(other.route, route),
  );
}
