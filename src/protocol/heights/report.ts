/** Warnings and errors about heights. */
import {OlDatumError} from '../../errors.js';
import {getCdnNames, getUsualName} from '../../grids/reference.js';
import {nameOption} from '../../options/names.js';
import type {Plan} from '../plan/plan.js';
import {describeGridCure, describeUnusable} from '../plan/unusable.js';
import {getOutcomeWarnings} from '../report/diagnosis.js';
import type {Warning} from '../report/warning.js';
import {checkPin, describeShortfall, formatCandidate, formatCount} from '../report/wording.js';
import type {HeightPlan} from '../run/height-stage.js';
import {countPoints, groupOutcomes, type Outcome} from '../run/tally.js';
import {HeightCandidate} from './candidates.js';

type MissingGrid = Extract<Warning, {type: 'missing-grid'}>;

const describePair = ({names}: HeightPlan): string => `between ${names[0]} and ${names[1]}`;

const describeKept = (heights: HeightPlan): string =>
  `Heights were not converted ${describePair(heights)}, apart from their unit and direction`;

export function checkHeights(heights: HeightPlan): void {
  const {plan, isConverted} = heights;
  if (!plan || isConverted) return;
  if (plan.isPinned) checkPin(plan.candidates[0]);
  if (plan.accuracy === undefined) return;
  throw new OlDatumError(
    'accuracy-not-met',
    `No operation within ${plan.accuracy} m can run ${describePair(heights)}. ${describeShortfall(plan.candidates)}`,
  );
}

/** Why nothing that could be fetched would help. */
function warnOfNoOperation(heights: HeightPlan, {candidates}: Plan): Warning {
  const unlisted = candidates.some(({isWorthNaming}) => isWorthNaming)
    ? undefined
    : candidates.find(({route}) => route.successors.length === 0);
  let cause = `no operation between them is known${candidates.length > 0 ? ' at this place' : ''}`;
  if (unlisted) cause = `${formatCandidate(unlisted)} ${describeUnusable(unlisted)}`;
  return {
    type: 'vertical-ignored',
    message: `${describeKept(heights)}: ${cause}. To use a geoid file of your own, give it with ${nameOption('operation')}.`,
  };
}

function warnOfKept(heights: HeightPlan, plan: Plan, outcomes: readonly Outcome[]): Warning[] {
  const skips = groupOutcomes(outcomes, 'skipped').filter(
    ({candidate}) => candidate.missing.length,
  );
  const first = skips.at(0)?.candidate;
  if (!first) {
    const isCertain = outcomes.length > 0 || !plan.candidates.some((one) => one.isWorthNaming);
    return isCertain ? [warnOfNoOperation(heights, plan)] : [];
  }
  const missing = skips.flatMap(({candidate}) => candidate.missing);
  const grids = [...new Map(missing.map((grid) => [grid.cdn ?? grid.name, grid])).values()];
  const names = grids.map(getUsualName);
  const cause =
    skips.length === 1
      ? `${formatCandidate(first)} ${describeUnusable(first)}`
      : `the grids ${names.join(', ')} were not found. ${describeGridCure(grids)}`;
  return [
    {
      type: 'missing-grid',
      grids: names,
      cdnNames: getCdnNames(grids),
      operation: first.id,
      accuracy: first.route.accuracy ?? null,
      usedAccuracy: null,
      points: countPoints(skips.flatMap((skip) => skip.outcomes)),
      message: `${describeKept(heights)}: ${cause}.`,
    },
  ];
}

function warnOfGaps(outcomes: readonly Outcome[]): Warning[] {
  const gaps = groupOutcomes(outcomes, 'used').flatMap(({candidate, points}) =>
    candidate instanceof HeightCandidate && candidate.gap
      ? {candidate, gap: candidate.gap, points}
      : [],
  );
  return gaps.slice(0, 1).map(({candidate, gap, points}) => {
    const datums = gap.map(({name}) => name).join(' and ');
    const message =
      `The geoid of ${candidate.label} needs ellipsoidal heights on its own datum, and no operation between ` +
      `${datums} holds at ${formatCount(points, 'point')}. Their heights may be off by as much as those datums differ.`;
    return {type: 'no-operation', message};
  });
}

/** One job gives one warning of missing grids, with one command. */
function mergeMissingGrids(position: MissingGrid, height: MissingGrid): MissingGrid {
  const [grids, cdnNames] = (['grids', 'cdnNames'] as const).map((key) => [
    ...new Set([...position[key], ...height[key]]),
  ]);
  const causes = [position, height].map(({message}) => message.replace(/ Get (it|them) .*$/, ''));
  const cure = describeGridCure(cdnNames.map((cdn) => ({name: cdn, cdn})));
  const isFetched = [position, height].every(
    (one) => one.cdnNames.length === one.grids.length && one.message.includes('grid fetch'),
  );
  const message = isFetched
    ? `${causes.join(' ')} ${cure}.`
    : `${position.message} ${height.message}`;
  const operations = [position, height].flatMap(
    ({series, operation, points}) => series?.operations ?? {operation, points},
  );
  const name = [position, height]
    .map(({series, operation}) => series?.name ?? operation)
    .join('; ');
  return {...height, grids, cdnNames, series: {name, operations}, message};
}

/** The position and the height often change datum by the same operation. */
function repeatsEpoch(warning: Warning, given: readonly Warning[]): boolean {
  return (
    'referenceEpoch' in warning &&
    given.some((one) => 'referenceEpoch' in one && one.referenceEpoch === warning.referenceEpoch)
  );
}

export function addHeightWarnings(
  heights: HeightPlan,
  warnings: readonly Warning[],
  outcomes: readonly Outcome[],
): Warning[] {
  const {plan, isConverted} = heights;
  if (!plan) return [...warnings];
  // Candidates of one id differ only in how they reach its datum, which the data does not show.
  const isMixed = new Set(outcomes.map(({used}) => used?.id)).size > 1;
  const own =
    isConverted || !plan.fallback
      ? [...getOutcomeWarnings(plan, outcomes), ...warnOfGaps(outcomes)].filter(
          (one) => (isMixed || one.type !== 'mixed-operations') && !repeatsEpoch(one, warnings),
        )
      : warnOfKept(heights, plan, outcomes);
  const [position, height] = [warnings, own].map((list) =>
    list.find((warning) => warning.type === 'missing-grid'),
  );
  if (!position || !height) return [...warnings, ...own];
  const rest = [...warnings, ...own].filter((one) => one !== position && one !== height);
  return [mergeMissingGrids(position, height), ...rest];
}

export function describeHeightFailure(heights: HeightPlan, {used, skipped}: Outcome): string {
  const subject = `has a height that cannot be converted ${describePair(heights)}`;
  if (skipped) return `${subject}: ${formatCandidate(skipped)} ${describeUnusable(skipped)}`;
  const area = used?.route.area.name;
  const cause = used
    ? `it is outside the reach of ${used.label}${area === 'World' ? '' : `, for ${area ?? ''}`}`
    : `no operation within ${String(heights.plan?.accuracy)} m can run there`;
  return `${subject}: ${cause}. Check the CRSs, or set ${nameOption('heights')} to keep`;
}
