/** The methods that are loaded with their files, and the CRSs that some of them run between. */
import type {Endpoint, SingleOperation} from '../../catalog/model.js';
import type {Crs} from '../../crs/model.js';
import {resolveCrs} from '../../crs/resolve.js';
import {removeDeformation} from '../../datum/deformation.js';
import {createGridTranslation} from '../../datum/geocentric-grid.js';
import {createHelmertMethod} from '../../datum/helmert.js';
import type {DatumMethod} from '../../datum/method.js';
import type {LAZY_METHOD_IDS} from '../../datum/methods.js';
import {createPlaneGridStep} from '../../datum/plane-grid.js';
import {createTriangulationStep} from '../../datum/triangulation.js';
import {moveByVelocities, withVelocities} from '../../datum/velocity-grid.js';
import {moveToDatum} from '../../definitions/scope.js';
import {reverseSteps, type Step} from '../../geodesy/step.js';
import type {ResourceBinding} from '../../grids/resource.js';
import {createCrsSteps, createProjection} from '../run/crs-steps.js';

/** A method on the coordinates of its two CRSs, and not on their datums. */
interface CoordinateMethod {
  /** From longitude and latitude to the coordinates that it takes. */
  readonly getSteps: (crs: Crs) => readonly Step[];
  readonly createStep: (label: string, binding: ResourceBinding | undefined) => Step;
}

export const TRIANGULATION: CoordinateMethod = {
  getSteps: (crs) => createCrsSteps(crs, 'xy').steps,
  createStep: createTriangulationStep,
};

export const PLANE_GRID: CoordinateMethod = {
  // It takes metres east and north, also where the CRS's axes point south and west.
  getSteps: (crs) => (crs.type === 'projected' ? [createProjection(crs)] : []),
  createStep: createPlaneGridStep,
};

type LazyMethodId = (typeof LAZY_METHOD_IDS)[number];

const METHODS: Readonly<Record<LazyMethodId, DatumMethod | CoordinateMethod>> = {
  'EPSG:1079': removeDeformation,
  'EPSG:1087': createGridTranslation('target'),
  'EPSG:1114': moveByVelocities,
  'EPSG:1138': TRIANGULATION,
  'EPSG:1142': withVelocities(createGridTranslation('source')),
  'EPSG:1143': withVelocities(createHelmertMethod({convention: 'position_vector'})),
  'EPSG:1144': moveByVelocities,
  'EPSG:1145': TRIANGULATION,
  'PROJ:gridshift': PLANE_GRID,
  'PROJ:xyzgridshift': createGridTranslation('source'),
};

/** The whole CRSs of the ends that the tables give only by name, by their ids. */
const crss = new Map<string | undefined, Crs>();

const isWhole = (end: Endpoint): end is Crs => 'axes' in end;

export async function loadEnds({method, source, target}: SingleOperation): Promise<void> {
  if (typeof METHODS[method.id as LazyMethodId] === 'function') return;
  for (const end of [source, target])
    if (!isWhole(end) && end.id && !crss.has(end.id)) crss.set(end.id, await resolveCrs(end.id));
}

export function getCrs(end: Endpoint): Crs {
  const crs = isWhole(end) ? end : crss.get(end.id);
  if (!crs) throw new TypeError(`The CRS ${end.name} is not loaded`);
  return moveToDatum(crs, end.datum);
}

export function runOnCoordinates(method: CoordinateMethod, source: Crs, target: Crs): DatumMethod {
  return ({label, bindings}) => [
    ...method.getSteps(source),
    method.createStep(label, bindings?.at(0)),
    ...reverseSteps(method.getSteps(target)),
  ];
}

export function findMethod({method}: SingleOperation): DatumMethod | CoordinateMethod | undefined {
  return METHODS[method.id as LazyMethodId];
}

export function getMethod(operation: SingleOperation): DatumMethod | undefined {
  const method = findMethod(operation);
  if (typeof method !== 'object') return method;
  return runOnCoordinates(method, getCrs(operation.source), getCrs(operation.target));
}
