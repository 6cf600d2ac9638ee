/** An external merge sort, for more records than memory holds. */
import type {ByteStore} from './byte-source.js';
import {ByteWriter} from './byte-writer.js';
import {toView} from './bytes.js';
import {FLUSH_SIZE, Output} from './output.js';

/** Bytes that are sorted in memory at once, and that all runs together read ahead in the merge. */
const MEMORY = 1 << 23;
const MIN_READ = 1 << 14;
/** A record's size and key come before it. */
const KEY = 4;
const PREFIX = KEY + 8;

/** It holds only until the next record is read. */
export interface SortedRecord {
  readonly key: number;
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly start: number;
  readonly end: number;
}

/** Steps through the records of one sorted run. */
class RunReader implements SortedRecord {
  bytes: Uint8Array<ArrayBuffer>;
  view: DataView;
  start = 0;
  end = 0;
  key = 0;
  /** Where in the store the bytes that are not yet loaded start, and where the run ends. */
  position: number;
  readonly #limit: number;
  readonly #store: ByteStore;
  #length = 0;

  constructor(store: ByteStore, position: number, limit: number, readSize: number) {
    this.#store = store;
    this.position = position;
    this.#limit = limit;
    this.bytes = new Uint8Array(Math.min(readSize, limit - position));
    this.view = toView(this.bytes);
  }

  /** Goes to the next record if that is in memory. */
  step(): boolean {
    const at = this.end;
    if (at + PREFIX > this.#length) return false;
    const end = at + this.view.getUint32(at, true);
    if (end > this.#length) return false;
    this.key = this.view.getFloat64(at + KEY, true);
    this.start = at + PREFIX;
    this.end = end;
    return true;
  }

  /** Loads the next record and goes to it, if the run has one. */
  async load(): Promise<boolean> {
    while (this.position < this.#limit) {
      const rest = this.bytes.subarray(this.end, this.#length);
      const needed = rest.length < PREFIX ? PREFIX : this.view.getUint32(this.end, true);
      if (needed > this.bytes.length) this.view = toView((this.bytes = new Uint8Array(needed)));
      this.bytes.set(rest);
      this.end = 0;
      this.#length = Math.min(this.bytes.length, rest.length + this.#limit - this.position);
      await this.#store.readInto(this.position, this.bytes.subarray(rest.length, this.#length));
      this.position += this.#length - rest.length;
      if (this.step()) return true;
    }
    return false;
  }
}

/** Of equal keys, that of the earlier run comes first. */
function compare(one: RunReader, other: RunReader): number {
  return one.key - other.key || one.position - other.position;
}

/** Moves the top of a binary heap down to its place. */
function siftDown(heap: RunReader[]): void {
  const moved = heap[0];
  let at = 0;
  for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
    if (child + 1 < heap.length && compare(heap[child + 1], heap[child]) < 0) child++;
    if (compare(moved, heap[child]) < 0) break;
    heap[at] = heap[child];
  }
  heap[at] = moved;
}

/** Takes records in any order, and gives them by their keys. Those with equal keys keep their order. */
export class RecordSorter {
  /** A record is written here, between `begin` and `end`. */
  readonly writer = new ByteWriter();
  readonly #store: ByteStore;
  readonly #output: Output;
  readonly #memory: number;
  /** Where in the store each run starts. */
  readonly #runs: number[] = [];
  /** By record of the writer. */
  readonly #starts: number[] = [];
  readonly #keys: number[] = [];
  #lastKey = Infinity;

  constructor(store: ByteStore, memory = MEMORY) {
    this.#store = store;
    this.#output = new Output(store);
    this.#memory = memory;
  }

  begin(): void {
    this.#starts.push(this.writer.claim(PREFIX));
  }

  /** @param key Any finite number. */
  end(key: number): void {
    const {view, length} = this.writer;
    const start = this.#starts[this.#keys.length];
    view.setUint32(start, length - start, true);
    view.setFloat64(start + KEY, key, true);
    this.#keys.push(key);
  }

  /** Moves the records to the store, if they fill the memory. */
  async flush(): Promise<void> {
    if (this.writer.length >= this.#memory) await this.#writeRun();
  }

  /** @param visit Takes each record, and returns a promise where the next one must wait. */
  async read(visit: (record: SortedRecord) => Promise<void> | undefined): Promise<void> {
    await this.#writeRun();
    await this.#output.drain();
    const store = this.#store;
    const runs = this.#runs;
    const readSize = Math.max(MIN_READ, Math.min(4 * FLUSH_SIZE, (this.#memory / runs.length) | 0));
    const heap = runs.map((at, i) => new RunReader(store, at, runs[i + 1] ?? store.size, readSize));
    for (const run of heap) await run.load();
    heap.sort(compare);
    while (heap.length > 0) {
      const [run] = heap;
      const visiting = visit(run);
      if (visiting) await visiting;
      if (!run.step() && !(await run.load())) {
        heap[0] = heap[heap.length - 1];
        heap.pop();
      }
      if (heap.length > 1) siftDown(heap);
    }
  }

  async #writeRun(): Promise<void> {
    const [keys, starts, output] = [this.#keys, this.#starts, this.#output];
    if (keys.length === 0) return;
    const order = keys.map((_, i) => i).sort((a, b) => keys[a] - keys[b]);
    // Records that come in order all make one run.
    if (keys[order[0]] < this.#lastKey) this.#runs.push(output.position);
    this.#lastKey = keys[order[order.length - 1]];
    starts.push(this.writer.length);
    for (const record of order) {
      output.copy(this.writer.bytes, starts[record], starts[record + 1]);
      if (output.length >= FLUSH_SIZE) await output.flush();
    }
    this.writer.length = keys.length = starts.length = 0;
  }
}
