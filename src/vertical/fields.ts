/** Offsets of height that a file gives for each place. */
import {MOTION_EPOCHS} from '../datum/parameter-codes.js';
import {createResourceStep, type ResourceStepOptions} from '../datum/resource-step.js';
import {createGeocentricStep} from '../geodesy/geocentric.js';
import {getParameter} from '../geodesy/parameters.js';
import {formatProjEllipsoid, formatProjTerms, reverseProjSteps} from '../geodesy/proj-string.js';
import {STRIDE, reverseStep, type Kernel, type Step} from '../geodesy/step.js';
import type {ShiftField} from '../grids/resource.js';
import type {VerticalMethod, VerticalStepOptions} from './method.js';

/** Of a field of velocities. */
const UP = 2;

function createKernel({shift, evaluate}: ShiftField, band: number, factor: number): Kernel {
  return (points, length) => {
    for (let i = 0; i < length; i += STRIDE) {
      const isInside = evaluate(points, i);
      points[i + 2] += factor * shift[band];
      if (!isInside || Number.isNaN(points[i + 2])) points[i] = NaN;
    }
  };
}

/** Adds the field's value, times a factor, to the height. */
function createFieldStep(
  {label, binding}: VerticalStepOptions,
  terms: Pick<ResourceStepOptions, 'kind' | 'proj' | 'fileTerm' | 'noun'>,
  factor = 1,
): Step {
  const band = terms.kind === 'velocity' ? UP : 0;
  return createResourceStep(label, binding, {
    ...terms,
    parameters: {factor},
    createKernels: (field) => ({
      forward: createKernel(field, band, factor),
      inverse: createKernel(field, band, -factor),
    }),
  });
}

const ADD_GRID = '+proj=vgridshift +multiplier=1';

/** h = H + N, where the grid has N. */
export const applyGeoid: VerticalMethod = (options) => {
  const source = `${options.binding?.fileNames.join(' and ') ?? ''}, for ${options.label}`;
  const step: Step = {
    ...createFieldStep(options, {kind: 'geoid', proj: ADD_GRID}),
    descriptions: [
      `Add the height of the geoid in ${source}`,
      `Take away the height of the geoid in ${source}`,
    ],
  };
  return [options.isOntoEllipsoid ? step : reverseStep(step)];
};

export const addGridOffsets: VerticalMethod = (options) => [
  createFieldStep(options, {kind: 'vertical', proj: ADD_GRID}),
];

/** Canada's grids hold the difference between two geoids, which has the other sign. */
export const subtractGridOffsets: VerticalMethod = (options) =>
  addGridOffsets(options).map(reverseStep);

/** The points that it takes are in the triangulation's own CRS. */
export const addTriangulatedOffsets: VerticalMethod = (options) => [
  createFieldStep(options, {
    kind: 'vertical',
    proj: '+proj=tinshift',
    fileTerm: 'file',
    noun: 'triangulation',
  }),
];

/** The uplift between the epochs of two vertical datums. */
export const addUplift: VerticalMethod = (options) => {
  const {parameters, ellipsoid} = options;
  const year = parameters[0].unit.factor;
  const [from, to] = MOTION_EPOCHS.map((code) => getParameter(parameters, code) / year);
  const terms = formatProjTerms({proj: 'deformation', dt: to - from});
  const deformation = `${terms} ${formatProjEllipsoid(ellipsoid)}`;
  const step = createFieldStep(options, {kind: 'velocity', proj: deformation}, to - from);
  // PROJ moves X, Y and Z, so the position is kept apart.
  const onto = ['+proj=push +v_1 +v_2', ...(createGeocentricStep(ellipsoid).proj ?? [])];
  return [{...step, proj: [...onto, ...(step.proj ?? []), ...reverseProjSteps(onto)]}];
};
