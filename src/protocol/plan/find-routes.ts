import {getStandIn, isOlderLink, loadDatums} from '../../catalog/links.js';
import type {Datum, Leg, Operation} from '../../catalog/model.js';
import {getRealizedDatum} from '../../catalog/naming.js';
import {areDatumsEqual} from '../../crs/model.js';
import {LONGITUDE_ROTATION} from '../../datum/methods.js';
import type {Registry} from '../../definitions/registry.js';
import type {Settings} from '../options.js';
import {isNull, isSupported} from './legs.js';
import {demoteOffshore, rankRoutes} from './ranking.js';
import {createRoute, getRouteId, getStart, joinRoutes, reverseRoute, type Route} from './route.js';

const WGS_84 = 'EPSG:6326';

/** The options that bear on which routes there are, and on their order. */
export interface RouteSettings extends Pick<Settings, 'epoch' | 'areaOfUse'> {
  /** For two datums that nothing else joins. */
  readonly allowsOlderPivot?: boolean;
}

/** A route, and the datum at which it ends. */
export interface PartialRoute {
  readonly route: Route;
  readonly end: Datum;
}

/** Runs an operation in the direction that starts at a datum, if one does. */
export function orient(operation: Operation, start: Datum): PartialRoute | undefined {
  const {source, target} = operation;
  const reversed = !areDatumsEqual(source.datum, start);
  if (reversed && !areDatumsEqual(target.datum, start)) return undefined;
  return {route: createRoute(operation, reversed), end: (reversed ? source : target).datum};
}

/** A local grid is its own datum, so its operation on the plane is also its way to every other CRS. */
function isBetweenDatums({source, target, definition}: Operation): boolean {
  if (definition && [source, target].some(({id, datum}) => id && id === datum.id)) return true;
  return [source, target].every(({type}) => type === 'geographic' || type === 'geocentric');
}

/** Deprecated operations are left out: EPSG withdrew most of them for a wrong value or sign. */
export function findOperations(
  registry: Registry,
  start: Datum | string,
  endId: string | undefined,
): Operation[] {
  const operations = registry.getOperations(start, endId);
  return operations.filter((operation) => !operation.deprecated && isBetweenDatums(operation));
}

function findPartialRoutes(
  registry: Registry,
  start: Datum,
  endId: string | undefined,
): PartialRoute[] {
  return findOperations(registry, start, endId).flatMap(
    (operation) => orient(operation, start) ?? [],
  );
}

export function findDirectRoutes(registry: Registry, start: Datum, end: Datum): Route[] {
  const parts = findPartialRoutes(registry, start, end.id);
  return parts.filter((part) => areDatumsEqual(part.end, end)).map(({route}) => route);
}

/** Whether a datum that is linked to two others is worth loading, to come between them. */
function canPivot(registry: Registry, id: string, one: Datum, other: Datum): boolean {
  // Esri's datums are there for the data that is in them, not to come between EPSG's.
  if (id.startsWith('ESRI:')) return false;
  if (!one.ensemble && !other.ensemble) return true;
  // Hundreds of older datums are tied to both WGS 84 and ETRS89, and none improves on their link.
  if (one.ensemble && other.ensemble) return false;
  // No route goes back through an older datum, but by a user's operation.
  const {id: own} = one.ensemble ? other : one;
  return !own || registry.operations.size > 0 || !isOlderLink(own, id);
}

/** Loads all that finding the routes between any two of the datums takes. */
export async function loadRoutes(registry: Registry, datums: readonly Datum[]): Promise<void> {
  await registry.load(datums);
  const involved = new Set(datums.flatMap((datum) => registry.getFamily(datum)));
  const linked = new Map<string, Datum[]>();
  for (const datum of datums) {
    const ends = [datum, ...registry.getFamily(datum)];
    for (const id of new Set(ends.flatMap((end) => registry.getLinks(end)))) {
      if (involved.has(id)) continue;
      const others = linked.get(id) ?? [];
      // What an end's stand-in or Greenwich form may take for a pivot is not told by the end itself.
      const mayPivot = (other: Datum): boolean =>
        [datum, other].some((one) => registry.getFamily(one).length > 1)
          ? !id.startsWith('ESRI:')
          : canPivot(registry, id, datum, other);
      if (others.some(mayPivot)) involved.add(id);
      else linked.set(id, [...others, datum]);
    }
  }
  await loadDatums(involved);
}

