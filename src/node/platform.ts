import {readFileSync, statSync, type BigIntStats} from 'node:fs';
import {readdir, readFile, stat} from 'node:fs/promises';
import {basename, join} from 'node:path';
import {OlDatumError} from '../errors.js';
import {BUNDLED_GRIDS} from '../grids/bundled.js';
import {
  MAX_GRID_GIGABYTES,
  createListSource,
  type GridFile,
  type GridSource,
  type Platform,
} from '../grids/sources.js';
import type {LargeFile} from '../grids/tiles/large-file.js';
import {findBundledFile} from './bundled-files.js';
import {withFileErrors} from './file-errors.js';
import {createFileRecord, hashChunks} from './file-record.js';
import {downloadToCache, getCacheFolder} from './grid-cache.js';
import {parseLocation} from './location.js';
import {listProjData, listProjFolders} from './proj-folders.js';
import {addStatedGrids} from './stated-grids.js';

/** Bytes. A larger grid is read as points need it. */
const MAX_WHOLE_SIZE = 1e6;

function checkSize(path: string): BigIntStats {
  const status = statSync(path, {bigint: true});
  if (status.size <= MAX_GRID_GIGABYTES * 1e9) return status;
  throw new OlDatumError(
    'invalid-grid',
    `The grid file ${path} is over the limit of ${MAX_GRID_GIGABYTES} GB. Check that it is the right file.`,
  );
}

/** A protocol may open a hundred small grids, and awaiting each system call would take longer than the calls do. */
async function openFile(path: string): Promise<LargeFile | Uint8Array | undefined> {
  const status = checkSize(path);
  if (!status.isFile()) return undefined;
  if (status.size <= MAX_WHOLE_SIZE) return readFileSync(path);
  return (await import('./grid-file.js')).openLargeFile(path, status);
}

function createFile(path: string, signal?: AbortSignal): GridFile {
  const action = `read the grid ${path}`;
  return {
    name: basename(path),
    path,
    read: () =>
      withFileErrors(action, () => {
        checkSize(path);
        return readFile(path, {signal});
      }),
    open: () => withFileErrors(action, () => openFile(path)),
    // A small file is kept, and hashed only if a record asks.
    describe: (bytes) =>
      bytes.length <= MAX_WHOLE_SIZE
        ? createFileRecord(path, () => hashChunks([bytes]))
        : undefined,
  };
}

function openPath(path: string, signal?: AbortSignal): Promise<GridSource> {
  return withFileErrors(`look for grids in ${path}`, async () => {
    const isFolder = (await stat(path)).isDirectory();
    const paths = isFolder ? (await readdir(path)).sort().map((name) => join(path, name)) : [path];
    return createListSource(paths.map((file) => createFile(file, signal)));
  });
}

/** Those that are absent are left out. */
async function openFolders(
  folders: readonly string[],
  signal?: AbortSignal,
): Promise<GridSource[]> {
  const sources = folders.map((folder) => openPath(folder, signal).catch(() => []));
  return (await Promise.all(sources)).flat();
}

/** In Node a location is a path, unless it is an `http:`, `https:` or `file:` URL. */
export const platform: Platform = {
  addStatedGrids,
  async openLocation(location, signal) {
    const place = parseLocation(location);
    if (!(place instanceof URL)) return openPath(place, signal);
    return (await import('../grids/remote/sources.js')).createUrlSource(place, signal);
  },
  async openDefaults(signal) {
    const [named, ofProj] = await Promise.all(
      [[...listProjData(), getCacheFolder()], listProjFolders()].map((folders) =>
        openFolders(folders, signal),
      ),
    );
    const bundled = BUNDLED_GRIDS.map((embedded) => {
      const path = findBundledFile(embedded.name);
      return path ? createFile(path, signal) : embedded;
    });
    return [...named, createListSource(bundled), ...ofProj];
  },
  download: downloadToCache,
};
