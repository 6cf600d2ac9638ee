/** The order of routes, before the place of a point is known. docs/choice.md gives the rules. */
import {isAsNear, shareZone} from '../../areas/territory.js';
import type {Leg} from '../../catalog/model.js';
import {getRealizedDatum, getVariant} from '../../catalog/naming.js';
import {findEpochMismatch, findLastResorts} from './epochs.js';
import {isNull, isSupported} from './legs.js';
import {getResourceNames, getRouteId, type Route} from './route.js';

const ETRS89 = 'EPSG:6258';

export function getError({accuracy}: Route): number {
  return accuracy ?? Number.MAX_VALUE;
}

const getName = ({names}: Route): string => names.toSorted().join();

/** In order: each is a measure that should be small, and why the larger one loses. */
const CRITERIA: readonly (readonly [measure: (route: Route) => number, loss: string])[] = [
  [getError, 'more accurate'],
  [({pivot}) => (pivot === undefined ? 0 : 1), 'as accurate and direct'],
  [
    ({legs}) => (legs.length === 1 && legs[0].operation.isPreferred ? 0 : 1),
    'as accurate and the usual one',
  ],
  [({areaOf}) => (areaOf ? 0 : 1), 'as accurate and made for this area'],
  [({area}) => +area.size.toPrecision(10), 'as accurate and made for a smaller area'],
  [
    ({legs}) => -legs.filter(({operation}) => operation.definition).length,
    'as accurate and your own',
  ],
  [
    ({legs}) => legs.filter(({operation}) => operation.source.type === 'projected').length,
    'as accurate and holds for any CRS',
  ],
  [(route) => getResourceNames(route).length, 'as accurate and needs no grid'],
  [({legs}) => legs.length + legs.filter((leg) => !isNull(leg)).length, 'as accurate and simpler'],
  // PROJ's last resort is the shorter name, so "(4)" goes before "(12)", and "(2)" before "(1)".
  [(route) => getName(route).length, 'as accurate and listed first'],
  [({names}) => -names.reduce((sum, name) => sum + getVariant(name), 0), 'as accurate and newer'],
];

/** The most accurate first. The order does not depend on the direction. */
export function sortRoutes(routes: readonly Route[]): Route[] {
  // The later measures are the dearer, and only ties need them.
  const keyed = routes.map((route) => ({route, measures: [] as number[]}));
  keyed.sort((a, b) => {
    for (let i = 0; i < CRITERIA.length; i++) {
      const [measure] = CRITERIA[i];
      const one = (a.measures[i] ??= measure(a.route));
      const other = (b.measures[i] ??= measure(b.route));
      if (one !== other) return one - other;
    }
    return getName(a.route) > getName(b.route) ? -1 : 1;
  });
  return keyed.map(({route}) => route);
}

export function isSuccessor(successor: Route, route: Route): boolean {
  return route.successors.some((ids) => getRouteId({ids}) === getRouteId(successor));
}

/** Completes "... which is", for a route that ranks above another. */
export function describeAdvantage(winner: Route, loser: Route): string {
  if (isSuccessor(winner, loser)) return 'its successor';
  const criterion = CRITERIA.find(([measure]) => measure(winner) !== measure(loser));
  if (criterion && criterion[0](winner) < criterion[0](loser)) return criterion[1];
  if (loser.areaOf?.isOffshore) return 'for a wider area than the sea alone';
  if (winner.ids.length >= loser.ids.length) return 'as good';
  return winner.ids.length === 1 ? 'published for this pair of datums' : 'more direct';
}

/** Moves each of some entries behind the last one for which a test holds, if that comes later. */
export function moveBehind<Entry>(
  ranked: readonly Entry[],
  moved: readonly Entry[],
  goesBefore: (other: Entry, entry: Entry) => boolean,
): Entry[] {
  const entries = [...ranked];
  for (const entry of moved.toReversed()) {
    const last = entries.findLastIndex((other) => goesBefore(other, entry));
    const position = entries.indexOf(entry);
    if (last > position) entries.splice(last, 0, ...entries.splice(position, 1));
  }
  return entries;
}

const hasGrid = (route: Route): boolean => getResourceNames(route).length > 0;

function overlap(one: Route, other: Route): boolean {
  return one.area.intersects(other.area) && shareZone([...one.territories, ...other.territories]);
}

