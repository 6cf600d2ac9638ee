/** What the epoch of the coordinates, or the want of one, means for a route. */
import type {SingleOperation} from '../../catalog/model.js';
import {getTiming, holdsAt, type ParameterEpoch} from '../../datum/epochs.js';
import type {Route} from './route.js';

/** An operation that would run at its own epoch, which may not be that of the coordinates. */
export interface EpochMismatch extends ParameterEpoch {
  readonly operation: SingleOperation;
}

export function findEpochMismatch(
  {legs}: Route,
  epoch: number | undefined,
): EpochMismatch | undefined {
  for (const {operation} of legs) {
    const {parameters, referenceEpoch} = operation;
    const parameterEpoch = referenceEpoch
      ? {epoch: referenceEpoch, isSpecific: false}
      : getTiming(parameters);
    if (parameterEpoch && !holdsAt(parameterEpoch, epoch)) return {...parameterEpoch, operation};
  }
  return undefined;
}

/**
 * The routes that take only the points that no other holds: those that are wrong for the epoch and,
 * with none given, those that need one. Of the latter, direct ones keep their rank, as in PROJ,
 * unless they hold at a single epoch and have a static rival.
 */
export function findLastResorts(routes: readonly Route[], epoch: number | undefined): Set<Route> {
  const hasStatic = routes.some((route) => !route.pivot && !findEpochMismatch(route, epoch));
  return new Set(
    routes.filter((route) => {
      const epochMismatch = findEpochMismatch(route, epoch);
      return (
        epochMismatch &&
        (epoch !== undefined || route.pivot || (epochMismatch.isSpecific && hasStatic))
      );
    }),
  );
}
