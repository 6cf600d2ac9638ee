/** Users' vertical datums, the CRSs on them, and operations on heights. */
import {getUnit} from '../catalog/entries.js';
import type {Named, Operation, SingleOperation} from '../catalog/model.js';
import {getHorizontalCrs, getVerticalCrs, toPublicCrs} from '../crs/compound.js';
import type {Crs} from '../crs/model.js';
import {createCompound} from '../crs/parsed/crs.js';
import type {JsonLocation} from './definition-error.js';
import {normalizeId, type DefinitionScope} from './scope.js';
import type {HeightsDefinition, MethodDefinition, OperationDefinition} from './types.js';
import {UNITS} from './units.js';

const METHODS: readonly string[] = ['geoid', 'vertical-grid', 'vertical-offset'];

export function isOnHeights(operation: Operation): operation is SingleOperation {
  return METHODS.includes((operation.definition as OperationDefinition | undefined)?.method ?? '');
}

/** Throws if the method is one on heights, and the CRSs do not suit it. */
export function checkHeightEnds(
  {method}: MethodDefinition,
  ends: readonly Crs[],
  location: JsonLocation,
): void {
  if (!METHODS.includes(method)) return;
  const compounds = ends.filter((crs) => getVerticalCrs(crs)).length;
  if (method !== 'geoid' && compounds < 2)
    throw location.refuse(
      `the method "${method}" runs between two compound CRSs, such as EPSG:4258+5709.`,
    );
  if (method === 'geoid' && (compounds !== 1 || !ends.some(({axes}) => axes.length === 3))) {
    throw location.refuse(
      'the method "geoid" runs between a 3D CRS, such as EPSG:4937, and a compound one.',
    );
  }
}

async function findVerticalDatum(id: string, scope: DefinitionScope): Promise<Named | undefined> {
  const own = scope.verticalDatums.get(id);
  if (own) return own;
  const {default: index} = await import('../catalog/generated/vertical-index.js');
  const row = Object.values(index.verticals).find((one) => `EPSG:${String(one?.[2])}` === id);
  return row && {id, name: row[3]};
}

/** Gives a CRS the heights that its definition states. */
export async function addHeights(
  crs: Crs,
  {datum: id, unit, direction = 'up'}: HeightsDefinition,
  scope: DefinitionScope,
  location: JsonLocation,
): Promise<Crs> {
  const datum = await findVerticalDatum(normalizeId(id), scope);
  if (!datum)
    throw location.at('datum').refuse(`${id} is not a vertical datum of yours or of EPSG's.`);
  const [name, abbreviation] = direction === 'up' ? ['height', 'H'] : ['depth', 'D'];
  const axis = {name, abbreviation, direction, unit: getUnit(UNITS[unit])};
  const vertical = {name: `${datum.name} ${name}`, datum, axis};
  return location.run(() => toPublicCrs(createCompound(getHorizontalCrs(crs), vertical)));
}