function areRealizations(one: Datum, other: Datum): boolean {
  const realized = getRealizedDatum(one);
  return realized !== undefined && realized !== WGS_84 && realized === getRealizedDatum(other);
}

function findPivots(registry: Registry, source: Datum, target: Datum): string[] {
  if (source.ensemble && target.ensemble) return [];
  const [fewer, more] = [source, target]
    .map((datum) => registry.getLinks(datum))
    .sort((a, b) => a.length - b.length);
  return fewer.filter(
    (id) =>
      more.includes(id) &&
      id !== source.id &&
      id !== target.id &&
      canPivot(registry, id, source, target),
  );
}

function endsOnOlder({route: {legs}}: PartialRoute): boolean {
  const {operation, reversed} = legs.at(-1) as Leg;
  return operation.olderEnd === (reversed ? 'source' : 'target');
}

function findPivotedRoutes(
  registry: Registry,
  source: Datum,
  target: Datum,
  {areaOfUse, allowsOlderPivot}: RouteSettings,
): Route[] {
  // The ties of two realizations to WGS 84 differ by far more than they do. PROJ goes that way regardless.
  const avoidsWgs84 = areaOfUse !== 'box' && areRealizations(source, target);
  const pivots = findPivots(registry, source, target).filter((id) => !avoidsWgs84 || id !== WGS_84);
  return pivots.flatMap((pivot) => {
    const [firsts, seconds] = [source, target].map((datum) =>
      findPartialRoutes(registry, datum, pivot).filter(({route}) => route.legs.every(isSupported)),
    );
    // The way to an older datum and the way back do not cancel: each has that datum's distortions.
    const newer = seconds.filter((second) => allowsOlderPivot ?? !endsOnOlder(second));
    return firsts.flatMap((first) =>
      (endsOnOlder(first) ? newer : seconds).map((second) =>
        joinRoutes(first.route, reverseRoute(second.route), first.end),
      ),
    );
  });
}

/** For a datum such as NTF (Paris), the route to the same datum counted from Greenwich. */
export function findRouteToGreenwich(registry: Registry, datum: Datum): PartialRoute | undefined {
  if (datum.primeMeridian.longitude === 0) return undefined;
  return registry
    .getLinks(datum)
    .flatMap((id) => findPartialRoutes(registry, datum, id))
    .find(({route: {legs}}) =>
      legs.every((leg) => leg.operation.method.id === LONGITUDE_ROTATION && isNull(leg)),
    );
}

/** For a datum that nothing ties to WGS 84, such as an ITRF, the routes to the one that stands in for it. */
export function findRoutesToStandIn(registry: Registry, datum: Datum): PartialRoute[] {
  const id = datum.id && getStandIn(datum.id);
  const parts = id ? findPartialRoutes(registry, datum, id) : [];
  return parts.filter(({route}) => route.legs.every(isSupported));
}

function findRoutesBetween(
  registry: Registry,
  source: Datum,
  target: Datum,
  settings: RouteSettings,
): Route[] {
  const direct = findDirectRoutes(registry, source, target);
  return [
    ...direct.filter(({legs}) => !legs[0].operation.isAssumed),
    ...findPivotedRoutes(registry, source, target, settings),
  ];
}

/** Puts a route between one from the source and one from the target. */
export function extendRoute(
  first: PartialRoute | undefined,
  route: Route,
  last: PartialRoute | undefined,
): Route {
  const started = first ? joinRoutes(first.route, route) : route;
  return last ? joinRoutes(started, reverseRoute(last.route)) : started;
}

/** The routes that are direct or go through one pivot. A change of prime meridian does not use that up. */
function findShortRoutes(
  registry: Registry,
  source: Datum,
  target: Datum,
  settings: RouteSettings,
): Route[] {
  const [first, last] = [source, target].map((datum) => findRouteToGreenwich(registry, datum));
  if (first && areDatumsEqual(first.end, target)) return [first.route];
  if (last && areDatumsEqual(last.end, source)) return [reverseRoute(last.route)];
  const routes = findRoutesBetween(registry, source, target, settings);
  if (!first && !last) return routes;
  const inner = findRoutesBetween(registry, first?.end ?? source, last?.end ?? target, settings);
  const getPath = ({legs}: Route): string => legs.map(({operation}) => operation.id).join();
  const listed = new Set(routes.filter(({ids}) => ids.length === 1).map(getPath));
  const extended = inner.map((route) => extendRoute(first, route, last));
  const ids = new Set(extended.map(getRouteId));
  return [
    ...routes.filter((route) => !ids.has(getRouteId(route))),
    ...extended.filter((route) => !listed.has(getPath(route))),
  ];
}

