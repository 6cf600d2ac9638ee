/** NOAA's GTX: a big-endian header, then a 32-bit float for each node, row by row from the south-west. */
import {DEGREE} from '../../geodesy/angles.js';
import type {ByteSource} from '../../io/byte-source.js';
import {toView} from '../../io/bytes.js';
import type {GridContent} from '../grid.js';
import {closeRing, createRowLayout, type StoredSubgrid} from '../tiles/layout.js';

export const HEADER = 40;
export const NODE = 4;
export const NODATA = Math.fround(-88.8888);

/** Metres. Some files mark a node that has no value with a huge number, which PROJ too passes over. */
const MAX_VALUE = 1000;

function decodeRows(bytes: Uint8Array): Float32Array {
  const view = toView(bytes);
  const values = new Float32Array(bytes.length / NODE);
  for (let node = 0; node < values.length; node++) {
    const value = view.getFloat32(NODE * node);
    values[node] = value === NODATA || Math.abs(value) > MAX_VALUE ? NaN : value;
  }
  return values;
}

/** Reads only the header. Throws a `RangeError` that says what is wrong. */
export async function openGtx(source: ByteSource): Promise<GridContent<StoredSubgrid>> {
  if (source.size < HEADER) throw new RangeError('it is cut short');
  const view = toView(await source.read(0, HEADER));
  const [south, west, latitudeStep, longitudeStep] = [0, 8, 16, 24].map((offset) =>
    view.getFloat64(offset),
  );
  const [rows, columns] = [view.getInt32(32), view.getInt32(36)];
  const isLattice = Math.min(latitudeStep, longitudeStep) > 1e-9 && rows > 1 && columns > 1;
  const isOnEarth =
    Math.abs(west) <= 360 &&
    (columns - 1) * longitudeStep <= 361 &&
    south >= -91 &&
    south + (rows - 1) * latitudeStep <= 91;
  if (!isLattice || !isOnEarth) throw new RangeError('its header is not that of a GTX grid');
  if (source.size < HEADER + NODE * rows * columns) throw new RangeError('it is cut short');
  const lattice = {
    name: '',
    west: (west >= 180 ? west - 360 : west) * DEGREE,
    south: south * DEGREE,
    longitudeStep: longitudeStep * DEGREE,
    latitudeStep: latitudeStep * DEGREE,
    columns,
    rows,
    scale: 1,
  };
  const layout = createRowLayout(lattice, {start: HEADER, nodeBytes: NODE, bands: 1}, decodeRows);
  const subgrids = [closeRing({...lattice, layout})];
  return {format: 'GTX', kind: 'geoid', interpolation: 'bilinear', subgrids};
}
