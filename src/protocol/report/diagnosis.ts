/** Reads warnings and causes of failure off a chain. */
import type {Datum} from '../../catalog/model.js';
import {getRealizedDatum} from '../../catalog/naming.js';
import {getLabel} from '../../crs/model.js';
import type {Step} from '../../geodesy/step.js';
import {nameOption} from '../../options/names.js';
import type {Candidate} from '../plan/candidate.js';
import {describeEpochMismatch} from '../plan/unusable.js';
import type {Chain} from '../run/chain.js';
import {warnOfDisagreement} from './disagreement.js';
import {isDowngrade, warnOfBetter, warnOfDowngrades} from './downgrades.js';
import type {Plan} from '../plan/plan.js';
import {countPoints, groupOutcomes, type Outcome} from '../run/tally.js';
import type {Warning} from './warning.js';
import {describeShortfall, formatCandidate, formatCount} from './wording.js';

/** GRS 1980 and WGS 84, or near. Datums on them are nearly all centred on the Earth's mass. */
function isGeocentric({ellipsoid}: Datum): boolean {
  return ellipsoid.semiMajorAxis === 6378137 && ellipsoid.inverseFlattening > 0;
}

/** Satellite and weather data is projected on a sphere, but its longitudes and latitudes are WGS 84's. */
function isSphere({ellipsoid}: Datum): boolean {
  return ellipsoid.inverseFlattening === 0;
}

function warnOfZeroShift({source, target, candidates}: Plan): Warning[] {
  const datums = [source, target];
  if (datums.some(isSphere) && datums.every((one) => isSphere(one) || isGeocentric(one))) return [];
  const known = candidates.length === 0 ? 'is known' : 'can run for some points';
  const realized = getRealizedDatum(source);
  let cost = 'Positions may be hundreds of metres off.';
  if (realized && realized === getRealizedDatum(target))
    cost = 'They are realizations of one datum, which mostly differ by less than a metre.';
  else if (datums.every(isGeocentric))
    cost =
      'Most datums on this ellipsoid are within two metres of each other, but a few are far off.';
  const message =
    `No operation between the datums ${source.name} and ${target.name} ${known}, so the shift ` +
    `is taken as zero. ${cost}`;
  return [{type: 'no-operation', message}];
}

/** The warnings that hold whatever the points. */
export function getStandingWarnings(plan: Plan | undefined, steps: readonly Step[]): Warning[] {
  const warnings = [...(plan?.warnings ?? [])];
  for (const message of new Set(steps.map(({caveat}) => caveat)))
    if (message) warnings.push({type: 'ambiguous-projection', message});
  if (plan?.candidates.length === 0 && plan.fallback) warnings.push(...warnOfZeroShift(plan));
  for (const {operation} of plan?.candidates.at(0)?.route.legs ?? []) {
    if (!operation.deprecated) continue;
    const message = `${getLabel(operation)} is deprecated, and may hold an error. Pin a current operation.`;
    warnings.push({type: 'deprecated-operation', operation: operation.id, message});
  }
  return warnings;
}

function warnOfEpoch(used: Candidate, points: number): Warning[] {
  if (!used.epochMismatch) return [];
  const type = used.epoch === undefined ? 'missing-epoch' : 'epoch-mismatch';
  const message =
    `${formatCandidate(used)} ${describeEpochMismatch(used)}. It ran at its own epoch, which can cost ` +
    `centimetres for each year between the two, and more after an earthquake.`;
  return [{type, operation: used.id, referenceEpoch: used.epochMismatch.epoch, points, message}];
}

function warnOfFallback(plan: Plan, points: number): Warning[] {
  const {fallback, isPinned, accuracy} = plan;
  const count = formatCount(points, 'point');
  if (!fallback) {
    const message = `${count} failed: no operation within ${String(accuracy)} m can run there.`;
    return [{type: 'accuracy-not-met', points, message}];
  }
  if (!fallback.id) return warnOfZeroShift(plan);
  const cause = isPinned
    ? `the area of ${fallback.label}, ${fallback.route.area.name}`
    : `the area of every operation that can run, and took the widest, ${fallback.label}`;
  const message = `${count} lay outside ${cause}. Its accuracy does not hold there; check the source CRS.`;
  return [{type: 'outside-area', operation: fallback.id, points, message}];
}

