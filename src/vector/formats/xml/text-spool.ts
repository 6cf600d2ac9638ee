import type {ByteStore} from '../../../io/byte-source.js';
import {FLUSH_SIZE, Output} from '../../../io/output.js';

/** Holds the text of features in scratch space, until what comes before them in the file is known. */
export class TextSpool {
  readonly output: Output;
  readonly #store: ByteStore;

  constructor(store: ByteStore) {
    this.#store = store;
    this.output = new Output(store);
  }

  flush(): Promise<void> {
    return this.output.flush(FLUSH_SIZE);
  }

  /** Copies what lies between two positions of its output, or all. */
  async copyTo(target: Output, signal?: AbortSignal, start = 0, end = Infinity): Promise<void> {
    await this.output.drain();
    for (let at = start; at < Math.min(end, this.#store.size); at += FLUSH_SIZE) {
      signal?.throwIfAborted();
      target.copy(await this.#store.read(at, Math.min(FLUSH_SIZE, end - at)));
      await target.flush(FLUSH_SIZE);
    }
  }
}
