import type {Crs} from '../../crs/model.js';
import {reverseSteps, type Step} from '../../geodesy/step.js';
import type {ResourceBinding} from '../../grids/resource.js';
import {keepPosition} from '../../vertical/keep.js';
import type {VerticalMethod, VerticalStepOptions} from '../../vertical/method.js';
import {createCrsSteps} from '../run/crs-steps.js';

/** All that the steps of one operation on heights are made from, but for its file. */
export interface HeightFormula {
  readonly method: VerticalMethod;
  readonly options: VerticalStepOptions;
  /** The projected CRS that it takes positions in, if it does. */
  readonly plane?: Crs;
}

export function createHeightSteps(
  {method, options, plane}: HeightFormula,
  binding: ResourceBinding | undefined,
): Step[] {
  const steps = method({...options, binding});
  if (!plane) return steps;
  const onto = createCrsSteps(plane, 'xy').steps;
  return keepPosition([...onto, ...steps, ...reverseSteps(onto)]);
}
