/** The fields of KML, as GDAL names them, and the types of its schemas. */
import type {FieldType} from '../../attributes/fields.js';
import {
  parseBoolean,
  parseNumber,
  parseReal,
  parseString,
  parseTime,
  type ValueParser,
} from '../xml/values.js';

export interface SimpleType {
  readonly type: FieldType;
  readonly parse: ValueParser;
}

const STRING: SimpleType = {type: 'string', parse: parseString};
const INTEGER: SimpleType = {type: 'integer', parse: parseNumber};
const REAL: SimpleType = {type: 'real', parse: parseReal};
const BOOLEAN: SimpleType = {type: 'boolean', parse: parseBoolean};

/** By their names in lower case, without the prefix `xsd:`. */
const SIMPLE_TYPES = new Map<string, SimpleType>(
  Object.entries({
    int: INTEGER,
    uint: INTEGER,
    unsignedint: INTEGER,
    short: INTEGER,
    ushort: INTEGER,
    unsignedshort: INTEGER,
    integer: INTEGER,
    long: {type: 'integer64', parse: parseNumber},
    float: REAL,
    double: REAL,
    decimal: REAL,
    bool: BOOLEAN,
    boolean: BOOLEAN,
    date: {type: 'date', parse: parseTime},
    datetime: {type: 'datetime', parse: parseTime},
  }),
);

export function getSimpleType(name = ''): SimpleType {
  return SIMPLE_TYPES.get(name.toLowerCase().replace(/^xsd?:/, '')) ?? STRING;
}

/** The children of a feature whose text makes a field of the same name. */
export const FEATURE_FIELDS = new Map<string, ValueParser>(
  Object.entries({
    visibility: parseNumber,
    address: parseString,
    phoneNumber: parseString,
    snippet: parseString,
    description: parseString,
    drawOrder: parseNumber,
  }),
);

/** The same of a geometry. */
export const GEOMETRY_FIELDS = new Map<string, ValueParser>(
  Object.entries({extrude: parseNumber, tessellate: parseNumber, altitudeMode: parseString}),
);

/**
 * What a schema calls each type. Where KML has no name for one it gets that of XML Schema, which
 * other programs read as text.
 */
export const TYPE_NAMES: Partial<Record<FieldType, string>> = {
  integer: 'int',
  integer64: 'xsd:long',
  real: 'double',
  boolean: 'bool',
  date: 'xsd:date',
  datetime: 'xsd:dateTime',
};
