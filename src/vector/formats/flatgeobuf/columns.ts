/** FlatGeobuf's columns as a layer's fields, and the reverse. */
import type {Field, FieldSubtype, FieldType} from '../../attributes/fields.js';
import type {Column} from './header.js';
import {COLUMN_TYPES, type ColumnType} from './schema.js';

const FIELD_TYPES: Record<ColumnType, readonly [FieldType, FieldSubtype?]> = {
  Byte: ['integer', 'int8'],
  UByte: ['integer', 'uint8'],
  Bool: ['boolean'],
  Short: ['integer', 'int16'],
  UShort: ['integer', 'uint16'],
  Int: ['integer'],
  UInt: ['integer64', 'uint32'],
  Long: ['integer64'],
  ULong: ['real', 'uint64'],
  Float: ['real', 'float32'],
  Double: ['real'],
  String: ['string'],
  Json: ['json'],
  DateTime: ['datetime'],
  Binary: ['binary'],
};

/** FlatGeobuf has no type for a date or a time alone, so the column's metadata marks them for us. */
const MARKED_TYPES = [
  {type: 'date', column: 'DateTime', metadata: '{"type":"date"}'},
  {type: 'time', column: 'String', metadata: '{"type":"time"}'},
] as const;

export function toField(column: Column): Field {
  const [type, subtype] = FIELD_TYPES[column.type];
  const marked = MARKED_TYPES.find(
    (one) => one.column === column.type && one.metadata === column.metadata,
  );
  const digits = column.precision || undefined;
  return {
    name: column.name,
    type: marked?.type ?? type,
    subtype,
    isRequired: column.isRequired,
    width: type === 'real' ? digits : column.width || undefined,
    precision: subtype === 'uint64' ? 0 : type === 'real' && digits ? column.scale : undefined,
  };
}

export function toColumn({name, type, subtype, width, precision, isRequired}: Field): Column {
  const marked = MARKED_TYPES.find((one) => one.type === type);
  if (marked) return {name, type: marked.column, metadata: marked.metadata, isRequired};
  const match = COLUMN_TYPES.find((one) => {
    const [ownType, ownSubtype] = FIELD_TYPES[one];
    return ownType === type && ownSubtype === subtype;
  });
  const hasDigits = type === 'real' && width !== undefined && precision !== undefined;
  return {
    name,
    type: match ?? 'String',
    isRequired,
    ...(type === 'string' && {width}),
    ...(hasDigits && {precision: width, scale: precision}),
  };
}
