/** EPSG 1138 and 1145: shifts that are linear within each triangle of a network. */
import type {Step} from '../geodesy/step.js';
import type {ResourceBinding} from '../grids/resource.js';
import type {Triangulation} from '../grids/triangulation/triangulation.js';
import {createPlaneKernel} from './plane-grid.js';
import {surroundProj} from './surround-proj.js';
import {createResourceStep} from './resource-step.js';

/** From x and y in the source CRS to those in the target CRS, be they metres or degrees. */
export function createTriangulationStep(label: string, binding: ResourceBinding | undefined): Step {
  const step = createResourceStep(label, binding, {
    kind: 'plane',
    proj: '+proj=tinshift',
    fileTerm: 'file',
    noun: 'triangulation',
    createKernels(field, resource: Partial<Triangulation>) {
      const inverse = resource.getInverseField?.();
      if (!inverse) throw new RangeError('its file is a grid, and not a triangulation');
      return {forward: createPlaneKernel(field), inverse: createPlaneKernel(inverse)};
    },
  });
  // Offsets between two vertical datums are no part of a horizontal operation, but PROJ would add them.
  return binding?.resource?.getField('vertical')
    ? surroundProj(step, ['+proj=push +v_3'], ['+proj=pop +v_3'])
    : step;
}
