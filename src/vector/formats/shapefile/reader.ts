import {formatList, OlDatumError, quote, refuseInput} from '../../../errors.js';
import type {Cursor} from '../../../io/cursor.js';
import {nameOption} from '../../../options/names.js';
import type {Warning} from '../../../protocol/report/warning.js';
import {formatCount} from '../../../protocol/report/wording.js';
import {createNamer, type Attribute, type Field} from '../../attributes/fields.js';
import {GeometryBatch} from '../../geometry/batch.js';
import {
  LINEAGE_EXTENSION,
  type FeatureRecord,
  type InputFiles,
  type LayerReader,
  type ReadContext,
} from '../../layer.js';
import {readSideFile} from '../../side-files.js';
import {DbfTable, isNumeric, isReadable, toField, type RecordField} from './dbf.js';
import {decodeRecord, type RecordExtras} from './decode.js';
import {FILE_HEADER, RECORD_HEADER} from './records.js';
import {countRecords, openShpFile, refuseCutShort, type ShpFile} from './shp-file.js';

/** Bytes of shapes and attributes after which a batch ends. */
const BATCH_SIZE = 1 << 18;

interface Column {
  /** Decoded, and unlike any other. */
  readonly name: string;
  readonly field: RecordField;
}

/**
 * A record's own length holds, unless it is the one that was miscounted: some programs state none,
 * count the record's header in, or count bytes for words.
 */
function chooseLength(own: number, listed: number): number {
  return [0, listed + RECORD_HEADER, 2 * listed].includes(own) ? listed : own;
}

/** Nothing if it is missing, or of no use. */
async function openIndex(
  files: InputFiles,
  {scratch}: ReadContext,
  flaws: string[],
): Promise<ShpFile | undefined> {
  const index = await files.find('.shx');
  const shx = index && (await openShpFile(index.name, await index.toSource(scratch)));
  if (shx && shx.statedSize <= shx.size) return shx;
  if (index) flaws.push(`${index.name} is damaged, so it was not used`);
  return undefined;
}

/** @param count That of the shapes. */
async function openTable(
  files: InputFiles,
  {scratch, options}: ReadContext,
  count: number,
  flaws: string[],
): Promise<DbfTable> {
  const dbf = await files.find('.dbf');
  const source = await dbf?.toSource(scratch);
  const table =
    dbf && source?.size
      ? await DbfTable.open(
          dbf.name,
          source,
          count,
          options.encoding,
          await readSideFile(files, '.cpg'),
        )
      : undefined;
  if (table && (table.fields.length > 0 || table.count === count)) return table;
  flaws.push(`its .dbf file is ${dbf ? 'empty' : 'missing'}, so the features have no attributes`);
  return DbfTable.createStandIn(count);
}

export class ShapefileReader implements LayerReader {
  readonly batch = new GeometryBatch({isOrdered: false});
  /** By feature of the batch. */
  readonly extras: RecordExtras[] = [];
  readonly files: InputFiles;
  readonly table: DbfTable;
  /** As in GDAL, a feature needs both a shape and a record in the table. */
  readonly count: number;
  offset = 0;
  crs?: string;
  lineage?: string;
  readonly #shp: ShpFile;
  /** Without it, the records are taken as they follow one another. */
  readonly #shx?: ShpFile;
  /** The end of the farthest record so far, and the sum of their sizes. */
  #end = FILE_HEADER;
  #done = FILE_HEADER;
  #deleted = 0;
  #columns?: readonly Column[];

  /** What is wrong with the files, but does not stop them being read. */
  readonly #flaws: Set<string>;
  readonly #shapeCount: number;

  private constructor(
    files: InputFiles,
    shp: ShpFile,
    shx: ShpFile | undefined,
    table: DbfTable,
    shapeCount: number,
    flaws: string[],
  ) {
    this.files = files;
    this.#shp = shp;
    this.#shx = shx;
    this.table = table;
    this.#shapeCount = shapeCount;
    this.count = Math.min(shapeCount, table.count);
    this.#flaws = new Set([...flaws, ...table.flaws]);
    if (shp.statedSize !== shp.size) this.#flaws.add(`${shp.name} misstates its own size`);
    if (shapeCount === table.count) return;
    const difference = `${table.name} has ${formatCount(table.count, 'record')} for ${formatCount(shapeCount, 'shape')}`;
    if (this.count === 0)
      throw refuseInput(
        `Its files do not belong together: ${difference}. Get a copy of the whole set.`,
      );
    this.#flaws.add(`${difference}, so only the first ${this.count} of each were read`);
  }