/**
 * Whether all that moves a point is a country's own way from its old datum to its modern one: a grid or,
 * as in PROJ where the pair has a single published operation with no grid, any way onto a realization of ETRS89.
 */
function isNationalRoute({legs}: Route, published: readonly Route[]): boolean {
  const moving = legs.filter((leg) => !isNull(leg));
  if (moving.length !== 1) return false;
  const {source, target, resources, olderEnd = 'source'} = moving[0].operation;
  if (getRealizedDatum((olderEnd === 'source' ? source : target).datum)) return false;
  if (resources.length > 0) return true;
  const isOntoEtrs89 = ({operation}: Leg): boolean => operation.target.datum.id === ETRS89;
  const {length} = published.filter((one) => !hasGrid(one));
  return length === 1 && legs.some((leg) => leg !== moving[0] && isOntoEtrs89(leg));
}

/**
 * Drops the sorted routes that can never be chosen and that no authority lists as such: those that
 * a better one covers while needing no further grid, and no epoch that they do not. Gives each route
 * that stays, with those that it covers.
 */
function dropNeedless(
  sorted: readonly Route[],
  classes: ReadonlyMap<Route, number>,
  epoch?: number,
): Map<Route, Route[]> {
  const kept = new Map<Route, Route[]>();
  const rivals: {route: Route; grids: string[]; holdsAtEpoch: boolean}[] = [];
  for (const route of sorted) {
    const grids = getResourceNames(route);
    const holdsAtEpoch = !findEpochMismatch(route, epoch);
    const cover =
      route.ids.length > 1 &&
      rivals.find(
        (rival) =>
          (rival.holdsAtEpoch || !holdsAtEpoch) &&
          Number(classes.get(rival.route)) <= Number(classes.get(route)) &&
          rival.grids.every((grid) => grids.includes(grid)) &&
          rival.route.area.covers(route.area) &&
          isAsNear(rival.route.territories, route.territories),
      );
    if (cover) kept.get(cover.route)?.push(route);
    else kept.set(route, []);
    if (!cover && route.successors.length === 0 && route.legs.every(isSupported))
      rivals.push({route, grids, holdsAtEpoch});
  }
  return kept;
}

/** The classes of routes. Within one the accuracy decides; ours is only a sum, so it does not across them. */
const PUBLISHED = 0;
const THROUGH_GREENWICH = 1;
const COMPOSED = 2;
const WRONG_EPOCH = 3;

/** Best first, without those that are needless. */
export function rankRoutes(routes: readonly Route[], epoch: number | undefined): Route[] {
  const sorted = sortRoutes(routes.filter(({area}) => !area.isEmpty));
  const lastResorts = findLastResorts(sorted, epoch);
  const published = sorted.filter(({ids}) => ids.length === 1);
  const national = sorted.filter(
    (route) =>
      route.ids.length > 1 &&
      isNationalRoute(route, published) &&
      published.some(
        (one) => !hasGrid(one) && getError(route) < getError(one) && overlap(one, route),
      ),
  );
  const classify = (route: Route): number => {
    if (lastResorts.has(route)) return WRONG_EPOCH;
    if (route.ids.length === 1 || national.includes(route)) return PUBLISHED;
    return route.pivot === undefined ? THROUGH_GREENWICH : COMPOSED;
  };
  const classes = new Map(sorted.map((route) => [route, classify(route)]));
  const kept = dropNeedless(sorted, classes, epoch);
  const ranked = [...kept.keys()].sort((a, b) => Number(classes.get(a)) - Number(classes.get(b)));
  // A national route displaces a published Helmert set, but not a published grid for the same place.
  return moveBehind(
    ranked,
    ranked.filter((route) => national.includes(route)),
    (other, route) => other.ids.length === 1 && hasGrid(other) && overlap(other, route),
  ).map((route) => ({...route, covered: kept.get(route)}));
}

/** By boxes, an operation for the sea yields to any wider one, as in PROJ: its box often takes in land. */
export function demoteOffshore(ranked: readonly Route[]): Route[] {
  const isAtSea = ({areaOf}: Route): boolean => areaOf?.isOffshore ?? false;
  return moveBehind(
    ranked,
    ranked.filter(isAtSea),
    (other, route) =>
      other.ids.length <= route.ids.length &&
      !isAtSea(other) &&
      other.area.size > route.area.size &&
      other.area.intersects(route.area),
  );
}
