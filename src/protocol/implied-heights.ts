/** For files that say what their heights are apart from their CRS, which matters only to a target with heights. */
import {OlDatumError} from '../errors.js';
import type {ResolvedTransform} from './builder.js';
import {getHeights} from '../crs/with-heights.js';

/**
 * Plans a job without the file's heights, and again with them if the target has heights too.
 * @param planWithHeights Gives nothing if the file has none to add. It gets the first plan, unless that
 *     has failed, as it does if the pinned operation is one on heights.
 */
export async function planWithImpliedHeights(
  plan: () => Promise<ResolvedTransform>,
  planWithHeights: (first?: ResolvedTransform) => Promise<ResolvedTransform | undefined>,
): Promise<ResolvedTransform> {
  let first: ResolvedTransform;
  try {
    first = await plan();
  } catch (error) {
    const second = error instanceof OlDatumError ? await planWithHeights() : undefined;
    if (second && getHeights(second.target)) return second;
    throw error;
  }
  return (getHeights(first.target) && (await planWithHeights(first))) ?? first;
}
