import type {Unit} from '../geodesy/parameters.js';
import {formatProjTerms} from '../geodesy/proj-string.js';
import {STRIDE, type Kernel, type Step} from '../geodesy/step.js';

function createScaleKernel(multiplier: number, divisor: number): Kernel {
  return (points, length) => {
    for (let i = 0; i < length; i += STRIDE) points[i + 2] = (points[i + 2] * multiplier) / divisor;
  };
}

const REVERSAL: Step = {
  identity: {type: 'transformation', method: 'height-depth-reversal', parameters: {}},
  descriptions: ['Change the height to a depth', 'Change the depth to a height'],
  proj: ['+proj=axisswap +order=1,2,-3'],
  forward: createScaleKernel(-1, 1),
  inverse: createScaleKernel(-1, 1),
};

function createUnitStep({name, factor}: Unit): Step {
  return {
    identity: {type: 'transformation', method: 'vertical-unit', parameters: {factor}},
    descriptions: [
      `Change the unit of the height from metre to ${name}`,
      `Change the unit of the height from ${name} to metre`,
    ],
    proj: [formatProjTerms({proj: 'unitconvert', z_in: 'm', z_out: factor})],
    forward: createScaleKernel(1, factor),
    inverse: createScaleKernel(factor, 1),
  };
}

/** From metres upwards to the unit and direction of a vertical axis. */
export function createVerticalAxisSteps(unit: Unit, direction: string): Step[] {
  return [
    ...(direction === 'down' ? [REVERSAL] : []),
    ...(unit.factor === 1 ? [] : [createUnitStep(unit)]),
  ];
}
