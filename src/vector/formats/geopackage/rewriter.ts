import {formatList, quote} from '../../../errors.js';
import {FLUSH_SIZE} from '../../../io/output.js';
import {findField} from '../../attributes/fields.js';
import {GEOMETRY_TYPES} from '../../geometry/tree-types.js';
import type {LayerWriter, WriteContext} from '../../layer.js';
import {BlobWriter, toPlural} from './blob-writer.js';
import {getKeySql, isSameName} from './contents.js';
import {GeometryColumn} from './geometry-column.js';
import {writeLineage} from './lineage.js';
import {createPause} from './pause.js';
import type {GeoPackageReader} from './reader.js';
import {RTreeLoader} from './rtree-loader.js';
import {getIndexName} from './spatial-index.js';
import {BlobUpdate} from './sqlite/blob-update.js';
import {setColumnType} from './sqlite/column-type.js';
import {quoteName, type Database} from './sqlite/database.js';
import {STORAGE, type Statement} from './sqlite/statement.js';

/** Changes the geometry of a table that has been copied into the output, and leaves its other cells alone. */
export class TableRewriter implements LayerWriter {
  /** GeoPackage asks for no winding, so rings keep their order. */
  readonly winding = 0;
  readonly holdsLineage = true;
  readonly holdsEpoch = true;
  readonly holdsTrees = true;
  readonly #database: Database;
  readonly #reader: GeoPackageReader;
  readonly #context: WriteContext;
  readonly #srsId: number;
  readonly #blobs: BlobWriter;
  readonly #column: GeometryColumn;
  readonly #index?: RTreeLoader;
  readonly #update: BlobUpdate;
  readonly #measure?: Statement;
  readonly #delete: Statement;
  #deleted = 0;

