/** All the routes between two datums, in their order. */
import type {Datum} from '../../catalog/model.js';
import {areDatumsEqual} from '../../crs/model.js';
import type {Registry} from '../../definitions/registry.js';
import {
  extendRoute,
  findDirectRoutes,
  findRouteToGreenwich,
  findRoutesToStandIn,
} from './direct-routes.js';
import {WGS_84, areRealizations, findPivotedRoutes, type RouteSettings} from './pivots.js';
import {demoteOffshore, rankRoutes} from './ranking.js';
import {
  getResourceNames,
  getRouteId,
  getStart,
  joinRoutes,
  reverseRoute,
  type Route,
} from './route.js';

const VELOCITY_OFFSETS = 'EPSG:1114';

/** Metres; as for taking a version of NAD83(CSRS) as another. */
const EPOCH_ERROR = 1;

function findRoutesBetween(
  registry: Registry,
  source: Datum,
  target: Datum,
  settings: RouteSettings,
): Route[] {
  const direct = findDirectRoutes(registry, source, target);
  // Two datums that velocities join differ by their epochs, and a route with no grid leaves that out.
  const differByEpoch = direct.some(({legs}) => legs[0].operation.method.id === VELOCITY_OFFSETS);
  return [
    ...direct.filter(({legs}) => !legs[0].operation.isAssumed),
    ...findPivotedRoutes(registry, source, target, settings).map((route) =>
      differByEpoch && route.accuracy !== undefined && getResourceNames(route).length === 0
        ? {...route, accuracy: route.accuracy + EPOCH_ERROR}
        : route,
    ),
  ];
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
