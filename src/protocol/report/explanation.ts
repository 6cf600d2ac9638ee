import {AreaOfUse, getAreaOfUse} from '../../areas/area-of-use.js';
import {cutIntoCells} from '../../areas/cells.js';
import {OWN} from '../../areas/territory.js';
import {nameOption} from '../../options/names.js';
import type {Crs} from '../../crs/model.js';
import type {Bounds} from '../../areas/bounds.js';
import type {Candidate} from '../plan/candidate.js';
import type {Plan} from '../plan/plan.js';
import {describeAdvantage, getError} from '../plan/ranking.js';
import {describeUnusable, describeEpochMismatch} from '../plan/unusable.js';

/** Whether a candidate is chosen, and why. */
export interface ExplainedCandidate {
  readonly candidate: Candidate;
  /** Whether points somewhere in the region would take it. */
  readonly chosen: boolean;
  readonly reason: string;
  /** Present if somewhere it is chosen over one that the boxes would give. */
  readonly decidedBy?: 'outline' | 'country';
}

/** The given area, or else where both CRSs are in use. */
export function getRegion(source: Crs, target: Crs, area: Bounds | undefined): AreaOfUse {
  if (area) return new AreaOfUse([area]);
  const own = getAreaOfUse(source.areas);
  const shared = own.intersect(getAreaOfUse(target.areas)).withoutNestedBoxes();
  return shared.size > 0 ? shared : own;
}

/** What becomes of a candidate that can run, over all the places in its boxes. All are ranks. */
interface Fate {
  /** Those that take points in the places that it is published for, and in the others. */
  readonly atHome: Set<number>;
  readonly abroad: Set<number>;
  /** Those that the boxes would give where it is chosen. */
  readonly displaced: Set<number>;
}

function findFates({candidates, zones, accuracy}: Plan, region: AreaOfUse): Fate[] {
  const fates = candidates.map(() => ({
    atHome: new Set<number>(),
    abroad: new Set<number>(),
    displaced: new Set<number>(),
  }));
  const areas = candidates.map(({canRun, route}) => (canRun ? route.area : new AreaOfUse([])));
  for (const {bounds, holders} of cutIntoCells(region, areas)) {
    const visit = (remoteness: ArrayLike<number>): boolean => {
      const winner = holders.reduce((best, one) =>
        remoteness[one] < remoteness[best] ? one : best,
      );
      if (accuracy !== undefined && remoteness[winner] !== OWN) return true;
      for (const rank of holders)
        fates[rank][remoteness[rank] === OWN ? 'atHome' : 'abroad'].add(winner);
      if (winner !== holders[0] && remoteness[winner] === OWN)
        fates[winner].displaced.add(holders[0]);
      return true;
    };
    if (zones) zones.everyOrder(bounds, ({remoteness}) => visit(remoteness));
    else visit(new Uint8Array(candidates.length));
  }
  return fates;
}

function listRanks(ranks: ReadonlySet<number>, except?: number): number[] {
  return [...ranks].filter((rank) => rank !== except).sort((a, b) => a - b);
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

function explainFate(plan: Plan, rank: number, fate: Fate): Omit<ExplainedCandidate, 'candidate'> {
  const {atHome, abroad, displaced} = fate;
  const decidedBy = plan.zones?.basis;
  const basis = decidedBy === 'country' ? nameOption('country') : 'the outlines';
  const listIds = (ranks: readonly number[]): string =>
    plan.candidates[ranks[0]].id + (ranks.length > 1 ? ' and others' : '');
  const chosen = atHome.has(rank) || abroad.has(rank);
  const lastResort = abroad.has(rank)
    ? ' It runs, with a warning, where nothing nearer holds.'
    : '';
  if (atHome.size === 0) {
    const reason = `Its box reaches here, but by ${basis} it is published for another place.`;
    return {chosen, reason: reason + lastResort};
  }
  const reason = describeAtHome(plan, rank, fate) + (atHome.has(rank) ? '' : lastResort);
  if (displaced.size === 0) return {chosen, reason};
  const decision = `By ${basis} it goes before ${listIds(listRanks(displaced))}, whose box merely reaches there.`;
  return {chosen, reason: `${reason} ${decision}`, decidedBy};
}

/** Says what becomes of each candidate that touches a region. */
export function explainCandidates(plan: Plan, region: AreaOfUse): ExplainedCandidate[] {
  const {candidates, isPinned} = plan;
  const fates = findFates(plan, region);
  return candidates.flatMap((candidate, rank) => {
    if (!isPinned && !candidate.route.area.intersects(region)) return [];
    if (!candidate.canRun)
      return {candidate, chosen: false, reason: `It ${describeUnusable(candidate)}.`};
    const caveat = candidate.epochMismatch ? ` It ${describeEpochMismatch(candidate)}.` : '';
    if (isPinned) return {candidate, chosen: true, reason: `It is pinned.${caveat}`};
    const explained = explainFate(plan, rank, fates[rank]);
    return {candidate, ...explained, reason: explained.reason + caveat};
  });
}
