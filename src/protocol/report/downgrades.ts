/** Warnings that a better operation held some points, but did not run. */
import {isAsNear} from '../../areas/territory.js';
import {withoutVariant} from '../../catalog/naming.js';
import {getCdnNames, getUsualName} from '../../grids/reference.js';
import {nameOption} from '../../options/names.js';
import type {Candidate} from '../plan/candidate.js';
import type {Plan} from '../plan/plan.js';
import {getError} from '../plan/ranking.js';
import {getResourceNames} from '../plan/route.js';
import {describeUnusable, describeGridCure} from '../plan/unusable.js';
import {countPoints, groupOutcomes, type Outcome} from '../run/tally.js';
import type {Downgrade, Warning} from './warning.js';
import {formatAccuracy, formatCandidate} from './wording.js';

export function isDowngrade({skipped, used, isFallback, placement}: Outcome): boolean {
  if (!skipped || !used) return false;
  // The accuracy that an operation states does not hold outside its area.
  if (isFallback || placement === 'foreign') return true;
  // One part of a split grid has the same values as the whole.
  const usedGrids = getResourceNames(used.route);
  if (
    skipped.resources.some(({reference}) =>
      reference.parts?.some((part) => usedGrids.includes(part)),
    )
  ) {
    return false;
  }
  return getError(skipped.route) < getError(used.route);
}

function compare(better: Candidate, used: Candidate): Omit<Downgrade, 'points'> {
  return {
    operation: better.id,
    accuracy: better.route.accuracy ?? null,
    usedAccuracy: used.route.accuracy ?? null,
  };
}

type Skip = ReturnType<typeof groupOutcomes>[number];

function findWorst(outcomes: readonly Outcome[]): Candidate {
  return outcomes
    .flatMap(({used}) => used ?? [])
    .reduce((a, b) => (getError(b.route) > getError(a.route) ? b : a));
}

/** As in "Used X", where its accuracy may not have held. */
function describeUse(outcomes: readonly Outcome[]): string {
  const worst = findWorst(outcomes);
  const isAbroad = outcomes.some(
    ({used, isFallback, placement}) => used === worst && (isFallback || placement === 'foreign'),
  );
  return `Used ${formatCandidate(worst)}${isAbroad && worst.id ? ' outside its area,' : ''}`;
}

function describeSkip({candidate, outcomes}: Skip): string {
  return (
    `${describeUse(outcomes)} in place of the better ${formatCandidate(candidate)}. ` +
    `That one ${describeUnusable(candidate)}.`
  );
}

function warnOfSkip(skip: Skip): Warning {
  const {candidate, outcomes, points} = skip;
  const isUnsupported = candidate.unusableReason === 'unsupported-method';
  return {
    type: isUnsupported ? 'unsupported-operation' : 'better-operation',
    ...compare(candidate, findWorst(outcomes)),
    points,
    message: describeSkip(skip),
  };
}

/** One warning for all the grids that are absent for one reason. */
function warnOfGrids(skips: readonly Skip[]): Warning {
  const [{candidate: first}] = skips;
  const outcomes = skips.flatMap((skip) => skip.outcomes);
  const missing = skips.flatMap(({candidate}) => candidate.missing);
  const grids = [...new Map(missing.map((grid) => [grid.cdn ?? grid.name, grid])).values()];
  const warning = {
    type: 'missing-grid',
    grids: grids.map(getUsualName),
    cdnNames: getCdnNames(grids),
    ...compare(first, findWorst(outcomes)),
    points: countPoints(outcomes),
  } as const;
  if (skips.length === 1) return {...warning, message: describeSkip(skips[0])};
  const names = skips.map(
    ({candidate: {name, route}}) => `${withoutVariant(name)}, ${formatAccuracy(route.accuracy)}`,
  );
  const name = [...new Set(names)].join('; ');
  const operations = skips.map(({candidate, points}) => ({operation: candidate.id, points}));
  const list = warning.grids.join(', ');
  const need =
    first.unusableReason === 'missing-grid'
      ? `were not found: ${list}. ${describeGridCure(grids)}`
      : `lie outside the given area: ${list}. Widen the area`;
  const message =
    `${describeUse(outcomes)} in place of better operations, one for each area (${name}). ` +
    `The points so far need grids that ${need}.`;
  return {...warning, series: {name, operations}, message};
}

/** The warnings of the better operations that points had to pass over. */
export function warnOfDowngrades(outcomes: readonly Outcome[]): Warning[] {
  const skips = groupOutcomes(outcomes.filter(isDowngrade), 'skipped');
  const byGrids = ['missing-grid', 'grid-outside-area'].map((reason) =>
    skips.filter(({candidate}) => (candidate.unusableReason ?? 'grid-outside-area') === reason),
  );
  return [
    ...byGrids.filter(({length}) => length > 0).map(warnOfGrids),
    ...skips.filter((skip) => !byGrids.flat().includes(skip)).map(warnOfSkip),
  ];
}

/** How many times more accurate an operation that was not chosen must be to deserve a warning. */
const CLEARLY_BETTER = 3;

/** A direct operation goes before a pivot even if it is far coarser; the user may want otherwise. */
export function warnOfBetter({candidates}: Plan, used: Candidate, points: number): Warning[] {
  const better = candidates.find(
    ({canRun, epochMismatch, route}) =>
      canRun &&
      !epochMismatch &&
      route.pivot !== undefined &&
      CLEARLY_BETTER * getError(route) < getError(used.route) &&
      route.area.covers(used.route.area) &&
      isAsNear(route.territories, used.route.territories),
  );
  if (!better) return [];
  const message =
    `Used ${formatCandidate(used)}, but ${formatCandidate(better)} should be more accurate. To ` +
    `use that, pin it with ${nameOption('operation')}.`;
  return [{type: 'better-operation', ...compare(better, used), points, message}];
}
