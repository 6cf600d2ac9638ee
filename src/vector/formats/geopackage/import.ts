/** Copies tables from one GeoPackage into another that has other content, with what is said of them. */
import {describeOther, isSameName, STYLES, type FeatureTable} from './contents.js';
import type {Source} from './reader.js';
import {requireExtension, requireTables} from './schema.js';
import {createSpatialIndex} from './spatial-index.js';
import {quoteName, type Database, type Row} from './sqlite/database.js';

const OF_TABLE = 'WHERE table_name = ? COLLATE NOCASE';
const RELATIONS = 'gpkgext_relations';
/** GDAL's triggers for an index and a count of features, which refer to tables that are not copied. */
const OWN_TRIGGER = /^(?:rtree_|trigger_(?:insert|delete)_feature_count_)/i;

function selectRows({database}: Source, table: string, clause: string, name: string): Row[] {
  return database.has(table) ? database.run(`SELECT * FROM ${table} ${clause}`, name) : [];
}

/** Inserts those of a row's cells that the table has columns for. */
function insertRow(target: Database, table: string, row: Row): void {
  const names = target.listColumns(table).map(({name}) => name.toLowerCase());
  target.insert(
    table,
    Object.fromEntries(Object.entries(row).filter(([name]) => names.includes(name))),
  );
}

/** The statements that make a table or view, and its indexes and triggers. */
function listObjects({database}: Source, table: string): {name: string; sql: string}[] {
  return database
    .run(
      `SELECT name, sql FROM sqlite_master WHERE tbl_name = ? COLLATE NOCASE AND sql NOTNULL
       ORDER BY type NOT IN ('table', 'view')`,
      table,
    )
    .map(({name, sql}) => ({name: String(name), sql: String(sql)}))
    .filter(({name}) => !OWN_TRIGGER.test(name));
}

function copyMetadata(target: Database, source: Source, references: readonly Row[]): void {
  const ids = new Map<unknown, Row['id']>();
  for (const reference of references) {
    const old = reference.md_file_id ?? null;
    const row = source.database.run('SELECT * FROM gpkg_metadata WHERE id = ?', old).at(0);
    if (!row) continue;
    requireTables(target, 'metadata');
    if (!ids.has(old)) {
      insertRow(target, 'gpkg_metadata', {...row, id: null});
      ids.set(old, target.getValue('SELECT last_insert_rowid()'));
    }
    const renumbered = {md_file_id: ids.get(old), md_parent_id: ids.get(reference.md_parent_id)};
    insertRow(target, 'gpkg_metadata_reference', {...reference, ...renumbered});
  }
}

/** Aliases, descriptions, and the lists and ranges of allowed values. */
function copyColumnNotes(target: Database, source: Source, table: string): void {
  const constraints = 'gpkg_data_column_constraints';
  for (const row of selectRows(source, 'gpkg_data_columns', OF_TABLE, table)) {
    requireTables(target, 'schema');
    const clause = 'WHERE constraint_name = ?';
    const values = selectRows(source, constraints, clause, String(row.constraint_name));
    const describe = (rows: readonly Row[]): string =>
      rows
        .map(({value, min, max, description}) => [value, min, max, description].join())
        .sort()
        .join();
    // Another input may have other values under the same name.
    let name = row.constraint_name;
    for (let number = 1; values.length > 0; name = `${String(row.constraint_name)}_${number++}`) {
      const present = target.run(`SELECT * FROM ${constraints} ${clause}`, name ?? null);
      if (present.length === 0)
        for (const value of values)
          insertRow(target, constraints, {...value, constraint_name: name});
      if (present.length === 0 || describe(present) === describe(values)) break;
    }
    insertRow(target, 'gpkg_data_columns', {...row, constraint_name: name});
  }
}

function copyContentsRow(target: Database, source: Source, table: string): void {
  for (const row of selectRows(source, 'gpkg_contents', OF_TABLE, table)) {
    const isTaken = target.getValue(
      'SELECT 1 FROM gpkg_contents WHERE identifier = ?',
      row.identifier ?? null,
    );
    insertRow(target, 'gpkg_contents', {...row, srs_id: 0, ...(isTaken && {identifier: null})});
  }
}

