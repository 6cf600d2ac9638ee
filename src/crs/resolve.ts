import {parseCode, parseCompoundCode} from '../catalog/codes.js';
import {OlDatumError} from '../errors.js';
import {loadProjectionMethod} from '../projections/load.js';
import {fromPublicCrs, toPublicCrs} from './compound.js';
import {findCrs} from './from-catalog.js';
import type * as graticuleSteps from './graticule-steps.js';
import type {Crs, CrsLike} from './model.js';

/** These may stand beside `+init=epsg:25830` without changing it. */
const HARMLESS_TERMS = /\s\+(?:no_defs|wktext|type=crs)(?=\s|$)/g;

function isCrs(value: unknown): value is Crs {
  const crs = value as Partial<Crs> | null | undefined;
  return (
    ['geographic', 'geocentric', 'projected'].includes(crs?.type ?? '') &&
    typeof crs?.datum?.ellipsoid === 'object' &&
    Array.isArray(crs.axes) &&
    Array.isArray(crs.areas)
  );
}

function isProjJson(value: unknown): boolean {
  const type = (value as {type?: unknown} | null | undefined)?.type;
  return typeof type === 'string' && /CRS$|^Coordinate/.test(type);
}

/** Set once a CRS with a `graticule` is resolved. Only text defines one, so it comes with the readers. */
export let applyGraticule: typeof graticuleSteps.applyGraticule;

export function useGraticuleSteps(apply: typeof applyGraticule): void {
  applyGraticule = apply;
}

/** Loads what it takes to run it. */
async function prepare(crs: Crs): Promise<Crs> {
  if (crs.type === 'projected') await loadProjectionMethod(crs.projection.method.id);
  if (crs.graticule) useGraticuleSteps((await import('./read.js')).applyGraticule);
  return crs;
}

async function read(crs: CrsLike): Promise<Crs> {
  if (typeof crs === 'number') return read(`EPSG:${crs}`);
  if (typeof crs === 'string') {
    const code = crs.replace(HARMLESS_TERMS, '');
    const id = parseCode(code);
    const found = id && (await findCrs(id));
    if (found) return toPublicCrs(found);
    const pair = parseCompoundCode(code);
    if (pair) return toPublicCrs(await (await import('./join.js')).joinHeights(...pair));
  } else if (isCrs(crs)) {
    return crs;
  } else if (!isProjJson(crs)) {
    throw new OlDatumError(
      'invalid-crs',
      'A CRS must be text such as "EPSG:25830", parsed PROJJSON, or an object that resolveCrs returned.',
    );
  }
  const {readCrs} = await import('./read.js');
  return toPublicCrs(await readCrs(crs));
}

/**
 * Gives the definition of a CRS from a code, WKT, PROJJSON or a PROJ string, loading only the
 * readers and tables that it needs.
 */
export async function resolveCrs(crs: CrsLike): Promise<Crs> {
  return prepare(await read(crs));
}

/**
 * For readers of binary formats, such as GeoTIFF's keys: identifies a CRS that was built by hand
 * just as one from WKT1 is. Ids on the CRS, its base or its datum are taken as claims, and kept
 * only if the numbers bear them out. A CRS that matches an entry takes that entry's axis order.
 * `parsed/` has the parts to build one from, and `findDatum` in `identify/datum.ts` a datum by id.
 */
export async function completeCrs(crs: Crs): Promise<Crs> {
  const {identifyParsedCrs} = await import('./identify/complete.js');
  const parsed = {crs: fromPublicCrs(crs), hasAxes: false, isMethodAmbiguous: true};
  return prepare(toPublicCrs(await identifyParsedCrs(parsed)));
}
