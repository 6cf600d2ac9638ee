/** The routes of one operation from a datum, of which all others are made. */
import {getStandIn} from '../../catalog/links.js';
import type {Datum, Operation} from '../../catalog/model.js';
import {areDatumsEqual} from '../../crs/model.js';
import {LONGITUDE_ROTATION} from '../../datum/methods.js';
import type {Registry} from '../../definitions/registry.js';
import {isNull, isSupported} from './legs.js';
import {createRoute, joinRoutes, reverseRoute, type Route} from './route.js';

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

export function findPartialRoutes(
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

/** Puts a route between one from the source and one from the target. */
export function extendRoute(
  first: PartialRoute | undefined,
  route: Route,
  last: PartialRoute | undefined,
): Route {
  const started = first ? joinRoutes(first.route, route) : route;
  return last ? joinRoutes(started, reverseRoute(last.route)) : started;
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