/** The ranked routes by way of the stand-in of either datum, or of both. */
function findStandInRoutes(
  registry: Registry,
  source: Datum,
  target: Datum,
  settings: RouteSettings,
): Route[] {
  const [firsts, lasts] = [source, target].map((datum) => findRoutesToStandIn(registry, datum));
  if (firsts.length + lasts.length === 0) return [];
  const [start, end] = [firsts.at(0)?.end ?? source, lasts.at(0)?.end ?? target];
  if (areDatumsEqual(start, target)) return firsts.map(({route}) => route);
  if (areDatumsEqual(end, source)) return lasts.map(({route}) => reverseRoute(route));
  const [starts, ends] = [firsts, lasts].map((parts) => (parts.length > 0 ? parts : [undefined]));
  const extend = (route: Route): Route[] =>
    starts.flatMap((first) =>
      ends.map((last) => ({
        ...extendRoute(first, route, last),
        pivot: route.pivot ?? (first ?? last)?.end.name,
      })),
    );
  if (!areDatumsEqual(start, end)) {
    const inner = rankRoutes(findShortRoutes(registry, start, end, settings), settings.epoch);
    // One that comes back to an end has gone round in a circle.
    const passes = (datum: Datum, {legs}: Route): boolean =>
      legs.slice(1).some((leg) => areDatumsEqual(getStart(leg), datum));
    return inner
      .filter((route) => !passes(source, route) && !passes(target, route))
      .flatMap(extend);
  }
  if (start.id === WGS_84 && areRealizations(source, target)) return [];
  return firsts.flatMap((first) =>
    lasts.map((last) => joinRoutes(first.route, reverseRoute(last.route), start)),
  );
}

/** The ranked routes between two datums, with any `more`. */
export function findRoutes(
  registry: Registry,
  source: Datum,
  target: Datum,
  settings: RouteSettings,
  more: readonly Route[] = [],
): Route[] {
  const short = findShortRoutes(registry, source, target, settings);
  const ids = new Set(short.map(getRouteId));
  const routes = [
    ...rankRoutes([...more, ...short], settings.epoch),
    ...findStandInRoutes(registry, source, target, settings).filter(
      (route) => !route.area.isEmpty && !ids.has(getRouteId(route)),
    ),
  ];
  if (routes.length === 0 && !settings.allowsOlderPivot && !areRealizations(source, target))
    return findRoutes(registry, source, target, {...settings, allowsOlderPivot: true});
  return settings.areaOfUse === 'box' ? demoteOffshore(routes) : routes;
}

/** The ids of two datums that operations join. */
export type DatumLink = readonly [string, string];

/** Every link that a route of `findRoutes` between two datums with ids may take, without building the routes. */
export function findDatumLinks(registry: Registry, source: Datum, target: Datum): DatumLink[] {
  const links: DatumLink[] = [];
  const add = (one: string | undefined, other: string | undefined): void => {
    if (one && other) links.push([one, other]);
  };
  const addBetween = (start: Datum, end: Datum): void => {
    add(start.id, end.id);
    for (const pivot of findPivots(registry, start, end)) {
      add(start.id, pivot);
      add(end.id, pivot);
    }
  };
  const [starts, ends] = [source, target].map((datum) => {
    const next =
      findRouteToGreenwich(registry, datum) ?? findRoutesToStandIn(registry, datum).at(0);
    add(datum.id, next?.end.id);
    return next ? [datum, next.end] : [datum];
  });
  for (const start of starts) for (const end of ends) addBetween(start, end);
  return links;
}

/** The operations between projected CRSs on two datums. They apply to those CRSs alone. */
export function findPlaneOperations(registry: Registry, source: Datum, target: Datum): Operation[] {
  const operations = registry.getOperations(source, target.id);
  return operations.filter((operation) => !operation.deprecated && !isBetweenDatums(operation));
}

export function findNamedRoutes(registry: Registry, source: Datum, target: Datum): Route[] {
  const parts = registry.namedOperations.flatMap((operation) => orient(operation, source) ?? []);
  return parts.filter(({end}) => areDatumsEqual(end, target)).map(({route}) => route);
}
