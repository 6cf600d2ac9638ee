/** GeoTIFF's directory of keys (OGC 19-008r4). */
import {decodeTagText, type TiffDirectory} from './read/directory.js';
import {createField, createTextField, type TiffField} from './write/fields.js';
import {TAG} from './tags.js';

export const KEY = {
  model: 1024,
  rasterType: 1025,
  citation: 1026,
  geographicCrs: 2048,
  geographicCitation: 2049,
  datum: 2050,
  primeMeridian: 2051,
  ellipsoidUnit: 2052,
  ellipsoidUnitSize: 2053,
  angleUnit: 2054,
  angleUnitSize: 2055,
  ellipsoid: 2056,
  semiMajorAxis: 2057,
  semiMinorAxis: 2058,
  inverseFlattening: 2059,
  primeMeridianLongitude: 2061,
  toWgs84: 2062,
  projectedCrs: 3072,
  projectedCitation: 3073,
  conversion: 3074,
  method: 3075,
  lengthUnit: 3076,
  lengthUnitSize: 3077,
  verticalCrs: 4096,
  verticalCitation: 4097,
  verticalDatum: 4098,
  verticalUnit: 4099,
  coordinateEpoch: 5120,
} as const;

export const MODEL = {projected: 1, geographic: 2, geocentric: 3} as const;
export const RASTER_TYPE = {area: 1, point: 2} as const;
export const USER_DEFINED = 32767;
export const DEGREE_CODE = 9102;

/** In a citation, this comes before a CRS's WKT. */
export const ESRI_MARK = 'ESRI PE String = ';

/** A code, doubles or text, by the key's number. */
export type GeoKeyValue = number | readonly number[] | string;
export type GeoKeys = ReadonlyMap<number, GeoKeyValue>;

/** Reads the values of the three GeoKey tags. A key that points outside them is left out. */
export function parseGeoKeys(
  entries: readonly number[],
  doubles: readonly number[],
  text: Uint8Array,
): GeoKeys {
  const keys = new Map<number, GeoKeyValue>();
  // There are fewer than a hundred keys.
  const end = Math.min(entries.length - 3, 4 + 4 * entries[3], 1024);
  for (let i = 4; i < end; i += 4) {
    const [key, tag, count, value] = entries.slice(i, i + 4);
    if (tag === 0) keys.set(key, value);
    else if (tag === TAG.geoText)
      keys.set(key, decodeTagText(text.subarray(value, value + count)).replace(/[|\0]$/, ''));
    else if (tag === TAG.geoDoubles && count > 0 && value + count <= doubles.length)
      keys.set(key, doubles.slice(value, value + count));
  }
  return keys;
}

export function readGeoKeys(directory: TiffDirectory): GeoKeys {
  return parseGeoKeys(
    directory.getList(TAG.geoKeys),
    directory.getList(TAG.geoDoubles),
    directory.getBytes(TAG.geoText),
  );
}

/** A key's EPSG code, unless it is absent or says "user-defined". */
export function getCode(keys: GeoKeys, key: number): number | undefined {
  const value = keys.get(key);
  return typeof value === 'number' && value > 0 && value !== USER_DEFINED ? value : undefined;
}

export function getDouble(keys: GeoKeys, key: number): number | undefined {
  const value = keys.get(key);
  return typeof value === 'object' && Number.isFinite(value[0]) ? value[0] : undefined;
}

export function getText(keys: GeoKeys, key: number): string {
  const value = keys.get(key);
  return typeof value === 'string' ? value : '';
}

export function createGeoKeyFields(keys: GeoKeys): TiffField[] {
  // Revision 1.1 tells readers to heed a vertical CRS.
  const entries = [1, 1, keys.has(KEY.verticalCrs) ? 1 : 0, keys.size];
  const doubles: number[] = [];
  let text = '';
  const measure = (part: string): number => new TextEncoder().encode(part).length;
  for (const [key, value] of [...keys].sort(([a], [b]) => a - b)) {
    if (typeof value === 'number') entries.push(key, 0, 1, value);
    else if (typeof value === 'string') {
      const part = `${value.replace(/\p{Cc}/gu, ' ')}|`;
      entries.push(key, TAG.geoText, measure(part), measure(text));
      text += part;
    } else {
      entries.push(key, TAG.geoDoubles, value.length, doubles.length);
      doubles.push(...value);
    }
  }
  return [
    createField(TAG.geoKeys, 'short', entries),
    ...(doubles.length > 0 ? [createField(TAG.geoDoubles, 'double', doubles)] : []),
    ...(text ? [createTextField(TAG.geoText, text)] : []),
  ];
}
