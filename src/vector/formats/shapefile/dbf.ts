/** The dBASE table of a Shapefile. */
import {refuseInput} from '../../../errors.js';
import {SPACE, toView} from '../../../io/bytes.js';
import {
  createValueDecoder,
  findValueDecoder,
  type ValueDecoder,
} from '../../../io/text/code-pages.js';
import {Cursor} from '../../../io/cursor.js';
import type {ByteSource} from '../../../io/byte-source.js';
import {createMemorySource} from '../../../io/memory-source.js';
import {formatCount} from '../../../protocol/report/wording.js';
import {getNumberType, getTextType, type Attribute, type Field} from '../../attributes/fields.js';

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

/** The code pages of the language drivers in byte 29. Number 87, "ANSI", is taken as Western. */
const DRIVERS: Readonly<Record<string, readonly number[]>> = {
  437: [1, 9, 11, 13, 15, 17, 21, 24, 25, 27],
  850: [2, 10, 14, 16, 18, 20, 22, 26, 29, 37, 55],
  852: [31, 34, 35, 64, 100, 135],
  866: [38, 101],
  874: [80, 124],
  932: [19, 123],
  936: [77, 122],
  949: [78, 121],
  950: [79, 120],
  1250: [200],
  1251: [201],
  1252: [3, 87, 88, 89],
  1253: [203],
  1254: [202],
  1255: [125],
  1256: [126],
  1257: [204],
};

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
  /** What the `.cpg` says, if that is no code page that we know. */
  unknownCodePage?: string;
  readonly #decode: ValueDecoder;

  private constructor(
    name: string,
    source: ByteSource,
    header: Uint8Array,
    decode: ValueDecoder | undefined,
  ) {
    const view = toView(header);
    this.name = name;
    this.header = header;
    this.cursor = new Cursor(source);
    const page = Object.keys(DRIVERS).find((key) => DRIVERS[key].includes(header[29]));
    this.#decode = decode ?? createValueDecoder(page);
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
    this.count = Math.min(count, Math.floor(size / this.recordLength));
    if (this.count < count)
      this.flaws.push(`${name} ends after ${this.count} of its ${formatCount(count, 'record')}`);
  }

  /** Stands in for a missing file. It has neither fields nor records. */
  static createEmpty(): DbfTable {
    const header = new Uint8Array(DESCRIPTOR + 1);
    header[0] = VERSION;
    header[DESCRIPTOR] = HEADER_END;
    setSizes(header, 0, 1);
    return new DbfTable('', createMemorySource(header), header, undefined);
  }

  /** Its text is in `encoding`, or else in the code page of the `.cpg`, or else in that which it names. */
  static async open(
    name: string,
    source: ByteSource,
    encoding?: string,
    codePage?: string,
  ): Promise<DbfTable> {
    const start = await source.read(0, DESCRIPTOR);
    const length = start.length < DESCRIPTOR ? 0 : toView(start).getUint16(8, true);
    if (length < DESCRIPTOR || length > source.size)
      throw refuseInput(`${name} is cut short, or is no dBASE table. Get a whole copy.`);
    const decode =
      encoding === undefined ? findValueDecoder(codePage) : createValueDecoder(encoding);
    const table = new DbfTable(name, source, await source.read(0, length), decode);
    if (codePage && !decode) table.unknownCodePage = codePage;
    return table;
  }

  /** Where in the file a record starts. */
  getRecordOffset(record: number): number {
    return this.header.length + record * this.recordLength;
  }

  /** The bytes of a record, or of several in a row, that the cursor holds. Those past the last are blank. */
  getRecords(record: number, count = 1): Uint8Array {
    const start = this.getRecordOffset(record) - this.cursor.start;
    const held = Math.max(Math.min(count, this.count - record), 0);
    const bytes = this.cursor.bytes.subarray(start, start + held * this.recordLength);
    if (held === count) return bytes;
    const padded = new Uint8Array(count * this.recordLength).fill(SPACE);
    padded.set(bytes);
    return padded;
  }

  isDeleted(record: number): boolean {
    return this.getRecords(record)[0] === DELETED;
  }

  getName({name}: DbfField): string {
    return this.#decode(name).trim();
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
    if (type === 'I' && width === 4 && !record.every((byte) => byte === SPACE))
      return {name, type: 'integer', value: String(toView(record).getInt32(offset, true))};
    let end = offset + width;
    while (end > offset && (record[end - 1] === SPACE || record[end - 1] === 0)) end--;
    const bytes = record.subarray(offset, end);
    if (bytes.length === 0) return {name, type: 'string', value: null};
    if (type === 'C') return {name, type: 'string', value: this.#decode(bytes)};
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
}
