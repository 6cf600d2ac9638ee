import type {Candidate} from '../../protocol/plan/candidate.js';
import {HeightRunner, type Arrangement} from '../../protocol/heights/runner.js';
import type {HeightPlan, PointChoice} from '../../protocol/run/height-stage.js';

class PresetStage extends HeightRunner {
  /** Its `whole` has only a route, for `getOperationAt`. */
  override getOutcome(point: number): PointChoice {
    const choice = super.getOutcome(point);
    const {used, height} = choice;
    const isHeightAgainst = this.isHeightReversed !== this.isReversed;
    const join = (key: 'ids' | 'names'): string[] => {
      const position = used?.route[key] ?? [];
      const own = (height?.used?.route[key] ?? []).filter((one) => !position.includes(one));
      if (isHeightAgainst) own.reverse();
      return this.isHeightFirst === this.isReversed ? [...position, ...own] : [...own, ...position];
    };
    const accuracy = [used, height?.used].reduce(
      (sum, one) => (one ? sum + (one.route.accuracy ?? NaN) : sum),
      0,
    );
    const route = {
      ids: join('ids'),
      names: join('names'),
      accuracy: Number.isNaN(accuracy) ? undefined : +accuracy.toPrecision(12),
    };
    return {...choice, whole: {route} as unknown as Candidate};
  }
}

/** It has only the members that a chain reads. */
export function createHeights(arrangement: Arrangement): HeightPlan {
  return {
    plan: arrangement.plan,
    createStage: (...options: Parameters<HeightPlan['createStage']>) =>
      new PresetStage(arrangement, ...options),
  } as unknown as HeightPlan;
}
