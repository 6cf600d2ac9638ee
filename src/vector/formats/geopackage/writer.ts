import {formatList, quote} from '../../../errors.js';
import type {ByteStore} from '../../../io/byte-source.js';
import {ByteWriter} from '../../../io/byte-writer.js';
import {readUtf8, toView} from '../../../io/bytes.js';
import {Conversion} from '../../attributes/conversion.js';
import type {InferredField} from '../../attributes/field-builder.js';
import {createNamer, type Attribute} from '../../attributes/fields.js';
import {FeatureSpool, type SpooledFeature} from '../../attributes/spool.js';
import {parseBinary} from '../../attributes/values.js';
import {Envelope} from '../../geometry/envelope.js';
import type {GeometryType} from '../../geometry/tree-types.js';
import type {LayerReader, LayerWriter, WriteContext} from '../../layer.js';
import {BlobWriter, toPlural} from './blob-writer.js';
import {HAS_M, HAS_Z} from './blob.js';
import {JSON_TYPE, toColumnType} from './columns.js';
import {STYLES, SYSTEM_NAME, type FeatureTable} from './contents.js';
import {GeometryColumn} from './geometry-column.js';
import {writeLineage} from './lineage.js';
import {RTreeLoader} from './rtree-loader.js';
import {getTimestamp, requireTables} from './schema.js';
import {createSpatialIndex, getIndexName} from './spatial-index.js';
import {quoteName, type Database} from './sqlite/database.js';
import type {Statement} from './sqlite/statement.js';

/** What the spool keeps before a feature's blob: its id, and then its least and greatest x and y. */
const BOX = 8;
const BLOB = BOX + 32;
/** The first parameter of an `INSERT` that is a field, after the id and the geometry. */
const FIRST_FIELD = 3;

/** A column of attributes, and where the spool has its cells. */
interface FieldColumn {
  readonly field: InferredField;
  readonly name: string;
  readonly type: string;
  readonly index: number;
}

/** SQL ends at a NUL. */
function toSqlName(name: string): string {
  return name.replaceAll('\0', '_');
}

/** Whether a double would lose digits of a whole number. */
function isRounded(text: string, value: number): boolean {
  return (
    Math.abs(value) > Number.MAX_SAFE_INTEGER &&
    /^-?\d+$/.test(text) &&
    (!Number.isFinite(value) || BigInt(value) !== BigInt(text))
  );
}

/** Writes a layer of another format as a new table. Its types are known only after the last feature. */
export class TableWriter implements LayerWriter {
  readonly winding = 0;
  readonly holdsLineage = true;
  readonly holdsEpoch = true;
  readonly holdsTrees = true;
  readonly #database: Database;
  readonly #reader: LayerReader;
  readonly #context: WriteContext;
  readonly #srsId: number;
  readonly #conversion: Conversion;
  readonly #spool: FeatureSpool;
  readonly #blobs: BlobWriter;
  readonly #column: GeometryColumn;
  readonly #row = new ByteWriter();
  /** While the features' ids are whole numbers that rise, and so can be their keys: the last one. */
  #lastId?: bigint = -1n;

