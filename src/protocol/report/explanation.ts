import {AreaOfUse, getAreaOfUse} from '../../areas/area-of-use.js';
import {cutIntoCells} from '../../areas/cells.js';
import {OWN} from '../../areas/territory.js';
import {nameOption} from '../../options/names.js';
import type {Crs} from '../../crs/model.js';
import type {Bounds} from '../../areas/bounds.js';
import type {Candidate} from '../plan/candidate.js';
import type {Plan} from '../plan/plan.js';
import {describeAdvantage, getError} from '../plan/ranking.js';
import {getRouteId} from '../plan/route.js';
import {describeEpochMismatch, describeMissingGrids, describeUnusable} from '../plan/unusable.js';
import {NONE} from '../run/tally.js';

/** Whether a candidate is chosen, and why. */
export interface ExplainedCandidate {
  readonly candidate: Candidate;
  /** Whether points somewhere in the region would take it. */
  readonly chosen: boolean;
  readonly reason: string;
  /** Present if somewhere it is chosen over one that the boxes would give. */
  readonly decidedBy?: 'outline' | 'country';
  /** Whether it is chosen only for places that it is not published for. */
  readonly isLastResort?: boolean;
  /** Whether it cannot run, and would better some point's result if it could. */
  readonly wouldHelp?: boolean;
  /** Whether it is of the plan for heights. */
  readonly isVertical?: boolean;
}

/** The given area, or else where both CRSs are in use. */
export function getRegion(source: Crs, target: Crs, area: Bounds | undefined): AreaOfUse {
  if (area) return new AreaOfUse([area]);
  const own = getAreaOfUse(source.areas);
  const shared = own.intersect(getAreaOfUse(target.areas)).withoutNestedBoxes();
  return shared.size > 0 ? shared : own;
}

/** What becomes of a candidate, over all the places in its boxes. The numbers are ranks. */
interface Fate {
  /** Those that take points in the places that it is published for, and in the others. */
  readonly atHome: Set<number>;
  readonly abroad: Set<number>;
  /** Those that the boxes would give where it is chosen. */
  readonly displaced: Set<number>;
  wouldHelp: boolean;
}

/** Notes what happens in one zone of a cell, given the ranks whose boxes hold the cell. */
function addPlace(
  {candidates, accuracy}: Plan,
  fates: readonly Fate[],
  holders: readonly number[],
  remoteness: ArrayLike<number>,
): void {
  const isOwn = (rank: number): boolean => remoteness[rank] === OWN;
  const runnable = holders.filter((rank) => candidates[rank].canRun);
  const allowed = accuracy === undefined ? runnable : runnable.filter(isOwn);
  const winner = allowed.toSorted((a, b) => remoteness[a] - remoteness[b]).at(0) ?? NONE;
  const isServed = winner !== NONE && isOwn(winner);
  for (const rank of holders) {
    const {canRun, isAccurate, route} = candidates[rank];
    fates[rank][isOwn(rank) ? 'atHome' : 'abroad'].add(winner);
    fates[rank].wouldHelp ||=
      !canRun &&
      isAccurate &&
      isOwn(rank) &&
      route.successors.length === 0 &&
      (!isServed || (rank < winner && getError(route) < getError(candidates[winner].route)));
  }
  if (isServed && winner !== runnable[0]) fates[winner].displaced.add(runnable[0]);
}

function findFates(plan: Plan, region: AreaOfUse): Fate[] {
  const {candidates, zones} = plan;
  const fates = candidates.map(() => ({
    atHome: new Set<number>(),
    abroad: new Set<number>(),
    displaced: new Set<number>(),
    wouldHelp: false,
  }));
  const areas = candidates.map(({reach}) => reach);
  for (const {bounds, holders} of cutIntoCells(region, areas)) {
    const orders = new Set<ArrayLike<number>>(zones ? [] : [new Uint8Array(candidates.length)]);
    zones?.everyOrder(bounds, ({remoteness}) => orders.add(remoteness).size > 0);
    for (const remoteness of orders) addPlace(plan, fates, holders, remoteness);
  }
  return fates;
}