  static async open(files: InputFiles, context: ReadContext): Promise<ShapefileReader> {
    const {name} = files.main;
    const shp = await openShpFile(name, await files.main.toSource(context.scratch));
    if (!shp) throw refuseInput(`${name} does not start as a Shapefile does. Get a whole copy.`);
    const flaws: string[] = [];
    const shx = await openIndex(files, context, flaws);
    const count = shx
      ? Math.floor((shx.size - FILE_HEADER) / RECORD_HEADER)
      : await countRecords(shp, context.options.signal);
    const table = await openTable(files, context, count, flaws);
    const reader = new ShapefileReader(files, shp, shx, table, count, flaws);
    reader.crs = await readSideFile(files, '.prj');
    reader.lineage = await readSideFile(files, LINEAGE_EXTENSION);
    return reader;
  }

  get type(): number {
    return this.#shp.type;
  }

  get progress(): [number, number] {
    const {table} = this;
    return [
      this.#done + table.getRecordOffset(this.offset + this.extras.length),
      this.#shp.size + table.getRecordOffset(this.count),
    ];
  }

  findCrs(): Promise<string> {
    if (this.crs) return Promise.resolve(this.crs);
    throw refuseInput(
      `It has no CRS, as its .prj file is missing or empty. Give the CRS with ${nameOption('from')}.`,
    );
  }

  async next(): Promise<boolean> {
    const {batch, extras, table} = this;
    this.offset += extras.length;
    extras.length = 0;
    batch.truncate(0);
    if (this.offset === this.count) {
      await this.#checkEnd();
      return false;
    }
    const limit = this.#done + BATCH_SIZE;
    for (let loading = this.#read(limit); loading; loading = this.#read(limit)) await loading;
    const [at, length] = [table.getRecordOffset(this.offset), extras.length * table.recordLength];
    if (!table.cursor.holds(at, length) && !(await table.cursor.load(at, length)))
      throw refuseInput(`${table.name} has become shorter while being read. Try again.`);
    return true;
  }

  describe(feature: number): string {
    return `feature ${this.offset + feature + 1}`;
  }

  dropDeleted(): void {
    for (let feature = 0; feature < this.extras.length; feature++)
      if (this.table.isDeleted(this.offset + feature)) this.batch.dropped.add(feature);
    this.#deleted += this.batch.dropped.size;
  }

  findAttributes(feature: number, name: RegExp): Attribute[] {
    const {table} = this;
    const record = table.getRecords(this.offset + feature);
    return table.fields.flatMap((field) => {
      const ascii = String.fromCharCode(...field.name);
      return isNumeric(field) && name.test(ascii) ? [table.getAttribute(record, field, ascii)] : [];
    });
  }

  getFields(): Field[] {
    return this.#getColumns().map(({name, field}) => toField(name, field));
  }

  getRecord(feature: number): FeatureRecord {
    const {table} = this;
    const record = table.getRecords(this.offset + feature);
    try {
      return {
        attributes: this.#getColumns().map(({name, field}) =>
          table.getAttribute(record, field, name),
        ),
      };
    } catch (cause) {
      if (!(cause instanceof OlDatumError)) throw cause;
      throw refuseInput(
        `In record ${this.offset + feature + 1} of ${table.name}: ${cause.message}`,
      );
    }
  }

  getWarnings(): Warning[] {
    const {doubt} = this.table;
    const messages = [
      this.#flaws.size > 0 && `The Shapefile has flaws: ${[...this.#flaws].join('; ')}.`,
      doubt && `Its .cpg file ${doubt}.`,
    ];
    return messages.flatMap((message) => (message ? [{type: 'irregular-input', message}] : []));
  }

