import type {Endpoint, Leg, Method, SingleOperation} from '../../catalog/model.js';
import {getLabel, type ProjectedCrs} from '../../crs/model.js';
import {getTiming} from '../../datum/epochs.js';
import type {ResourceBinding} from '../../grids/resource.js';
import type {DatumStepOptions} from '../../datum/method.js';
import {DATUM_METHODS, LAZY_METHOD_IDS} from '../../datum/methods.js';
import {TRANSLATIONS} from '../../datum/parameter-codes.js';
import {PLANE_METHODS, createPlaneStep} from '../../datum/plane.js';
import {OlDatumError} from '../../errors.js';
import {reverseSteps, type Step} from '../../geodesy/step.js';
import {createCrsSteps} from '../run/crs-steps.js';

function hasProjection(end: Endpoint): end is ProjectedCrs {
  return 'projection' in end;
}

let lazyLegs: typeof import('./lazy-legs.js') | undefined;

const isLazy = ({id}: Method): boolean => LAZY_METHOD_IDS.some((one) => one === id);

/** Loads the code and the CRSs that the steps of a leg with files may take. */
export async function loadLeg({operation}: Leg): Promise<void> {
  if (!isLazy(operation.method)) return;
  lazyLegs ??= await import('./lazy-legs.js');
  await lazyLegs.loadEnds(operation);
}

export function isSupported({operation: {method, source, target, createSteps}}: Leg): boolean {
  if (createSteps ?? isLazy(method)) return true;
  return method.id in PLANE_METHODS
    ? hasProjection(source) && hasProjection(target)
    : DATUM_METHODS.has(method.id);
}

/** None unless it is an operation on the map plane. */
export function createPlaneSteps(operation: SingleOperation): Step[] | undefined {
  const {method, parameters, source, target} = operation;
  const plane = PLANE_METHODS[method.id];
  if (!plane || !hasProjection(source) || !hasProjection(target)) return undefined;
  const [onto, off] = [source, target].map((crs) => createCrsSteps(crs, plane.axes).steps);
  const units = [source, target].map(({axes}) => axes[0].unit.factor);
  const step = createPlaneStep(getLabel(operation), plane, parameters, units);
  return [...onto, step, ...reverseSteps(off)];
}

export function getStepOptions(
  operation: SingleOperation,
  bindings: readonly ResourceBinding[],
  epoch?: number,
): DatumStepOptions {
  const {parameters, polynomial, source, target} = operation;
  return {
    label: getLabel(operation),
    parameters,
    polynomial,
    source: source.datum,
    target: target.datum,
    bindings,
    epoch: epoch ?? operation.referenceEpoch,
  };
}

function createSteps(
  operation: SingleOperation,
  bindings: readonly ResourceBinding[],
  epoch?: number,
): Step[] {
  if (operation.createSteps) return operation.createSteps(bindings, epoch);
  const onPlane = createPlaneSteps(operation);
  if (onPlane) return onPlane;
  const {method} = operation;
  const create = DATUM_METHODS.get(method.id) ?? lazyLegs?.getMethod(operation);
  if (!create) throw new TypeError(`No steps for the method ${method.id}`);
  return create(getStepOptions(operation, bindings, epoch));
}

export function createLegSteps(
  {operation, reversed}: Leg,
  bindings: readonly ResourceBinding[] = [],
  epoch?: number,
): Step[] {
  try {
    const steps = createSteps(operation, bindings, epoch);
    return reversed ? reverseSteps(steps) : steps;
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    const [code, cure] =
      bindings.length > 0
        ? (['invalid-grid', 'Use the right file'] as const)
        : (['invalid-definition', 'Use another operation'] as const);
    throw new OlDatumError(code, `${getLabel(operation)} cannot run: ${cause.message}. ${cure}.`, {
      cause,
    });
  }
}

/** Whether a leg leaves every position as it is, like ETRS89 to WGS 84 or a change of meridian. */
export function isNull(leg: Leg): boolean {
  const {resources, source, parameters} = leg.operation;
  // Most operations show by their values that they move points, which saves building their steps.
  const hasShift = parameters.some(
    ({code, value}) => value !== 0 && TRANSLATIONS.some((one) => one === code),
  );
  return (
    resources.length === 0 &&
    !hasShift &&
    !getTiming(parameters) &&
    source.type !== 'projected' &&
    isSupported(leg) &&
    createLegSteps(leg).length === 0
  );
}
