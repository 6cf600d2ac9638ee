/** A triangulation or a deformation model that the user names as the operation. */
import type {Operation} from '../../catalog/model.js';
import type {Crs} from '../../crs/model.js';
import {JsonLocation} from '../../definitions/definition-error.js';
import {createOperation} from '../../definitions/operation.js';
import type {Registry} from '../../definitions/registry.js';
import {OlDatumError, formatList} from '../../errors.js';
import {DeformationModel} from '../../grids/deformation/model.js';
import type {Resource} from '../../grids/resource.js';
import type {GridStore} from '../../grids/store.js';
import {Triangulation} from '../../grids/triangulation/triangulation.js';
import {nameOption} from '../../options/names.js';

/** It runs between the CRSs that it names, and else from the job's source to its target. */
function pinTriangulation(
  name: string,
  {content}: Triangulation,
  ends: readonly [Crs, Crs],
  registry: Registry,
): Promise<Operation> {
  const {sourceCrs: from, targetCrs: to} = content;
  const definition = {
    name: `Triangulation ${name}`,
    method: 'triangulation',
    grid: name,
    ...(from && {from}),
    ...(to && {to}),
  } as const;
  return createOperation(definition, registry, new JsonLocation(definition), ends);
}

async function pinModel(
  name: string,
  {content, fileNames: components}: DeformationModel,
  registry: Registry,
  store: GridStore,
): Promise<Operation> {
  const handles = await Promise.all(components.map((one) => store.find({name: one})));
  const missing = components.filter((_, i) => !handles[i]);
  if (missing.length > 0) {
    throw new OlDatumError(
      'missing-grid',
      `The deformation model ${name} needs grids that were not found: ${formatList(missing)}. ` +
        `Name their folder with ${nameOption('grids')}.`,
    );
  }
  // EPSG's method runs against the file.
  const [source, target] = await Promise.all(
    [content.targetCrs, content.sourceCrs].map((code) => registry.resolveCrs(code)),
  );
  return {
    id: 'USER:inline',
    name: `Deformation model ${name}`,
    source,
    target,
    areas: [],
    supersededBy: [],
    deprecated: false,
    method: {id: 'EPSG:1079', name: 'New Zealand Deformation Model'},
    parameters: [],
    resources: [{name, components}],
    referenceEpoch: content.referenceEpoch,
  };
}

/** @param resource What the JSON file of that name holds. */
export function createJsonOperation(
  name: string,
  resource: Resource,
  ends: readonly [Crs, Crs],
  registry: Registry,
  store: GridStore,
): Promise<Operation> {
  if (resource instanceof DeformationModel) return pinModel(name, resource, registry, store);
  if (resource instanceof Triangulation) return pinTriangulation(name, resource, ends, registry);
  throw new TypeError(`${name} was not read as JSON`);
}
