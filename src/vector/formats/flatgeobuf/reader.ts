import {OlDatumError, refuseInput} from '../../../errors.js';
import {createCutShortError, type ByteSource} from '../../../io/byte-source.js';
import type {ByteWriter} from '../../../io/byte-writer.js';
import {toView} from '../../../io/bytes.js';
import {Cursor} from '../../../io/cursor.js';
import {nameOption} from '../../../options/names.js';
import {formatCount} from '../../../protocol/report/wording.js';
import {makeDistinct} from '../../attributes/column-set.js';
import type {Attribute, Field} from '../../attributes/fields.js';
import {GeometryBatch} from '../../geometry/batch.js';
import {GEOMETRY_TYPES, type DeclaredGeometry} from '../../geometry/tree-types.js';
import type {FeatureRecord, InputFiles, LayerReader, ReadContext} from '../../layer.js';
import {toField} from './columns.js';
import {DamageError, FlatTable} from './flat-table.js';
import {GeometryReader} from './geometry-reader.js';
import {readCrsText} from './header-crs.js';
import {readColumns, readHeader, type Column, type Header} from './header.js';
import {readMetadata, type Metadata} from './metadata.js';
import {readProperties, type Schema} from './properties.js';
import {getIndexSize} from './rtree.js';
import {FEATURE, MAGIC, SIZE_PREFIX, VERSION_BYTE} from './schema.js';

/** Bytes of features after which a batch ends. */
const BATCH_SIZE = 1 << 18;
const MAX_HEADER_MEGABYTES = 20;
const MAX_FEATURE_MEGABYTES = 500;
const HEADER_START = MAGIC.length + SIZE_PREFIX;

function toSchema(columns: readonly Column[]): Schema {
  return {columns, fields: makeDistinct(columns.map(toField))};
}

function explainDamage(error: unknown, subject: string): unknown {
  return error instanceof DamageError
    ? refuseInput(`${subject} ${error.message}. Get a sound copy.`)
    : error;
}

async function openHeader(source: ByteSource): Promise<{header: Header; end: number}> {
  const start = await source.read(0, HEADER_START);
  if (start.length < HEADER_START || [0, 1, 2].some((i) => start[i] !== MAGIC[i]))
    throw refuseInput('It does not start as a FlatGeobuf file does. Get a whole copy.');
  if (start[VERSION_BYTE] !== MAGIC[VERSION_BYTE]) {
    throw refuseInput(
      `It is in version ${start[VERSION_BYTE]} of FlatGeobuf, and only version 3 is read. Export it again.`,
    );
  }
  const size = toView(start).getUint32(MAGIC.length, true);
  if (HEADER_START + size > source.size)
    throw createCutShortError(source.size, HEADER_START + size);
  if (size > MAX_HEADER_MEGABYTES * 1e6)
    throw refuseInput(`Its header is over the limit of ${MAX_HEADER_MEGABYTES} MB.`);
  const bytes = await source.read(HEADER_START, size);
  try {
    const header = readHeader({bytes, view: toView(bytes), start: 0, end: size});
    return {header, end: HEADER_START + size};
  } catch (error) {
    throw explainDamage(error, 'Its header');
  }
}

/** Reads the features in their order, and passes over the index. */
export class FlatGeobufReader implements LayerReader {
  readonly batch = new GeometryBatch();
  readonly header: Header;
  readonly metadata: Metadata;
  readonly geometry: DeclaredGeometry;
  readonly crs?: string;
  readonly lineage?: string;
  /** Absent if the header has no columns, as each feature may then have its own. */
  readonly getFields?: () => readonly Field[];
  offset = 0;
  readonly #cursor: Cursor;
  readonly #geometries: GeometryReader;
  readonly #schema: Schema;
  readonly #encoding?: string;
  /**
   * By feature of the batch, where in the cursor's bytes it starts, and where its properties start
   * and end. Objects that last for a batch would keep the garbage collector busy.
   */
  readonly #starts: number[] = [];
  readonly #propertyBounds: number[] = [];
  /** The features of the batch that have columns of their own. */
  readonly #withColumns = new Set<number>();
  #position: number;

  private constructor(
    source: ByteSource,
    header: Header,
    position: number,
    {crs, encoding}: {crs?: string; encoding?: string},
  ) {
    const {geometryType, hasZ, hasM, columns} = header;
    this.header = header;
    this.metadata = readMetadata(header.metadata);
    this.lineage = this.metadata.lineage;
    this.geometry = {type: GEOMETRY_TYPES.at(geometryType) ?? 'Geometry', hasZ, hasM};
    this.crs = crs;
    this.#cursor = new Cursor(source);
    this.#geometries = new GeometryReader(this.batch, header);
    this.#schema = toSchema(columns);
    this.#encoding = encoding;
    this.#position = position;
    if (columns.length > 0) this.getFields = () => this.#schema.fields;
  }

  static async open(files: InputFiles, {scratch, options}: ReadContext): Promise<FlatGeobufReader> {
    const source = await files.main.toSource(scratch);
    const {header, end} = await openHeader(source);
    const position = end + getIndexSize(header.featureCount, header.nodeSize);
    if (position > source.size) throw createCutShortError(source.size, position);
    const crs = header.crs && (await readCrsText(header.crs));
    return new FlatGeobufReader(source, header, position, {crs, encoding: options.encoding});
  }

