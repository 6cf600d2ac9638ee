/** Plans that were made beforehand, in the form in which a chain runs them. */
import type {Bounds} from '../../areas/bounds.js';
import type {Territory} from '../../areas/territory.js';
import {reverseSteps, simplifySteps, type Step} from '../../geodesy/step.js';
import type {Candidate} from '../../protocol/plan/candidate.js';
import type {Plan} from '../../protocol/plan/plan.js';
import {ZoneRanking, type ZoneMap} from '../../protocol/plan/zone-ranking.js';
import type {Warning} from '../../protocol/report/warning.js';
import type {Outcome} from '../../protocol/run/tally.js';

export interface PresetRoute {
  readonly ids: readonly string[];
  readonly names: readonly string[];
  readonly accuracy?: number;
  readonly territories: readonly Territory[];
}

export interface PresetPlan extends Plan {
  /** By `getOutcomeKey`, for each way in which a point of the area can go. */
  readonly outcomes: Readonly<Partial<Record<string, readonly Warning[]>>>;
  /** For any other. */
  readonly outside: Warning;
  /** For points that fail, if its last resort is a grid that was cropped. */
  readonly failure?: Warning;
}

/**
 * It has only the members that `protocol/run` reads: the class would bring all of planning with it.
 * @param steps Absent if it cannot run, and is kept so that points can tell what they miss.
 */
export function createCandidate(
  route: PresetRoute,
  boxes: readonly Bounds[],
  steps?: readonly Step[],
): Candidate {
  const forward = simplifySteps(steps ?? []);
  return {
    route,
    reach: {boxes},
    canRun: Boolean(steps),
    isWorthNaming: !steps,
    isLoaded: true,
    mayBeUnfetched: () => false,
    getSteps: (reversed: boolean) => (reversed ? reverseSteps(forward) : forward),
  } as unknown as Candidate;
}

export function createPlan(plan: PresetPlan, map: ZoneMap | undefined): PresetPlan {
  return {...plan, zones: map && new ZoneRanking(plan.candidates, map, plan.country)};
}

/** Points with one key call for the same warnings. */
export function getOutcomeKey(
  candidates: readonly (Candidate | undefined)[],
  {used, isFallback, skipped, placement}: Outcome,
): string {
  return [
    isFallback ? -1 : candidates.indexOf(used),
    candidates.indexOf(skipped),
    placement === 'decided' ? 'box' : placement,
  ].join();
}
