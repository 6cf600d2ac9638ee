/** The listed vertical CRSs, and the listed compound CRS that two parts make. */
import {toId, toKey} from '../catalog/entries.js';
import index from '../catalog/generated/vertical-index.js';
import type {Named} from '../catalog/model.js';
import type {VerticalTable} from '../catalog/rows.js';
import type {AnyCrs, CompoundCrs} from './compound.js';
import {findCrs, readVerticalRow} from './from-catalog.js';
import type {VerticalCrs} from './model.js';
import {createCompound} from './parsed/crs.js';

function readTable({verticals}: VerticalTable): VerticalCrs[] {
  return Object.values(verticals).flatMap((row) => (row ? readVerticalRow(row) : []));
}

const VERTICALS = readTable(index);

/** EPSG's in the order of their codes, then Esri's and IGNF's. */
export async function listVerticalCrss(): Promise<VerticalCrs[]> {
  const {default: ignf} = await import('../catalog/generated/ignf-verticals.js');
  return [...VERTICALS, ...readTable(ignf)];
}

/** Esri uses EPSG's codes for EPSG's CRSs, and people write Esri's own codes after `EPSG:`. */
function getSpellings(id: string): string[] {
  return [id, id.replace(/^EPSG:/, 'ESRI:'), id.replace(/^ESRI:/, 'EPSG:')];
}

export async function findVerticalCrs(id: string): Promise<VerticalCrs | undefined> {
  const ids = getSpellings(id);
  const all = id.startsWith('IGNF:') ? await listVerticalCrss() : VERTICALS;
  return all.find((one) => ids.includes(one.id ?? ''));
}

/** For one of Esri's codes for heights above an ellipsoid, the id of the geodetic datum. */
export function findEllipsoidalDatum(id: string): string | undefined {
  const key = getSpellings(id)
    .map((one) => index.ellipsoidal[one])
    .find(Boolean);
  return key === undefined ? undefined : toId(key);
}

/** Joins two parts, under the code that EPSG has for the pair if it has one. */
export async function createListedCompound(
  horizontal: AnyCrs,
  vertical: VerticalCrs,
  parsed: Partial<Named> = {},
): Promise<CompoundCrs> {
  const key = index.compounds[[horizontal, vertical].map(({id}) => toKey(id ?? '')).join('+')];
  const found = await Promise.all(
    [parsed.id, key && toId(key)].flatMap((id) => (id ? findCrs(id) : [])),
  );
  const listed = found.find(
    (crs) =>
      crs?.type === 'compound' &&
      crs.horizontal.id === horizontal.id &&
      crs.vertical.id === vertical.id,
  );
  if (!listed) return createCompound(horizontal, vertical, {name: parsed.name});
  return {...createCompound(horizontal, vertical, listed), deprecated: listed.deprecated};
}
