/** Where bytes come from and go to, alike in Node and in browsers. */
import {OlDatumError} from '../errors.js';
import type {Bytes} from './bytes.js';

const CHUNK = 1 << 18;

/** World files and `.prj` files have a few hundred bytes. */
export const MAX_SIDECAR_MEGABYTES = 1;

/** Bytes that can be read at any position. */
export interface ByteSource {
  readonly size: number;
  /** Gives fewer bytes only where the range passes `size`. They are the caller's to keep or change. */
  read(position: number, length: number): Promise<Bytes>;
}

/** A source that may have been opened by its path or URL, and so have files beside it. */
export interface OpenFile extends ByteSource {
  /** Differs if the file is opened again after it was replaced, as far as that can be told. */
  readonly version?: string;
  /** The text of the file beside this one that has the given extension, if there is one. */
  readonly readSidecar?: (extension: string) => Promise<string | undefined>;
  readonly close?: () => Promise<void>;
}

/** Neither method keeps the bytes once it has settled. */
export interface ByteSink {
  write(bytes: Uint8Array): Promise<void>;
  /** Writes over earlier bytes. A pipe cannot. */
  patch?(position: number, bytes: Uint8Array): Promise<void>;
}

/** A file that is written and then read. `write` adds to `size` at once, so writes may overlap. */
export interface ByteStore extends Required<ByteSink>, ByteSource {
  /** Fills the caller's array, from a range that lies within the store. */
  readInto(position: number, target: Bytes): Promise<Bytes>;
}

/** A file for code that cannot wait. Ranges that are read lie within it. */
export interface SyncFile {
  readonly size: number;
  readSync(position: number, target: Uint8Array): void;
  writeSync(position: number, bytes: Uint8Array): void;
  truncateSync(size: number): void;
}

/** Room for what does not fit in memory. */
export interface Scratch {
  create(): Promise<ByteStore>;
  /** Deletes all its stores. */
  dispose(): Promise<void>;
}

/** How many bytes a source has of a range. */
export function clampLength({size}: ByteSource, position: number, length: number): number {
  return Math.max(Math.min(length, size - position), 0);
}

export function createCutShortError(size: number, needed: number): OlDatumError {
  return new OlDatumError(
    'invalid-input',
    `It is cut short: it has ${size} bytes, where its headers need at least ${needed}. Copy or ` +
      `download it again.`,
  );
}

/** Reads to the end, a chunk ahead of whoever takes them. */
export async function* readChunks(source: ByteSource, start = 0): AsyncGenerator<Uint8Array> {
  let next = source.read(start, CHUNK);
  for (let position = start, chunk = await next; chunk.length > 0; chunk = await next) {
    next = source.read((position += chunk.length), CHUNK);
    next.catch(() => undefined); // It is never awaited if the taker stops.
    yield chunk;
  }
}
