/** Plans for the heights of every pair of some CRSs, for callers that cannot wait when they transform. */
import type {Crs} from '../../crs/model.js';
import type {Settings} from '../options.js';
import type {Plan} from '../plan/plan.js';
import type {Planner} from '../plan/planner.js';
import type {HeightPlan} from '../run/height-stage.js';
import {getHeightSystem} from './height-system.js';
import {planHeights, planPinnedHeights} from './plan.js';

export interface HeightTable {
  readonly get: (one: Crs, other: Crs) => HeightPlan | undefined;
  /** What is left of the `operation` option for the horizontal plans. */
  readonly operation: Settings['operation'];
  readonly plans: readonly (Plan | undefined)[];
}

/** CRSs that differ only in their projections share a plan. */
function getKey(crs: Crs): string {
  const {datum, axis, geoid} = getHeightSystem(crs);
  return JSON.stringify([datum, axis, geoid, crs.datum, crs.type === 'geocentric']);
}

/**
 * Plans between each of the sources and each of the targets, all of which have heights, and reads their grids.
 * @param pinEnds The two CRSs that the `operation` option is for.
 */
export function createHeightTable(
  planner: Planner,
  sources: readonly Crs[],
  targets: readonly Crs[],
  pinEnds?: readonly [Crs, Crs],
): Promise<HeightTable> {
  const keys = new Map([...sources, ...targets].map((crs) => [crs, getKey(crs)]));
  const getPairKey = (...ends: Crs[]): string =>
    JSON.stringify(ends.map((crs) => keys.get(crs)).sort());
  return planner.planAndLoad(async () => {
    const byPair = new Map<string, HeightPlan | undefined>();
    let {operation} = planner.settings;
    if (operation !== undefined && pinEnds?.every((crs) => keys.has(crs))) {
      const pinned = await planPinnedHeights(planner, ...pinEnds);
      if (pinned.heights?.plan?.isPinned) pinned.heights.check();
      byPair.set(getPairKey(...pinEnds), pinned.heights);
      ({operation} = pinned);
    }
    for (const source of sources) {
      for (const target of targets) {
        const key = getPairKey(source, target);
        if (!byPair.has(key)) byPair.set(key, await planHeights(planner, source, target));
      }
    }
    return {
      get: (one, other) => byPair.get(getPairKey(one, other)),
      operation,
      plans: [...byPair.values()].map((heights) => heights?.plan),
    };
  });
}
