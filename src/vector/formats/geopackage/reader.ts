import {formatList, quote, refuseInput} from '../../../errors.js';
import {tryUtf8} from '../../../io/text/decode.js';
import {nameOption} from '../../../options/names.js';
import type {Attribute, Field} from '../../attributes/fields.js';
import {GeometryBatch} from '../../geometry/batch.js';
import type {DeclaredGeometry} from '../../geometry/tree-types.js';
import type {FeatureRecord, LayerReader} from '../../layer.js';
import {BlobReader} from './blob-reader.js';
import {JSON_TYPE, readAttribute, toField} from './columns.js';
import {getKeySql, isSameName, type Contents, type FeatureTable} from './contents.js';
import {readLineage} from './lineage.js';
import {createPause} from './pause.js';
import {readCrs} from './spatial-ref.js';
import {quoteName, type Database} from './sqlite/database.js';
import {STORAGE, type Statement} from './sqlite/statement.js';

/** Bytes of geometry and attributes after which a batch ends, and what a row counts as beside them. */
const BATCH_SIZE = 1 << 18;
const ROW_SIZE = 64;
/** Where the columns of attributes start in a row that is read, after the key and the geometry. */
const FIRST_FIELD = 2;

/** An open GeoPackage. */
export interface Source {
  readonly database: Database;
  readonly contents: Contents;
}

function readFields(database: Database, {name, columns}: FeatureTable): Field[] {
  const described = database.has('gpkg_data_columns')
    ? database.run(
        'SELECT column_name FROM gpkg_data_columns WHERE table_name = ? COLLATE NOCASE AND mime_type = ?',
        name,
        JSON_TYPE,
      )
    : [];
  return columns.map((column) =>
    toField(
      column,
      described.some((row) => isSameName(row.column_name, column.name)),
    ),
  );
}

export class GeoPackageReader implements LayerReader {
  readonly batch = new GeometryBatch();
  /** By feature of the batch: what `getKeySql` gives, and the `dimensions` of its blob. */
  readonly keys: (number | bigint)[] = [];
  readonly dimensions: number[] = [];
  readonly source: Source;
  readonly table: FeatureTable;
  readonly crs?: string;
  readonly lineage?: string;
  offset = 0;
  /** A writer that leaves the attributes where they are turns this off. */
  readsAttributes = true;
  readonly #fields: readonly Field[];
  readonly #records: Attribute[][] = [];
  readonly #blobs = new BlobReader(this.batch);
  readonly #pause: () => Promise<void>;
  /** The fields that have had text in another encoding. */
  readonly #misencoded = new Set<string>();
  #rows?: Statement;
  #isDone = false;
  /** The least and the greatest key of a table. */
  #range = [0, 0];
  #areKeysRowNumbers?: boolean;

  private constructor(source: Source, table: FeatureTable, crs?: string, signal?: AbortSignal) {
    this.source = source;
    this.table = table;
    this.crs = crs;
    this.lineage = readLineage(source.database, table.name);
    this.#fields = readFields(source.database, table);
    this.#pause = createPause(signal);
  }

  static async open(
    source: Source,
    table: FeatureTable,
    signal?: AbortSignal,
  ): Promise<GeoPackageReader> {
    return new GeoPackageReader(source, table, await readCrs(source.database, table.srsId), signal);
  }

  get geometry(): DeclaredGeometry {
    return this.table.declared;
  }

