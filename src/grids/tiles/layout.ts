/** How the nodes of a subgrid lie in its file: in tiles, each of which can be read on its own. */
import {TURN} from '../../geodesy/angles.js';
import type {Bytes} from '../../io/bytes.js';
import type {Lattice} from '../subgrid.js';

/** The first byte, and the one after the last. */
export type ByteRange = readonly [start: number, end: number];

/** Tiles are counted in columns from the west and rows from the south. */
export interface TileLayout {
  readonly bands: number;
  /** The nodes of one tile, each way. */
  readonly width: number;
  readonly height: number;
  /** How many rows of the first tiles lie south of the lattice. */
  readonly overhang: number;
  getRanges(column: number, row: number): ByteRange[];
  /** Turns the bytes of those ranges into values in the order of `Subgrid.values`. No data becomes NaN. */
  decode(parts: readonly Bytes[], column: number, row: number): Float32Array;
}

/** A subgrid of which only the header has been read. */
export interface StoredSubgrid extends Lattice {
  readonly layout: TileLayout;
}

const ROW_TILE_BYTES = 1 << 17;

/** How many rows make a tile where a file has only rows: enough for so many nodes, and that few cells lie across two. */
export function getStripHeight(
  {columns, rows}: Pick<Lattice, 'columns' | 'rows'>,
  nodes: number,
): number {
  return Math.min(rows, Math.max(16, Math.ceil(nodes / columns)));
}

/** For a format that stores plain rows from the south, beginning at byte `start`. */
export function createRowLayout(
  lattice: Lattice,
  {start, nodeBytes, bands}: Readonly<Record<'start' | 'nodeBytes' | 'bands', number>>,
  decodeRows: (bytes: Bytes) => Float32Array,
): TileLayout {
  const {columns, rows} = lattice;
  const height = getStripHeight(lattice, ROW_TILE_BYTES / nodeBytes);
  const getOffset = (tile: number): number =>
    start + Math.min(tile * height, rows) * columns * nodeBytes;
  return {
    bands,
    width: columns,
    height,
    overhang: 0,
    getRanges: (_, row) => [[getOffset(row), getOffset(row + 1)]],
    decode: ([bytes]) => decodeRows(bytes),
  };
}

/** A lattice that stops one step short of a full turn gets its first column again. */
export function closeRing(subgrid: StoredSubgrid): StoredSubgrid {
  const {columns, longitudeStep} = subgrid;
  const isRing = Math.abs(columns * longitudeStep - TURN) < longitudeStep / 100;
  return isRing ? {...subgrid, columns: columns + 1, isClosed: true} : subgrid;
}

export function countStoredColumns({columns, isClosed}: Lattice): number {
  return isClosed ? columns - 1 : columns;
}
