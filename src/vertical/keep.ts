/** Runs steps for the sake of the position alone, or of the height alone. */
import {BLOCK_SIZE, STRIDE, hasPosition, reverseStep, type Step} from '../geodesy/step.js';

/** Tells the steps that set values aside apart, so that each undoes only its own partner. */
let serial = 0;

/** Its `forward` sets some coordinates of a block aside, and its `inverse` takes them back. */
function createKeepStep(axes: readonly number[], noun: string): Step {
  let kept: Float64Array | undefined;
  return {
    identity: {type: 'transformation', method: 'keep', parameters: {serial: serial++}},
    descriptions: [`Set the ${noun} aside`, `Take the ${noun} back`],
    proj: [`+proj=push ${axes.map((axis) => `+v_${axis + 1}`).join(' ')}`],
    forward(points, length) {
      kept ??= new Float64Array(BLOCK_SIZE * STRIDE);
      for (let i = 0; i < length; i++) kept[i] = points[i];
    },
    inverse(points, length) {
      if (!kept) return;
      for (let i = 0; i < length; i += STRIDE) {
        if (!hasPosition(points, i)) continue;
        for (let k = 0; k < axes.length; k++) points[i + axes[k]] = kept[i + axes[k]];
      }
    },
  };
}

export const createHeightKeeper = (): Step => createKeepStep([2], 'height');

function surround(keeper: Step, steps: readonly Step[]): Step[] {
  return steps.length > 0 ? [keeper, ...steps, reverseStep(keeper)] : [];
}

/** A change of geodetic datum must not alter a height that is not ellipsoidal. */
export function keepHeight(steps: readonly Step[]): Step[] {
  return surround(createHeightKeeper(), steps);
}

export function keepPosition(steps: readonly Step[]): Step[] {
  return surround(createKeepStep([0, 1], 'position'), steps);
}
