/**
 * A feature's properties: for each that is not null, the number of its column and then its value.
 * Text and bytes come after their length.
 */
import type {ByteWriter} from '../../../io/byte-writer.js';
import {readUtf8} from '../../../io/bytes.js';
import {createEncodingError, decodeText, tryUtf8} from '../../../io/text/decode.js';
import {
  getTextType,
  type Attribute,
  type Field,
  type FieldSubtype,
} from '../../attributes/fields.js';
import {
  isJson,
  formatBinary,
  formatFloat32,
  formatReal,
  parseBinary,
} from '../../attributes/values.js';
import {DamageError, type FlatBuffer, type FlatVector} from './flat-table.js';
import type {Column} from './header.js';
import type {ColumnType} from './schema.js';

const KEY_BYTES = 2;
const LENGTH_BYTES = 4;

/** A type whose values all have one size. */
interface Scalar {
  readonly size: number;
  readonly read: (view: DataView, at: number) => string;
  readonly write: (view: DataView, at: number, text: string) => void;
}

function createNumber(
  name: 'Int8' | 'Uint8' | 'Int16' | 'Uint16' | 'Int32' | 'Uint32' | 'Float32' | 'Float64',
  size: number,
  format: (value: number) => string = String,
): Scalar {
  const [get, set] = [`get${name}`, `set${name}`] as const;
  return {
    size,
    read: (view, at) => format(view[get](at, true)),
    write(view, at, text) {
      view[set](at, Number(text), true);
    },
  };
}

function createLong(name: 'BigInt64' | 'BigUint64'): Scalar {
  const [get, set] = [`get${name}`, `set${name}`] as const;
  return {
    size: 8,
    read: (view, at) => String(view[get](at, true)),
    write(view, at, text) {
      view[set](at, BigInt(text), true);
    },
  };
}

const SCALARS: Partial<Record<ColumnType, Scalar>> = {
  Byte: createNumber('Int8', 1),
  UByte: createNumber('Uint8', 1),
  Short: createNumber('Int16', 2),
  UShort: createNumber('Uint16', 2),
  Int: createNumber('Int32', 4),
  UInt: createNumber('Uint32', 4),
  Long: createLong('BigInt64'),
  ULong: createLong('BigUint64'),
  Float: createNumber('Float32', 4, formatFloat32),
  Double: createNumber('Float64', 8, formatReal),
  Bool: {
    size: 1,
    read: (view, at) => String(view.getUint8(at) > 0),
    write(view, at, text) {
      view.setUint8(at, Number(text === 'true'));
    },
  },
};

/** Whether a number can be stored as its field declares. SQLite, for one, does not hold values to that. */
export function fitsSubtype(subtype: FieldSubtype, text: string): boolean {
  if (subtype === 'float32') {
    const [value, stored] = [Number(text), Math.fround(Number(text))];
    return Object.is(stored, value) || Number(formatFloat32(stored)) === value;
  }
  if (!/^-?\d{1,20}$/.test(text)) return false;
  const [value, bits] = [BigInt(text), Number(subtype.replace(/\D+/, ''))];
  return value === BigInt[subtype.startsWith('u') ? 'asUintN' : 'asIntN'](bits, value);
}

/** Nothing holds text to its column's type. What is not of it is a `string`. */
function toTextAttribute({name, type}: Field, value: string): Attribute {
  // In valid JSON a line break lies between values, and would end a line of a sequence.
  if (type === 'json' && isJson(value)) return {name, type, value: value.replace(/[\r\n]/g, ' ')};
  if (type !== 'datetime' && type !== 'date')
    return {name, type: type === 'json' ? 'string' : type, value};
  const own = getTextType(value);
  if (own === 'date' && type === 'datetime') return {name, type, value: `${value}T00:00:00`};
  return {name, type: own, value};
}

export interface Schema {
  readonly columns: readonly Column[];
  /** One for each column. */
  readonly fields: readonly Field[];
}

/** Gives an attribute for each field. */
export function readProperties(
  {bytes, view}: FlatBuffer,
  {start, length}: FlatVector,
  {columns, fields}: Schema,
  encoding?: string,
): Attribute[] {
  const attributes = fields.map(({name, type}): Attribute => ({name, type, value: null}));
  const end = start + length;
  let at = start;
  const take = (size: number): number => {
    if (at + size > end) throw new DamageError('has a property that is cut short');
    return (at += size) - size;
  };
  // Some writers leave a byte after the last value.
  while (at + KEY_BYTES <= end) {
    const index = view.getUint16(take(KEY_BYTES), true);
    if (index >= columns.length) throw new DamageError('has a property without a column');
    const field = fields[index];
    const {name, type} = field;
    const scalar = SCALARS[columns[index].type];
    if (scalar) {
      attributes[index] = {name, type, value: scalar.read(view, take(scalar.size))};
      continue;
    }
    const first = take(view.getUint32(take(LENGTH_BYTES), true));
    const cell = bytes.subarray(first, at);
    const text = type === 'binary' ? formatBinary(cell) : tryUtf8(cell);
    if (text === undefined && !encoding) throw createEncodingError('utf-8', 'A text');
    attributes[index] = toTextAttribute(field, text ?? decodeText(cell, encoding));
  }
  return attributes;
}

/** Writes a value as if its column were a `String`, and returns the bytes in its text. */
export function writeTextProperty(output: ByteWriter, column: number, value: string): number {
  const at = output.claim(KEY_BYTES + LENGTH_BYTES);
  output.writeText(value);
  const size = output.length - at - KEY_BYTES - LENGTH_BYTES;
  output.view.setUint16(at, column, true);
  output.view.setUint32(at + KEY_BYTES, size, true);
  return size;
}

/** Writes properties that were all written as text again, in the types of their columns. */
export function typeProperties(
  output: ByteWriter,
  {bytes, view}: FlatBuffer,
  {start, length}: FlatVector,
  columns: readonly Column[],
): void {
  for (let at = start, end; at < start + length; at = end) {
    const first = at + KEY_BYTES + LENGTH_BYTES;
    end = first + view.getUint32(at + KEY_BYTES, true);
    const {type} = columns[view.getUint16(at, true)];
    const scalar = SCALARS[type];
    output.copy(bytes, at, scalar || type === 'Binary' ? at + KEY_BYTES : end);
    if (scalar) {
      const place = output.claim(scalar.size);
      scalar.write(output.view, place, readUtf8(bytes, first, end));
    } else if (type === 'Binary') {
      const value = parseBinary(readUtf8(bytes, first, end));
      const place = output.claim(LENGTH_BYTES);
      output.view.setUint32(place, value.length, true);
      output.copy(value);
    }
  }
}
