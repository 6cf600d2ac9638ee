/** The dBASE table of a Shapefile. */
import {refuseInput} from '../../../errors.js';
import {encodeText, joinBytes, SPACE, toView} from '../../../io/bytes.js';
import {Cursor} from '../../../io/cursor.js';
import type {ByteSource} from '../../../io/byte-source.js';
import {tryUtf8} from '../../../io/text/decode.js';
import {getDateTime} from '../../../lineage/record.js';
import {formatCount} from '../../../protocol/report/wording.js';
import {getNumberType, getTextType, type Attribute, type Field} from '../../attributes/fields.js';
import {chooseEncoding, type TableEncoding} from './encoding.js';

/** Bytes in the table's header before the fields, and in the description of each. */
export const DESCRIPTOR = 32;
export const HEADER_END = 0x0d;
export const MAX_NAME_BYTES = 10;
/** dBASE III. */
const VERSION = 3;
const DELETED = 0x2a;
/** Readers such as GDAL take a whole number of up to these widths as one of 32 and of 64 bits. */
const MAX_INTEGER_WIDTH = 9;
export const MAX_INTEGER64_WIDTH = 18;

export interface DbfField {
  /** In the table's encoding. */
  readonly name: Uint8Array;
  /** `C` for text, `N` and `F` for numbers, `L` for true or false, `D` for dates. */
  readonly type: string;
  readonly width: number;
  readonly decimals: number;
}

export interface RecordField extends DbfField {
  /** Where in a record it starts. */
  readonly offset: number;
}

export function isNumeric({type}: DbfField): boolean {
  return type === 'N' || type === 'F';
}

/** Whether a field's values stand in the table itself, in a form that we read. */
export function isReadable({type}: DbfField): boolean {
  return 'CNFLDI'.includes(type);
}

/** @param field One that is readable. */
export function toField(name: string, {type, width, decimals}: DbfField): Field {
  if (type === 'C') return {name, type: 'string', width};
  if (type === 'L') return {name, type: 'boolean'};
  if (type === 'D') return {name, type: 'date'};
  if (type === 'I') return {name, type: 'integer'};
  if (decimals > 0 || width > MAX_INTEGER64_WIDTH)
    return {name, type: 'real', width, precision: decimals};
  return {name, type: width > MAX_INTEGER_WIDTH ? 'integer64' : 'integer', width};
}

export function encodeField({name, type, width, decimals}: DbfField): Uint8Array {
  const bytes = new Uint8Array(DESCRIPTOR);
  bytes.set(name);
  bytes[11] = type.charCodeAt(0);
  bytes.set([width, decimals], 16);
  return bytes;
}

/** Sets the sizes in a table's header. */
export function setSizes(header: Uint8Array, count: number, recordLength: number): void {
  if (Math.max(header.length, recordLength) > 0xffff)
    throw refuseInput(
      'Its table has more or wider fields than a Shapefile can hold. Write GeoJSON instead.',
    );
  const view = toView(header);
  view.setUint32(4, count, true);
  view.setUint16(8, header.length, true);
  view.setUint16(10, recordLength, true);
}

/** The field of a table that has no other. */
export const NUMBERING: DbfField = {name: encodeText('FID'), type: 'N', width: 11, decimals: 0};

export function createHeader(fields: readonly DbfField[], count: number): Uint8Array {
  const header = joinBytes([
    new Uint8Array(DESCRIPTOR),
    ...fields.map(encodeField),
    Uint8Array.of(HEADER_END),
  ]);
  const date = new Date(getDateTime());
  header.set([VERSION, date.getUTCFullYear() - 1900, date.getUTCMonth() + 1, date.getUTCDate()]);
  setSizes(
    header,
    count,
    fields.reduce((sum, {width}) => sum + width, 1),
  );
  return header;
}

/** A number's own digits as JSON, less the zeros that pad it. */
function toJsonNumber(text: string): string | undefined {
  const match = /^([+-]?)(\d*)(?:[.,](\d*))?(e[+-]?\d+)?$/i.exec(text);
  if (!match || !/\d/.test(text.split(/e/i)[0])) return undefined;
  const [, sign, whole, fraction, exponent] = match as (string | undefined)[];
  const decimals = fraction ? `.${fraction.replace(/0+$/, '') || '0'}` : '';
  return `${sign === '-' ? sign : ''}${whole?.replace(/^0+/, '') || '0'}${decimals}${exponent ?? ''}`;
}

export class DbfTable {
  readonly name: string;
  readonly header: Uint8Array;
  readonly fields: RecordField[] = [];
  /** The records that are there, which may be fewer than its header says. */
  readonly count: number;
  /** What is wrong with it, but does not stop it being read. */
  readonly flaws: string[] = [];
  readonly recordLength: number;
  readonly cursor: Cursor;
  /** Whether it only stands in for a missing file. */
  isStandIn = false;
  readonly #encoding: TableEncoding;
  #hasGuessed = false;

