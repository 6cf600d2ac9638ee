/** The text of attributes, to and from the values of binary formats. */
import {bytesToHex, hexToBytes} from '@noble/hashes/utils.js';

/** A whole number keeps a decimal, by which readers of text tell its type. */
export function formatReal(value: number): string {
  return Number.isSafeInteger(value) ? `${value}.0` : String(value);
}

/** With the fewest digits that give the same 32 bits: 0.1, and not 0.10000000149011612. */
export function formatFloat32(value: number): string {
  for (let digits = 6; digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return formatReal(short);
  }
  return formatReal(value);
}

export function formatBinary(bytes: Uint8Array): string {
  return bytesToHex(bytes).toUpperCase();
}

export function parseBinary(text: string): Uint8Array {
  return hexToBytes(text);
}

export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
