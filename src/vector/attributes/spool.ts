import {GeometryBatch, PATH_ROLE} from '../geometry/batch.js';
import {STRIDE} from '../geometry/rings.js';
import type {Path} from '../geometry/shape.js';
import {Cursor} from '../../io/cursor.js';
import {FLUSH_SIZE, Output} from '../../io/output.js';
import type {ByteStore} from '../../io/byte-source.js';
import type {FeatureRecord} from '../layer.js';
import {ColumnSet} from './column-set.js';
import type {InferredField} from './field-builder.js';
import type {Field} from './fields.js';

/** Bytes in each count, length and column number of a stored row. */
const WORD = 4;

/** A row that is read back. It holds only until the next one. */
export interface SpooledFeature {
  /** Its paths are those of the batch's only shape, whose type and roles mean nothing. */
  readonly batch: GeometryBatch;
  /** By column, where in the bytes a cell's text starts and ends. A null starts at -1. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  bytes: Uint8Array;
  /** Where in the bytes those lie that the writer added to the row. */
  ownStart: number;
  ownEnd: number;
}

/** Reads what `FeatureSpool.add` wrote after a row's size. */
function decodeRow({bytes, view}: Cursor, start: number, end: number, row: SpooledFeature): void {
  const {batch, starts, ends} = row;
  batch.truncate(0);
  let at = start + WORD;
  for (let paths = view.getUint32(start); paths > 0; paths--) {
    const count = view.getUint32(at);
    const values = batch.reserve(count);
    const first = batch.vertexCount * STRIDE;
    at += WORD;
    for (let i = first; i < first + count * STRIDE; i++, at += 8)
      values[i] = view.getFloat64(at, true);
    batch.vertexCount += count;
    batch.endPath(PATH_ROLE.POINTS);
  }
  batch.endShape('MultiPoint');
  row.bytes = bytes;
  row.ownStart = at + WORD;
  at = row.ownEnd = row.ownStart + view.getUint32(at);
  starts.fill(-1);
  while (at < end) {
    const column = view.getUint32(at);
    starts[column] = at + 2 * WORD;
    at = ends[column] = starts[column] + view.getUint32(at + WORD);
  }
}

/**
 * Holds features in scratch space until the last has been seen, for a writer that must know every
 * field before its first row. It infers the fields that the layer does not declare.
 */
export class FeatureSpool {
  rowCount = 0;
  readonly #columns: ColumnSet;
  readonly #store: ByteStore;
  readonly #output: Output;

  /** @param getDeclaredFields Is called as late as can be: the first row names an error better. */
  constructor(store: ByteStore, getDeclaredFields: () => readonly Field[]) {
    this.#store = store;
    this.#output = new Output(store);
    this.#columns = new ColumnSet(getDeclaredFields, (column, value) =>
      this.#addCell(column, value),
    );
  }

  get idColumn(): number | undefined {
    return this.#columns.idColumn;
  }

  /** By column, the fields that hold all the rows so far. */
  getFields(): InferredField[] {
    return this.#columns.getFields();
  }

  /**
   * Of each position it keeps the first four numbers, where they are finite.
   * @param own Any bytes to keep with the row, such as its geometry in the writer's format.
   */
  add(record: FeatureRecord, paths: readonly Path[], own?: Uint8Array): void {
    const output = this.#output;
    const start = output.claim(2 * WORD);
    output.view.setUint32(start + WORD, paths.length);
    for (const path of paths) this.#addPath(path);
    const ownAt = output.claim(WORD);
    output.view.setUint32(ownAt, own?.length ?? 0);
    if (own) output.copy(own);
    this.#columns.addRow(record);
    output.view.setUint32(start, output.length - start);
    this.rowCount++;
  }

  flush(): Promise<void> {
    return this.#output.flush(FLUSH_SIZE);
  }

  /** @param visit Takes each row, and returns a promise where the next one must wait. */
  async read(
    visit: (row: SpooledFeature) => Promise<void> | undefined,
    signal?: AbortSignal,
  ): Promise<void> {
    await this.#output.drain();
    const cursor = new Cursor(this.#store);
    const [starts, ends] = [0, 1].map(() => new Int32Array(this.#columns.size));
    const row: SpooledFeature = {
      batch: new GeometryBatch(),
      starts,
      ends,
      bytes: cursor.bytes,
      ownStart: 0,
      ownEnd: 0,
    };
    for (let at = 0, size; at < this.#store.size; at += size) {
      if (!cursor.holds(at, WORD)) await cursor.load(at, WORD);
      size = cursor.view.getUint32(at - cursor.start);
      if (!cursor.holds(at, size)) await cursor.load(at, size);
      signal?.throwIfAborted();
      decodeRow(cursor, at - cursor.start + WORD, at - cursor.start + size, row);
      const writing = visit(row);
      if (writing) await writing;
    }
  }

  #addPath(path: Path): void {
    let at = this.#output.claim(WORD + 8 * STRIDE * path.length);
    const {view} = this.#output;
    view.setUint32(at, path.length);
    at += WORD;
    for (const position of path) {
      for (let axis = 0; axis < STRIDE; axis++, at += 8) {
        if (axis < position.length && Number.isFinite(position[axis]))
          view.setFloat64(at, position[axis], true);
        else view.setFloat64(at, NaN, true);
      }
    }
  }

  #addCell(column: number, value: string): number {
    const output = this.#output;
    const start = output.claim(2 * WORD);
    output.writeText(value);
    const size = output.length - start - 2 * WORD;
    output.view.setUint32(start, column);
    output.view.setUint32(start + WORD, size);
    return size;
  }
}
