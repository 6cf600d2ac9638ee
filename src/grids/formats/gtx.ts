/** NOAA's GTX: a big-endian header, then a 32-bit float for each node, row by row from the south-west. */
import {DEGREE} from '../../geodesy/angles.js';
import type {GridContent} from '../grid.js';

export const HEADER = 40;
export const NODATA = Math.fround(-88.8888);

/** Metres. Some files mark a node that has no value with a huge number, which PROJ too passes over. */
const MAX_VALUE = 1000;

/** Throws a `RangeError` that says what is wrong. */
export function readGtx(bytes: Uint8Array): GridContent {
  if (bytes.length < HEADER) throw new RangeError('it is cut short');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [south, west, latitudeStep, longitudeStep] = [0, 8, 16, 24].map((at) =>
    view.getFloat64(at),
  );
  const [rows, columns] = [view.getInt32(32), view.getInt32(36)];
  const isLattice = latitudeStep > 0 && longitudeStep > 0 && rows > 1 && columns > 1;
  const isOnEarth =
    Math.abs(west) <= 360 &&
    (columns - 1) * longitudeStep <= 361 &&
    south >= -91 &&
    south + (rows - 1) * latitudeStep <= 91;
  if (!isLattice || !isOnEarth) throw new RangeError('its header is not that of a GTX grid');
  if (bytes.length < HEADER + 4 * rows * columns) throw new RangeError('it is cut short');
  const values = new Float32Array(rows * columns);
  for (let node = 0; node < values.length; node++) {
    const value = view.getFloat32(HEADER + 4 * node);
    values[node] = value === NODATA || Math.abs(value) > MAX_VALUE ? NaN : value;
  }
  const subgrid = {
    name: '',
    west: (west >= 180 ? west - 360 : west) * DEGREE,
    south: south * DEGREE,
    longitudeStep: longitudeStep * DEGREE,
    latitudeStep: latitudeStep * DEGREE,
    columns,
    rows,
    values,
    scale: 1,
  };
  return {format: 'GTX', kind: 'geoid', interpolation: 'bilinear', subgrids: [subgrid]};
}
