/**
 * A part of a file cannot be checked against the file's SHA-256. So the package holds a digest for
 * each page of the CDN's larger grids, made from the files that have the published SHA-256.
 */
import type {Bytes} from '../../io/bytes.js';
import type {CdnGrid} from '../cdn.js';
import {getSha256} from '../sha256.js';

/** Bytes. A grid up to this size is always fetched whole. */
export const MAX_SMALL_SIZE = 1e6;

/** Bytes. Smaller pages would save less than their digests add. */
export const DIGEST_PAGE = 1 << 17;

/** Hexadecimal digits of a page's SHA-256 that are kept: 96 bits. */
const DIGITS = 24;

/** The digests of some pages, end to end. */
export async function digestPages(bytes: Uint8Array): Promise<string> {
  let digests = '';
  for (let start = 0; start < bytes.length; start += DIGEST_PAGE)
    digests += (await getSha256(bytes.subarray(start, start + DIGEST_PAGE))).slice(0, DIGITS);
  return digests;
}

async function findDigests(name: string): Promise<string | undefined> {
  return (await import('../generated/pages.js')).default[name];
}

export async function canCheckPages({name, size}: CdnGrid): Promise<boolean> {
  return size > MAX_SMALL_SIZE && (await findDigests(name)) !== undefined;
}

/** Whether whole pages, from byte `start` on, are those of the CDN's grid. */
export async function arePagesIntact(name: string, start: number, bytes: Bytes): Promise<boolean> {
  const position = (start / DIGEST_PAGE) * DIGITS;
  return !!(await findDigests(name))?.startsWith(await digestPages(bytes), position);
}
