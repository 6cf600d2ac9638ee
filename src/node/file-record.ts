import {basename} from 'node:path';
import type {FileRecord} from '../grids/resource.js';

/** A SHA-256 in hexadecimal. */
export function hashChunks(chunks: Iterable<Uint8Array>): string {
  // Loading this module takes longer than reading a small grid, and many jobs never need it.
  const digest = process.getBuiltinModule('node:crypto').createHash('sha256');
  for (const chunk of chunks) digest.update(chunk);
  return digest.digest('hex');
}

/** The record of a file on disk, which is hashed when its `sha256` is first read. */
export function createFileRecord(path: string, hash: () => string): FileRecord {
  let sha256: string | undefined;
  return {
    name: basename(path),
    get sha256() {
      return (sha256 ??= hash());
    },
  };
}
