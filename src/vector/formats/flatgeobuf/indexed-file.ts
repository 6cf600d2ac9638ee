import {readChunks, type ByteStore} from '../../../io/byte-source.js';
import {ByteWriter} from '../../../io/byte-writer.js';
import {FLUSH_SIZE, Output} from '../../../io/output.js';
import {RecordSorter} from '../../../io/record-sorter.js';
import {Envelope} from '../../geometry/envelope.js';
import type {WriteContext} from '../../layer.js';
import {FlatBuilder} from './flat-builder.js';
import {FlatTable} from './flat-table.js';
import {writeHeader, type Header} from './header.js';
import {getHilbertDistance} from './hilbert.js';
import {BOX_BYTES, buildLevels, DEFAULT_NODE_SIZE, writeNode} from './rtree.js';
import {SIZE_PREFIX} from './schema.js';

/** Writes a feature again, once the whole layer has shown what form it must have. */
export type Finisher = (builder: FlatBuilder, feature: FlatTable) => void;

/**
 * The index comes before the features, and the header before both. So features wait in scratch
 * space, each after its box, and are sorted there.
 */
export class IndexedFile {
  /** A feature is written with this, between `begin` and `end`. */
  readonly builder: FlatBuilder;
  readonly #context: WriteContext;
  readonly #sorter: RecordSorter;
  readonly #metresPerUnit?: number;
  readonly #envelope = new Envelope();
  #count = 0;
  #box = 0;

  /** @param metresPerUnit Is absent if the features are to stay in their order. */
  constructor(context: WriteContext, store: ByteStore, metresPerUnit?: number) {
    this.#context = context;
    this.#sorter = new RecordSorter(store);
    this.#metresPerUnit = metresPerUnit;
    this.builder = new FlatBuilder(this.#sorter.writer);
  }

  begin(): void {
    this.#sorter.begin();
    this.#box = this.#sorter.writer.claim(BOX_BYTES);
  }

  /** @param envelope An empty one is inside out, so that no search finds its feature. */
  end(envelope: Envelope): void {
    const {low, high} = envelope;
    const {view} = this.#sorter.writer;
    for (let axis = 0; axis < 2; axis++) {
      view.setFloat64(this.#box + 8 * axis, low[axis], true);
      view.setFloat64(this.#box + 8 * axis + BOX_BYTES / 2, high[axis], true);
    }
    this.#sorter.end(this.#getKey(envelope));
    this.#envelope.addEnvelope(envelope);
    this.#count++;
  }

  flush(): Promise<void> {
    return this.#sorter.flush();
  }

  async write(header: Omit<Header, 'featureCount' | 'nodeSize'>, finish?: Finisher): Promise<void> {
    const {files, scratch, options} = this.#context;
    const {low, high, isEmpty} = this.#envelope;
    const output = new Output(await files.create());
    writeHeader(output, {
      ...header,
      envelope: isEmpty ? undefined : [low[0], low[1], high[0], high[1]],
      featureCount: this.#count,
      nodeSize: this.#count > 0 ? DEFAULT_NODE_SIZE : 0,
    });
    const levels =
      this.#count > 0 ? await buildLevels(await this.#makeLeaves(finish), scratch) : [];
    for (const level of levels) {
      for await (const chunk of readChunks(level)) {
        options.signal?.throwIfAborted();
        output.copy(chunk);
        await output.flush();
      }
    }
    const builder = new FlatBuilder(output);
    await this.#sorter.read(({bytes, view, start, end}) => {
      const first = start + BOX_BYTES;
      if (finish) finish(builder, new FlatTable({bytes, view, start: first + SIZE_PREFIX, end}));
      else output.copy(bytes, first, end);
      return this.#flushIfFull(output);
    });
    await output.drain();
  }

  #getKey({low, high, isEmpty}: Envelope): number {
    const scale = this.#metresPerUnit;
    if (scale === undefined) return 0;
    if (isEmpty) return Number.MAX_VALUE;
    return getHilbertDistance((scale * (low[0] + high[0])) / 2, (scale * (low[1] + high[1])) / 2);
  }

  /** A feature that must be finished is so once here, only to learn its size. */
  async #makeLeaves(finish?: Finisher): Promise<ByteStore> {
    const leaves = await this.#context.scratch.create();
    const output = new Output(leaves);
    const trial = new FlatBuilder(new ByteWriter());
    let offset = 0;
    await this.#sorter.read(({bytes, view, start, end}) => {
      const first = start + BOX_BYTES;
      writeNode(output, view, start, 1, offset);
      trial.output.length = 0;
      finish?.(trial, new FlatTable({bytes, view, start: first + SIZE_PREFIX, end}));
      offset += finish ? trial.output.length : end - first;
      return this.#flushIfFull(output);
    });
    await output.drain();
    return leaves;
  }

  #flushIfFull(output: Output): Promise<void> | undefined {
    if (output.length < FLUSH_SIZE) return undefined;
    this.#context.options.signal?.throwIfAborted();
    return output.flush();
  }
}
