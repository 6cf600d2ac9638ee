/** The parts of a file on a server that have been fetched, in pages of one size. */
import {joinBytes, type Bytes} from '../../io/bytes.js';
import type {ByteRange} from '../tiles/layout.js';

/** Browsers make six requests to one server at a time, and the timeout runs for those that wait too. */
const MAX_REQUESTS = 4;

/** Gives all the bytes of a range that starts at a page. */
export type RangeFetcher = (range: ByteRange) => Promise<Bytes>;

export class Pages {
  readonly #pageSize: number;
  readonly #fileSize: number;
  readonly #fetchRange: RangeFetcher;
  readonly #pages = new Map<number, Bytes>();

  constructor(pageSize: number, fileSize: number, fetchRange: RangeFetcher) {
    this.#pageSize = pageSize;
    this.#fileSize = fileSize;
    this.#fetchRange = fetchRange;
  }

  /** @param start That of a page. */
  add(start: number, bytes: Bytes): void {
    const size = this.#pageSize;
    for (let offset = 0; offset < bytes.length; offset += size)
      this.#pages.set((start + offset) / size, bytes.subarray(offset, offset + size));
  }

  /** The ranges that must still be fetched, so that these can be read. */
  findMissing(ranges: readonly ByteRange[]): ByteRange[] {
    const pages = new Set(ranges.flatMap((range) => this.#listPages(range)));
    return this.#toRanges([...pages].filter((page) => !this.#pages.has(page)));
  }

  /** The ranges that are at hand, in order. */
  listFetched(): ByteRange[] {
    return this.#toRanges([...this.#pages.keys()]);
  }

  async fetch(ranges: readonly ByteRange[]): Promise<void> {
    const queue = this.findMissing(ranges);
    const work = async (): Promise<void> => {
      try {
        for (let range = queue.shift(); range; range = queue.shift())
          this.add(range[0], await this.#fetchRange(range));
      } finally {
        queue.length = 0;
      }
    };
    await Promise.all(Array.from({length: MAX_REQUESTS}, work));
  }

  has(range: ByteRange): boolean {
    return this.#listPages(range).every((page) => this.#pages.has(page));
  }

  /** A copy of a range that is at hand. */
  read([start, end]: ByteRange): Bytes {
    const parts = this.#listPages([start, end]).flatMap((page) => {
      const offset = page * this.#pageSize;
      return this.#pages.get(page)?.subarray(Math.max(start - offset, 0), end - offset) ?? [];
    });
    return joinBytes(parts);
  }

  #listPages([start, end]: ByteRange): number[] {
    const first = Math.floor(start / this.#pageSize);
    const stop = Math.min(end, this.#fileSize);
    const length = stop > start ? Math.ceil(stop / this.#pageSize) - first : 0;
    return Array.from({length}, (_, index) => first + index);
  }

  #toRanges(pages: number[]): ByteRange[] {
    const ranges: [number, number][] = [];
    for (const page of pages.sort((a, b) => a - b)) {
      const start = page * this.#pageSize;
      const end = Math.min(start + this.#pageSize, this.#fileSize);
      const last = ranges.at(-1);
      if (last?.[1] === start) last[1] = end;
      else ranges.push([start, end]);
    }
    return ranges;
  }
}
