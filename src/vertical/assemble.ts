import {reverseSteps, type Step} from '../geodesy/step.js';
import {keepHeight, keepPosition} from './keep.js';

/** A change of geodetic datum within a route on heights. */
export interface CrossingSteps {
  readonly steps: readonly Step[];
  readonly reversed: boolean;
  /** Otherwise it serves only to find the position, and leaves the height as it is. */
  readonly carriesHeight: boolean;
}

/**
 * The steps of a route on heights, which ends at the position where it began.
 * @param crossings One before each of `own`, and one after the last.
 */
export function assembleHeightSteps(
  own: readonly (readonly Step[])[],
  crossings: readonly (CrossingSteps | undefined)[],
): Step[] {
  const between = crossings.map((crossing) => {
    if (!crossing) return [];
    const oriented = crossing.reversed ? reverseSteps(crossing.steps) : crossing.steps;
    return crossing.carriesHeight ? oriented : keepHeight(oriented);
  });
  const all = between.flatMap((steps, i) => [...steps, ...(own.at(i) ?? [])]);
  return between.some(({length}) => length > 0) ? keepPosition(all) : all;
}
