/** Fetches of a grid on a server only the ranges that an area needs. */
import type {Bounds} from '../../areas/bounds.js';
import {joinBytes, type Bytes} from '../../io/bytes.js';
import {request, type HttpResponse} from '../../io/http.js';
import {
  fetchRange,
  findSize,
  getContentRange,
  getVersion,
  holdsRange,
  toBytes,
} from '../../io/ranges.js';
import type {CdnGrid} from '../cdn.js';
import {toRequest} from '../download.js';
import type {GridContent} from '../grid.js';
import type {FileRecord} from '../resource.js';
import {getSha256} from '../sha256.js';
import {MAX_GRID_GIGABYTES} from '../sources.js';
import type {TiledSubgrid} from '../subgrid.js';
import type {LargeFile} from '../tiles/large-file.js';
import type {ByteRange, StoredSubgrid} from '../tiles/layout.js';
import {listTiles} from './area-tiles.js';
import {createReplacedError} from './mirror.js';
import {DIGEST_PAGE, MAX_SMALL_SIZE, arePagesIntact, canCheckPages} from './page-digests.js';
import {Pages, type RangeFetcher} from './pages.js';

/** Bytes, for a file that has no digests. */
const PAGE = 1 << 14;

/** Where an area needs more of a file than this, all of it is fetched: then it has a SHA-256, and can be cached. */
const MAX_SHARE = 0.5;

export interface RemoteGrid {
  readonly name: string;
  readonly url: URL;
  /** Present if it is to be the CDN's file. */
  readonly published?: CdnGrid;
  readonly signal?: AbortSignal;
}

async function checkPages(
  {name, url, published}: RemoteGrid,
  start: number,
  bytes: Bytes,
): Promise<Bytes> {
  if (!published || (await arePagesIntact(name, start, bytes))) return bytes;
  throw createReplacedError(
    name,
    url,
    'a part of it does not have the checksum of the published file',
  );
}

function createFetcher(grid: RemoteGrid, first: HttpResponse): RangeFetcher {
  // The pages of a published file are checked one by one.
  const version = grid.published ? undefined : getVersion(first);
  return async (range) =>
    checkPages(
      grid,
      range[0],
      await fetchRange(grid.url, toRequest(grid), range, version, 'invalid-grid'),
    );
}

async function getSize(grid: RemoteGrid, first: HttpResponse): Promise<number> {
  const {name, url, published} = grid;
  if (!published) return (await findSize(url, toRequest(grid), first, PAGE)) ?? 0;
  const size = getContentRange(first)?.size ?? published.size;
  if (size === published.size) return size;
  throw createReplacedError(name, url, `it has ${size} bytes, not the published ${published.size}`);
}

/** Returns false if it is better to fetch the whole file. */
async function fetchTiles(
  {size, pages, area}: {size: number; pages: Pages; area: Bounds},
  stored: GridContent<StoredSubgrid>,
  content: GridContent<TiledSubgrid>,
): Promise<boolean> {
  // The first has no degrees, and where the second has no value its model takes that for no motion.
  if (stored.kind === 'plane' || stored.kind === 'displacement') return false;
  const windows = [...content.subgrids, ...(content.heights ?? [])].map(({nodes}) => nodes);
  const tiles = [...stored.subgrids, ...(stored.heights ?? [])].flatMap((subgrid, index) =>
    listTiles(subgrid, area).map(([column, row]) => ({
      ...subgrid,
      column,
      row,
      window: windows[index],
    })),
  );
  const ranges = tiles.flatMap(({layout, column, row}) => layout.getRanges(column, row));
  const needed = pages.findMissing(ranges).reduce((sum, [start, end]) => sum + end - start, 0);
  if (needed > MAX_SHARE * size) return false;
  await pages.fetch(ranges);
  // Decoding them now finds any damage while it can still be reported, and keeps the map from stalling later.
  for (const {layout, column, row, window} of tiles)
    window.moveTo(column * layout.width, Math.max(row * layout.height - layout.overhang, 0), 1);
  return true;
}

async function describePart(
  {name, published}: RemoteGrid,
  size: number,
  pages: Pages,
  area: Bounds,
): Promise<FileRecord> {
  const ranges = pages.listFetched();
  const sha256 = await getSha256(joinBytes(ranges.map((range) => pages.read(range))));
  const checked = published && {checkedAgainst: published.sha256};
  return {name, part: {area, fileSize: size, ranges, sha256, ...checked}};
}

/**
 * Gives a file of which `prepare` fetches the area's part. A small file, or one from a server that
 * ignores ranges, comes whole, or else is left for the caller to download.
 */
export async function openRemoteGrid(
  grid: RemoteGrid,
  area: Bounds,
): Promise<LargeFile | Uint8Array | undefined> {
  const {url, published} = grid;
  if (published && !(await canCheckPages(published))) return undefined;
  const pageSize = published ? DIGEST_PAGE : PAGE;
  // All of a published file must go through the download that checks and caches it.
  const maxBytes = published ? pageSize : MAX_GRID_GIGABYTES * 1e9;
  const first = await request(url, {...toRequest(grid), range: [0, pageSize], maxBytes});
  if (!first.body) return undefined;
  const start = await toBytes(first.body);
  if (first.status !== 206) return published ? undefined : start;
  if (!holdsRange(first, [0, pageSize])) return undefined;
  const size = await getSize(grid, first);
  if (size === start.length) return start;
  if (size <= MAX_SMALL_SIZE || size > MAX_GRID_GIGABYTES * 1e9 || start.length !== pageSize)
    return undefined;

  const pages = new Pages(pageSize, size, createFetcher(grid, first));
  pages.add(0, await checkPages(grid, 0, start));
  return {
    size,
    async read(position, length) {
      const range: ByteRange = [position, position + length];
      await pages.fetch([range]);
      return pages.read(range);
    },
    readNow: (ranges) =>
      ranges.every((range) => pages.has(range))
        ? ranges.map((range) => pages.read(range))
        : undefined,
    prepare: async (stored, content) =>
      (await fetchTiles({size, pages, area}, stored, content))
        ? describePart(grid, size, pages, area)
        : undefined,
  };
}
