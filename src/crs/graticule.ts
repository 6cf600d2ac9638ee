/** Loads the steps for a CRS that has a `graticule`, which few have. */
import type * as steps from './graticule-steps.js';

/** Resolving such a CRS sets it. */
export let applyGraticule: typeof steps.applyGraticule;

export async function loadGraticuleSteps(): Promise<void> {
  ({applyGraticule} = await import('./graticule-steps.js'));
}
