import type {Datum, Operation} from '../../catalog/model.js';
import {areDatumsEqual, getLabel, type Crs} from '../../crs/model.js';
import type {Registry} from '../../definitions/registry.js';
import {OlDatumError} from '../../errors.js';
import {
  extendRoute,
  findDirectRoutes,
  findRouteToGreenwich,
  orient,
  type PartialRoute,
} from './direct-routes.js';
import {isNull} from './legs.js';
import {sortRoutes} from './ranking.js';
import {joinRoutes, reverseRoute, type Route} from './route.js';
import {withoutShift} from './stated-routes.js';

const MAX_PINNED = 16;

/** Operations that the user chose, joined end to end. */
export interface Pin extends PartialRoute {
  readonly start: Datum;
  readonly operations: readonly Operation[];
}

function chain(operations: readonly Operation[], start: Datum): Pin | undefined {
  let path: PartialRoute | undefined;
  for (const operation of operations) {
    const part = orient(operation, path?.end ?? start);
    if (!part) return undefined;
    path = path ? {route: joinRoutes(path.route, part.route, path.end), end: part.end} : part;
  }
  return path && {...path, start, operations};
}

export function createPin(operations: readonly Operation[]): Pin {
  const {source, target} = operations[0];
  const pin = chain(operations, source.datum) ?? chain(operations, target.datum);
  if (pin) return pin;
  throw new OlDatumError(
    'operation-mismatch',
    `${operations.map(getLabel).join(' and ')} do not join end to end. Give them in their order.`,
  );
}

export async function resolvePin(registry: Registry, codes: string): Promise<Pin> {
  const parts = codes.split('+');
  if (parts.length > MAX_PINNED) {
    throw new OlDatumError('invalid-option', `At most ${MAX_PINNED} operations can be joined.`);
  }
  return createPin(await Promise.all(parts.map((code) => registry.resolveOperation(code))));
}

export function createMismatchError({operations, start, end}: Pin, job: string): OlDatumError {
  return new OlDatumError(
    'operation-mismatch',
    `${operations.map(getLabel).join(' + ')} joins the datums ${start.name} and ${end.name}, ` +
      `not those of ${job}. "ol-datum explain" and listOperations give the operations that do.`,
  );
}

/**
 * The ways from a datum to one end of a pin that move no point: a change of prime meridian, or a
 * null operation such as ETRS89 to WGS 84. `undefined` stands for no way being needed.
 */
function findApproaches(
  registry: Registry,
  start: Datum,
  end: Datum,
): (PartialRoute | undefined)[] {
  if (areDatumsEqual(start, end)) return [undefined];
  const toGreenwich = findRouteToGreenwich(registry, start);
  if (toGreenwich && areDatumsEqual(toGreenwich.end, end)) return [toGreenwich];
  const routes = findDirectRoutes(registry, start, end);
  return routes.filter(({legs}) => legs.every(isNull)).map((route) => ({route, end}));
}

/** The sorted routes between two CRSs in which only the pin moves points; none if it does not fit. */
export async function findPinnedRoutes(
  registry: Registry,
  pin: Pin,
  source: Crs,
  target: Crs,
): Promise<Route[]> {
  await registry.load([source.datum, target.datum, pin.start, pin.end]);
  const directions = [
    [pin.route, pin.start, pin.end] as const,
    [reverseRoute(pin.route), pin.end, pin.start] as const,
  ];
  // Within one datum, only the CRSs tell the two directions apart.
  const [first] = pin.operations;
  if (source.id && source.id === first.target.id && source.id !== first.source.id)
    directions.reverse();
  const routes: Route[] = [];
  for (const [route, start, end] of directions) {
    const lasts = findApproaches(registry, withoutShift(target.datum), end);
    for (const approach of findApproaches(registry, withoutShift(source.datum), start)) {
      routes.push(...lasts.map((last) => extendRoute(approach, route, last)));
    }
  }
  const exact = routes.find(({ids}) => ids.length === pin.route.ids.length);
  if (exact) return [exact];
  const fewest = Math.min(...routes.map(({ids}) => ids.length));
  return sortRoutes(routes.filter(({ids, area}) => ids.length === fewest && !area.isEmpty));
}
