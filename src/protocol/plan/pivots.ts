/** Routes through a third datum, and the loading of those datums. */
import {isOlderLink, loadDatums} from '../../catalog/links.js';
import type {Datum, Leg} from '../../catalog/model.js';
import {getRealizedDatum, isFixedToEurasia} from '../../catalog/naming.js';
import type {Registry} from '../../definitions/registry.js';
import type {Settings} from '../options.js';
import {
  findPartialRoutes,
  findRouteToGreenwich,
  findRoutesToStandIn,
  type PartialRoute,
} from './direct-routes.js';
import {isSupported} from './legs.js';
import {joinRoutes, reverseRoute, type Route} from './route.js';

export const WGS_84 = 'EPSG:6326';

/** The options that bear on which routes there are, and on their order. */
export interface RouteSettings extends Pick<Settings, 'epoch' | 'areaOfUse'> {
  /** For two datums that nothing else joins. */
  readonly allowsOlderPivot?: boolean;
}

/** Whether a datum that is linked to two others is worth loading, to come between them. */
function canPivot(registry: Registry, id: string, one: Datum, other: Datum): boolean {
  // Esri's and NKG's datums are there for the data that is in them, not to come between EPSG's.
  if (/^(ESRI|NKG):/.test(id)) return false;
  if (!one.ensemble && !other.ensemble) return true;
  // Hundreds of older datums are tied to both WGS 84 and ETRS89, and none improves on their link.
  if (one.ensemble && other.ensemble) return false;
  // No route goes back through an older datum, but by a user's operation.
  const {id: own} = one.ensemble ? other : one;
  return !own || registry.operations.size > 0 || !isOlderLink(own, id);
}

/** The datum whose routes another also takes: its Greenwich form, or its stand-in. */
function findNeighbour(registry: Registry, datum: Datum): Datum | undefined {
  return (findRouteToGreenwich(registry, datum) ?? findRoutesToStandIn(registry, datum).at(0))?.end;
}

/** Loads all that finding the routes between any two of the datums takes. */
export async function loadRoutes(registry: Registry, datums: readonly Datum[]): Promise<void> {
  await registry.load(datums);
  const ends = datums.flatMap((datum) => [datum, findNeighbour(registry, datum) ?? []].flat());
  const linked = new Map<string, Datum[]>();
  const pivots = new Set<string>();
  for (const end of new Map(ends.map((one) => [one.id ?? one, one])).values()) {
    for (const id of registry.getLinks(end)) {
      if (pivots.has(id)) continue;
      const others = linked.get(id) ?? [];
      if (others.some((other) => canPivot(registry, id, end, other))) pivots.add(id);
      else linked.set(id, [...others, end]);
    }
  }
  await loadDatums(pivots);
}

export function areRealizations(one: Datum, other: Datum): boolean {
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

/**
 * By ETRS89 an operation of NKG means one country's realization. So it serves only on the way to or from
 * a global frame, and nothing goes on from ETRS89.
 */
function canJoin({route, end}: PartialRoute, other: Datum): boolean {
  const isGlobal = (datum: Datum): boolean => datum.epoch !== undefined && !isFixedToEurasia(datum);
  const isMisused = route.ids[0].startsWith('NKG:') && !(isGlobal(end) && isGlobal(other));
  return route.legs.every(isSupported) && !isMisused;
}

function endsOnOlder({route: {legs}}: PartialRoute): boolean {
  const {operation, reversed} = legs.at(-1) as Leg;
  return operation.olderEnd === (reversed ? 'source' : 'target');
}

export function findPivotedRoutes(
  registry: Registry,
  source: Datum,
  target: Datum,
  {areaOfUse, allowsOlderPivot}: RouteSettings,
): Route[] {
  // The ties of two realizations to WGS 84 differ by far more than they do. PROJ goes that way regardless.
  const avoidsWgs84 = areaOfUse !== 'box' && areRealizations(source, target);
  const pivots = findPivots(registry, source, target).filter((id) => !avoidsWgs84 || id !== WGS_84);
  return pivots.flatMap((pivot) => {
    const [firsts, seconds] = [source, target].map((datum, i) =>
      findPartialRoutes(registry, datum, pivot).filter((part) =>
        canJoin(part, i ? source : target),
      ),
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
    const next = findNeighbour(registry, datum);
    add(datum.id, next?.id);
    return next ? [datum, next] : [datum];
  });
  for (const start of starts) for (const end of ends) addBetween(start, end);
  return links;
}
