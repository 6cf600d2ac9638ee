import {reverseProjSteps} from '../geodesy/proj-string.js';
import type {Step} from '../geodesy/step.js';

/** Gives a step's pipeline some steps before and after it, which are the same in both directions. */
export function surroundProj(
  step: Step,
  before: readonly string[],
  after: readonly string[],
): Step {
  const {proj = []} = step;
  return {
    ...step,
    proj: [...before, ...proj, ...after],
    inverseProj: [...before, ...reverseProjSteps(proj), ...after],
  };
}
