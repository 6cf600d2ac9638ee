/** The `crs` member of the 2008 GeoJSON specification, which GDAL and OpenLayers still read. */
import {parseCode} from '../../../catalog/codes.js';
import type {Named} from '../../../catalog/model.js';
import {getHorizontalCrs, getVerticalCrs} from '../../../crs/compound.js';
import {formatCrs} from '../../../crs/format.js';
import type {Crs} from '../../../crs/model.js';
import {quote, refuseInput} from '../../../errors.js';
import {nameOption} from '../../../options/names.js';
import type {WriteContext} from '../../layer.js';

/** RFC 7946 has no other CRS. */
const DEFAULT_CRS = 'OGC:CRS84';

/** As people write it by hand. */
const WGS84_NAME =
  /^(?:GCS[ _]|(?:urn:ogc:def:crs:)?(?:OGC|EPSG):(?:[\d.]*:)?)?(?:WGS|CRS)[ _-]?(?:19)?84$/i;

/** The same, with what the RFC says of z. */
export const DEFAULT_3D_CRS = 'EPSG:4979';

export function isDefault3dCrs(id: string | undefined): boolean {
  return [DEFAULT_3D_CRS, 'OGC:CRS84h', 'OGC:CRS84H'].includes(id ?? '');
}

export function isDefaultCrs(id: string | undefined): boolean {
  return id === DEFAULT_CRS || id === 'EPSG:4326' || isDefault3dCrs(id);
}

/** The CRS that a member names, as a normalized code where it is one. */
function readCrsMember(value: unknown): string | undefined {
  const member = value as {type?: unknown; properties?: Record<string, unknown> | null} | null;
  const {name, code, urn, href} = member?.properties ?? {};
  const text = typeof value === 'string' ? value : (name ?? code ?? urn ?? href);
  if (typeof text !== 'string' && typeof text !== 'number') return undefined;
  if (WGS84_NAME.test(String(text).trim())) return DEFAULT_CRS;
  return parseCode(String(text)) ?? (text === href ? undefined : String(text));
}

function formatUrn({id = ''}: Named): string | undefined {
  const [, authority, code] = /^(EPSG|ESRI|OGC):(\w+)$/.exec(id) ?? [];
  return code && `crs:${authority}:${authority === 'OGC' ? '1.3' : ''}:${code}`;
}

/** A CRS without a code is named by its WKT. GDAL reads all these forms. */
async function formatName(crs: Crs, epoch: number | undefined): Promise<string> {
  const vertical = getVerticalCrs(crs);
  // A stated geoid or shift is no part of what a code names.
  const isPair = vertical && !crs.id && !vertical.geoid && !crs.datum.shift;
  const parts = isPair ? [getHorizontalCrs(crs), vertical].map(formatUrn) : [undefined];
  const urn = parts.every(Boolean) ? `crs,${parts.join()}` : formatUrn(crs);
  if (urn) return `urn:ogc:def:${urn}${epoch === undefined ? '' : `@${epoch}`}`;
  const wkt = await formatCrs(crs, 'wkt2');
  return epoch === undefined ? wkt : `COORDINATEMETADATA[${wkt},EPOCH[${epoch}]]`;
}

/** The member for a job's output; none where the RFC's default says the same. */
export async function formatCrsMember({
  target,
  epoch,
  hasOtherHeights,
}: Pick<WriteContext, 'target' | 'epoch' | 'hasOtherHeights'>): Promise<string | undefined> {
  if (isDefaultCrs(target.id) && epoch === undefined && !hasOtherHeights) return undefined;
  return JSON.stringify({type: 'name', properties: {name: await formatName(target, epoch)}});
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
    const name = isDefaultCrs(read) && !isDefault3dCrs(read) ? DEFAULT_CRS : read;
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
