/** Finds every way in which a point of an area can go through a plan, by asking the plan's own lookup. */
import {AreaOfUse} from '../areas/area-of-use.js';
import {getCenter, type Bounds} from '../areas/bounds.js';
import {cutIntoCells} from '../areas/cells.js';
import {DEGREE} from '../geodesy/angles.js';
import type {Candidate} from '../protocol/plan/candidate.js';
import type {Plan} from '../protocol/plan/plan.js';
import type {ZoneOrder, ZoneRanking} from '../protocol/plan/zone-ranking.js';
import {AreaLookup} from '../protocol/run/area-lookup.js';
import {readOutcome, type Outcome} from '../protocol/run/tally.js';

export interface PossibleOutcome extends Outcome {
  /** Otherwise a point goes this way only if a grid turns it down, which none may. */
  readonly isFirstChoice: boolean;
}

/**
 * It loads the candidates that a point can take, and no others.
 * @param mayRefuse Whether a loaded candidate may turn down a point of a box.
 */
export async function listOutcomes(
  plan: Plan,
  area: Bounds,
  mayRefuse: (candidate: Candidate, box: Bounds) => boolean,
): Promise<PossibleOutcome[]> {
  const region = new AreaOfUse([area]);
  // The middle of a cell stands for each of the zones in it, in turn.
  let current: ZoneOrder;
  const zones = plan.zones && ({findOrder: () => current} as unknown as ZoneRanking);
  const lookup = new AreaLookup({...plan, zones});
  const outcomes = new Map<string, PossibleOutcome>();
  const areas = [region, ...plan.candidates.map(({reach}) => reach)];
  for (const {bounds} of cutIntoCells(region, areas)) {
    const point = Float64Array.from([...getCenter(bounds), 0], (degrees) => degrees * DEGREE);
    const orders = new Set<ZoneOrder | undefined>(zones ? [] : [undefined]);
    plan.zones?.everyOrder(bounds, (order) => orders.add(order).size > 0);
    for (const order of orders) {
      if (order) current = order;
      let rank = lookup.chooseFirst(point, 0);
      for (let isFirstChoice = true; ; isFirstChoice = false) {
        const outcome = {...readOutcome(plan, rank, lookup.remarks[0], 1), isFirstChoice};
        const key = [rank, lookup.remarks[0]].join();
        if (isFirstChoice || !outcomes.has(key)) outcomes.set(key, outcome);
        await outcome.used?.load();
        if (outcome.isFallback || !outcome.used || !mayRefuse(outcome.used, bounds)) break;
        rank = lookup.chooseAgain(point, 0);
      }
    }
  }
  return [...outcomes.values()];
}
