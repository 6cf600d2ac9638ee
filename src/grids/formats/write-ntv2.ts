import {ARC_SECOND} from '../../geodesy/angles.js';
import type {GridContent, Subgrid} from '../grid.js';
import {HEADER_RECORDS, RECORD} from './ntv2.js';

/** NTv2's mark for an accuracy that is not known. */
const UNKNOWN = -1;

/** Text, a double, or an integer in an array. */
export type RecordValue = string | number | readonly [number];

export function writeRecords(records: Readonly<Record<string, RecordValue>>): Uint8Array {
  const bytes = new Uint8Array(Object.keys(records).length * RECORD);
  const view = new DataView(bytes.buffer);
  const setText = (offset: number, text: string): void => {
    bytes.set(new TextEncoder().encode(text.padEnd(8)).subarray(0, 8), offset);
  };
  Object.entries(records).forEach(([label, value], index) => {
    const offset = index * RECORD + 8;
    setText(offset - 8, label);
    if (typeof value === 'string') setText(offset, value);
    else if (typeof value === 'number') view.setFloat64(offset, value, true);
    else view.setInt32(offset, value[0], true);
  });
  return bytes;
}

/** In the file longitudes are positive to the west, and each row runs from east to west. */
function writeSubgrid(subgrid: Subgrid): Uint8Array[] {
  const {name, parent, west, south, longitudeStep, latitudeStep, columns, rows, values} = subgrid;
  const toSeconds = (radians: number): number => +(radians / ARC_SECOND).toFixed(8);
  const header = writeRecords({
    SUB_NAME: name,
    PARENT: parent ?? 'NONE',
    CREATED: '',
    UPDATED: '',
    S_LAT: toSeconds(south),
    N_LAT: toSeconds(south + (rows - 1) * latitudeStep),
    E_LONG: toSeconds(-west - (columns - 1) * longitudeStep),
    W_LONG: toSeconds(-west),
    LAT_INC: toSeconds(latitudeStep),
    LONG_INC: toSeconds(longitudeStep),
    GS_COUNT: [columns * rows],
  });
  const factor = subgrid.scale / ARC_SECOND;
  const nodes = new DataView(new ArrayBuffer(columns * rows * RECORD));
  for (let row = 0, offset = 0; row < rows; row++) {
    for (let column = columns - 1; column >= 0; column--, offset += RECORD) {
      const node = 2 * (row * columns + column);
      nodes.setFloat32(offset, factor * values[node + 1], true);
      nodes.setFloat32(offset + 4, -factor * values[node], true);
      nodes.setFloat32(offset + 8, UNKNOWN, true);
      nodes.setFloat32(offset + 12, UNKNOWN, true);
    }
  }
  return [header, new Uint8Array(nodes.buffer)];
}

/** Writes horizontal shifts as a little-endian NTv2 file, in pieces. Parents must come first. */
export function writeNtv2({subgrids, ellipsoids}: GridContent): Uint8Array[] {
  const [from, to] = ellipsoids ?? [
    [0, 0],
    [0, 0],
  ];
  const header = writeRecords({
    NUM_OREC: [HEADER_RECORDS],
    NUM_SREC: [HEADER_RECORDS],
    NUM_FILE: [subgrids.length],
    GS_TYPE: 'SECONDS',
    VERSION: 'NTv2.0',
    SYSTEM_F: 'UNKNOWN',
    SYSTEM_T: 'UNKNOWN',
    MAJOR_F: from[0],
    MINOR_F: from[1],
    MAJOR_T: to[0],
    MINOR_T: to[1],
  });
  return [header, ...subgrids.flatMap(writeSubgrid), writeRecords({END: 0})];
}
