/** Fits a job into its memory: the size of tiles, the threads, their caches and the order of work. */
import type {Protocol} from '../../protocol/protocol.js';
import {getPixelBytes, type PixelFormat} from '../../io/samples.js';
import type {RasterDataset} from '../dataset.js';
import {getBlockedImage, getSwathWidth} from '../window-reader.js';
import {REFUSED} from '../warp/outcomes.js';
import {PointTransformer} from '../warp/point-transformer.js';
import {createPixelFinder, holdsPixel, placePixels} from '../warp/pixels.js';
import type {TileOptions} from './tile-renderer.js';
import {TileMatrix} from './tile-matrix.js';

const MEGABYTE = 2 ** 20;
const MAX_TILE_SIZE = 512;
const MIN_TILE_SIZE = 16;
const MAX_TILE_BYTES = 2 * MEGABYTE;

/** For decoded blocks, among all threads. */
const CACHE_BYTES = 64 * MEGABYTE;

/** Blocks larger than this are decoded by one thread, with a cache that holds a few. */
const LARGE_BLOCK_BYTES = 8 * MEGABYTE;
const LARGE_CACHE_BYTES = 140 * MEGABYTE;

/** A thread takes up to 150 MB, so a third could bring a job near 500 MB. */
const MAX_DEFAULT_THREADS = 2;

/** With fewer tiles than this for each, threads take longer to start than they save. */
const MIN_TILES_PER_THREAD = 8;

/** Tiles shrink for an image of many bands. */
export function getTileSize(format: PixelFormat): number {
  let size = MAX_TILE_SIZE;
  while (size > MIN_TILE_SIZE && size * size * getPixelBytes(format) > MAX_TILE_BYTES) size /= 2;
  return size;
}

export function planThreads(
  {blocks, properties}: RasterDataset,
  tiles: number,
  {asked, cores}: {asked?: number; cores?: number},
): {threads: number; cacheBytes: number} {
  const blockBytes = blocks.blockWidth * blocks.blockHeight * getPixelBytes(properties.pixelFormat);
  if (blockBytes > LARGE_BLOCK_BYTES) return {threads: 1, cacheBytes: LARGE_CACHE_BYTES};
  const useful = Math.min(
    cores ?? 1,
    MAX_DEFAULT_THREADS,
    Math.floor(tiles / MIN_TILES_PER_THREAD),
  );
  const threads = cores === undefined ? 1 : Math.max(Math.min(asked ?? useful, tiles), 1);
  return {threads, cacheBytes: CACHE_BYTES / Math.min(threads, MAX_DEFAULT_THREADS)};
}

/**
 * Orders the tiles as their centres lie in the source, down one swath of the cache after
 * another, so that each strip is decoded about once however the image turns. Tiles that look set to
 * fail come first.
 */
export async function orderTiles(
  {source, target, encoding: {tileSize}, cacheBytes, skipFailed}: TileOptions,
  dataset: RasterDataset,
  {inverseChain: chain}: Protocol,
): Promise<Uint32Array> {
  const matrix = new TileMatrix(target, tileSize);
  const centres = new Float64Array(2 * matrix.count);
  for (let index = 0; index < matrix.count; index++) {
    const {left, top, width, height} = matrix.getWindow(index);
    centres.set([left + width / 2, top + height / 2], 2 * index);
  }
  placePixels(target, centres);
  const outcomes = await new PointTransformer(chain).run(centres);
  createPixelFinder(source, chain.target)(centres);
  const swathWidth = getSwathWidth(getBlockedImage(dataset), {cacheBytes, tileSize});
  const clamp = (value: number, size: number): number =>
    Math.max(0, Math.min(value || 0, size - 1));
  const keys = Float64Array.from(outcomes, (outcome, index) => {
    const [column, row] = centres.subarray(2 * index, 2 * index + 2);
    if (outcome === REFUSED && !skipFailed && holdsPixel(source, column, row)) return -1;
    const swath = Math.floor(clamp(column, source.width) / swathWidth);
    return swath * source.height + clamp(row, source.height);
  });
  return Uint32Array.from(keys.keys()).sort((a, b) => keys[a] - keys[b]);
}
