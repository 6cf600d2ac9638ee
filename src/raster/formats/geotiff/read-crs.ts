import type {Crs} from '../../../crs/model.js';
import {resolveCrs} from '../../../crs/resolve.js';
import {getHeights, type Heights} from '../../../crs/with-heights.js';
import {OlDatumError} from '../../../errors.js';
import {ESRI_MARK, KEY, MODEL, getCode, getText, type GeoKeys} from '../../../tiff/geokeys.js';

function findEsriText(keys: GeoKeys): string | undefined {
  return [KEY.projectedCitation, KEY.geographicCitation, KEY.citation]
    .map((key) =>
      getText(keys, key)
        .split(ESRI_MARK)
        .at(1)
        ?.replace(/(?<!\|)\|+$/, ''),
    )
    .find(Boolean);
}

async function readListed(code: number, keys: GeoKeys): Promise<Crs> {
  const crs = await resolveCrs(`EPSG:${code}`).catch((error: unknown) =>
    // Esri's programs write their own codes where those fit the key.
    resolveCrs(`ESRI:${code}`).catch(() => Promise.reject(error as Error)),
  );
  const unit = getCode(keys, KEY.lengthUnit);
  if (crs.type !== 'projected' || !unit || crs.axes[0].unit.id === `EPSG:${unit}`) return crs;
  return (await import('./user-crs.js')).withKeyUnit(crs, keys);
}

/**
 * The horizontal CRS that GeoKeys give: by its code, else by an Esri string, else by its parts. It is
 * absent if they give none. If none of the ways that they offer works, the first error is thrown.
 */
export async function readCrs(keys: GeoKeys): Promise<Crs | undefined> {
  const has = (...wanted: number[]): boolean => wanted.some((key) => keys.has(key));
  const model = keys.get(KEY.model);
  const isProjected =
    model === MODEL.projected ||
    (model !== MODEL.geographic && has(KEY.projectedCrs, KEY.conversion, KEY.method));
  const code = getCode(keys, isProjected ? KEY.projectedCrs : KEY.geographicCrs);
  const text = findEsriText(keys);
  const hasParts = has(KEY.geographicCrs, KEY.datum, KEY.ellipsoid, KEY.semiMajorAxis);
  // Beside an Esri string, the keys may give the base CRS alone.
  const isBaseOnly = !!text && !isProjected && model !== MODEL.geographic;
  const ways = [
    code && !isBaseOnly && (() => readListed(code, keys)),
    text && (() => resolveCrs(text)),
    hasParts &&
      !isBaseOnly &&
      (async () => (await import('./user-crs.js')).readUserCrs(keys, isProjected)),
  ];
  let failure: OlDatumError | undefined;
  for (const way of ways) {
    try {
      if (way) return await way();
    } catch (error) {
      if (!(error instanceof OlDatumError)) throw error;
      failure ??= error;
    }
  }
  if (failure) throw failure;
  return undefined;
}

/** What GeoKeys say of heights. A text says more than keys that have no code for them. */
export async function readHeights(keys: GeoKeys): Promise<Heights | undefined> {
  const text = getCode(keys, KEY.verticalCrs) ? undefined : findEsriText(keys);
  // If the CRS needs a text that cannot be read, `readCrs` says so.
  const crs = text ? await resolveCrs(text).catch(() => undefined) : undefined;
  const stated = crs && getHeights(crs);
  const hasKeys = [KEY.verticalCrs, KEY.verticalCitation, KEY.verticalDatum].some((key) =>
    keys.has(key),
  );
  return stated ?? (hasKeys ? (await import('./read-heights.js')).readHeightKeys(keys) : undefined);
}