  get progress(): [number, number] {
    return [this.#position, this.#cursor.source.size];
  }

  findCrs(): Promise<string> {
    if (this.crs) return Promise.resolve(this.crs);
    throw refuseInput(`It names no CRS. Give the CRS with ${nameOption('from')}.`);
  }

  async next(): Promise<boolean> {
    const {batch} = this;
    const {featureCount} = this.header;
    this.offset += batch.featureCount;
    this.#withColumns.clear();
    batch.truncate(0);
    const left = featureCount > 0 ? featureCount - this.offset : Infinity;
    if (left === 0 || (featureCount === 0 && this.#position === this.#cursor.source.size))
      return false;
    await this.#load();
    try {
      this.#readHeld(left);
    } catch (error) {
      throw explainDamage(error, `Feature ${this.offset + batch.featureCount + 1}`);
    }
    return true;
  }

  describe(feature: number): string {
    return `feature ${this.offset + feature + 1}`;
  }

  findAttributes(feature: number, name: RegExp): Attribute[] {
    if (!this.#schema.fields.some((field) => name.test(field.name))) return [];
    return this.getRecord(feature).attributes.filter((attribute) => name.test(attribute.name));
  }

  getRecord(feature: number): FeatureRecord {
    try {
      return this.#readRecord(feature);
    } catch (cause) {
      if (!(cause instanceof OlDatumError))
        throw explainDamage(cause, `Feature ${this.offset + feature + 1}`);
      throw refuseInput(`In ${this.describe(feature)}: ${cause.message}`, {cause});
    }
  }

  /** The columns that a feature of the batch has in place of the header's. */
  getOwnColumns(feature: number): Column[] | undefined {
    if (!this.#withColumns.has(feature)) return undefined;
    try {
      return readColumns(this.#getTable(this.#starts[feature]), FEATURE.columns);
    } catch (error) {
      throw explainDamage(error, `Feature ${this.offset + feature + 1}`);
    }
  }

  copyProperties(feature: number, output: ByteWriter): void {
    const bounds = this.#propertyBounds;
    output.copy(this.#cursor.bytes, bounds[2 * feature], bounds[2 * feature + 1]);
  }

  /** What not even another FlatGeobuf file gets. */
  listUnread(): string[] {
    const rest = this.#cursor.source.size - this.#position;
    return [
      this.header.hasTimes ? 'the times of vertices (T and TM)' : '',
      rest > 0 ? `${formatCount(rest, 'byte')} after the last feature that the header counts` : '',
    ].filter(Boolean);
  }

  listLosses(): string[] {
    const {title, description, columns} = this.header;
    const isDescribed = columns.some((column) => column.title ?? column.description);
    return [
      ...this.listUnread(),
      (title ?? description ?? this.metadata.others.at(0)) ? "the layer's own metadata" : '',
      isDescribed ? 'the titles and descriptions of fields' : '',
    ].filter(Boolean);
  }

  /** Loads the next feature, and as many after it as fill a batch. */
  async #load(): Promise<void> {
    const cursor = this.#cursor;
    const at = this.#position;
    const rest = cursor.source.size - at;
    const load = async (length: number): Promise<void> => {
      if (cursor.holds(at, length) || (await cursor.load(at, length))) return;
      throw refuseInput(
        `It is cut short, within feature ${this.offset + 1}. Copy or download it again.`,
      );
    };
    await load(Math.max(SIZE_PREFIX, Math.min(BATCH_SIZE, rest)));
    const size = SIZE_PREFIX + cursor.view.getUint32(at - cursor.start, true);
    if (size > MAX_FEATURE_MEGABYTES * 1e6 && size <= rest) {
      throw refuseInput(
        `Feature ${this.offset + 1} is over the limit of ${MAX_FEATURE_MEGABYTES} MB. Split it.`,
      );
    }
    await load(size);
  }

  /** @param at Where in the cursor's bytes the feature's size lies. */
  #getTable(at: number): FlatTable {
    const {bytes, view} = this.#cursor;
    const start = at + SIZE_PREFIX;
    return new FlatTable({bytes, view, start, end: start + view.getUint32(at, true)});
  }

  #readHeld(most: number): void {
    const {batch} = this;
    const {bytes, view, start: origin} = this.#cursor;
    let at = this.#position - origin;
    const limit = Math.min(at + BATCH_SIZE, bytes.length - SIZE_PREFIX);
    for (let feature = 0; at <= limit && feature < most; feature++) {
      const end = at + SIZE_PREFIX + view.getUint32(at, true);
      if (end > bytes.length) break;
      const table = this.#getTable(at);
      const geometry = table.getTable(FEATURE.geometry);
      if (geometry) this.#geometries.read(geometry);
      const properties = table.getVector(FEATURE.properties, 1);
      this.#starts[feature] = at;
      this.#propertyBounds[2 * feature] = properties.start;
      this.#propertyBounds[2 * feature + 1] = properties.start + properties.length;
      if (table.getVector(FEATURE.columns, 4).length > 0) this.#withColumns.add(feature);
      batch.endFeature();
      at = end;
    }
    this.#position = origin + at;
  }

  #readRecord(feature: number): FeatureRecord {
    const table = this.#getTable(this.#starts[feature]);
    const own = this.#withColumns.has(feature) && readColumns(table, FEATURE.columns);
    const schema = own ? toSchema(own) : this.#schema;
    const properties = table.getVector(FEATURE.properties, 1);
    const attributes = readProperties(table.buffer, properties, schema, this.#encoding);
    if (!own || !this.getFields) return {attributes};
    const byName = new Map(attributes.map((attribute) => [attribute.name, attribute]));
    const declared = this.#schema.fields.map(({name, type}) => {
      const attribute = byName.get(name) ?? {name, type, value: null};
      byName.delete(name);
      return attribute;
    });
    return {attributes: declared, foreign: [...byName.keys()]};
  }
}
