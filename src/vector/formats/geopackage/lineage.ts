/** A table's lineage, as JSON in `gpkg_metadata`. */
import {getTimestamp, requireTables} from './schema.js';
import {setColumnType} from './sqlite/column-type.js';
import type {Database, Row} from './sqlite/database.js';

const STANDARD = 'urn:ol-datum:lineage';

function findRow(database: Database, table: string): Row | undefined {
  if (!database.has('gpkg_metadata') || !database.has('gpkg_metadata_reference')) return undefined;
  return database
    .run(
      `SELECT m.id, m.metadata FROM gpkg_metadata AS m JOIN gpkg_metadata_reference ON md_file_id = m.id
       WHERE md_standard_uri = ? AND table_name = ? COLLATE NOCASE ORDER BY m.id DESC LIMIT 1`,
      STANDARD,
      table,
    )
    .at(0);
}

/** JSON text. What is no JSON becomes a string, and so is inherited. */
export function readLineage(database: Database, table: string): string | undefined {
  const text = findRow(database, table)?.metadata;
  if (typeof text !== 'string') return undefined;
  try {
    JSON.parse(text);
    return text;
  } catch {
    return JSON.stringify(text);
  }
}

export function writeLineage(database: Database, table: string, json: string): void {
  const old = findRow(database, table)?.id ?? null;
  requireTables(database, 'metadata');
  // Early versions of GDAL left out the default, for which the validator fails the table.
  if (
    database.getValue(
      "SELECT dflt_value FROM pragma_table_info('gpkg_metadata') WHERE name = 'metadata'",
    ) === null
  )
    setColumnType(database, 'gpkg_metadata', 'metadata', "TEXT DEFAULT ''");
  const id = database.getValue(
    `INSERT OR REPLACE INTO gpkg_metadata (id, md_scope, md_standard_uri, mime_type, metadata)
     VALUES (?, 'dataset', ?, 'application/json', ?) RETURNING id`,
    old,
    STANDARD,
    json,
  );
  database.run('DELETE FROM gpkg_metadata_reference WHERE md_file_id = ?', old);
  database.insert('gpkg_metadata_reference', {
    reference_scope: 'table',
    table_name: table,
    timestamp: getTimestamp(),
    md_file_id: id,
  });
}
