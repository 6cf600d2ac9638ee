import {getAreaOfUse, type AreaOfUse} from '../../areas/area-of-use.js';
import type {Territory} from '../../areas/territory.js';
import type {Datum, Leg, Operation} from '../../catalog/model.js';
import {getLegs, reverseLegs} from '../../catalog/operations.js';

/** A way from one datum to another: one listed operation, or several end to end. */
export interface Route {
  /** The ids and names of its listed operations. */
  readonly ids: readonly string[];
  readonly names: readonly string[];
  readonly legs: readonly Leg[];
  /** Metres; the sum over its operations, if all state one. */
  readonly accuracy?: number;
  readonly area: AreaOfUse;
  /** The operation whose area that is; none if it is what the areas of several share. */
  readonly areaOf?: Operation;
  /** Of those of its operations that have one. */
  readonly territories: readonly Territory[];
  /** The datum that it passes through, unless it is direct. */
  readonly pivot?: string;
  /** The routes that it made needless. No point takes them, but they may show it to be wrong. */
  readonly covered?: readonly Route[];
  /** For each superseded operation in it, the ids of the same route with a successor instead. */
  readonly successors: readonly (readonly string[])[];
}

export const ZERO_SHIFT: Route = {
  ids: [],
  names: ['Zero shift'],
  legs: [],
  area: getAreaOfUse([]),
  territories: [],
  successors: [],
};

export function getRouteId({ids}: Pick<Route, 'ids'>): string {
  return ids.join('+');
}

export function createRoute(operation: Operation, reversed: boolean): Route {
  return {
    ids: [operation.id],
    names: [operation.name],
    legs: getLegs(operation, reversed),
    accuracy: operation.accuracy,
    area: getAreaOfUse(operation.areas),
    areaOf: operation,
    territories: operation.territory ? [operation.territory] : [],
    successors: operation.supersededBy.map((id) => [id]),
  };
}

export function reverseRoute(route: Route): Route {
  return {
    ...route,
    ids: route.ids.toReversed(),
    names: route.names.toReversed(),
    legs: reverseLegs(route.legs),
    covered: route.covered?.map(reverseRoute),
    successors: route.successors.map((ids) => ids.toReversed()),
  };
}

/** One route after another. The result has an empty area if theirs do not overlap. */
export function joinRoutes(first: Route, second: Route, pivot?: Datum): Route {
  const accuracy = (first.accuracy ?? NaN) + (second.accuracy ?? NaN);
  return {
    ids: [...first.ids, ...second.ids],
    names: [...first.names, ...second.names],
    legs: [...first.legs, ...second.legs],
    accuracy: Number.isNaN(accuracy) ? undefined : +accuracy.toPrecision(12),
    area: first.area.intersect(second.area).withoutLines(),
    areaOf: [first, second].find((one, i) => (i ? first : second).area.covers(one.area))?.areaOf,
    territories: [...first.territories, ...second.territories],
    pivot: pivot?.name ?? first.pivot ?? second.pivot,
    successors: [
      ...first.successors.map((ids) => [...ids, ...second.ids]),
      ...second.successors.map((ids) => [...first.ids, ...ids]),
    ],
  };
}

export function getStart({operation, reversed}: Leg): Datum {
  return (reversed ? operation.target : operation.source).datum;
}

export function getResourceNames({legs}: Route): string[] {
  return legs.flatMap(({operation}) => operation.resources.map(({name}) => name));
}
