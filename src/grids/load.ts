/** Reads the files that the store has found. Only this file knows what kinds of resource there are. */
import {readGrid} from './formats/read.js';
import {Grid, type GridContent} from './grid.js';
import type {FileRecord, LoadedResource} from './resource.js';
import {getSha256} from './sha256.js';
import {JSON_FILE, type GridFile, type Platform} from './sources.js';

/** For the tools that show or edit a grid's nodes. */
export interface LoadedGrid {
  readonly grid: Grid;
  readonly files: readonly FileRecord[];
}

/** A file on disk up to this size is kept, and hashed only if a record asks. */
const SMALL_FILE = 1e6;

function hashLater(
  name: string,
  bytes: Uint8Array,
  hash: (bytes: Uint8Array) => string,
): FileRecord {
  let sha256: string | undefined;
  return {
    name,
    get sha256() {
      return (sha256 ??= hash(bytes));
    },
  };
}

async function readFile(
  {name, path, read}: GridFile,
  {hashNow}: Platform,
): Promise<{content: GridContent; file: FileRecord}> {
  const bytes = await read();
  const content = await readGrid(name, bytes);
  const isKept = hashNow && path && bytes.length <= SMALL_FILE;
  return {
    content,
    file: isKept ? hashLater(name, bytes, hashNow) : {name, sha256: await getSha256(bytes)},
  };
}

/** Several files are parts of one grid. */
export async function loadGrid(
  files: readonly GridFile[],
  platform: Platform,
): Promise<LoadedGrid> {
  const read = await Promise.all(files.map((file) => readFile(file, platform)));
  return {
    grid: new Grid({...read[0].content, subgrids: read.flatMap(({content}) => content.subgrids)}),
    files: read.map(({file}) => file),
  };
}

export async function loadResource(
  files: readonly GridFile[],
  platform: Platform,
): Promise<LoadedResource> {
  const [{name, read}] = files;
  if (JSON_FILE.test(name)) {
    const [bytes, {readJsonResource}] = await Promise.all([read(), import('./formats/json.js')]);
    const resource = readJsonResource(name, bytes);
    return {resource, files: [{name, sha256: await getSha256(bytes)}]};
  }
  const {grid, files: records} = await loadGrid(files, platform);
  const resource =
    grid.kind === 'plane' ? new (await import('./plane-grid.js')).PlaneGrid(grid.content) : grid;
  return {resource, files: records};
}
