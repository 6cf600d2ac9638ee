/** Grids of shifts in easting and northing, such as that from S-JTSK to S-JTSK/05. */
import {STRIDE, type Kernel, type Step} from '../geodesy/step.js';
import type {ResourceBinding, ShiftField} from '../grids/resource.js';
import {createResourceStep} from './resource-step.js';

/** The shifts vary by about 1/10,000 of the distance, so each round gains four digits. */
const MAX_ROUNDS = 8;

/** Metres. */
const SETTLED = 1e-6;

/** Metres. Biquadratic shifts jump a little midway between nodes, and the search may swing across the jump. */
const WIDEST_SEAM = 0.1;

/** Adds a field's shifts to x and y. */
export function createPlaneKernel({shift, evaluate}: ShiftField): Kernel {
  return (points, length) => {
    for (let i = 0; i < length; i += STRIDE) {
      const isInside = evaluate(points, i);
      points[i] += shift[0];
      points[i + 1] += shift[1];
      if (!isInside) points[i] = NaN;
    }
  };
}

/** Solves p + shift(p) = q by fixed-point iteration, from q less the shift that is the same everywhere. */
function createInverse(
  {shift, evaluate}: ShiftField,
  constant: readonly number[] = [0, 0],
): Kernel {
  const target = new Float64Array(2);
  return (points, length) => {
    for (let i = 0; i < length; i += STRIDE) {
      for (let axis = 0; axis < 2; axis++) {
        target[axis] = points[i + axis];
        points[i + axis] -= constant[axis];
      }
      let change = 1;
      let isInside = false;
      for (let round = 0; round < MAX_ROUNDS && change > SETTLED; round++) {
        isInside = evaluate(points, i);
        change = 0;
        for (let axis = 0; axis < 2; axis++) {
          change += Math.abs(target[axis] - shift[axis] - points[i + axis]);
          points[i + axis] = target[axis] - shift[axis];
        }
      }
      if (!isInside || !(change < WIDEST_SEAM)) points[i] = NaN;
    }
  };
}

/** From metres east and north on the source's map to those on the target's. */
export function createPlaneGridStep(label: string, binding: ResourceBinding | undefined): Step {
  return createResourceStep(label, binding, {
    kind: 'plane',
    proj: '+proj=gridshift',
    createKernels: (field, {constantShift}) => ({
      forward: createPlaneKernel(field),
      inverse: createInverse(field, constantShift),
    }),
  });
}