function listRanks(ranks: ReadonlySet<number>, except?: number): number[] {
  return [...ranks].filter((rank) => rank !== except && rank !== NONE).sort((a, b) => a - b);
}

/** The reason for a candidate that is published for some of the region. */
function describeAtHome({candidates}: Plan, rank: number, {atHome}: Fate): string {
  const candidate = candidates[rank];
  const winners = listRanks(atHome, rank);
  const isBettered = candidates.some(
    ({canRun, route, epochMismatch}, i) =>
      i > rank &&
      canRun &&
      !epochMismatch &&
      getError(route) < getError(candidate.route) &&
      route.area.intersects(candidate.route.area),
  );
  const merit = `It is the most accurate ${isBettered ? 'direct operation ' : ''}that can run in`;
  if (winners.length === 0) return `${merit} its area.`;
  const best = candidates[winners[0]];
  const advantage =
    candidate.epochMismatch && !best.epochMismatch
      ? 'not tied to another epoch'
      : describeAdvantage(best.route, candidate.route);
  const loss = `${best.id}, which is ${advantage}${winners.length > 1 ? ', and to others' : ''}`;
  return atHome.has(rank)
    ? `${merit} part of its area; the rest goes to ${loss}.`
    : `Its area goes to ${loss}.`;
}

function nameBasis({zones}: Plan): string {
  return zones?.basis === 'country' ? nameOption('country') : 'the outlines';
}

const describeAbroad = (plan: Plan): string =>
  `Its box reaches here, but by ${nameBasis(plan)} it is published for another place.`;

function explainRunnable(
  plan: Plan,
  rank: number,
  fate: Fate,
): Omit<ExplainedCandidate, 'candidate'> {
  const {atHome, abroad, displaced} = fate;
  const chosen = atHome.has(rank) || abroad.has(rank);
  const isLastResort = chosen && !atHome.has(rank);
  const reasons = [atHome.size > 0 ? describeAtHome(plan, rank, fate) : describeAbroad(plan)];
  if (isLastResort) reasons.push('It runs, with a warning, where nothing nearer holds.');
  if (displaced.size === 0) return {chosen, isLastResort, reason: reasons.join(' ')};
  const [first, ...others] = listRanks(displaced);
  const losers = plan.candidates[first].id + (others.length > 0 ? ' and others' : '');
  reasons.push(`By ${nameBasis(plan)} it goes before ${losers}, whose box merely reaches there.`);
  return {chosen, reason: reasons.join(' '), decidedBy: plan.zones?.basis};
}

/** It says how to get a grid only where that would help. */
function describeBlocked(
  plan: Plan,
  candidate: Candidate,
  {atHome, abroad, wouldHelp}: Fate,
): string {
  if (plan.isPinned || wouldHelp || candidate.unusableReason !== 'missing-grid')
    return `It ${describeUnusable(candidate)}.`;
  const {successors} = candidate.route;
  if (atHome.size === 0 && abroad.size > 0) return describeAbroad(plan);
  const successor = successors.length > 0 && getRouteId({ids: successors[0]});
  const why = successor ? `${successor} supersedes it` : 'it would give nothing better here';
  return `It ${describeMissingGrids(candidate)}, and ${why}.`;
}

/** Says what becomes of each candidate that touches a region. */
export function explainCandidates(plan: Plan, region: AreaOfUse): ExplainedCandidate[] {
  const {candidates, isPinned} = plan;
  const fates = findFates(plan, region);
  return candidates.flatMap((candidate, rank) => {
    const fate = fates[rank];
    if (!isPinned && !candidate.route.area.intersects(region)) return [];
    if (!candidate.canRun) {
      const reason = describeBlocked(plan, candidate, fate);
      return {candidate, chosen: false, wouldHelp: fate.wouldHelp, reason};
    }
    const caveat = candidate.epochMismatch ? ` It ${describeEpochMismatch(candidate)}.` : '';
    if (isPinned) return {candidate, chosen: true, reason: `It is pinned.${caveat}`};
    const explained = explainRunnable(plan, rank, fate);
    return {candidate, ...explained, reason: explained.reason + caveat};
  });
}
