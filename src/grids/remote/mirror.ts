/** Whole grids from PROJ's content delivery network, or a mirror of it. */
import {OlDatumError} from '../../errors.js';
import type {FetchOptions} from '../../io/http.js';
import {joinUrl, parseWebUrl} from '../../io/urls.js';
import type {CdnGrid} from '../cdn.js';
import {fetchGridFile} from '../download.js';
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

/** Downloads a grid, and checks it against its size and SHA-256. */
export async function downloadGrid(
  grid: CdnGrid,
  mirror: URL,
  options: FetchOptions,
): Promise<Uint8Array> {
  const bytes = await fetchGridFile(joinUrl(mirror, grid.name), grid.size, options);
  if (await isIntact(grid, bytes)) return bytes;
  throw new OlDatumError(
    'invalid-grid',
    `The download of ${grid.name} from ${mirror.origin} does not have the published SHA-256 ` +
      `checksum, and was thrown away. Try again, or use another mirror.`,
  );
}
