/** The `crs` member of the 2008 GeoJSON specification, which GDAL and OpenLayers still read. */
import {parseCode} from '../../../catalog/codes.js';
import type {Named} from '../../../catalog/model.js';
import {formatCrs} from '../../../crs/format.js';
import type {Crs} from '../../../crs/model.js';
import {quote, refuseInput} from '../../../errors.js';
import {nameOption} from '../../../options/names.js';

/** RFC 7946 has no other CRS. */
const DEFAULT_CRS = 'OGC:CRS84';

export function isDefaultCrs(id: string | undefined): boolean {
  return [DEFAULT_CRS, 'OGC:CRS84h', 'OGC:CRS84H', 'EPSG:4326', 'EPSG:4979'].includes(id ?? '');
}

/** The CRS that a member names, as a normalized code where it is one. */
function readCrsMember(value: unknown): string | undefined {
  const member = value as {type?: unknown; properties?: Record<string, unknown> | null} | null;
  const {name, code, urn, href} = member?.properties ?? {};
  const text = typeof value === 'string' ? value : (name ?? code ?? urn ?? href);
  if (typeof text !== 'string' && typeof text !== 'number') return undefined;
  return parseCode(String(text)) ?? (text === href ? undefined : String(text));
}

function formatUrn({id = ''}: Named): string | undefined {
  const [, authority, code] = /^(EPSG|ESRI|OGC):(\w+)$/.exec(id) ?? [];
  return code && `crs:${authority}:${authority === 'OGC' ? '1.3' : ''}:${code}`;
}

/** A CRS without a code is named by its WKT. GDAL reads all these forms. */
async function formatName(crs: Crs, epoch: number | undefined): Promise<string> {
  const urn = formatUrn(crs);
  if (urn) return `urn:ogc:def:${urn}${epoch === undefined ? '' : `@${epoch}`}`;
  const wkt = await formatCrs(crs, 'wkt2');
  return epoch === undefined ? wkt : `COORDINATEMETADATA[${wkt},EPOCH[${epoch}]]`;
}

/** The member for a CRS; none for WGS 84 with no epoch. */
export async function formatCrsMember(crs: Crs, epoch?: number): Promise<string | undefined> {
  if (isDefaultCrs(crs.id) && epoch === undefined) return undefined;
  return JSON.stringify({type: 'name', properties: {name: await formatName(crs, epoch)}});
}

/** Gathers the `crs` members of a layer, which must all agree. */
export class DeclaredCrs {
  /** Whether any has been met, be it one that names nothing. */
  isPresent = false;
  name?: string;
  #isAssumed = false;
  #lastText?: string;

  add(json: string, isRoot: boolean): void {
    if (json === this.#lastText || (json === 'null' && !isRoot)) return;
    this.#lastText = json;
    this.addValue(JSON.parse(json), isRoot);
  }

  addValue(member: unknown, isRoot: boolean): void {
    if (member === null && !isRoot) return;
    const read = readCrsMember(member);
    const name = isDefaultCrs(read) && read !== 'EPSG:4979' ? DEFAULT_CRS : read;
    if ((this.isPresent || this.#isAssumed) && name !== this.name) {
      const names = [this.name, name].map((one) => quote(one ?? 'unreadable')).join(', ');
      const cure = this.isPresent
        ? 'Split it by CRS'
        : `Give the one that holds for all with ${nameOption('from')}`;
      throw refuseInput(`Its parts name different CRSs (${names}). ${cure}.`);
    }
    this.isPresent = true;
    this.name = name;
  }

  /** The CRS that has been named or, from now on, the default. */
  resolve(): string {
    this.#isAssumed = !this.isPresent;
    if (this.#isAssumed) this.name = DEFAULT_CRS;
    if (this.name !== undefined) return this.name;
    throw refuseInput(
      `Its "crs" member names no CRS that we can read. Give the CRS with ${nameOption('from')}.`,
    );
  }
}
