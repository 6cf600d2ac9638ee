/** Fits typed fields and their values into a dBASE table. */
import {encodeText, readUtf8, SPACE} from '../../../io/bytes.js';
import type {ByteWriter} from '../../../io/byte-writer.js';
import type {InferredField} from '../../attributes/field-builder.js';
import {isNumberType} from '../../attributes/fields.js';
import {MAX_INTEGER64_WIDTH, MAX_NAME_BYTES, type DbfField} from './dbf.js';

export const MAX_WIDTH = 254;
const MAX_DECIMALS = 15;
const MIN_INTEGER64_WIDTH = 10;

/** The end of the longest start of some UTF-8 that fits a number of bytes. */
function fit(bytes: Uint8Array, start: number, end: number, size: number): number {
  if (end - start <= size) return end;
  let cut = start + size;
  while ((bytes[cut] & 0xc0) === 0x80) cut--;
  return cut;
}

export function shortenName(name: string, suffix: string): string {
  const bytes = encodeText(name.replace(/\p{Cc}/gu, '_').trim() || 'field');
  return readUtf8(bytes, 0, fit(bytes, 0, bytes.length, MAX_NAME_BYTES - suffix.length)) + suffix;
}

/** Whether a field's values are not text, and yet fit nothing else. Readers round a wider number. */
export function isTurnedToText({type, precision, longestValue, isMixed}: InferredField): boolean {
  if (!isNumberType(type)) return type === 'json' || isMixed;
  return longestValue > (type === 'real' && precision !== 0 ? MAX_WIDTH : MAX_INTEGER64_WIDTH);
}

export function toDbfField(field: InferredField, shortName: string): DbfField {
  const {type, width = 1, precision = MAX_DECIMALS} = field;
  const name = encodeText(shortName);
  if (type === 'boolean') return {name, type: 'L', width: 1, decimals: 0};
  if (type === 'date') return {name, type: 'D', width: 8, decimals: 0};
  if (!isNumberType(type) || isTurnedToText(field))
    return {name, type: 'C', width: Math.min(width, MAX_WIDTH), decimals: 0};
  const decimals = type === 'real' ? Math.min(precision, MAX_DECIMALS) : 0;
  // Readers tell a 64-bit field by its width.
  const digits = type === 'integer64' ? Math.max(width, MIN_INTEGER64_WIDTH) : width;
  if (decimals === 0)
    return {name, type: 'N', width: Math.min(digits, MAX_INTEGER64_WIDTH), decimals};
  return {name, type: 'N', width: Math.min(Math.max(width, decimals + 2), MAX_WIDTH), decimals};
}

/** Writes a cell from its text, or a null if that starts at -1. Numbers keep their own digits. */
export function writeValue(
  output: ByteWriter,
  {type, width}: DbfField,
  bytes: Uint8Array,
  start: number,
  end: number,
): void {
  if (start < 0) output.append(width, type === 'L' ? 0x3f : SPACE);
  else if (type === 'L') output.writeText(readUtf8(bytes, start, start + 1).toUpperCase());
  else if (type === 'D') output.writeText(readUtf8(bytes, start, end).replaceAll('-', ''));
  else {
    const cut = fit(bytes, start, end, width);
    if (type === 'N') output.append(width - (cut - start), SPACE);
    output.copy(bytes, start, cut);
    if (type !== 'N') output.append(width - (cut - start), SPACE);
  }
}
