/** Reads FlatBuffers. Unlike that format's own library, it checks each offset against the buffer. */
import {readUtf8} from '../../../io/bytes.js';

/** Whoever catches it says where in the file it lies. The message completes "Feature 3 ...". */
export class DamageError extends Error {}

/** One buffer, within some larger bytes. */
export interface FlatBuffer {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly start: number;
  readonly end: number;
}

export interface FlatVector {
  readonly start: number;
  readonly length: number;
}

export const NO_VECTOR: FlatVector = {start: 0, length: 0};

function check({start, end}: FlatBuffer, at: number, size: number): number {
  if (at < start || at + size > end) throw new DamageError('points outside its own bytes');
  return at;
}

function follow(buffer: FlatBuffer, link: number): number {
  return link + buffer.view.getUint32(check(buffer, link, 4), true);
}

export class FlatTable {
  readonly buffer: FlatBuffer;
  readonly #start: number;
  /** Where the offsets of its fields lie, and how many there are. */
  readonly #slots: number;
  readonly #slotCount: number;

  /** @param link Where the offset to the table lies. By default it is the root. */
  constructor(buffer: FlatBuffer, link = buffer.start) {
    const {view} = buffer;
    const start = check(buffer, follow(buffer, link), 4);
    const vtable = check(buffer, start - view.getInt32(start, true), 4);
    const size = view.getUint16(vtable, true);
    this.buffer = buffer;
    this.#start = start;
    this.#slots = check(buffer, vtable, size) + 4;
    this.#slotCount = (size >> 1) - 2;
  }

  getUint8(slot: number, fallback = 0): number {
    const at = this.#find(slot, 1);
    return at ? this.buffer.bytes[at] : fallback;
  }

  getUint16(slot: number, fallback: number): number {
    const at = this.#find(slot, 2);
    return at ? this.buffer.view.getUint16(at, true) : fallback;
  }

  getInt32(slot: number, fallback: number): number {
    const at = this.#find(slot, 4);
    return at ? this.buffer.view.getInt32(at, true) : fallback;
  }

  getUint64(slot: number): number {
    const at = this.#find(slot, 8);
    return at ? Number(this.buffer.view.getBigUint64(at, true)) : 0;
  }

  getTable(slot: number): FlatTable | undefined {
    const link = this.#find(slot, 4);
    return link ? new FlatTable(this.buffer, link) : undefined;
  }

  /** One that is absent is empty. */
  getVector(slot: number, itemSize: number): FlatVector {
    const {buffer} = this;
    const link = this.#find(slot, 4);
    if (!link) return NO_VECTOR;
    const at = check(buffer, follow(buffer, link), 4);
    const length = buffer.view.getUint32(at, true);
    return {start: check(buffer, at + 4, length * itemSize), length};
  }

  /** None for an empty one. */
  getString(slot: number): string | undefined {
    const {start, length} = this.getVector(slot, 1);
    return length > 0 ? readUtf8(this.buffer.bytes, start, start + length) : undefined;
  }

  getTables(slot: number): FlatTable[] {
    const {start, length} = this.getVector(slot, 4);
    const tables = [];
    for (let i = 0; i < length; i++) tables.push(new FlatTable(this.buffer, start + 4 * i));
    return tables;
  }

  /** Where a field lies, or zero if it is absent. */
  #find(slot: number, size: number): number {
    if (slot >= this.#slotCount) return 0;
    const offset = this.buffer.view.getUint16(this.#slots + 2 * slot, true);
    return offset && check(this.buffer, this.#start + offset, size);
  }
}
