import type {ByteWriter} from '../../../io/byte-writer.js';
import {SIZE_PREFIX} from './schema.js';

/**
 * Writes FlatBuffers from front to back, straight into an output. A table gets all its fields first.
 * What they point to follows, and is given the link: the place of the offset that is to reach it.
 */
export class FlatBuilder {
  readonly output: ByteWriter;
  /** Where the buffer's size lies. As in other writers, values are aligned from there. */
  #origin = 0;
  #table = 0;
  #vtable = 0;

  constructor(output: ByteWriter) {
    this.output = output;
  }

  /** Starts a buffer, and returns the link to its root table. */
  begin(): number {
    this.#origin = this.output.claim(SIZE_PREFIX + 4);
    return this.#origin + SIZE_PREFIX;
  }

  end(): void {
    const {output} = this;
    this.#align(8);
    output.view.setUint32(this.#origin, output.length - this.#origin - SIZE_PREFIX, true);
  }

  startTable(link: number, lastSlot: number): void {
    const {output} = this;
    const size = 4 + 2 * (lastSlot + 1);
    this.#align(4, size);
    this.#vtable = output.append(size);
    this.#table = this.#resolve(link, 4);
    output.view.setUint16(this.#vtable, size, true);
    output.view.setUint16(this.#vtable + 2, 4, true);
    output.view.setInt32(this.#table, size, true);
  }

  addUint8(slot: number, value: number): void {
    const at = this.#addField(slot, 1);
    this.output.bytes[at] = value;
  }

  addUint16(slot: number, value: number): void {
    const at = this.#addField(slot, 2);
    this.output.view.setUint16(at, value, true);
  }

  addInt32(slot: number, value: number): void {
    const at = this.#addField(slot, 4);
    this.output.view.setInt32(at, value, true);
  }

  addUint64(slot: number, value: number): void {
    const at = this.#addField(slot, 8);
    this.output.view.setBigUint64(at, BigInt(value), true);
  }

  addLink(slot: number): number {
    return this.#addField(slot, 4);
  }

  /** Adds a table's last fields, and the strings that they point to. */
  addStrings(strings: readonly (readonly [slot: number, text: string | undefined])[]): void {
    const links = strings.map(([slot, text]) => (text === undefined ? 0 : this.addLink(slot)));
    strings.forEach(([, text], i) => {
      if (text === undefined) return;
      const start = this.startVector(links[i], 0, 1);
      this.output.writeText(text);
      this.endBytes(start);
      this.output.append(1);
    });
  }

  /** Returns where its items start, which the caller must all set. A table's item is a link. */
  startVector(link: number, length: number, itemSize: number): number {
    this.#align(Math.max(itemSize, 4), 4);
    const at = this.#resolve(link, 4 + length * itemSize);
    this.output.view.setUint32(at, length, true);
    return at + 4;
  }

  /** Gives a vector that was started empty the bytes that have been written since. */
  endBytes(start: number): void {
    this.output.view.setUint32(start - 4, this.output.length - start, true);
  }

  #resolve(link: number, size: number): number {
    const at = this.output.claim(size);
    this.output.view.setUint32(link, at - link, true);
    return at;
  }

  #addField(slot: number, size: number): number {
    const {output} = this;
    this.#align(size);
    const at = output.claim(size);
    output.view.setUint16(this.#vtable + 4 + 2 * slot, at - this.#table, true);
    output.view.setUint16(this.#vtable + 2, output.length - this.#table, true);
    return at;
  }

  /** Pads so that what comes after some more bytes lies at a multiple of a power of two. */
  #align(size: number, after = 0): void {
    const padding = (this.#origin - this.output.length - after) & (size - 1);
    if (padding > 0) this.output.append(padding);
  }
}
