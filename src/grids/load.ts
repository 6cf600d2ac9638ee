/** Reads the files that the store has found. Only this file knows what kinds of resource there are. */
import type {Bounds} from '../areas/bounds.js';
import {isBinaryNtv2} from './formats/ntv2.js';
import {readGrid} from './formats/read.js';
import {Grid} from './grid.js';
import type {FileRecord, LoadedResource, Resource} from './resource.js';
import {getSha256} from './sha256.js';
import {JSON_FILE, type GridFile} from './sources.js';
import type {OpenedGrid} from './tiles/open.js';

/** For the tools that show or edit a grid's nodes. */
export interface LoadedGrid {
  readonly grid: Grid;
  readonly files: readonly FileRecord[];
}

/**
 * Bytes. A buffer or a download up to this size is decoded at once, so that any damage shows while a
 * map can still do without the grid.
 */
const MAX_DECODED_SIZE = 20e6;

async function readFile(
  {name, path, read, open, describe}: GridFile,
  area: Bounds | undefined,
): Promise<OpenedGrid> {
  const opened = await open?.(area);
  const isWhole = ArrayBuffer.isView(opened);
  const tiled =
    opened && !isWhole && (await (await import('./tiles/open.js')).openLargeGrid(name, opened));
  if (tiled) return tiled;
  const bytes = isWhole ? opened : await read();
  // Of the many grids on disk that a protocol may open, most are never used. NTv2 costs next to nothing to decode.
  const isDeferred =
    (path !== undefined || bytes.length > MAX_DECODED_SIZE) && !isBinaryNtv2(bytes);
  return {
    content: await (isDeferred ? (await import('./tiles/open.js')).openBytes : readGrid)(
      name,
      bytes,
    ),
    file: describe?.(bytes) ?? {name, sha256: await getSha256(bytes)},
  };
}

/** Several files are parts of one grid. */
export async function loadGrid(files: readonly GridFile[], area?: Bounds): Promise<LoadedGrid> {
  const read = await Promise.all(files.map((file) => readFile(file, area)));
  return {
    grid: new Grid({...read[0].content, subgrids: read.flatMap(({content}) => content.subgrids)}),
    files: read.map(({file}) => file),
  };
}

export async function loadResource(
  files: readonly GridFile[],
  area?: Bounds,
): Promise<LoadedResource> {
  const [{name, read}] = files;
  if (JSON_FILE.test(name)) {
    const [bytes, {readJsonResource}] = await Promise.all([read(), import('./formats/json.js')]);
    const resource = readJsonResource(name, bytes);
    return {resource, files: [{name, sha256: await getSha256(bytes)}]};
  }
  const {grid, files: records} = await loadGrid(files, area);
  let resource: Resource = grid;
  if (grid.kind === 'plane')
    resource = new (await import('./plane-grid.js')).PlaneGrid(grid.content);
  else if (area && records.some(({part}) => part))
    resource = (await import('./remote/partial-grid.js')).limitToArea(grid, area);
  return {resource, files: records};
}
