import {parseCode} from '../catalog/codes.js';
import type {Datum, Named, Operation, SingleOperation} from '../catalog/model.js';
import type {Crs, CrsLike} from '../crs/model.js';
import type {Ellipsoid} from '../geodesy/ellipsoid.js';

/** What a definition may refer to: the catalog, and the user's entries that came before it. */
export interface DefinitionScope {
  /** Users' entries, by normalized id. */
  readonly ellipsoids: Map<string, Ellipsoid>;
  readonly datums: Map<string, Datum>;
  readonly verticalDatums: Map<string, Named>;
  readonly crss: Map<string, Crs>;
  readonly operations: Map<string, Operation>;
  readonly heightOperations: Map<string, SingleOperation>;
  /** A datum as it is after the user's replacements. */
  amendDatum(datum: Datum): Datum;
  resolveCrs(crs: CrsLike): Promise<Crs>;
  resolveOperation(code: string): Promise<Operation>;
}

/** Ids match in any letter case, and in the URN that a GeoJSON file has for them. */
export function normalizeId(text: string): string {
  return (
    parseCode(text) ??
    text
      .trim()
      .toUpperCase()
      .replace(/^URN:OGC:DEF:CRS:([^:]+)::/, '$1:')
  );
}

/** On another datum, the base of a projected CRS is no longer the one that is listed. */
export function moveToDatum(crs: Crs, datum: Datum): Crs {
  if (datum === crs.datum) return crs;
  return crs.type === 'projected'
    ? {...crs, datum, base: {...crs.base, id: undefined, name: datum.name, datum}}
    : {...crs, datum};
}
