/** Writes a GTX file. It has `bounds` and `step` in degrees, and `height(longitude, latitude)` in metres. */
export function writeGtx({bounds: [west, south, east, north], step, height}) {
  const [columns, rows] = [east - west, north - south].map((size) => Math.round(size / step) + 1);
  const bytes = Buffer.alloc(40 + 4 * columns * rows);
  [south, west, step, step].forEach((degrees, i) => bytes.writeDoubleBE(degrees, 8 * i));
  bytes.writeInt32BE(rows, 32);
  bytes.writeInt32BE(columns, 36);
  for (let node = 0; node < columns * rows; node++) {
    const value = height(west + (node % columns) * step, south + Math.floor(node / columns) * step);
    bytes.writeFloatBE(value, 40 + 4 * node);
  }
  return bytes;
}