/** For points that an operation's box holds, but not the place that it is published for. */
function warnOfForeign({zones}: Plan, outcomes: readonly Outcome[]): Warning[] {
  const [foreign, unmapped] = ['foreign', 'unmapped'].map((kind) =>
    outcomes.filter(({placement}) => placement === kind),
  );
  const warn = (own: Outcome[], describe: (used: Candidate) => string): Warning[] => {
    const first = groupOutcomes(own, 'used')
      .sort((a, b) => b.points - a.points)
      .at(0);
    if (!first) return [];
    const points = countPoints(own);
    const others = first.points < points ? ' or another' : '';
    const message = `${formatCount(points, 'point')} took ${first.candidate.label}${others}, ${describe(first.candidate)}`;
    return [{type: 'outside-area', operation: first.candidate.id, points, message}];
  };
  const basis = zones?.basis === 'country' ? nameOption('country') : 'the outlines';
  return [
    ...warn(
      foreign,
      ({route}) =>
        `whose box reaches there, since no operation for that place can run. By ${basis}, that is outside ` +
        `its area, ${route.area.name}, so its accuracy may not hold.`,
    ),
    ...warn(
      unmapped,
      () => 'by boxes alone: no outlines were loaded outside the given area. Widen the area.',
    ),
  ];
}

/** The warnings that the points so far call for. */
export function getOutcomeWarnings(plan: Plan, outcomes: readonly Outcome[]): Warning[] {
  // One cause gives one warning: that of the better operation, or of the miscopied shift, says it all.
  const isExplained = ({skipped}: Outcome): boolean =>
    skipped?.unusableReason === 'overridden' && Boolean(plan.warnings?.length);
  const warnings = warnOfDowngrades(outcomes.filter((outcome) => !isExplained(outcome)));
  const rest = outcomes.filter(
    (outcome) => !isDowngrade(outcome) || !outcome.skipped?.missing.length,
  );
  const outside = countPoints(rest.filter(({isFallback}) => isFallback));
  if (outside > 0) warnings.push(...warnOfFallback(plan, outside));
  warnings.push(...warnOfForeign(plan, rest));
  const used = groupOutcomes(outcomes, 'used').sort((a, b) => b.points - a.points);
  // Outside its area, an operation has no accuracy to compare.
  const atHome = outcomes.filter(
    ({isFallback, placement}) => !isFallback && placement !== 'foreign',
  );
  for (const {candidate, points} of groupOutcomes(atHome, 'used'))
    warnings.push(
      ...warnOfBetter(plan, candidate, points),
      ...warnOfDisagreement(plan, candidate, points),
    );
  warnings.push(...used.flatMap(({candidate, points}) => warnOfEpoch(candidate, points)));
  if (used.length > 1 && !plan.isPinned) {
    const operations = used.map(({candidate, points}) => ({
      operation: candidate.id || 'zero shift',
      points,
    }));
    const counts = operations.map(
      ({operation, points}) => `${operation} (${formatCount(points, 'point')})`,
    );
    const message =
      `Several operations met in this data: ${counts.join(', ')}. Shapes may bend where their ` +
      `areas meet. To use one throughout, pin it with ${nameOption('operation')}.`;
    warnings.push({type: 'mixed-operations', operations, message});
  }
  return warnings;
}

/** Completes "the point ...", for one that failed. */
export function describeFailure(chain: Chain, coordinate: readonly number[]): string {
  const {failure, position, used, height} = chain.trace(coordinate);
  const source = chain.source.crs;
  if (failure === 'range') {
    return source.type === 'geographic' && coordinate.every(Number.isFinite)
      ? `is not a longitude and latitude, as ${getLabel(source)} requires. If these are projected ` +
          `coordinates, name their CRS with ${nameOption('from')}; if they are swapped, put longitude first`
      : 'is not made of finite numbers';
  }
  if (failure !== 'datum' && chain.motion && 'velocityGrid' in chain.motion)
    return `is outside the grid ${chain.motion.velocityGrid}, or beyond the domain of a CRS`;
  if (failure === 'source')
    return `is beyond the domain of ${getLabel(source)}. Check the source CRS`;
  if (failure !== 'datum') {
    return `is beyond the domain of ${getLabel(chain.target.crs)}. Choose a target CRS that covers it`;
  }
  if (height && chain.heightPlan && chain.trace(coordinate.slice(0, 2)).failure !== 'datum')
    return chain.heightPlan.describeFailure(height);
  if (used)
    return `is outside the reach of ${used.label}. Check the source CRS, or pin no operation`;
  const point = Float64Array.from(position);
  const {candidates = [], accuracy, zones} = chain.plan ?? {};
  const remoteness = zones?.findOrder(point, 0).remoteness;
  const local = candidates.filter(
    ({route, canRun}, rank) => !canRun && !remoteness?.[rank] && route.area.holds(point, 0),
  );
  return `has no operation within ${String(accuracy)} m that can run. ${describeShortfall(local).slice(0, -1)}`;
}
