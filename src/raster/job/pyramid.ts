/** Has the workers render the tiles of the image and of its overviews, level by level. */
import type {ByteStore} from '../../io/byte-source.js';
import {TileStore} from '../tile-store.js';
import type {PyramidLevel} from '../writer.js';
import {addCount, type OutcomeCounts} from '../warp/outcomes.js';
import type {WorkerPool} from './worker-pool.js';
import type {TileOptions, TileTask, TileRenderer} from './tile-renderer.js';
import {TileMatrix} from './tile-matrix.js';

/**
 * Each level is half the last, down to one tile. Readers stretch an overview over the whole image,
 * so its size is rounded from the full one: it is then off by half its own pixel at most.
 */
function listTileMatrices({tileOptions, hasOverviews}: PyramidJob): TileMatrix[] {
  const {
    target,
    encoding: {tileSize},
  } = tileOptions;
  const matrices = [new TileMatrix(target, tileSize)];
  while (hasOverviews && matrices[matrices.length - 1].count > 1) {
    const shrink = (size: number): number => Math.max(Math.round(size / 2 ** matrices.length), 1);
    matrices.push(
      new TileMatrix({width: shrink(target.width), height: shrink(target.height)}, tileSize),
    );
  }
  return matrices;
}

/**
 * Gives each worker a run of the numbers below `count`, since neighbours share their source. One
 * that is done takes over half of the longest run left.
 */
async function distributeTasks(
  {workers}: WorkerPool,
  count: number,
  work: (render: TileRenderer, position: number) => Promise<void>,
): Promise<void> {
  const getStart = (i: number): number => Math.floor((i * count) / workers.length);
  const runs = workers.map((_, i) => ({next: getStart(i), end: getStart(i + 1)}));
  const errors: unknown[] = [];
  const take = (run: (typeof runs)[number]): boolean => {
    if (run.next < run.end) return true;
    const longest = runs.reduce((a, b) => (b.end - b.next > a.end - a.next ? b : a));
    const middle = Math.floor((longest.next + longest.end) / 2);
    [run.next, run.end, longest.end] = [middle, longest.end, middle];
    return run.next < run.end;
  };
  const loop = async (i: number): Promise<void> => {
    while (errors.length === 0 && take(runs[i])) await work(workers[i].render, runs[i].next++);
  };
  await Promise.all(
    workers.flatMap(({queueLength}, i) =>
      Array.from({length: queueLength}, () =>
        loop(i).catch((error: unknown) => errors.push(error)),
      ),
    ),
  );
  if (errors.length > 0) throw errors[0];
}

async function getQuarters(
  index: number,
  {columns}: TileMatrix,
  below: {matrix: TileMatrix; halves: TileStore},
): Promise<Extract<TileTask, {quarters: unknown}>['quarters']> {
  return Promise.all(
    [0, 1, 2, 3].map(async (quarter) => {
      const column = 2 * (index % columns) + (quarter & 1);
      const row = 2 * Math.floor(index / columns) + (quarter >> 1);
      if (column >= below.matrix.columns || row >= below.matrix.rows) return undefined;
      return below.halves.get(row * below.matrix.columns + column);
    }),
  );
}

export interface PyramidJob {
  readonly tileOptions: TileOptions;
  readonly hasOverviews: boolean;
  /** The tiles of the full image, in the order in which to warp them. */
  readonly order: Uint32Array;
  readonly pool: WorkerPool;
  readonly store: ByteStore;
  readonly signal?: AbortSignal;
  /** In tiles. */
  readonly onProgress: (done: number, total: number) => void;
}

export async function buildPyramid(
  job: PyramidJob,
): Promise<{levels: PyramidLevel[]; counts: OutcomeCounts}> {
  const {tileOptions, order, pool, store, signal, onProgress} = job;
  const matrices = listTileMatrices(job);
  const total = matrices.reduce((sum, {count}) => sum + count, 0);
  const levels: PyramidLevel[] = [];
  const counts: OutcomeCounts = new Map();
  let done = 0;
  let below: {matrix: TileMatrix; halves: TileStore} | undefined;
  for (const matrix of matrices) {
    const [tiles, masks, halves] = [0, 1, 2].map(() => new TileStore(store, matrix.count));
    const needsHalf = matrix !== matrices.at(-1);
    await distributeTasks(pool, matrix.count, async (render, position) => {
      signal?.throwIfAborted();
      const index = below ? position : order[position];
      const result = await render(
        below
          ? {needsHalf, quarters: await getQuarters(index, matrix, below)}
          : {needsHalf, window: matrix.getWindow(index)},
      );
      await tiles.put(index, result.tile);
      if (result.mask) await masks.put(index, result.mask);
      if (result.half) await halves.put(index, result.half);
      for (const [outcome, pixels] of result.counts ?? []) addCount(counts, outcome, pixels);
      onProgress(++done, total);
    });
    const {width, height} = matrix;
    levels.push({width, height, tiles, masks: tileOptions.isMasked ? masks : undefined});
    below = {matrix, halves};
  }
  return {levels, counts};
}
