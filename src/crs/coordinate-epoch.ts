/** A CRS together with the epoch of some coordinates in it: ISO 19111's coordinate metadata. */
import type {Crs, CrsLike} from './model.js';

export interface CoordinateMetadata<Type extends CrsLike = CrsLike> {
  readonly crs: Type;
  /** A decimal year. It has not been checked, and is NaN if it is no number. */
  readonly epoch?: number;
}

const JSON_TYPE = 'CoordinateMetadata';
const WKT_START = /^\s*COORDINATEMETADATA\s*[[(]/i;
const WKT_EPOCH = /,\s*(?:COORD)?EPOCH\s*[[(]([^[\]()]*)[\])]\s*$/i;

function toYear(value: unknown): number {
  return ['number', 'string'].includes(typeof value) ? Number(value) : NaN;
}

function splitObject(value: unknown): CoordinateMetadata | undefined {
  const {type, crs, coordinateEpoch: epoch} = (value ?? {}) as Record<string, unknown>;
  if (type !== JSON_TYPE || !crs) return undefined;
  return {crs: crs as CrsLike, epoch: epoch === undefined ? epoch : toYear(epoch)};
}

function splitJson(text: string): CoordinateMetadata<string> | undefined {
  try {
    const found = splitObject(JSON.parse(text));
    return found && {...found, crs: JSON.stringify(found.crs)};
  } catch {
    // The reader of CRSs says what is wrong with it.
    return undefined;
  }
}

function splitWkt(text: string): CoordinateMetadata<string> | undefined {
  const end = Math.max(text.lastIndexOf(']'), text.lastIndexOf(')'));
  if (/[^\p{Cc}\s]/u.test(text.slice(end + 1))) return undefined;
  const content = text.slice(0, end).replace(WKT_START, '');
  const epoch = WKT_EPOCH.exec(content);
  return epoch ? {crs: content.slice(0, epoch.index), epoch: toYear(epoch[1])} : {crs: content};
}

function splitText(text: string): CoordinateMetadata<string> | undefined {
  if (WKT_START.test(text)) return splitWkt(text);
  if (text.includes(`"${JSON_TYPE}"`)) return splitJson(text);
  // In a PROJ string, the same sign marks an optional grid.
  const code = /^([^@=[{]+)@([^@]*)$/.exec(text);
  return code ? {crs: code[1].trim(), epoch: toYear(code[2])} : undefined;
}

/** Takes apart `EPSG:9000@2020.5`, `COORDINATEMETADATA[…]` or its PROJJSON. Any other CRS has no epoch. */
export function splitEpoch(crs: string): CoordinateMetadata<string>;
export function splitEpoch(crs: CrsLike): CoordinateMetadata;
export function splitEpoch(crs: CrsLike): CoordinateMetadata {
  return (typeof crs === 'string' ? splitText(crs) : splitObject(crs)) ?? {crs};
}

/** The reverse of `splitEpoch`. */
export function joinEpoch(crs: CrsLike, epoch: number): CrsLike {
  const metadata = {type: JSON_TYPE, crs, coordinateEpoch: epoch};
  return metadata;
}

/** Whether its coordinates hold only at an epoch. As in GDAL, ensembles such as WGS 84 count. */
export function isDynamic({datum}: Crs): boolean {
  return datum.epoch !== undefined || datum.ensemble !== undefined;
}
