import {OlDatumError, quote, refuseInput} from '../../../errors.js';
import {readChunks} from '../../../io/byte-source.js';
import {encodeText, joinBytes, SPACE} from '../../../io/bytes.js';
import {FLUSH_SIZE, Output} from '../../../io/output.js';
import {findField} from '../../attributes/fields.js';
import type {LayerWriter, WriteContext} from '../../layer.js';
import {
  DESCRIPTOR,
  encodeField,
  isNumeric,
  MAX_NAME_BYTES,
  setSizes,
  type DbfTable,
  type RecordField,
} from './dbf.js';
import {SHAPEFILE_WINDING, ShpWriter} from './encode.js';
import type {ShapefileReader} from './reader.js';
import {getBaseType, MULTIPOINT, POINT} from './records.js';

/** Holds any area on Earth, in square feet too. */
const MEASURE_WIDTH = 24;

/** A field to recompute. One that is added has no width in the old records. */
interface MeasureColumn {
  readonly old: RecordField;
  readonly index: number;
  /** Its index among a feature's measures. */
  readonly measure: number;
  readonly width: number;
}

function findMeasureColumns(table: DbfTable, fields: readonly string[]): MeasureColumn[] {
  const names = table.guessNames();
  const last = table.fields.at(-1);
  let count = names.length;
  const columns = fields.map((field, measure) => {
    const index = findField(names, field);
    if (index >= 0 && !isNumeric(table.fields[index]))
      throw refuseInput(
        `Its field ${quote(field)} does not hold numbers. Name another to recompute.`,
      );
    if (index >= 0)
      return {
        old: table.fields[index],
        index,
        measure,
        width: Math.max(table.fields[index].width, MEASURE_WIDTH),
      };
    if (!/^\w+$/.test(field) || field.length > MAX_NAME_BYTES) {
      const message = `${quote(field)} cannot name a new field of a Shapefile. Use up to ${MAX_NAME_BYTES} plain letters and digits.`;
      throw new OlDatumError('invalid-option', message);
    }
    const old = {
      name: encodeText(field),
      type: 'N',
      width: 0,
      decimals: 0,
      offset: last ? last.offset + last.width : 1,
    };
    return {old, index: count++, measure, width: MEASURE_WIDTH};
  });
  return columns.sort((a, b) => a.index - b.index);
}

/** Writes a Shapefile from one. Its table is copied byte for byte, but for what was asked to change. */
export class ShapefileRewriter implements LayerWriter {
  readonly winding = SHAPEFILE_WINDING;
  readonly allowsLoops = true;
  readonly #reader: ShapefileReader;
  readonly #shapes: ShpWriter;
  readonly #dbf: Output;
  readonly #decimals: number;
  readonly #measureColumns: readonly MeasureColumn[];
  readonly #header: Uint8Array;

  private constructor(
    reader: ShapefileReader,
    shapes: ShpWriter,
    dbf: Output,
    context: WriteContext,
  ) {
    const {table, type} = reader;
    this.#reader = reader;
    this.#shapes = shapes;
    this.#dbf = dbf;
    this.#decimals = context.measureDecimals;
    this.#measureColumns = findMeasureColumns(
      table,
      [POINT, MULTIPOINT].includes(getBaseType(type)) ? [] : context.measureFields,
    );
    shapes.type = type;
    const end = DESCRIPTOR * (table.fields.length + 1);
    const added = this.#measureColumns.filter(({index}) => index >= table.fields.length).length;
    this.#header = joinBytes([
      table.header.subarray(0, end),
      new Uint8Array(DESCRIPTOR * added),
      table.header.subarray(end),
    ]);
    for (const {old, index, width} of this.#measureColumns)
      this.#header.set(
        encodeField({...old, width, decimals: this.#decimals}),
        DESCRIPTOR * (index + 1),
      );
    dbf.append(this.#header.length);
  }

  static async create(reader: ShapefileReader, context: WriteContext): Promise<ShapefileRewriter> {
    const shapes = await ShpWriter.create(context);
    const codePage = await reader.files.find('.cpg');
    if (codePage) {
      const copy = await context.files.create('.cpg');
      for await (const chunk of codePage.read()) await copy.write(chunk);
    }
    return new ShapefileRewriter(
      reader,
      shapes,
      new Output(await context.files.create('.dbf')),
      context,
    );
  }

  async write(first: number, end: number): Promise<void> {
    this.#writeShapes(first, end);
    this.#writeRecords(first, end);
    await this.#shapes.flush();
    await this.#dbf.flush(FLUSH_SIZE);
  }

  async finish(): Promise<void> {
    const {table} = this.#reader;
    // What follows the last record is mostly one byte, which marks the end.
    const isSound = table.flaws.length === 0 && table.count === this.#reader.count;
    const rest = isSound ? table.getRecordOffset(table.count) : table.cursor.source.size;
    for await (const chunk of readChunks(table.cursor.source, rest)) {
      this.#dbf.copy(chunk);
      await this.#dbf.flush();
    }
    const length = this.#measureColumns.reduce(
      (sum, {old, width}) => sum + width - old.width,
      table.recordLength,
    );
    setSizes(this.#header, this.#shapes.count, length);
    await this.#dbf.patch(0, this.#header);
    await this.#shapes.finish();
  }

  #writeShapes(first: number, end: number): void {
    const {batch, extras} = this.#reader;
    for (let feature = first; feature < end; feature++) {
      if (batch.dropped.has(feature)) continue;
      const shape = batch.featureStarts[feature];
      const replaced = batch.replaced.get(shape);
      if (shape === batch.featureStarts[feature + 1]) this.#shapes.addNull();
      else if (replaced) this.#shapes.addShape(replaced, extras[feature]);
      else this.#shapes.addFlat(batch, batch.target, shape, extras[feature]);
    }
  }

  #writeRecords(first: number, end: number): void {
    const {batch, table, offset} = this.#reader;
    if (batch.dropped.size === 0 && this.#measureColumns.length === 0) {
      this.#dbf.copy(table.getRecords(offset + first, end - first));
      return;
    }
    for (let feature = first; feature < end; feature++)
      if (!batch.dropped.has(feature))
        this.#writeRecord(table.getRecords(offset + feature), batch.measures.get(feature));
  }

  #writeRecord(record: Uint8Array, measures: readonly string[] | undefined): void {
    const dbf = this.#dbf;
    let done = 0;
    for (const {old, measure, width} of this.#measureColumns) {
      dbf.copy(record, done, old.offset);
      done = old.offset + old.width;
      if (measures)
        dbf.writeText(
          Number(measures[measure]).toFixed(this.#decimals).padStart(width).slice(0, width),
        );
      else {
        dbf.append(width - old.width, SPACE);
        dbf.copy(record, old.offset, done);
      }
    }
    dbf.copy(record, done);
  }
}