  /** The keys tell how far a table has been read. */
  get progress(): [number, number] {
    const {size} = this.source.database.mount.main;
    const [first, last] = this.#range;
    const share = last > first ? (Number(this.keys.at(-1) ?? first) - first) / (last - first) : 0;
    return [this.#isDone ? size : Math.round(share * size), size];
  }

  findCrs(): Promise<string> {
    if (this.crs !== undefined) return Promise.resolve(this.crs);
    throw refuseInput(
      `It has no CRS, as its srs_id ${this.table.srsId} is undefined. Give the CRS with ${nameOption('from')}.`,
    );
  }

  async next(): Promise<boolean> {
    const {batch, keys} = this;
    this.offset += keys.length;
    keys.length = this.dimensions.length = this.#records.length = 0;
    batch.truncate(0);
    if (this.#isDone) return false;
    await this.#pause();
    const rows = (this.#rows ??= this.#start());
    for (let size = 0; size < BATCH_SIZE; size += ROW_SIZE) {
      if (!rows.step()) {
        rows.close();
        // A job may have hundreds of inputs open.
        this.source.database.run('PRAGMA shrink_memory');
        this.#isDone = true;
        break;
      }
      keys.push(rows.getInteger(0));
      size += this.#readGeometry(rows);
      if (this.readsAttributes) size += this.#readAttributes(rows);
    }
    return keys.length > 0;
  }

  describe(feature: number): string {
    const {key} = this.table;
    const id = key === undefined ? '' : ` (${quote(key).slice(1, -1)} ${this.keys[feature]})`;
    return `feature ${this.offset + feature + 1}${id}`;
  }

  findAttributes(feature: number, pattern: RegExp): readonly Attribute[] {
    if (this.readsAttributes) return this.#records[feature].filter(({name}) => pattern.test(name));
    const fields = this.#fields.filter(({name}) => pattern.test(name));
    if (fields.length === 0 || this.table.isView) return [];
    const row = this.#select(fields, `WHERE ${getKeySql(this.table)} = ?`);
    row.bind(1, this.keys[feature]);
    const found = row.step()
      ? fields.map((field, i) => readAttribute(row, FIRST_FIELD + i, field))
      : [];
    row.close();
    return found;
  }

  getFields(): readonly Field[] {
    return this.#fields;
  }

  getRecord(feature: number): FeatureRecord {
    const {key: name} = this.table;
    const attributes = this.#records[feature];
    if (name === undefined) return {attributes};
    const isRowNumber = (this.#areKeysRowNumbers ??= this.#checkKeys());
    return {
      attributes,
      id: {name, type: 'integer64', value: String(this.keys[feature]), isRowNumber},
    };
  }

  listLosses(): string[] {
    const fields = formatList([...this.#misencoded].map(quote));
    return fields ? [`the letters that are not UTF-8 in ${fields}`] : [];
  }

  #select(fields: readonly Field[], clause: string): Statement {
    const {table} = this;
    const key = table.isView && table.key === undefined ? '0' : getKeySql(table);
    const columns = [table.geometry, ...fields.map(({name}) => name)].map(quoteName);
    return this.source.database.prepare(
      `SELECT ${key}, ${columns.join()} FROM ${quoteName(table.name)} ${clause}`,
    );
  }

  #aggregate(expression: string): number {
    const {source, table} = this;
    return Number(source.database.getValue(`SELECT ${expression} FROM ${quoteName(table.name)}`));
  }

  #start(): Statement {
    const {table} = this;
    const key = getKeySql(table);
    if (!table.isView) this.#range = ['min', 'max'].map((end) => this.#aggregate(`${end}(${key})`));
    return this.#select(
      this.readsAttributes ? this.#fields : [],
      table.isView ? '' : `ORDER BY ${key}`,
    );
  }

  #checkKeys(): boolean {
    const [first, last] = this.#range;
    return first === 1 && last === this.#aggregate('count(*)');
  }

  /** Returns its size. */
  #readGeometry(row: Statement): number {
    if (row.getStorage(1) === STORAGE.NULL) {
      this.batch.endFeature();
      this.dimensions.push(0);
      return 0;
    }
    const blob = row.getBytes(1);
    this.#blobs.read(blob);
    this.dimensions.push(this.#blobs.dimensions);
    return blob.length;
  }

  /** Returns their size. */
  #readAttributes(row: Statement): number {
    let size = 0;
    const attributes = this.#fields.map((field, i) => {
      const attribute = readAttribute(row, FIRST_FIELD + i, field);
      const {type, value} = attribute;
      if (type === 'string' && value?.includes('\ufffd') && !tryUtf8(row.getBytes(FIRST_FIELD + i)))
        this.#misencoded.add(field.name);
      size += 8 + (value?.length ?? 0);
      return attribute;
    });
    this.#records.push(attributes);
    return size;
  }
}