  constructor(database: Database, reader: GeoPackageReader, context: WriteContext, srsId: number) {
    const {table} = reader;
    this.#database = database;
    this.#reader = reader;
    this.#context = context;
    this.#srsId = srsId;
    this.#blobs = new BlobWriter({
      srsId,
      decimals: context.isRounded ? context.decimals : undefined,
    });
    this.#column = new GeometryColumn(this.#blobs, table.declared);
    reader.readsAttributes = false;
    const [name, key] = [quoteName(table.name), getKeySql(table)];
    const where = `WHERE ${key} = ?`;
    const measures = this.#prepareMeasures().map((field) => `${field} = ?`);
    if (measures.length > 0)
      this.#measure = database.prepare(`UPDATE ${name} SET ${measures.join()} ${where}`);
    database.run('PRAGMA secure_delete = OFF');
    if (database.has(`${getIndexName(table)}_node`))
      this.#index = new RTreeLoader(database, getIndexName(table));
    // What is clipped away or left out must not linger in the file's free space.
    database.run('PRAGMA secure_delete = ON');
    this.#update = new BlobUpdate(database, name, key, quoteName(table.geometry));
    this.#delete = database.prepare(`DELETE FROM ${name} ${where}`);
  }

  write(first: number, end: number): Promise<void> {
    const {batch, keys, dimensions} = this.#reader;
    const [update, blobs] = [this.#update, this.#blobs];
    for (let feature = first; feature < end; feature++) {
      if (batch.dropped.has(feature)) {
        this.#remove(keys[feature]);
        continue;
      }
      const blob = blobs.write(batch, feature, dimensions[feature]);
      if (!blob) continue;
      update.add(keys[feature], blob);
      if (this.#measure) this.#setMeasures(this.#measure, feature);
      this.#column.add();
      if (!blobs.envelope.isEmpty) this.#index?.add(keys[feature], blobs.envelope);
    }
    update.flush();
    return Promise.resolve();
  }

  async finish(getLineage: (indent: string) => string): Promise<void> {
    const [database, {table}] = [this.#database, this.#reader];
    const {type, isPromoted} = this.#column.getType();
    this.#index?.finish();
    if (isPromoted) await this.#promote();
    for (const statement of [this.#update, this.#measure, this.#delete]) statement?.close();
    if (type !== table.declared.type) {
      setColumnType(database, table.name, table.geometry, type.toUpperCase());
      const [from, to] = [table.declared.type, type];
      this.#warn(
        `The geometry column is now of the type ${to}, as not all its shapes are a ${from}.`,
      );
    }
    this.#column.register(database, table, this.#srsId, type);
    if (this.#deleted > 0) this.#forgetDeleted();
    if (!this.#context.isUnchanged) {
      this.#dropPrecision();
      this.#warnOfOtherGeometry();
    }
    writeLineage(database, table.name, getLineage(''));
  }

  #warn(message: string): void {
    this.#context.warn({type: 'format-loss', message});
  }

  /** Returns the columns, in SQL. */
  #prepareMeasures(): string[] {
    const {name: table, columns} = this.#reader.table;
    const names = columns.map(({name}) => name);
    return this.#context.measureFields.map((field) => {
      const column = columns[findField(names, field)] as (typeof columns)[number] | undefined;
      if (!column)
        this.#database.run(`ALTER TABLE ${quoteName(table)} ADD COLUMN ${quoteName(field)} REAL`);
      else if (!/^(?:REAL|DOUBLE)$/.test(column.type))
        setColumnType(this.#database, table, column.name, 'REAL');
      return quoteName(column?.name ?? field);
    });
  }

  /** A feature that has no measures, as a point, keeps its values. */
  #setMeasures(update: Statement, feature: number): void {
    const measures = this.#reader.batch.measures.get(feature);
    if (!measures) return;
    for (const [i, measure] of measures.entries()) update.bind(i + 1, Number(measure));
    update.bind(measures.length + 1, this.#reader.keys[feature]);
    update.step();
  }

  #remove(key: number | bigint): void {
    this.#deleted++;
    this.#delete.bind(1, key);
    this.#delete.step();
  }

  async #promote(): Promise<void> {
    const {table} = this.#reader;
    const [update, pause] = [this.#update, createPause(this.#context.options.signal)];
    const rows = this.#database.prepare(
      `SELECT ${getKeySql(table)}, ${quoteName(table.geometry)} FROM ${quoteName(table.name)} ORDER BY 1`,
    );
    while (rows.step()) {
      const plural = rows.getStorage(1) === STORAGE.BLOB && toPlural(rows.getBytes(1));
      if (plural) update.add(rows.getInteger(0), plural);
      if (update.size < FLUSH_SIZE) continue;
      update.flush();
      await pause();
    }
    update.flush();
    rows.close();
  }

  /** GDAL would round degrees to a resolution that was meant in metres. */
  #dropPrecision(): void {
    const database = this.#database;
    if (!database.has('gpkg_metadata') || !database.has('gpkg_metadata_reference')) return;
    const dropped = database.run(
      `DELETE FROM gpkg_metadata_reference WHERE table_name = ? COLLATE NOCASE AND md_file_id IN
       (SELECT id FROM gpkg_metadata WHERE metadata LIKE '<CoordinatePrecision %') RETURNING md_file_id`,
      this.#reader.table.name,
    );
    for (const {md_file_id: id = null} of dropped)
      database.run(
        'DELETE FROM gpkg_metadata WHERE id = ? AND id NOT IN (SELECT md_file_id FROM gpkg_metadata_reference)',
        id,
      );
    if (dropped.length > 0)
      this.#warn(
        "GDAL's note of the coordinates' resolution was removed, as it held only in the old CRS.",
      );
  }

  #warnOfOtherGeometry(): void {
    const others = this.#reader.table.columns.filter(({type}) =>
      GEOMETRY_TYPES.some((one) => isSameName(one, type)),
    );
    const names = formatList(others.map(({name}) => quote(name)));
    if (names)
      this.#warn(
        `These columns stay in their old CRS, as the file does not register them as geometry: ${names}.`,
      );
  }

  /** Mends what the standard's and GDAL's tables say of the rows that are gone. */
  #forgetDeleted(): void {
    const [database, {table}] = [this.#database, this.#reader];
    const name = quoteName(table.name);
    const isThis = 'table_name = ? COLLATE NOCASE';
    if (database.has('gpkg_ogr_contents'))
      database.run(
        `UPDATE gpkg_ogr_contents SET feature_count = (SELECT count(*) FROM ${name}) WHERE ${isThis}`,
        table.name,
      );
    if (database.has('gpkg_metadata_reference'))
      database.run(
        `DELETE FROM gpkg_metadata_reference WHERE ${isThis} AND row_id_value NOTNULL
         AND row_id_value NOT IN (SELECT ${getKeySql(table)} FROM ${name})`,
        table.name,
      );
    for (const row of database.has('gpkgext_relations')
      ? database.run('SELECT * FROM gpkgext_relations')
      : []) {
      for (const side of ['base', 'related'].filter((one) =>
        isSameName(row[`${one}_table_name`], table.name),
      )) {
        const [mapping, key] = [row.mapping_table_name, row[`${side}_primary_column`]].map((one) =>
          quoteName(String(one)),
        );
        database.run(`DELETE FROM ${mapping} WHERE ${side}_id NOT IN (SELECT ${key} FROM ${name})`);
      }
    }
    const children = database.run(
      `SELECT DISTINCT m.name FROM sqlite_master AS m, pragma_foreign_key_list(m.name) AS k
       WHERE m.type = 'table' AND k."table" = ? COLLATE NOCASE`,
      table.name,
    );
    const names = formatList(children.map((row) => quote(String(row.name))));
    if (names) this.#warn(`Rows of ${names} may still refer to features that were left out.`);
  }
}
