import type {Datum} from '../../catalog/model.js';
import type {Crs} from '../../crs/model.js';
import type {Settings} from '../options.js';
import type {Warning} from '../report/warning.js';
import type {Candidate} from './candidate.js';
import type {ZoneRanking} from './zone-ranking.js';

/** How to get from one datum to another. It serves both directions. */
export interface Plan extends Pick<Settings, 'areaOfUse' | 'country'> {
  readonly source: Datum;
  readonly target: Datum;
  /** Present if it was made for two CRSs, not for any on their datums: the one that it starts from. */
  readonly start?: Crs;
  /** Best first. A point takes the first that can run and whose area holds it. */
  readonly candidates: readonly Candidate[];
  /** Reorders them by where a point lies. Absent where that could change nothing. */
  readonly zones?: ZoneRanking;
  /** For points that none of them takes. Absent if an accuracy was asked for: those points fail. */
  readonly fallback?: Candidate;
  readonly isPinned: boolean;
  readonly accuracy?: number;
  /** What making it brought to light, if anything. */
  readonly warnings?: readonly Warning[];
}

export function findWidest(candidates: readonly Candidate[]): Candidate | undefined {
  const getSize = ({route}: Candidate): number => route.area.size;
  return candidates.reduce<Candidate | undefined>(
    (widest, candidate) => (widest && getSize(widest) >= getSize(candidate) ? widest : candidate),
    undefined,
  );
}

/** Reads every grid that the plan may use, so that it can run without waiting. */
export async function loadPlan(plan: Plan | undefined): Promise<void> {
  await Promise.all(plan?.candidates.filter(({canRun}) => canRun).map((one) => one.load()) ?? []);
}
