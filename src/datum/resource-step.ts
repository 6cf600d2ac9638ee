import type {StepIdentity} from '../geodesy/step-identity.js';
import {failAll, reverseStep, type Step} from '../geodesy/step.js';
import type {Resource, ResourceBinding, ShiftField, ShiftKind} from '../grids/resource.js';
import {toBinaryName} from '../grids/sources.js';

/** How a method applies the shifts of a resource, in the direction of its files. */
export interface ResourceStepOptions {
  /** The shifts that it needs. */
  readonly kind: ShiftKind;
  /** The terms of its PROJ step, but for the files. */
  readonly proj: string;
  /** The term that names them, if it is not `grids`, and what they are, if not a grid. */
  readonly fileTerm?: string;
  readonly noun?: string;
  /** What its result depends on, but for the files. */
  readonly parameters?: StepIdentity['parameters'];
  readonly createKernels: (
    field: ShiftField,
    resource: Resource,
  ) => Pick<Step, 'forward' | 'inverse'>;
}

/** A step that runs in the operation's direction. Throws a `RangeError` if the resource does not suit it. */
export function createResourceStep(
  label: string,
  binding: ResourceBinding | undefined,
  {kind, proj, fileTerm = 'grids', noun = 'grid', parameters, createKernels}: ResourceStepOptions,
): Step {
  if (!binding) throw new RangeError('it names no grid');
  const {fileNames, reversed, resource} = binding;
  const names = fileNames.join(' and ');
  const field = resource?.getField(kind);
  if (resource && !field)
    throw new RangeError(`${names} holds ${resource.kind} shifts, not ${kind} ones`);
  // PROJ reads only the binary form of NTv2.
  const list = fileNames.map(toBinaryName).join();
  const step: Step = {
    identity: {
      type: 'transformation',
      method: `${kind}-shifts`,
      parameters: {fileNames, ...parameters},
    },
    descriptions: [
      `Add the shifts in the ${noun} ${names}, for ${label}`,
      `Take away the shifts in the ${noun} ${names}, for ${label}`,
    ],
    proj: [`${proj} +${fileTerm}=${/[\s"]/.test(list) ? `"${list.replaceAll('"', '""')}"` : list}`],
    ...(resource && field ? createKernels(field, resource) : {forward: failAll, inverse: failAll}),
  };
  return reversed ? reverseStep(step) : step;
}
