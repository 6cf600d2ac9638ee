import {FIRST_DIGIT, MORE, predict} from './runtime/nodes.js';

/** What `decodeNodes` reads. */
export function encodeNodes(values: Float32Array, bands: number, columns: number): string {
  const bits = new Int32Array(values.buffer, values.byteOffset, values.length);
  const digits = new Uint8Array(7 * bits.length);
  let length = 0;
  for (let i = 0; i < bits.length; i++) {
    const difference = (bits[i] - predict(bits, i, bands, bands * columns)) | 0;
    let folded = ((difference << 1) ^ (difference >> 31)) >>> 0;
    for (; folded >= MORE; folded >>>= 5) digits[length++] = FIRST_DIGIT + MORE + (folded % MORE);
    digits[length++] = FIRST_DIGIT + folded;
  }
  return new TextDecoder().decode(digits.subarray(0, length));
}
