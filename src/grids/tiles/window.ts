import type {NodeWindow} from '../subgrid.js';
import type {TileCache, TileSlots} from './cache.js';
import {countStoredColumns, type StoredSubgrid} from './layout.js';

/** Gives a tile's values, or nothing if its bytes were not fetched. */
export type TileReader = (column: number, row: number) => Float32Array | undefined;

/** A window on a subgrid that reads each tile when it first moves there. Where it cannot, it shows only NaN. */
export class TileWindow implements NodeWindow {
  values: Float32Array;
  start = 0;
  stride = 0;
  readonly #subgrid: StoredSubgrid;
  readonly #read: TileReader;
  readonly #cache: TileCache;
  readonly #bands: number;
  /** Those that the file has. */
  readonly #columns: number;
  readonly #tilesAcross: number;
  readonly #tiles: TileSlots;
  /** The nodes of the tile in `values`: the first column and row, and those after the last. */
  #west = 0;
  #south = 0;
  #east = 0;
  #north = 0;
  /** A copy of a square that lies across tiles. */
  readonly #seam: Float32Array;

  constructor(subgrid: StoredSubgrid, read: TileReader, cache: TileCache) {
    const {bands, width, height} = subgrid.layout;
    this.#subgrid = subgrid;
    this.#read = read;
    this.#cache = cache;
    this.#bands = bands;
    this.#columns = countStoredColumns(subgrid);
    this.#tilesAcross = Math.ceil(this.#columns / width);
    const length = this.#tilesAcross * Math.ceil(subgrid.rows / height);
    this.#tiles = Array.from({length}, () => undefined);
    this.values = this.#seam = new Float32Array(9 * bands);
  }

  moveTo(column: number, row: number, size: number): void {
    if (
      this.#holds(column, row, size) ||
      (this.#enterTile(column, row) && this.#holds(column, row, size))
    )
      this.start = (row - this.#south) * this.stride + (column - this.#west) * this.#bands;
    else this.#gather(column, row, size);
  }

  edit(change: (values: Float32Array) => void): TileWindow {
    const read: TileReader = (column, row) => {
      const tile = this.#read(column, row);
      if (tile) change(tile);
      return tile;
    };
    return new TileWindow(this.#subgrid, read, this.#cache);
  }

  #holds(column: number, row: number, size: number): boolean {
    // One test of four signs, since on scattered points the processor cannot foresee four branches.
    const across = (column - this.#west) | (this.#east - column - size);
    return (across | (row - this.#south) | (this.#north - row - size)) >= 0;
  }

  /** Returns false if the file has no such node, or its tile was not fetched. */
  #enterTile(column: number, row: number): boolean {
    if (column >= this.#columns) return false;
    const {width, height, overhang} = this.#subgrid.layout;
    const tileColumn = (column / width) | 0;
    const tileRow = ((row + overhang) / height) | 0;
    const index = tileRow * this.#tilesAcross + tileColumn;
    let tile = this.#tiles[index];
    if (!tile) {
      tile = this.#read(tileColumn, tileRow);
      if (!tile) return false;
      this.#cache.add(this.#tiles, index, tile);
    }
    this.values = tile;
    this.stride = (width * this.#bands) | 0;
    this.#west = (tileColumn * width) | 0;
    this.#east = Math.min(this.#west + width, this.#columns) | 0;
    this.#south = (tileRow * height - overhang) | 0;
    this.#north = (this.#south + height) | 0;
    return true;
  }

  #gather(column: number, row: number, size: number): void {
    const bands = this.#bands;
    const seam = this.#seam;
    for (let node = 0; node < size * size; node++) {
      const x = (column + (node % size)) % this.#columns;
      const y = row + ((node / size) | 0);
      if (!this.#holds(x, y, 1) && !this.#enterTile(x, y)) {
        seam.fill(NaN);
        break;
      }
      this.moveTo(x, y, 1);
      for (let band = 0; band < bands; band++)
        seam[node * bands + band] = this.values[this.start + band];
    }
    this.values = seam;
    this.start = 0;
    this.stride = size * bands;
    this.#east = 0;
  }
}
