/** A layer's typed fields, and the values that its features have in them. */

/** As in GDAL, `integer` has 32 bits. A `json` field holds arrays and objects. */
export type FieldType =
  | 'string'
  | 'integer'
  | 'integer64'
  | 'real'
  | 'boolean'
  | 'date'
  | 'time'
  | 'datetime'
  | 'binary'
  | 'json';

/** How a number is stored, where its type does not tell. A `uint32` is an `integer64`, a `uint64` a `real`. */
export type FieldSubtype = 'int8' | 'uint8' | 'int16' | 'uint16' | 'uint32' | 'uint64' | 'float32';

export interface Field {
  readonly name: string;
  readonly type: FieldType;
  readonly subtype?: FieldSubtype;
  /** Whether the layer forbids nulls in it. */
  readonly isRequired?: boolean;
  /** The most bytes in the text of a value, where that is known. */
  readonly width?: number;
  /** The most decimals of a `real`, where that is known. */
  readonly precision?: number;
}

/** A feature's value in one field. */
export interface Attribute {
  readonly name: string;
  /** The narrowest that holds this value. Without a schema it may differ from feature to feature. */
  readonly type: FieldType;
  /**
   * A string as it is, a date or time as in ISO 8601, bytes in hexadecimal as GDAL shows them, and
   * any other value as in JSON. Numbers are text so that 9007199254740993 and 1.10 keep their
   * digits. A `real` may also be `NaN`, `Infinity` or `-Infinity`.
   */
  readonly value: string | null;
}

const DAY = String.raw`\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])`;
const TIME = String.raw`(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)?`;
const DATE_OR_DATETIME = new RegExp(`^${DAY}(?:T${TIME})?$`);
const DATE_LENGTH = 'YYYY-MM-DD'.length;
/** Characters in the least 64-bit integer. */
const MAX_INTEGER64_LENGTH = 20;

export function isNumberType(type: FieldType): boolean {
  return type === 'integer' || type === 'integer64' || type === 'real';
}

/** Whether JSON has quotes around its values. */
export function isTextType(type: FieldType): boolean {
  return !isNumberType(type) && type !== 'boolean' && type !== 'json';
}

/** @param text A number as in JSON. A whole number beyond 64 bits is a `real`. */
export function getNumberType(text: string): FieldType {
  if (text.length > MAX_INTEGER64_LENGTH || !/^-?\d+$/.test(text)) return 'real';
  const number = Number(text);
  if ((number | 0) === number) return 'integer';
  const fits = Number.isSafeInteger(number) || BigInt.asIntN(64, BigInt(text)) === BigInt(text);
  return fits ? 'integer64' : 'real';
}

/** Tells dates and times from other text. Digits stay text: nothing tells 7 from the code 007. */
export function getTextType(text: string): FieldType {
  if (!DATE_OR_DATETIME.test(text)) return 'string';
  return text.length === DATE_LENGTH ? 'date' : 'datetime';
}

/** Whether a value is a number that JSON and dBASE cannot write. */
export function isNonFinite({type, value}: Attribute): boolean {
  return type === 'real' && (value === 'NaN' || value === 'Infinity' || value === '-Infinity');
}

/** The index of a field among others: by its exact name, or else in any letter case. */
export function findField(names: readonly string[], field: string): number {
  const exact = names.indexOf(field);
  return exact >= 0 ? exact : names.findIndex((name) => name.toLowerCase() === field.toLowerCase());
}

/** Makes names differ in more than letter case, by numbering those that repeat. */
export function createNamer(
  shorten = (name: string, suffix: string) => name + suffix,
): (name: string) => string {
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  return (wanted) => {
    let name = shorten(wanted, '');
    const key = name.toLowerCase();
    while (taken.has(name.toLowerCase())) {
      counts.set(key, (counts.get(key) ?? 0) + 1);
      name = shorten(wanted, `_${counts.get(key) ?? 0}`);
    }
    taken.add(name.toLowerCase());
    return name;
  };
}
