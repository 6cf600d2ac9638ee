/** What the tables of contents must say of a column of geometry, as its blobs show it. */
import {Envelope} from '../../geometry/envelope.js';
import type {DeclaredGeometry, GeometryType} from '../../geometry/tree-types.js';
import type {BlobWriter} from './blob-writer.js';
import {getTypeCode, HAS_M, HAS_Z} from './blob.js';
import type {FeatureTable} from './contents.js';
import {getTimestamp, requireExtension} from './schema.js';
import type {Database} from './sqlite/database.js';

/** What a column of each type holds beside that type (OGC 12-128, annex G). */
const SUBTYPES: Partial<Record<GeometryType, readonly GeometryType[]>> = {
  CurvePolygon: ['Polygon'],
  MultiCurve: ['MultiLineString'],
  MultiSurface: ['MultiPolygon'],
  Curve: ['LineString', 'CircularString', 'CompoundCurve'],
  Surface: ['Polygon', 'CurvePolygon'],
  GeometryCollection: [
    'MultiPoint',
    'MultiLineString',
    'MultiPolygon',
    'MultiCurve',
    'MultiSurface',
  ],
};
/** The types of `gpkg_geom_…`, which a file must declare as extensions. */
const FIRST_EXTENDED = getTypeCode('CircularString');
/** The values of `z` and `m` in `gpkg_geometry_columns`. */
const [PROHIBITED, MANDATORY, OPTIONAL] = [0, 1, 2];

export interface ColumnType {
  readonly type: GeometryType;
  /** Whether the points, lines or polygons among the blobs must first be made plural. */
  readonly isPromoted: boolean;
}

export class GeometryColumn {
  readonly #declared?: DeclaredGeometry;
  readonly #blobs: BlobWriter;
  readonly #extent = new Envelope();
  readonly #types = new Set<GeometryType>();
  /** The bits of `dimensions` that any blob has, and those that all have. */
  #inAny = 0;
  #inAll = HAS_Z | HAS_M;

  constructor(blobs: BlobWriter, declared: DeclaredGeometry | undefined) {
    this.#blobs = blobs;
    this.#declared = declared;
  }

  /** Takes in the blob that was last written. */
  add(): void {
    const {envelope, type, dimensions} = this.#blobs;
    this.#extent.addEnvelope(envelope);
    this.#types.add(type);
    this.#inAny |= dimensions;
    this.#inAll &= dimensions;
  }

  /** The declared type if it holds all the blobs, and else the narrowest that does. */
  getType(): ColumnType {
    const found = [...this.#types];
    const holdsAll = (type: GeometryType): boolean =>
      found.every((one) => type === 'Geometry' || one === type || SUBTYPES[type]?.includes(one));
    const declared = this.#declared ? [this.#declared.type] : [];
    const type = [...declared, ...found].find(holdsAll);
    if (type) return {type, isPromoted: false};
    const plural = (['MultiPoint', 'MultiLineString', 'MultiPolygon'] as const).find(
      (multi) =>
        found.length === 2 && found.every((one) => one === multi || `Multi${one}` === multi),
    );
    return {type: plural ?? 'Geometry', isPromoted: plural !== undefined};
  }

  /** Brings the table's rows in the tables of contents up to date. */
  register(database: Database, table: FeatureTable, srsId: number, type: GeometryType): void {
    const {low, high, isEmpty} = this.#extent;
    const where = 'WHERE table_name = ? COLLATE NOCASE';
    database.run(
      `UPDATE gpkg_contents SET (min_x, min_y, max_x, max_y, srs_id, last_change) = (?, ?, ?, ?, ?, ?) ${where}`,
      ...[low[0], low[1], high[0], high[1]].map((side) => (isEmpty ? null : side)),
      srsId,
      getTimestamp(),
      table.name,
    );
    const [old] = database.run(`SELECT z, m FROM gpkg_geometry_columns ${where}`, table.name);
    database.run(
      `UPDATE gpkg_geometry_columns SET (geometry_type_name, srs_id, z, m) = (?, ?, ?, ?) ${where}`,
      type.toUpperCase(),
      srsId,
      this.#getPresence(HAS_Z, Number(old.z)),
      this.#getPresence(HAS_M, Number(old.m)),
      table.name,
    );
    for (const one of new Set([type, ...this.#types, ...this.#blobs.memberTypes])) {
      const name = `gpkg_geom_${one.toUpperCase()}`;
      if (getTypeCode(one) >= FIRST_EXTENDED)
        requireExtension(database, {
          name,
          section: 'geometry_types',
          table: table.name,
          column: table.geometry,
        });
    }
  }

  #getPresence(bit: number, old: number): number {
    if (this.#types.size === 0 || old === OPTIONAL) return old;
    return this.#inAll & bit ? MANDATORY : this.#inAny & bit ? OPTIONAL : PROHIBITED;
  }
}
