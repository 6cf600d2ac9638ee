/** What a GeoPackage holds, by its own tables of contents. */
import {OlDatumError, quote, refuseInput} from '../../../errors.js';
import {GEOMETRY_TYPES, type DeclaredGeometry} from '../../geometry/tree-types.js';
import {quoteName, type Column, type Database} from './sqlite/database.js';

/** The standard's own tables, SQLite's, and the spatial indexes. */
export const SYSTEM_NAME = /^(?:gpkg(?:ext)?_|sqlite_|rtree_)/i;
/** Where QGIS keeps its styles. */
export const STYLES = 'layer_styles';

/** A table or view of features. */
export interface FeatureTable {
  /** As the tables of contents spell it. */
  readonly name: string;
  readonly isView: boolean;
  /** The name of its column of geometry. */
  readonly geometry: string;
  readonly declared: DeclaredGeometry;
  readonly srsId: number;
  /** The column of feature ids, if it has one. */
  readonly key?: string;
  /** All but those two. */
  readonly columns: readonly Column[];
}

/** A table or view that is no layer to us. */
export interface OtherTable {
  readonly name: string;
  /** `computed` is a view of features that needs functions which we lack, such as SpatiaLite's. */
  readonly kind: 'table' | 'view' | 'tiles' | 'computed';
}

export interface Contents {
  /** Tables come before views. */
  readonly features: readonly FeatureTable[];
  readonly others: readonly OtherTable[];
}

export function isSameName(one: unknown, other: unknown): boolean {
  return String(one).toLowerCase() === String(other).toLowerCase();
}

/** SQL for what tells the rows of a table apart. */
export function getKeySql({key}: FeatureTable): string {
  return key === undefined ? '_rowid_' : quoteName(key);
}

function findKey(columns: readonly Column[], isView: boolean): Column | undefined {
  const keys = isView ? columns.slice(0, 1) : columns.filter(({isKey}) => isKey);
  return keys.length === 1 && keys[0].type === 'INTEGER' ? keys[0] : undefined;
}

function canRead(database: Database, view: string): boolean {
  try {
    database.prepare(`SELECT * FROM ${quoteName(view)}`).close();
    return true;
  } catch (error) {
    if (error instanceof OlDatumError) return false;
    throw error;
  }
}

function readFeatureTables(database: Database): FeatureTable[] {
  if (!database.has('gpkg_geometry_columns')) return [];
  const rows = database.run(
    `SELECT g.*, m.type = 'view' AS is_view FROM gpkg_geometry_columns AS g
     JOIN sqlite_master AS m ON m.name = g.table_name COLLATE NOCASE AND m.type IN ('table', 'view')
     ORDER BY is_view, g._rowid_`,
  );
  return rows.flatMap((row): FeatureTable[] => {
    const [name, isView] = [String(row.table_name), row.is_view === 1];
    if (isView && !canRead(database, name)) return [];
    const columns = database.listColumns(name);
    const geometry = columns.find((column) => isSameName(column.name, row.column_name));
    if (!geometry)
      throw refuseInput(
        `Its table ${quote(name)} lacks the geometry column ${quote(String(row.column_name))}. Save it anew with QGIS or ogr2ogr.`,
      );
    if (rows.filter((other) => isSameName(other.table_name, name)).length > 1)
      throw refuseInput(
        `Its table ${quote(name)} has several geometry columns, where the standard allows one. Split the table.`,
      );
    const key = findKey(columns, isView);
    const type = GEOMETRY_TYPES.find((one) => isSameName(one, row.geometry_type_name));
    return [
      {
        name,
        isView,
        geometry: geometry.name,
        declared: {type: type ?? 'Geometry', hasZ: row.z === 1, hasM: row.m === 1},
        srsId: Number(row.srs_id),
        key: key?.name,
        columns: columns.filter((column) => column !== geometry && column !== key),
      },
    ];
  });
}

export function readContents(database: Database): Contents {
  if (!database.has('gpkg_contents') || !database.has('gpkg_spatial_ref_sys'))
    throw refuseInput(
      'It is no GeoPackage, as it lacks the table gpkg_contents or gpkg_spatial_ref_sys. Convert it with QGIS or ogr2ogr.',
    );
  const features = readFeatureTables(database);
  const rows = database.run(
    `SELECT m.name, m.type, c.data_type FROM sqlite_master AS m
     LEFT JOIN gpkg_contents AS c ON m.name = c.table_name COLLATE NOCASE
     WHERE m.type IN ('table', 'view')`,
  );
  const others = rows.flatMap(({name, type, data_type: data}): OtherTable[] => {
    const isListed = features.some((table) => isSameName(table.name, name));
    if (isListed || SYSTEM_NAME.test(String(name))) return [];
    const isTiles = /tiles|coverage/.test(String(data));
    const view = data === 'features' ? 'computed' : 'view';
    return [{name: String(name), kind: isTiles ? 'tiles' : type === 'view' ? view : 'table'}];
  });
  return {features, others};
}

/** As in `the tile table "ortho"`. */
export function describeOther({name, kind}: OtherTable): string {
  if (name === STYLES) return "QGIS's styles";
  return `the ${kind === 'tiles' ? 'tile table' : kind === 'table' ? 'table' : 'view'} ${quote(name)}`;
}
