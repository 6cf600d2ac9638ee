/** Restates paths between vertical datums as routes, which can be ranked, located and described like any other. */
import type {Datum, Endpoint, Leg, Operation, SingleOperation} from '../../catalog/model.js';
import {
  ELLIPSOIDAL,
  type SingleVerticalOperation,
  type VerticalOperation,
} from '../../catalog/vertical-operations.js';
import {getLabel} from '../../crs/model.js';
import type {Registry} from '../../definitions/registry.js';
import {findVerticalMethod} from '../../vertical/methods.js';
import {createRoute, joinRoutes, type Route} from '../plan/route.js';
import {createHeightSteps, type HeightFormula} from './leg-steps.js';
import {getPathEnd, getVerticalLegs, type VerticalPath} from './paths.js';

/** One operation on heights. Both its ends are the CRS that it takes positions in. */
export interface HeightLeg extends Leg {
  /** Whether the heights that it takes are ellipsoidal. */
  readonly startsOnEllipsoid: boolean;
}

/** It has no formula if we lack its method. */
export interface HeightOperation extends SingleOperation {
  readonly formula?: HeightFormula;
}

export interface HeightRoute {
  readonly route: Route;
  readonly legs: readonly HeightLeg[];
}

async function toSingleOperation(
  vertical: SingleVerticalOperation,
  registry: Registry,
  anywhere: Endpoint,
): Promise<HeightOperation> {
  const {source, target, crs = anywhere, isDown, ...rest} = vertical;
  const plane = crs.type === 'projected' && crs.id ? await registry.resolveCrs(crs.id) : undefined;
  const end = {...crs, datum: registry.amendDatum(crs.datum)};
  const isGeoid = rest.resources.length > 0 && [source, target].includes(ELLIPSOIDAL);
  const method = findVerticalMethod(rest.method.id, isGeoid);
  const operation = {...rest, source: end, target: end};
  if (!method) return operation;
  const options = {
    label: getLabel(rest),
    parameters: rest.parameters,
    ellipsoid: end.datum.ellipsoid,
    isDown,
    isOntoEllipsoid: target === ELLIPSOIDAL,
  };
  const formula = {method, options, plane};
  return {...operation, formula, createSteps: ([binding]) => createHeightSteps(formula, binding)};
}

/** @param datum Serves the operations that name no CRS for their positions. */
export async function toHeightRoute(
  path: VerticalPath,
  registry: Registry,
  datum: Datum,
): Promise<HeightRoute> {
  const anywhere: Endpoint = {name: datum.name, type: 'geographic', datum};
  const legs = await Promise.all(
    getVerticalLegs(path).map(async ({operation, reversed}) => ({
      operation: await toSingleOperation(operation, registry, anywhere),
      reversed,
      startsOnEllipsoid: getPathEnd({operation, reversed: !reversed}) === ELLIPSOIDAL,
    })),
  );
  const describe = (operation: VerticalOperation): Operation => ({
    ...operation,
    source: anywhere,
    target: anywhere,
    legs: [],
  });
  const joined = path
    .map(({operation}) => createRoute(describe(operation), false))
    .reduce((first, second) => joinRoutes(first, second));
  return {route: {...joined, legs}, legs};
}
