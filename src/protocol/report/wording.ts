/** Sentences that warnings, errors and explanations share. */
import {OlDatumError} from '../../errors.js';
import type {Candidate} from '../plan/candidate.js';
import type {Route} from '../plan/route.js';
import {describeUnusable} from '../plan/unusable.js';

export function formatAccuracy(accuracy: number | null | undefined): string {
  return typeof accuracy === 'number' ? `${accuracy} m` : 'unknown accuracy';
}

export function formatCount(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Says so where the figure is not EPSG's, as EPSG's terms ask. */
export function formatRouteAccuracy({accuracy, ids, legs}: Route): string {
  const isByProj = legs.some(
    ({operation}) => operation.isAccuracyByProj && ids.includes(operation.id),
  );
  return formatAccuracy(accuracy) + (isByProj ? ' according to PROJ' : '');
}

export function formatDistance(metres: number): string {
  const rounded = +metres.toPrecision(3);
  return rounded < 1000
    ? `${rounded} m`
    : `${+(metres / 1000).toPrecision(metres < 1e5 ? 2 : 3)} km`;
}

/** As in `EPSG:1632 (ED50 to ETRS89 (7), 1.5 m)`. */
export function formatCandidate({id, name, route}: Candidate): string {
  return id ? `${id} (${name}, ${formatRouteAccuracy(route)})` : 'a zero shift (unknown accuracy)';
}

/** Throws if a pinned candidate cannot run. */
export function checkPin(pinned: Candidate): void {
  const {unusableReason} = pinned;
  if (!unusableReason) return;
  const code =
    unusableReason === 'unsupported-method'
      ? unusableReason
      : unusableReason === 'accuracy-not-met' || unusableReason === 'epoch'
        ? 'accuracy-not-met'
        : 'missing-grid';
  throw new OlDatumError(
    code,
    `The pinned operation ${formatCandidate(pinned)} ${describeUnusable(pinned)}.`,
  );
}

/** Says why no operation within the accuracy asked for can run, given the candidates of a place. */
export function describeShortfall(candidates: readonly Candidate[]): string {
  const blocked =
    candidates.find(({isWorthNaming}) => isWorthNaming) ??
    candidates.find(({isAccurate}) => isAccurate);
  const coarse = candidates.find(({isAccurate, missing}) => !isAccurate && missing.length === 0);
  return [
    blocked && `${formatCandidate(blocked)} ${describeUnusable(blocked)}.`,
    coarse &&
      `Those at hand give ${formatAccuracy(coarse.route.accuracy)} at best; ask for less to accept them.`,
    !blocked && !coarse && 'None is known there; ask for no accuracy to go on regardless.',
  ]
    .filter(Boolean)
    .join(' ');
}
