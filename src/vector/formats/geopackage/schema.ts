/** The tables that GeoPackage 1.4 defines (OGC 12-128r19, annexes C and F). */
import {getDateTime} from '../../../lineage/record.js';
import type {Database} from './sqlite/database.js';

/** "GPKG". */
const APPLICATION_ID = 0x47504b47;
const VERSION = 10400;
const NOW = "DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now'))";

const TABLES = {
  gpkg_spatial_ref_sys: `srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY,
    organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL,
    definition TEXT NOT NULL, description TEXT`,
  gpkg_contents: `table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL,
    identifier TEXT UNIQUE, description TEXT DEFAULT '', last_change ${NOW},
    min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
    srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id)`,
  gpkg_geometry_columns: `table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name),
    column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
    srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id),
    z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name)`,
  gpkg_extensions: `table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL,
    definition TEXT NOT NULL, scope TEXT NOT NULL, UNIQUE (table_name, column_name, extension_name)`,
  gpkg_metadata: `id INTEGER PRIMARY KEY NOT NULL, md_scope TEXT NOT NULL DEFAULT 'dataset',
    md_standard_uri TEXT NOT NULL, mime_type TEXT NOT NULL DEFAULT 'text/xml',
    metadata TEXT NOT NULL DEFAULT ''`,
  gpkg_metadata_reference: `reference_scope TEXT NOT NULL, table_name TEXT, column_name TEXT,
    row_id_value INTEGER, timestamp ${NOW}, md_file_id INTEGER NOT NULL REFERENCES gpkg_metadata(id),
    md_parent_id INTEGER REFERENCES gpkg_metadata(id)`,
  gpkg_data_columns: `table_name TEXT NOT NULL, column_name TEXT NOT NULL, name TEXT, title TEXT,
    description TEXT, mime_type TEXT, constraint_name TEXT,
    PRIMARY KEY (table_name, column_name), UNIQUE (table_name, name)`,
  gpkg_data_column_constraints: `constraint_name TEXT NOT NULL, constraint_type TEXT NOT NULL,
    value TEXT, min NUMERIC, min_is_inclusive BOOLEAN, max NUMERIC, max_is_inclusive BOOLEAN,
    description TEXT, UNIQUE (constraint_name, constraint_type, value)`,
};

/** The extensions that consist of tables. */
const EXTENSION_TABLES = {
  metadata: ['gpkg_metadata', 'gpkg_metadata_reference'],
  schema: ['gpkg_data_columns', 'gpkg_data_column_constraints'],
} as const;

function requireTable(database: Database, name: keyof typeof TABLES): void {
  database.run(`CREATE TABLE IF NOT EXISTS main.${name} (${TABLES[name]})`);
}

/** The time of the job, in the form of a `DATETIME`. */
export function getTimestamp(): string {
  return new Date(getDateTime()).toISOString();
}

export interface Extension {
  readonly name: string;
  /** The part of the standard that defines it, as in `rtree`. */
  readonly section: string;
  readonly table: string;
  readonly column?: string;
  readonly scope?: 'write-only';
}

export function requireExtension(
  database: Database,
  {name, section, table, column, scope}: Extension,
): void {
  requireTable(database, 'gpkg_extensions');
  database.run(
    `INSERT INTO main.gpkg_extensions (table_name, column_name, extension_name, definition, scope)
     SELECT ?1, ?2, ?3, ?4, ?5 WHERE NOT EXISTS (SELECT 1 FROM main.gpkg_extensions
       WHERE table_name = ?1 COLLATE NOCASE AND column_name IS ?2 COLLATE NOCASE AND extension_name = ?3)`,
    table,
    column ?? null,
    name,
    `http://www.geopackage.org/spec/#extension_${section}`,
    scope ?? 'read-write',
  );
}

export function requireTables(database: Database, section: keyof typeof EXTENSION_TABLES): void {
  for (const table of EXTENSION_TABLES[section]) {
    requireTable(database, table);
    requireExtension(database, {name: `gpkg_${section}`, section, table});
  }
}

/** Makes an empty database a GeoPackage, but for its rows of CRSs. */
export function createCoreTables(database: Database): void {
  database.run(`PRAGMA application_id = ${APPLICATION_ID}`);
  database.run(`PRAGMA user_version = ${VERSION}`);
  for (const table of ['gpkg_spatial_ref_sys', 'gpkg_contents', 'gpkg_geometry_columns'] as const)
    requireTable(database, table);
}
