import {STRIDE, composeKernels, type Kernel, type Step} from '../geodesy/step.js';
import type {Resource, ShiftField} from '../grids/resource.js';
import {createFieldForward, createFieldInverse} from '../grids/shift-field.js';
import type {DatumMethod} from './method.js';
import {createResourceStep} from './resource-step.js';

/** Heights are interpolated where the point lies on the source datum. */
function createHeightKernel({shift, evaluate}: ShiftField, sign: number): Kernel {
  return (points, length) => {
    for (let i = 0; i < length; i += STRIDE) {
      evaluate(points, i);
      points[i + 2] += sign * shift[0];
    }
  };
}

export function createShiftKernels(
  field: ShiftField,
  resource: Pick<Resource, 'getField'>,
): Pick<Step, 'forward' | 'inverse'> {
  const [forward, inverse] = [createFieldForward(field), createFieldInverse(field)];
  const heights = resource.getField('height');
  if (!heights) return {forward, inverse};
  return {
    forward: composeKernels([createHeightKernel(heights, 1), forward]),
    inverse: composeKernels([inverse, createHeightKernel(heights, -1)]),
  };
}

/** NTv2, NADCON and NADCON5: adds shifts in longitude and latitude, interpolated as the file says. */
export const shiftByGrid: DatumMethod = ({label, bindings}) => {
  const binding = bindings?.at(0);
  const resource = binding?.resource;
  // Only gridshift, new in PROJ 9.2, interpolates biquadratically and shifts heights.
  const isPlain = resource?.interpolation !== 'biquadratic' && !resource?.getField('height');
  const proj = isPlain ? '+proj=hgridshift' : '+proj=gridshift';
  return [
    createResourceStep(label, binding, {
      kind: 'horizontal',
      proj,
      createKernels: createShiftKernels,
    }),
  ];
};
