/** GeoPackage's data types (OGC 12-128, table 1), to and from typed fields and their values. */
import {readUtf8} from '../../../io/bytes.js';
import type {InferredField} from '../../attributes/field-builder.js';
import {getNumberType, getTextType} from '../../attributes/fields.js';
import type {Attribute, Field, FieldType} from '../../attributes/fields.js';
import {isJson, formatBinary, formatFloat32, formatReal} from '../../attributes/values.js';
import type {Column} from './sqlite/database.js';
import {STORAGE, type Statement} from './sqlite/statement.js';

/** What marks a column of JSON in `gpkg_data_columns`. */
export const JSON_TYPE = 'application/json';
/** Digits that any 64-bit integer may have. */
const INTEGER64_DIGITS = 18;

type Kind = Pick<Field, 'type' | 'subtype'>;

/** The first that matches. The loose patterns are SQLite's rules for types outside the standard. */
const KINDS: readonly (readonly [RegExp, Kind])[] = [
  [/^BOOL/, {type: 'boolean'}],
  [/^TINYINT/, {type: 'integer', subtype: 'int8'}],
  [/^SMALLINT/, {type: 'integer', subtype: 'int16'}],
  [/^MEDIUMINT/, {type: 'integer'}],
  [/^FLOAT$/, {type: 'real', subtype: 'float32'}],
  [/^DATE$/, {type: 'date'}],
  [/^DATETIME|^TIMESTAMP/, {type: 'datetime'}],
  [/^BLOB|POINT/, {type: 'binary'}],
  [/INT/, {type: 'integer64'}],
  [/REAL|FLOA|DOUB|NUMERIC|DECIMAL/, {type: 'real'}],
];

const COLUMN_TYPES: Record<FieldType, string> = {
  string: 'TEXT',
  integer: 'MEDIUMINT',
  integer64: 'INTEGER',
  real: 'REAL',
  boolean: 'BOOLEAN',
  date: 'DATE',
  time: 'TEXT',
  datetime: 'DATETIME',
  binary: 'BLOB',
  json: 'TEXT',
};

export function toField({name, type, isRequired}: Column, isJson: boolean): Field {
  const kind = KINDS.find(([pattern]) => pattern.test(type))?.[1] ?? {
    type: isJson ? 'json' : 'string',
  };
  const width = /^TEXT\s*\((\d{1,9})\)$/.exec(type)?.[1];
  return {name, ...kind, isRequired, width: width === undefined ? undefined : Number(width)};
}

/** @param isSized Whether the layer has declared the field's width. */
export function toColumnType(
  {type, subtype, width, longestValue}: InferredField,
  isSized: boolean,
): string {
  if (subtype === 'uint64') return longestValue > INTEGER64_DIGITS ? 'TEXT' : 'INTEGER';
  if (subtype === 'float32') return 'FLOAT';
  if (subtype === 'int8') return 'TINYINT';
  if (subtype === 'int16' || subtype === 'uint8') return 'SMALLINT';
  return type === 'string' && isSized && width ? `TEXT(${width})` : COLUMN_TYPES[type];
}

function fromText({name, type}: Field, text: string): Attribute {
  // A line break in JSON is only white space, and would split the record of a sequence.
  if (type === 'json' && isJson(text)) return {name, type, value: text.replace(/[\n\r]/g, ' ')};
  if (type === 'date' || type === 'datetime') {
    // SQLite's own functions put a space before the time, and the standard may leave out the seconds.
    const value = text.replace(
      /^(.{10})[ T](\d\d:\d\d)(:\d\d)?/,
      (_, day: string, time: string, seconds?: string) => `${day}T${time}${seconds ?? ':00'}`,
    );
    if (getTextType(value) === type) return {name, type, value};
  }
  return {name, type: 'string', value: text};
}

function fromInteger({name, type}: Field, integer: number | bigint): Attribute {
  if (type === 'boolean' && (integer === 0 || integer === 1))
    return {name, type, value: String(integer === 1)};
  const value = String(integer);
  return {
    name,
    type:
      typeof integer === 'number' && (integer | 0) === integer ? 'integer' : getNumberType(value),
    value,
  };
}

/** SQLite lets any cell hold any kind of value, so an attribute's type may not be its field's. */
export function readAttribute(row: Statement, column: number, field: Field): Attribute {
  const {name, type, subtype} = field;
  switch (row.getStorage(column)) {
    case STORAGE.NULL:
      return {name, type, value: null};
    case STORAGE.INTEGER:
      return fromInteger(field, row.getInteger(column));
    case STORAGE.REAL: {
      const format = subtype === 'float32' ? formatFloat32 : formatReal;
      return {name, type: 'real', value: format(row.getReal(column))};
    }
    case STORAGE.BLOB:
      return {name, type: 'binary', value: formatBinary(row.getBytes(column))};
    default: {
      const bytes = row.getBytes(column);
      return fromText(field, readUtf8(bytes, 0, bytes.length));
    }
  }
}