  listLosses(): string[] {
    const names = this.table.guessNames().filter((_, i) => !isReadable(this.table.fields[i]));
    return [
      names.length > 0 ? `the memo or binary fields ${formatList(names.map(quote))}` : '',
      this.#deleted > 0 ? `${formatCount(this.#deleted, 'record')} marked as deleted` : '',
    ].filter(Boolean);
  }

  /** The fields that can be read. Their names are decoded late, as a table that is copied needs none. */
  #getColumns(): readonly Column[] {
    if (this.#columns) return this.#columns;
    const getUniqueName = createNamer();
    return (this.#columns = this.table.fields
      .map((field) => ({name: getUniqueName(this.table.getName(field)), field}))
      .filter(({field}) => isReadable(field) && !this.table.isStandIn));
  }

  /**
   * Adds records until the batch is full, or one is not in memory: then it returns its loading.
   * @param limit The sum of the records' sizes at which it would be full, were it not for the table.
   */
  #read(limit: number): Promise<void> | undefined {
    const {batch, extras, table} = this;
    const {cursor, name} = this.#shp;
    const index = this.#shx?.cursor;
    for (let record = this.offset + extras.length; record < this.count; record++) {
      if (this.#done + extras.length * table.recordLength >= limit) break;
      const entry = FILE_HEADER + record * RECORD_HEADER;
      if (index && !index.holds(entry, RECORD_HEADER))
        return this.#load(index, entry, RECORD_HEADER);
      const at = index ? 2 * index.view.getUint32(entry - index.start) : this.#end;
      if (!cursor.holds(at, RECORD_HEADER)) return this.#load(cursor, at, RECORD_HEADER);
      const own = 2 * cursor.view.getUint32(at - cursor.start + 4);
      const listed = index ? 2 * index.view.getUint32(entry - index.start + 4) : own;
      if (at < FILE_HEADER) throw this.#refuseIndex();
      if (own !== listed) {
        if (![record, record + 1].includes(cursor.view.getUint32(at - cursor.start)))
          throw this.#refuseIndex();
        this.#flaws.add(`${name} and its index differ on the lengths of records`);
      }
      const length = chooseLength(own, listed);
      const size = RECORD_HEADER + length;
      if (index && this.#done + size > cursor.source.size) throw this.#refuseEnd();
      if (!cursor.holds(at, size)) return this.#load(cursor, at, size);
      const start = at - cursor.start + RECORD_HEADER;
      const result = decodeRecord(cursor.view, start, length, this.type, batch);
      if (typeof result === 'string')
        throw refuseInput(
          `Record ${record + 1}, at byte ${at} of ${name}, ${result}. Get a sound copy.`,
        );
      extras.push(result);
      batch.endFeature();
      this.#done += size;
      this.#end = Math.max(this.#end, at + size);
    }
    return undefined;
  }

  #refuseIndex(): Error {
    const record = this.offset + this.extras.length + 1;
    const index = this.#shx?.name ?? 'its index';
    return refuseInput(
      `Its files do not belong together: record ${record} of ${this.#shp.name} is not where ${index} says. ` +
        `Get a copy of the whole set, or try without ${index}.`,
    );
  }

  /** For a record that does not end within the file. */
  #refuseEnd(): Error {
    const shp = this.#shp;
    return this.#shx && shp.statedSize <= shp.size ? this.#refuseIndex() : refuseCutShort(shp);
  }

  async #load(cursor: Cursor, at: number, length: number): Promise<void> {
    if (!(await cursor.load(at, length))) throw this.#refuseEnd();
  }

  /** Editors leave dead bytes in a file, but not the record that would come next. */
  async #checkEnd(): Promise<void> {
    const {cursor, size, name} = this.#shp;
    if (!this.#shx || this.count < this.#shapeCount || this.#end >= size) return;
    if (
      (await cursor.load(this.#end, RECORD_HEADER)) &&
      cursor.view.getUint32(0) === this.count + 1
    )
      this.#flaws.add(
        `${name} has more than the ${formatCount(this.count, 'shape')} that ${this.#shx.name} lists, which were left out`,
      );
  }
}
