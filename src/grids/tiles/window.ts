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
  /** The layout's numbers. Layouts differ in shape, so looking there would slow each point. */
  readonly #bands: number;
  readonly #width: number;
  readonly #height: number;
  readonly #overhang: number;
  readonly #columns: number;
  readonly #tilesAcross: number;
  readonly #tiles: TileSlots;
  /** A copy of a square that lies across tiles. */
  readonly #seam: Float32Array;

  constructor(subgrid: StoredSubgrid, read: TileReader, cache: TileCache) {
    const {bands, width, height, overhang} = subgrid.layout;
    // Sizes come from a file as doubles; as integers they keep the arithmetic on indexes quick.
    this.#bands = bands | 0;
    this.#width = width | 0;
    this.#height = height | 0;
    this.#overhang = overhang | 0;
    this.#subgrid = subgrid;
    this.#read = read;
    this.#cache = cache;
    this.#columns = countStoredColumns(subgrid) | 0;
    this.#tilesAcross = Math.ceil(this.#columns / width) | 0;
    const length = this.#tilesAcross * Math.ceil(subgrid.rows / height);
    this.#tiles = Array.from({length}, () => undefined);
    this.values = this.#seam = new Float32Array(9 * bands);
  }

  moveTo(column: number, row: number, size: number): void {
    if (column + size > this.#columns || !this.#moveWithinTile(column, row, size))
      this.#gather(column, row, size);
  }

  edit(change: (values: Float32Array) => void): TileWindow {
    const read: TileReader = (column, row) => {
      const tile = this.#read(column, row);
      if (tile) change(tile);
      return tile;
    };
    return new TileWindow(this.#subgrid, read, this.#cache);
  }

  /** Returns false if no one tile holds the square. */
  #moveWithinTile(column: number, row: number, size: number): boolean {
    const bands = this.#bands;
    const width = this.#width;
    const height = this.#height;
    const overhang = this.#overhang;
    const tileColumn = (column / width) | 0;
    const tileRow = ((row + overhang) / height) | 0;
    const x = column - tileColumn * width;
    const y = row + overhang - tileRow * height;
    if (x + size > width || y + size > height) return false;
    const index = tileRow * this.#tilesAcross + tileColumn;
    let tile = this.#tiles[index];
    if (!tile) {
      tile = this.#read(tileColumn, tileRow);
      if (!tile) return false;
      this.#cache.add(this.#tiles, index, tile);
    }
    this.values = tile;
    this.start = (y * width + x) * bands;
    this.stride = width * bands;
    return true;
  }

  #gather(column: number, row: number, size: number): void {
    const bands = this.#bands;
    const seam = this.#seam;
    for (let node = 0; node < size * size; node++) {
      const x = (column + (node % size)) % this.#columns;
      if (!this.#moveWithinTile(x, row + ((node / size) | 0), 1)) {
        seam.fill(NaN);
        break;
      }
      for (let band = 0; band < bands; band++)
        seam[node * bands + band] = this.values[this.start + band];
    }
    this.values = seam;
    this.start = 0;
    this.stride = size * bands;
  }
}
