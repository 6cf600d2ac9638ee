import {mkdir} from 'node:fs/promises';
import {homedir} from 'node:os';
import {join} from 'node:path';
import type {CdnGrid} from '../grids/cdn.js';
import {downloadGrid} from '../grids/remote/mirror.js';
import type {FetchOptions} from '../io/http.js';
import {withFileErrors} from './file-errors.js';
import {writeAtomically} from './output-file.js';

/** The cache is a plain folder of files under their CDN names, so PROJ can use it too. */
export function getCacheFolder(): string {
  const {OL_DATUM_CACHE, XDG_CACHE_HOME, LOCALAPPDATA} = process.env;
  if (OL_DATUM_CACHE) return OL_DATUM_CACHE;
  const native = {darwin: join(homedir(), 'Library', 'Caches'), win32: LOCALAPPDATA}[
    process.platform as string
  ];
  return join(XDG_CACHE_HOME || native || join(homedir(), '.cache'), 'ol-datum', 'grids');
}

/** Downloads a grid, and keeps it once it has been checked. */
export async function downloadToCache(
  grid: CdnGrid,
  mirror: URL,
  options: FetchOptions,
): Promise<Uint8Array> {
  const folder = getCacheFolder();
  await withFileErrors(`make the grid cache ${folder}`, () => mkdir(folder, {recursive: true}));
  const bytes = await downloadGrid(grid, mirror, options);
  await writeAtomically(join(folder, grid.name), [bytes], {
    overwrite: true,
    signal: options.signal,
  });
  return bytes;
}