  constructor(
    database: Database,
    reader: LayerReader,
    context: WriteContext,
    srsId: number,
    store: ByteStore,
  ) {
    this.#database = database;
    this.#reader = reader;
    this.#context = context;
    this.#srsId = srsId;
    this.#conversion = new Conversion(reader, context, {asText: ['time']});
    this.#spool = new FeatureSpool(store, () => this.#conversion.getDeclaredFields());
    this.#blobs = new BlobWriter({
      srsId,
      decimals: context.isRounded ? context.decimals : undefined,
    });
    this.#column = new GeometryColumn(this.#blobs, reader.geometry);
  }

  write(first: number, end: number): Promise<void> {
    const {batch, geometry} = this.#reader;
    const [row, {envelope}] = [this.#row, this.#blobs];
    const dimensions = (geometry?.hasZ ? HAS_Z : 0) | (geometry?.hasM ? HAS_M : 0);
    if (batch.extras.size > 0) this.#conversion.lose('the numbers of a position after its fourth');
    for (let feature = first; feature < end; feature++) {
      if (batch.dropped.has(feature)) continue;
      const record = this.#conversion.getRecord(feature);
      const blob = this.#blobs.write(batch, feature, dimensions);
      row.length = BLOB;
      row.view.setBigInt64(0, this.#takeId(record.id));
      for (let axis = 0; axis < 2; axis++) {
        row.view.setFloat64(BOX + 16 * axis, envelope.low[axis]);
        row.view.setFloat64(BOX + 16 * axis + 8, envelope.high[axis]);
      }
      if (blob) {
        row.copy(blob);
        this.#column.add();
      }
      this.#spool.add(record, [], row.bytes.subarray(0, row.length));
    }
    return this.#spool.flush();
  }

  async finish(getLineage: (indent: string) => string): Promise<void> {
    const database = this.#database;
    const {type, isPromoted} = this.#column.getType();
    const makeDistinct = createNamer();
    const columns = this.#planColumns(makeDistinct);
    const table = this.#createTable(columns, type, makeDistinct('fid'), makeDistinct('geom'));
    const index = new RTreeLoader(database, getIndexName(table));
    const insert = database.prepare(
      `INSERT INTO ${quoteName(table.name)} VALUES (?, ?${', ?'.repeat(columns.length)})`,
    );
    const envelope = new Envelope();
    let count = 0;
    await this.#spool.read((row) => {
      const own = row.bytes.subarray(row.ownStart, row.ownEnd);
      const [view, blob] = [toView(own), own.subarray(BLOB)];
      const id = this.#lastId === undefined ? ++count : view.getBigInt64(0);
      insert.bind(1, id);
      insert.bind(2, blob.length === 0 ? null : ((isPromoted ? toPlural(blob) : blob) ?? blob));
      for (let i = 0; i < columns.length; i++)
        this.#bindCell(insert, FIRST_FIELD + i, columns[i], row);
      insert.step();
      for (let axis = 0; axis < 2; axis++) {
        envelope.low[axis] = view.getFloat64(BOX + 16 * axis);
        envelope.high[axis] = view.getFloat64(BOX + 16 * axis + 8);
      }
      if (!envelope.isEmpty) index.add(id, envelope);
      return undefined;
    }, this.#context.options.signal);
    insert.close();
    index.finish();
    this.#column.register(database, table, this.#srsId, type);
    if (this.#blobs.hasFilledZ)
      this.#warn('Positions without a Z got zero, as others of their shape have one.');
    this.#conversion.report('a GeoPackage');
    writeLineage(database, table.name, getLineage(''));
  }

  #warn(message: string): void {
    this.#context.warn({type: 'format-loss', message});
  }

  #takeId(id: Attribute | undefined): bigint {
    if (this.#lastId === undefined) return 0n;
    const isWhole = id?.value && (id.type === 'integer' || id.type === 'integer64');
    const value = isWhole ? BigInt(id.value) : -1n;
    this.#lastId = value > this.#lastId ? value : undefined;
    return value;
  }

  #planColumns(makeDistinct: (name: string) => string): FieldColumn[] {
    const sized = new Set(
      this.#conversion.getDeclaredFields().flatMap(({name, width}) => (width ? [name] : [])),
    );
    const columns = this.#spool.getFields().flatMap((field, index) => {
      if (this.#lastId !== undefined && index === this.#spool.idColumn) return [];
      const name = makeDistinct(toSqlName(field.name) || 'field');
      return [{field, name, type: toColumnType(field, sized.has(field.name)), index}];
    });
    const renamed = columns.flatMap(({field, name}) =>
      field.name === name ? [] : [`${quote(field.name)} to ${quote(name)}`],
    );
    const untyped = columns.filter(
      ({field, type}) => field.isMixed || (field.subtype && type === 'TEXT'),
    );
    if (renamed.length > 0)
      this.#warn(
        `Fields were renamed, so that each has a name of its own in any letter case: ${formatList(renamed)}.`,
      );
    if (untyped.length > 0)
      this.#warn(
        `These fields were written as text, as their values are mixed or too long for a number: ${formatList(untyped.map(({name}) => quote(name)))}.`,
      );
    return columns;
  }

  #nameTable(): string {
    const {layerName} = this.#context;
    const isReserved =
      SYSTEM_NAME.test(layerName) || /^gpkg/i.test(layerName) || layerName === STYLES;
    const stem = toSqlName(isReserved ? `_${layerName}` : layerName);
    let name = stem;
    for (let number = 1; this.#database.has(name); number++) name = `${stem}_${number}`;
    if (name !== layerName)
      this.#warn(`The table is named ${quote(name)}, as ${quote(layerName)} is taken or reserved.`);
    return name;
  }

  #createTable(
    columns: readonly FieldColumn[],
    type: GeometryType,
    key: string,
    geometry: string,
  ): FeatureTable {
    const [database, name, srsId] = [this.#database, this.#nameTable(), this.#srsId];
    const {hasZ = false, hasM = false} = this.#reader.geometry ?? {};
    const definitions = [
      `${quoteName(key)} INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL`,
      `${quoteName(geometry)} ${type.toUpperCase()}`,
      ...columns.map((column) => {
        const isRequired =
          column.field.isRequired && column.field.valueCount === this.#spool.rowCount;
        return `${quoteName(column.name)} ${column.type}${isRequired && column.field.type !== 'real' ? ' NOT NULL' : ''}`;
      }),
    ];
    database.run(`CREATE TABLE ${quoteName(name)} (${definitions.join(', ')})`);
    const isFree = !database.getValue('SELECT 1 FROM gpkg_contents WHERE identifier = ?', name);
    database.insert('gpkg_contents', {
      table_name: name,
      data_type: 'features',
      identifier: isFree ? name : null,
      last_change: getTimestamp(),
    });
    database.insert('gpkg_geometry_columns', {
      table_name: name,
      column_name: geometry,
      geometry_type_name: type.toUpperCase(),
      srs_id: srsId,
      z: Number(hasZ),
      m: Number(hasM),
    });
    for (const column of columns.filter(({field}) => field.type === 'json')) {
      requireTables(database, 'schema');
      database.insert('gpkg_data_columns', {
        table_name: name,
        column_name: column.name,
        mime_type: JSON_TYPE,
      });
    }
    const table = {
      name,
      isView: false,
      geometry,
      declared: {type, hasZ, hasM},
      srsId,
      key,
      columns: [],
    };
    createSpatialIndex(database, table);
    return table;
  }

  #bindCell(
    insert: Statement,
    parameter: number,
    {field, type, index}: FieldColumn,
    {bytes, starts, ends}: SpooledFeature,
  ): void {
    const [start, end] = [starts[index], ends[index]];
    if (start < 0) insert.bind(parameter, null);
    else if (type === 'BLOB') insert.bind(parameter, parseBinary(readUtf8(bytes, start, end)));
    else if (type === 'BOOLEAN')
      insert.bind(parameter, Number(readUtf8(bytes, start, end) === 'true'));
    else if (type === 'REAL' || type === 'FLOAT') {
      const text = readUtf8(bytes, start, end);
      const value = Number(text);
      if (Number.isNaN(value)) this.#conversion.lose(`NaN in ${quote(field.name)}`);
      else if (isRounded(text, value))
        this.#conversion.lose(`the last digits of long numbers in ${quote(field.name)}`);
      insert.bind(parameter, type === 'FLOAT' ? Math.fround(value) : value);
    }
    // SQLite makes the text of an integer a number, with all its digits.
    else insert.bindUtf8(parameter, bytes.subarray(start, end));
  }
}
