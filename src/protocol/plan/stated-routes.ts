/** Routes by the shift that a CRS's own text states: `TOWGS84`, `+nadgrids` or a `BOUNDCRS`. */
import type {Datum, SingleOperation, StatedShift} from '../../catalog/model.js';
import {areDatumsEqual} from '../../crs/model.js';
import type {Registry} from '../../definitions/registry.js';
import {runSteps} from '../../geodesy/step.js';
import {findDirectRoutes} from './direct-routes.js';
import {findRoutes} from './find-routes.js';
import {loadRoutes, type RouteSettings} from './pivots.js';
import {createLegSteps, isSupported} from './legs.js';
import {createRoute, getResourceNames, joinRoutes, reverseRoute, type Route} from './route.js';

export function withoutShift(datum: Datum): Datum {
  return datum.shift ? {...datum, shift: undefined} : datum;
}

function getShift(datum: Datum): StatedShift | undefined {
  return datum.shift && !areDatumsEqual(datum.shift.target, withoutShift(datum))
    ? datum.shift
    : undefined;
}

/** Whether a stated shift leads straight from one of the datums to the other, or they differ in no more. */
export function isStatedForPair(source: Datum, target: Datum): boolean {
  const [from, to] = [source, target].map(withoutShift);
  const leadsTo = (datum: Datum, end: Datum): boolean => {
    const shift = getShift(datum);
    return shift !== undefined && areDatumsEqual(shift.target, end);
  };
  return leadsTo(source, to) || leadsTo(target, from) || areDatumsEqual(from, to);
}

/** Whether two routes with no grid agree within a millimetre, whatever their units and conventions. */
function areAlike(first: Route, second: Route): boolean {
  const [one, other] = [first, second].map(({legs}) => {
    const points = Float64Array.of(0, 0, 0, 1.5, 0.2, 0, -1, 1, 0);
    runSteps(
      legs.flatMap((leg) => createLegSteps(leg)),
      points,
      points.length,
    );
    return points;
  });
  return one.every((value, i) => Math.abs(value - other[i]) < (i % 3 === 2 ? 1e-3 : 1.5e-10));
}

async function createGridOperation(
  operation: SingleOperation,
  entry: string,
): Promise<SingleOperation> {
  const name = entry.replace(/^@/, '').replace(/^.*[/\\]/, '');
  if (name === 'null')
    return {
      ...operation,
      method: {id: 'EPSG:9619', name: 'Geographic2D offsets'},
      parameters: NO_OFFSETS,
    };
  const known = await (await import('../../grids/cdn.js')).findCdnGrid(name);
  return {
    ...operation,
    name: `${operation.name}, ${name}`,
    resources: [{name, cdn: known?.name, isRequired: !entry.startsWith('@')}],
  };
}

const RADIAN = {name: 'radian', type: 'angle', factor: 1} as const;
const NO_OFFSETS = [
  {code: 8601, name: 'Latitude offset', value: 0, unit: RADIAN},
  {code: 8602, name: 'Longitude offset', value: 0, unit: RADIAN},
];

/** The routes from a datum to the target of its shift: one, or one for each grid in their order. */
async function findFirstRoutes(
  registry: Registry,
  datum: Datum,
  shift: StatedShift,
): Promise<Route[]> {
  const {name, target, method, parameters, grids} = shift;
  const source = withoutShift(datum);
  const operation: SingleOperation = {
    id: 'CRS:stated-shift',
    name,
    source: {name: source.name, type: 'geographic', datum: source},
    target: {name: target.name, type: 'geographic', datum: target},
    method,
    parameters,
    resources: [],
    areas: [],
    supersededBy: [],
    deprecated: false,
  };
  if (grids) {
    const operations = await Promise.all(
      grids.map((entry) => createGridOperation(operation, entry)),
    );
    return operations.map((one) => createRoute(one, false));
  }
  // Most such shifts are copied from a listed operation, which tells their accuracy and area.
  const stated = createRoute(operation, false);
  const isPlain = (route: Route): boolean =>
    route.legs.every(isSupported) && getResourceNames(route).length === 0;
  const listed = isPlain(stated) ? findDirectRoutes(registry, source, target) : [];
  const original = listed.find((route) => isPlain(route) && areAlike(route, stated));
  return [original ? {...original, successors: []} : stated];
}

/** The routes that use every shift that the two datums state, best first; none if neither states one. */
export async function findStatedRoutes(
  registry: Registry,
  source: Datum,
  target: Datum,
  {areaOfUse}: RouteSettings,
): Promise<Route[]> {
  const [first, last] = [getShift(source), getShift(target)];
  if (!first && !last) return [];
  const start = first?.target ?? withoutShift(source);
  const end = last?.target ?? withoutShift(target);
  await loadRoutes(registry, [start, end]);
  const stages: Route[][] = [];
  if (first) stages.push(await findFirstRoutes(registry, source, first));
  if (!areDatumsEqual(start, end)) stages.push(findRoutes(registry, start, end, {areaOfUse}));
  if (last) stages.push((await findFirstRoutes(registry, target, last)).map(reverseRoute));
  return stages
    .reduce((routes, stage) =>
      routes.flatMap((route) => stage.map((next) => joinRoutes(route, next))),
    )
    .filter(({area}) => !area.isEmpty);
}
