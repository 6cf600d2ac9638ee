import type {Candidate} from '../plan/candidate.js';
import type {Plan} from '../plan/plan.js';

export const NONE = -1;

/** What the place of a point did to its choice. Nothing, if it took what the boxes gave it. */
export const BY_BOX = 0;
/** It passed over a candidate whose box holds it, for one that is published for its place. */
export const DECIDED = 1;
/** It took a candidate that is published for another place. */
export const FOREIGN = 2;
/** It lay outside the given area, where the outlines that it needed were not loaded. */
export const UNMAPPED = 3;

const PLACEMENTS = ['box', 'decided', 'foreign', 'unmapped'] as const;

export type Placement = (typeof PLACEMENTS)[number];

/** How a point went, apart from the rank that it took, as one number. It is zero for most. */
export function toRemark(skipped: number, placement: number): number {
  return (skipped + 1) * PLACEMENTS.length + placement;
}

export function getSkipped(remark: number): number {
  return Math.floor(remark / PLACEMENTS.length) - 1;
}

/** Points that went the same way. */
export interface Outcome {
  /** Absent if they failed for want of accuracy. */
  readonly used?: Candidate;
  /** Whether they lay outside the area of every candidate that can run. */
  readonly isFallback: boolean;
  /** The best candidate that held them, could not run, and is worth naming. */
  readonly skipped?: Candidate;
  readonly placement: Placement;
  readonly points: number;
}

/** @param used The rank after the last candidate is the fallback. */
export function readOutcome(
  {candidates, fallback}: Plan,
  used: number,
  remark: number,
  points: number,
): Outcome {
  const isFallback = used === candidates.length;
  return {
    used: isFallback ? fallback : candidates[used],
    isFallback,
    skipped: candidates[getSkipped(remark)],
    placement: PLACEMENTS[remark % PLACEMENTS.length],
    points,
  };
}

/** Counts points by what they took and what they had to pass over. */
export class Tally {
  /** Set when points go a way that none went before; whoever reports on them clears it. */
  hasNewOutcome = false;
  readonly #plan: Plan;
  /** By remark, then by the rank that was used. */
  readonly #counts: (Float64Array | undefined)[];

  constructor(plan: Plan) {
    this.#plan = plan;
    this.#counts = Array.from({length: toRemark(plan.candidates.length, BY_BOX)}, () => undefined);
  }

  add(used: number, remark: number, points: number): void {
    const row = (this.#counts[remark] ??= new Float64Array(this.#plan.candidates.length + 1));
    this.hasNewOutcome ||= row[used] === 0;
    row[used] += points;
  }

  getOutcomes(): Outcome[] {
    return this.#counts.flatMap((row, remark) =>
      Array.from(row ?? []).flatMap((points, used) =>
        points > 0 ? readOutcome(this.#plan, used, remark, points) : [],
      ),
    );
  }
}

/** Groups outcomes by a candidate, in order of first appearance. */
export function groupOutcomes(
  outcomes: readonly Outcome[],
  key: 'used' | 'skipped',
): {candidate: Candidate; outcomes: Outcome[]; points: number}[] {
  const candidates = new Set(outcomes.flatMap((outcome) => outcome[key] ?? []));
  return [...candidates].map((candidate) => {
    const own = outcomes.filter((outcome) => outcome[key] === candidate);
    return {candidate, outcomes: own, points: countPoints(own)};
  });
}

export function countPoints(outcomes: readonly Outcome[], placement?: Placement): number {
  return outcomes.reduce(
    (sum, one) => sum + (placement && one.placement !== placement ? 0 : one.points),
    0,
  );
}
