import type {ByteStore} from '../../../io/byte-source.js';
import {RecordSorter} from '../../../io/record-sorter.js';
import {Envelope} from '../../geometry/envelope.js';
import {FlatBuilder} from './flat-builder.js';
import type {FlatBuffer} from './flat-table.js';
import {getHilbertDistance} from './hilbert.js';
import type {FeatureSink, IndexedFile} from './indexed-file.js';
import {BOX_BYTES, readBox, writeBox} from './rtree.js';
import {SIZE_PREFIX} from './schema.js';

/** Holds features, each after its box, until their order and the form that they must have are known. */
export class FeatureSorter implements FeatureSink {
  readonly builder: FlatBuilder;
  readonly #sorter: RecordSorter;
  readonly #metresPerUnit?: number;
  #box = 0;

  /** @param metresPerUnit Is absent if the features are to stay in their order. */
  constructor(store: ByteStore, metresPerUnit?: number) {
    this.#sorter = new RecordSorter(store);
    this.#metresPerUnit = metresPerUnit;
    this.builder = new FlatBuilder(this.#sorter.writer);
  }

  begin(): void {
    this.#sorter.begin();
    this.#box = this.#sorter.writer.claim(BOX_BYTES);
  }

  end(envelope: Envelope): void {
    writeBox(this.#sorter.writer.view, this.#box, envelope);
    this.#sorter.end(this.#getKey(envelope));
  }

  flush(): Promise<void> {
    return this.#sorter.flush();
  }

  /** @param rewrite Writes a feature in its final form, unless it has that already. */
  async moveTo(
    file: IndexedFile,
    rewrite: ((feature: FlatBuffer) => void) | undefined,
    signal?: AbortSignal,
  ): Promise<void> {
    const envelope = new Envelope();
    await this.#sorter.read(({bytes, view, start, end}) => {
      const first = start + BOX_BYTES;
      file.begin();
      if (rewrite) rewrite({bytes, view, start: first + SIZE_PREFIX, end});
      else file.builder.output.copy(bytes, first, end);
      readBox(view, start, envelope);
      file.end(envelope);
      if (!file.isFull) return undefined;
      signal?.throwIfAborted();
      return file.flush();
    });
  }

  #getKey({low, high, isEmpty}: Envelope): number {
    const scale = this.#metresPerUnit;
    if (scale === undefined) return 0;
    if (isEmpty) return Number.MAX_VALUE;
    return getHilbertDistance((scale * (low[0] + high[0])) / 2, (scale * (low[1] + high[1])) / 2);
  }
}