function copyTable(target: Database, source: Source, name: string): void {
  const table = quoteName(name);
  for (const {sql} of listObjects(source, name)) target.run(sql);
  const stored = target
    .run('SELECT name FROM pragma_table_info(?)', name)
    .map((row) => quoteName(String(row.name)))
    .join();
  target.withAttached(source.database, () => {
    target.run(`INSERT INTO main.${table} (${stored}) SELECT ${stored} FROM source.${table}`);
  });
  copyContentsRow(target, source, name);
  copyColumnNotes(target, source, name);
  copyMetadata(target, source, selectRows(source, 'gpkg_metadata_reference', OF_TABLE, name));
}

function copyStyles(target: Database, source: Source, table: string): void {
  const styles = selectRows(source, STYLES, 'WHERE f_table_name = ? COLLATE NOCASE', table);
  if (styles.length > 0 && !target.has(STYLES)) {
    target.run(listObjects(source, STYLES)[0].sql);
    copyContentsRow(target, source, STYLES);
  }
  for (const style of styles) insertRow(target, STYLES, {...style, id: null});
}

/** Whether a table can be made as it is: it is an ordinary one, and no name that it needs is taken. */
function canCopy(target: Database, source: Source, name: string): boolean {
  const objects = listObjects(source, name);
  return (
    /^CREATE TABLE/i.test(objects.at(0)?.sql ?? '') && objects.every((one) => !target.has(one.name))
  );
}

/** @param isAlone Whether no other table of its file goes with it, so that it must refer to none. */
export function canImport(
  target: Database,
  source: Source,
  table: FeatureTable,
  isAlone: boolean,
): boolean {
  const {name, key} = table;
  const refers = source.database.getValue(
    'SELECT 1 FROM pragma_foreign_key_list(?1) WHERE "table" != ?1 COLLATE NOCASE',
    name,
  );
  const isListed = selectRows(source, 'gpkg_contents', OF_TABLE, name).length > 0;
  return key !== undefined && isListed && !(isAlone && refers) && canCopy(target, source, name);
}

/** Its geometry is still to be rewritten, and its index to be filled. */
export function importFeatures(target: Database, source: Source, table: FeatureTable): void {
  copyTable(target, source, table.name);
  for (const row of selectRows(source, 'gpkg_geometry_columns', OF_TABLE, table.name))
    insertRow(target, 'gpkg_geometry_columns', row);
  createSpatialIndex(target, table);
  copyStyles(target, source, table.name);
}

function importRelations(
  target: Database,
  source: Source,
  isOwn: (table: unknown) => boolean,
): void {
  for (const row of source.database.has(RELATIONS)
    ? source.database.run(`SELECT * FROM ${RELATIONS}`)
    : []) {
    if (![row.base_table_name, row.related_table_name, row.mapping_table_name].every(isOwn))
      continue;
    if (!target.has(RELATIONS)) target.run(listObjects(source, RELATIONS)[0].sql);
    insertRow(target, RELATIONS, {...row, id: null});
    for (const table of [RELATIONS, String(row.mapping_table_name)])
      requireExtension(target, {name: 'gpkg_related_tables', section: 'related_tables', table});
  }
}

/**
 * Copies what a file holds beside its features, once they have been written. Returns what it left out.
 * @param imported Those of its feature tables that went as they are.
 */
export function importOthers(
  target: Database,
  source: Source,
  imported: readonly string[],
): string[] {
  const own = [...imported];
  const left: string[] = [];
  const others = source.contents.others.filter(({name}) => name !== STYLES);
  const tables = others.filter(({kind}) => kind === 'table');
  for (const other of tables) {
    if (!canCopy(target, source, other.name)) left.push(describeOther(other));
    else copyTable(target, source, own[own.push(other.name) - 1]);
  }
  // A view would otherwise show another input's table of the same name.
  const isWhole =
    left.length === 0 &&
    source.contents.features.every(({name, isView}) => isView || own.includes(name));
  for (const other of others.filter(({kind}) => kind !== 'table')) {
    if (other.kind !== 'view' || !isWhole || target.has(other.name))
      left.push(describeOther(other));
    else {
      target.run(listObjects(source, other.name)[0].sql);
      copyContentsRow(target, source, other.name);
    }
  }
  importRelations(target, source, (table) => own.some((name) => isSameName(name, table)));
  return left;
}

/** What is said of the file as a whole. */
export function importFileMetadata(target: Database, source: Source): void {
  const clause = 'WHERE reference_scope = ?';
  copyMetadata(target, source, selectRows(source, 'gpkg_metadata_reference', clause, 'geopackage'));
}
