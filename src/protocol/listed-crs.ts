import type {Crs, CrsLike} from '../crs/model.js';
import type {Registry} from '../definitions/registry.js';
import {getChange} from './report/change.js';

/**
 * The listed CRS that a code or a text stands for, and its code. There is none for text that departs from it.
 * @param crs What `given` resolves to.
 */
export async function findListedCrs(
  given: CrsLike,
  crs: Crs,
  registry: Registry,
): Promise<{code: string; crs: Crs} | undefined> {
  if (given === crs.id && crs.id !== 'OGC:CRS84') return {code: crs.id, crs};
  const listed =
    crs.id === undefined ? undefined : await registry.resolveCrs(crs.id).catch(() => undefined);
  return listed?.id && !listed.datum.shift === !crs.datum.shift && getChange(listed, crs) === 'none'
    ? {code: listed.id === 'OGC:CRS84' ? 'EPSG:4326' : listed.id, crs: listed}
    : undefined;
}
