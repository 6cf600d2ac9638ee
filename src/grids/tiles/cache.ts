/** Bytes of decoded tiles that a file keeps at first, and at most. EGM2008 has 150 MB in all. */
const FIRST_CAPACITY = 32e6;
const MAX_CAPACITY = 512e6;

/** The tiles of one subgrid: `undefined` if never read, and `null` if read and dropped. */
export type TileSlots = (Float32Array | null | undefined)[];

/**
 * Limits the decoded tiles of one file, dropping the oldest. A job that sweeps across a grid never
 * needs those again. One whose points are scattered does, and the cache grows until it holds them.
 */
export class TileCache {
  readonly #queue = new Set<{slots: TileSlots; index: number; size: number}>();
  #capacity: number;
  #size = 0;

  constructor(capacity = FIRST_CAPACITY) {
    this.#capacity = capacity;
  }

  add(slots: TileSlots, index: number, tile: Float32Array): void {
    const size = tile.byteLength;
    if (slots[index] === null) this.#capacity = Math.min(this.#capacity + size, MAX_CAPACITY);
    this.#size += size;
    for (const old of this.#queue) {
      if (this.#size <= this.#capacity) break;
      old.slots[old.index] = null;
      this.#size -= old.size;
      this.#queue.delete(old);
    }
    slots[index] = tile;
    this.#queue.add({slots, index, size});
  }
}
