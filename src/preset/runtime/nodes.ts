/**
 * The values of a subgrid as text, bit for bit. Each is written as its difference from what its neighbours
 * to the west and south predict, five bits to a character, the lowest first.
 */

/** The character for zero. The 64 from here on need no escape in a string, but for the backslash. */
export const FIRST_DIGIT = 63;

/** In a character: another follows. */
export const MORE = 32;

/** @param bits The floats, read as integers. */
export function predict(bits: Int32Array, i: number, bands: number, rowLength: number): number {
  if (i < rowLength + bands) return i < bands ? 0 : bits[i - bands];
  return bits[i - bands] + bits[i - rowLength] - bits[i - rowLength - bands];
}

export function decodeNodes(
  text: string,
  bands: number,
  columns: number,
  rows: number,
): Float32Array {
  const bits = new Int32Array(bands * columns * rows);
  for (let i = 0, at = 0; i < bits.length; i++) {
    let folded = 0;
    for (let shift = 0, digit = MORE; digit >= MORE; shift += 5) {
      digit = text.charCodeAt(at++) - FIRST_DIGIT;
      folded |= (digit % MORE) << shift;
    }
    // The lowest bit is the sign.
    bits[i] = predict(bits, i, bands, bands * columns) + ((folded >>> 1) ^ -(folded & 1));
  }
  return new Float32Array(bits.buffer);
}
