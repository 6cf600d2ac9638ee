/** Whole grids from PROJ's content delivery network, or a mirror of it. */
import {OlDatumError} from '../../errors.js';
import {
  checkStatus,
  createFetchError,
  isWebPage,
  request,
  type FetchOptions,
} from '../../io/http.js';
import {toBytes} from '../../io/ranges.js';
import {joinUrl, parseWebUrl} from '../../io/urls.js';
import {nameOption} from '../../options/names.js';
import type {CdnGrid} from '../cdn.js';
import {toRequest} from '../download.js';
import {getSha256} from '../sha256.js';

export const DEFAULT_MIRROR = 'https://cdn.proj.org';

export async function isIntact({size, sha256}: CdnGrid, bytes: Uint8Array): Promise<boolean> {
  return bytes.length === size && (await getSha256(bytes)) === sha256;
}

export function parseMirror(mirror: string | URL): URL {
  const url = parseWebUrl(String(mirror));
  if (url) return url;
  throw new OlDatumError(
    'invalid-option',
    `A mirror must be an http or https URL, such as ${DEFAULT_MIRROR}.`,
  );
}

/** @param difference How the file on the server differs from the published one. */
export function createReplacedError(name: string, mirror: URL, difference: string): OlDatumError {
  return new OlDatumError(
    'invalid-grid',
    `${name} at ${mirror.origin} is not the file that this version of ol-datum knows, and was thrown away: ` +
      `${difference}. Most likely the server has replaced the grid with a newer one. Update ol-datum or use ` +
      `another mirror. If you trust the new file, download it and name it with ${nameOption('grids')}.`,
  );
}

/** Downloads a grid, and checks it against its size and SHA-256. */
export async function downloadGrid(
  grid: CdnGrid,
  mirror: URL,
  options: FetchOptions,
): Promise<Uint8Array> {
  const url = joinUrl(mirror, grid.name);
  const asked = {...toRequest(options), maxBytes: grid.size};
  const response = await request(url, asked);
  checkStatus(url, response, asked);
  const bytes = response.body && (await toBytes(response.body));
  if (bytes && (await isIntact(grid, bytes))) return bytes;
  if (isWebPage(response)) {
    throw createFetchError(url, asked, 'a web page came in its place', {
      cure: 'Check the mirror, and whether the network wants you to sign in',
    });
  }
  let difference = 'it does not have the published SHA-256 checksum';
  if (!bytes) difference = `it is longer than the published ${grid.size} bytes`;
  else if (bytes.length < grid.size)
    difference += `, and has only ${bytes.length} of its ${grid.size} bytes`;
  throw createReplacedError(grid.name, mirror, difference);
}
