import type {ByteSink, ByteStore, Scratch} from '../../../io/byte-source.js';
import {FLUSH_SIZE, Output} from '../../../io/output.js';
import {Envelope} from '../../geometry/envelope.js';
import type {WriteContext} from '../../layer.js';
import {FlatBuilder} from './flat-builder.js';
import {writeHeader, type Header} from './header.js';
import {buildLevels, DEFAULT_NODE_SIZE, writeNode} from './rtree.js';

const COPY_SIZE = 1 << 20;

/** Reads into one buffer while the other is written. New buffers would cost more than the copying. */
async function copyStore(store: ByteStore, sink: ByteSink, signal?: AbortSignal): Promise<void> {
  const buffers = [0, 1].map(() => new Uint8Array(Math.min(COPY_SIZE, store.size)));
  let writing = Promise.resolve();
  for (let at = 0; at < store.size; at += COPY_SIZE) {
    const reading = store.readInto(at, buffers.reverse()[0].subarray(0, store.size - at));
    const [chunk] = await Promise.all([reading, writing]);
    signal?.throwIfAborted();
    writing = sink.write(chunk);
  }
  await writing;
}

/** Takes features one by one. Each is written with the builder, between `begin` and `end`. */
export interface FeatureSink {
  readonly builder: FlatBuilder;
  begin(): void;
  end(envelope: Envelope): void;
  flush(): Promise<void>;
}

/**
 * A file whose features come in their final order. The index lies before them, and the header before
 * both, so they wait in scratch space.
 */
export class IndexedFile implements FeatureSink {
  readonly builder: FlatBuilder;
  readonly #stores: {readonly features: ByteStore; readonly leaves: ByteStore};
  readonly #features: Output;
  readonly #leaves: Output;
  readonly #envelope = new Envelope();
  #count = 0;
  #offset = 0;

  private constructor(features: ByteStore, leaves: ByteStore) {
    this.#stores = {features, leaves};
    this.#features = new Output(features);
    this.#leaves = new Output(leaves);
    this.builder = new FlatBuilder(this.#features);
  }

  static async create(scratch: Scratch): Promise<IndexedFile> {
    return new IndexedFile(await scratch.create(), await scratch.create());
  }

  get isFull(): boolean {
    return this.#features.length >= FLUSH_SIZE;
  }

  begin(): void {
    this.#offset = this.#features.position;
  }

  end(envelope: Envelope): void {
    writeNode(this.#leaves, envelope, this.#offset);
    this.#envelope.addEnvelope(envelope);
    this.#count++;
  }

  async flush(): Promise<void> {
    await this.#features.flush(FLUSH_SIZE);
    await this.#leaves.flush(FLUSH_SIZE);
  }

  async write(
    header: Omit<Header, 'featureCount' | 'nodeSize'>,
    {files, scratch, options}: WriteContext,
  ): Promise<void> {
    const {low, high, isEmpty} = this.#envelope;
    const {features, leaves} = this.#stores;
    await this.#features.drain();
    await this.#leaves.drain();
    const sink = await files.create();
    const output = new Output(sink);
    writeHeader(output, {
      ...header,
      envelope: isEmpty ? undefined : [low[0], low[1], high[0], high[1]],
      featureCount: this.#count,
      nodeSize: this.#count > 0 ? DEFAULT_NODE_SIZE : 0,
    });
    await output.drain();
    for (const part of this.#count > 0 ? [...(await buildLevels(leaves, scratch)), features] : [])
      await copyStore(part, sink, options.signal);
  }
}