  private constructor(
    name: string,
    source: ByteSource,
    header: Uint8Array,
    encoding: TableEncoding,
    shapeCount: number,
  ) {
    const view = toView(header);
    this.name = name;
    this.header = header;
    this.cursor = new Cursor(source);
    this.#encoding = encoding;
    let offset = 1;
    for (
      let at = DESCRIPTOR;
      at + DESCRIPTOR <= header.length && header[at] !== HEADER_END;
      at += DESCRIPTOR
    ) {
      const padded = header.subarray(at, at + MAX_NAME_BYTES + 1);
      const [width, decimals] = header.subarray(at + 16, at + 18);
      const type = String.fromCharCode(header[at + 11]).toUpperCase();
      this.fields.push({
        name: padded.subarray(0, padded.includes(0) ? padded.indexOf(0) : undefined),
        type,
        width,
        decimals,
        offset,
      });
      offset += width;
    }
    const [count, length] = [view.getUint32(4, true), view.getUint16(10, true)];
    const size = source.size - header.length;
    // Some programs leave the mark of deletion out of a record's length, or state none.
    const isMisstated = length < offset && [0, 1].includes(size - count * offset);
    if (length < offset && !isMisstated)
      throw refuseInput(`The fields of ${name} are wider than its records. Get a sound copy.`);
    if (isMisstated) this.flaws.push(`${name} misstates the length of its records`);
    this.recordLength = Math.max(length, offset);
    const whole = Math.floor(size / this.recordLength);
    // A program that stopped early may never have filled the count in.
    this.count = count === 0 && whole === shapeCount ? whole : Math.min(count, whole);
    if (this.count !== count)
      this.flaws.push(`${name} claims ${formatCount(count, 'record')}, but holds ${this.count}`);
  }

  /** For a Shapefile without a table. Many programs refuse one with no field, so it numbers its records. */
  static createStandIn(count: number): DbfTable {
    const header = createHeader([NUMBERING], count);
    const length = NUMBERING.width + 1;
    const read: ByteSource['read'] = (position, size) => {
      const first = Math.floor((position - header.length) / length);
      const records = Array.from({length: Math.ceil(size / length) + 1}, (_, i) => first + i)
        .filter((record) => record < count)
        .map((record) => String(record).padStart(length));
      const start = position - header.length - first * length;
      return Promise.resolve(encodeText(records.join('')).slice(start, start + size));
    };
    const source = {size: header.length + count * length, read};
    return Object.assign(new DbfTable('', source, header, chooseEncoding(0), count), {
      isStandIn: true,
    });
  }

  /** Its text is in `encoding`, or else in the code page of the `.cpg`, or else in that which it names. */
  static async open(
    name: string,
    source: ByteSource,
    shapeCount: number,
    encoding?: string,
    codePage?: string,
  ): Promise<DbfTable> {
    const start = await source.read(0, DESCRIPTOR);
    const length = start.length < DESCRIPTOR ? 0 : toView(start).getUint16(8, true);
    if (length < DESCRIPTOR || length > source.size)
      throw refuseInput(`${name} is cut short, or is no dBASE table. Get a whole copy.`);
    const header = await source.read(0, length);
    return new DbfTable(
      name,
      source,
      header,
      chooseEncoding(header[29], encoding, codePage),
      shapeCount,
    );
  }

  /** What there is to say of the `.cpg`, if some text has been read by a guess. */
  get doubt(): string | undefined {
    return this.#hasGuessed ? this.#encoding.doubt : undefined;
  }

  /** Where in the file a record starts. */
  getRecordOffset(record: number): number {
    return this.header.length + record * this.recordLength;
  }

  /** The bytes of a record, or of several in a row, that the cursor holds. */
  getRecords(record: number, count = 1): Uint8Array {
    const start = this.getRecordOffset(record) - this.cursor.start;
    return this.cursor.bytes.subarray(start, start + count * this.recordLength);
  }

  isDeleted(record: number): boolean {
    return this.getRecords(record)[0] === DELETED;
  }

  getName({name}: DbfField): string {
    return this.#decode(name, name.length >= MAX_NAME_BYTES).trim();
  }

  /** The names as far as they can be read, for finding fields in a table that is only copied. */
  guessNames(): string[] {
    return this.fields.map((field) => {
      try {
        return this.getName(field);
      } catch {
        return '';
      }
    });
  }

  /** What is no number or date, in a field of those, is kept as a string. */
  getAttribute(record: Uint8Array, {type, offset, width}: RecordField, name: string): Attribute {
    if (type === 'I' && width === 4)
      return {name, type: 'integer', value: String(toView(record).getInt32(offset, true))};
    let end = offset + width;
    while (end > offset && (record[end - 1] === SPACE || record[end - 1] === 0)) end--;
    const bytes = record.subarray(offset, end);
    if (bytes.length === 0) return {name, type: 'string', value: null};
    if (type === 'C')
      return {name, type: 'string', value: this.#decode(bytes, bytes.length === width)};
    const text = String.fromCharCode(...bytes).trim();
    if (type === 'L') {
      const value = /^[ty]/i.test(text) ? 'true' : /^[fn]/i.test(text) ? 'false' : null;
      return {name, type: 'boolean', value};
    }
    if (type === 'D') {
      const date = text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
      return {name, type: getTextType(date), value: /^0+$/.test(text) ? null : date};
    }
    const number = toJsonNumber(text);
    if (number !== undefined) return {name, type: getNumberType(number), value: number};
    return {name, type: 'string', value: /^\*+$/.test(text) ? null : text};
  }

  /** @param isFull Whether the text fills its field, and so may have been cut within a character. */
  #decode(bytes: Uint8Array, isFull: boolean): string {
    const {decode, doubt} = this.#encoding;
    this.#hasGuessed ||= doubt !== undefined && tryUtf8(bytes) === undefined;
    try {
      return decode(bytes);
    } catch (error) {
      // Alone, such a byte is as likely a letter of an unnamed code page.
      const lead = bytes.findLastIndex((byte) => byte >= 0xc0);
      const isCut = isFull && lead > 0 && lead >= bytes.length - 3 && this.#encoding.isNamed;
      if (!isCut) throw error;
      return decode(bytes.subarray(0, lead));
    }
  }
}
