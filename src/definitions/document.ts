import {findDatum} from '../catalog/links.js';
import {getEllipsoid, getUnit, toKey} from '../catalog/entries.js';
import common from '../catalog/generated/common.js';
import type {Datum, Operation} from '../catalog/model.js';
import type {Crs, CrsLike} from '../crs/model.js';
import {DEGREE} from '../geodesy/angles.js';
import {getEllipsoidConstants, type Ellipsoid} from '../geodesy/ellipsoid.js';
import {JsonLocation} from './definition-error.js';
import {addHeights, isOnHeights} from './heights.js';
import {createOperation, readAreas} from './operation.js';
import {normalizeId, moveToDatum, type DefinitionScope} from './scope.js';
import {checkDocument, checkOperation} from './schema.js';
import type {CrsDefinition, DatumDefinition, EllipsoidDefinition} from './types.js';
import {UNITS} from './units.js';

function toBaseUnit({value, unit}: {value: number; unit: keyof typeof UNITS}): number {
  return value * getUnit(UNITS[unit]).factor;
}

function createEllipsoid({
  id,
  name = id,
  semiMajorAxis,
  inverseFlattening,
}: EllipsoidDefinition): Ellipsoid {
  const ellipsoid = {id, name, semiMajorAxis: toBaseUnit(semiMajorAxis), inverseFlattening};
  getEllipsoidConstants(ellipsoid);
  return ellipsoid;
}

function findEllipsoid(id: string, scope: DefinitionScope): Ellipsoid | undefined {
  const key = toKey(normalizeId(id));
  const isListed = typeof key === 'number' && key in common.ellipsoids;
  return scope.ellipsoids.get(normalizeId(id)) ?? (isListed ? getEllipsoid(key) : undefined);
}

function createDatum(
  definition: DatumDefinition,
  scope: DefinitionScope,
  location: JsonLocation,
): Datum {
  const {id, name = id, primeMeridian} = definition;
  const ellipsoid = findEllipsoid(definition.ellipsoid, scope);
  if (!ellipsoid)
    throw location
      .at('ellipsoid')
      .refuse(`${definition.ellipsoid} is not an ellipsoid of yours or of EPSG's.`);
  const longitude = primeMeridian ? toBaseUnit(primeMeridian) / DEGREE : 0;
  if (Math.abs(longitude) >= 360)
    throw location.at('primeMeridian').refuse('expected a longitude within ±360°. Check its unit.');
  return {
    id,
    name,
    ellipsoid,
    primeMeridian: {name: longitude === 0 ? 'Greenwich' : `${longitude}° E`, longitude},
  };
}

async function createCrs(
  definition: CrsDefinition,
  scope: DefinitionScope,
  location: JsonLocation,
): Promise<Crs> {
  const {id, name = id, definition: text, datum: datumId} = definition;
  if (text === undefined && datumId === undefined)
    throw location.refuse('add "definition", "datum" or both.');
  const model = await location
    .at('definition')
    .run(() => scope.resolveCrs((text as CrsLike | undefined) ?? 'EPSG:4326'));
  let datum: Datum | undefined = model.datum.id ? model.datum : {...model.datum, id, name};
  if (datumId !== undefined) {
    datum = scope.datums.get(normalizeId(datumId)) ?? (await findDatum(normalizeId(datumId)));
    if (!datum)
      throw location
        .at('datum')
        .refuse(`${datumId} is not a datum of yours, or one of EPSG's that has an operation.`);
  }
  const areas = readAreas(definition, location) ?? (datumId === undefined ? model.areas : []);
  const moved = moveToDatum(model, scope.amendDatum(datum));
  const {heights} = definition;
  const crs = heights ? await addHeights(moved, heights, scope, location.at('heights')) : moved;
  return {...crs, id, name, areas, deprecated: false};
}

/** Checks a document and adds its entries. Each may use those before it, and those of earlier documents. */
export async function addDocument(given: unknown, scope: DefinitionScope): Promise<void> {
  const document = checkDocument(given);
  async function addAll<Definition extends {readonly id?: string}, Entry>(
    key: 'ellipsoids' | 'datums' | 'verticalDatums' | 'crss' | 'operations',
    definitions: readonly Definition[] | undefined,
    entries: Map<string, Entry>,
    create: (
      definition: Definition,
      scope: DefinitionScope,
      location: JsonLocation,
    ) => Entry | Promise<Entry>,
  ): Promise<void> {
    const ids = new Set<string>();
    for (const [i, definition] of (definitions ?? []).entries()) {
      const location = new JsonLocation(given, [key, i]);
      const id = normalizeId(definition.id ?? '');
      if (ids.has(id))
        throw location.at('id').refuse(`${id} is defined twice. Give each entry its own id.`);
      ids.add(id);
      // An entry that replaces one of ours must spell its id as we do.
      const named = /^(EPSG|ESRI):/.test(id) ? {...definition, id} : definition;
      entries.set(id, await location.run(() => create(named, scope, location)));
    }
  }
  await addAll('ellipsoids', document.ellipsoids, scope.ellipsoids, createEllipsoid);
  await addAll('datums', document.datums, scope.datums, createDatum);
  await addAll(
    'verticalDatums',
    document.verticalDatums,
    scope.verticalDatums,
    ({id, name = id}) => ({id, name}),
  );
  await addAll('crss', document.crss, scope.crss, createCrs);
  await addAll('operations', document.operations, scope.operations, createOperation);
  for (const [id, operation] of scope.operations) {
    if (!isOnHeights(operation)) continue;
    scope.operations.delete(id);
    scope.heightOperations.set(id, operation);
  }
}

export function createInlineOperation(
  definition: unknown,
  scope: DefinitionScope,
  defaults?: readonly [Crs, Crs],
): Promise<Operation> {
  return createOperation(checkOperation(definition), scope, new JsonLocation(definition), defaults);
}
