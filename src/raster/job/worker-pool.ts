/** The threads that render a job's tiles, and the messages to and from them. */
import type {Crs} from '../../crs/model.js';
import {resolveTransform, createProtocol, type ResolvedTransform} from '../../protocol/builder.js';
import type {ProtocolOptions} from '../../protocol/options.js';
import type {Protocol} from '../../protocol/protocol.js';
import type {RasterHost, WorkerThread} from '../host.js';
import {
  getDatasetReference,
  reopenDataset,
  type DatasetReference,
  type OpenRaster,
} from '../input.js';
import {
  createTileRenderer,
  type TileResult,
  type TileOptions,
  type TileTask,
  type TileRenderer,
} from './tile-renderer.js';

/** With tasks waiting, a thread does not idle while the caller is busy with a tile of its own. */
const THREAD_QUEUE_LENGTH = 3;

/** The first message to a thread: all it needs to set the job up for itself. */
interface WorkerInit {
  readonly reference: DatasetReference;
  readonly tileOptions: TileOptions;
  readonly source: Crs;
  readonly target: Crs;
  readonly options: ProtocolOptions;
}

interface PoolJob {
  readonly raster: OpenRaster;
  readonly tileOptions: TileOptions;
  readonly resolved: ResolvedTransform;
}

export interface PoolWorker {
  readonly render: TileRenderer;
  /** How many tasks it may hold at once. */
  readonly queueLength: number;
}

export interface WorkerPool {
  /** The first is the calling thread. */
  readonly workers: readonly PoolWorker[];
  readonly stop: () => Promise<void>;
}

/** For placing meshes and corners, whose points should be neither counted nor warned of. */
export function createSilentProtocol(resolved: ResolvedTransform): Protocol {
  return createProtocol({
    ...resolved,
    settings: {...resolved.settings, onWarning: () => undefined},
  });
}

function toPlain(value: unknown): unknown {
  if (typeof value === 'function') return undefined;
  return value instanceof URL ? value.href : value;
}

/** Nothing, if the input or an option cannot go to another thread. */
function createWorkerInit({raster, tileOptions, resolved}: PoolJob): WorkerInit | undefined {
  const {source, target, settings} = resolved;
  const grids = settings.grids.map(toPlain);
  const entries = Object.entries({...settings, grids, signal: undefined, like: undefined});
  const options = Object.fromEntries(entries.map(([key, value]) => [key, toPlain(value)]));
  const reference = getDatasetReference(raster);
  try {
    return structuredClone({reference, tileOptions, source, target, options});
  } catch {
    return undefined;
  }
}

function createThreadWorker(thread: WorkerThread, init: WorkerInit): PoolWorker {
  const ready = thread.request(init);
  // A failure shows with the first task.
  ready.catch(() => undefined);
  const render: TileRenderer = async (task) => {
    const quarters = 'quarters' in task ? task.quarters : [];
    const buffers = quarters.flatMap((bytes) => bytes?.buffer ?? []);
    const [, result] = await Promise.all([ready, thread.request(task, buffers)]);
    return result as TileResult;
  };
  return {render, queueLength: THREAD_QUEUE_LENGTH};
}

/** @param count Includes the calling thread, whose code is loaded and warm already. */
export async function startWorkerPool(
  job: PoolJob,
  count: number,
  host: RasterHost,
): Promise<WorkerPool> {
  const {raster, tileOptions, resolved} = job;
  const renderHere = await createTileRenderer(
    tileOptions,
    raster.dataset,
    createSilentProtocol(resolved),
  );
  const render: TileRenderer = async (task) => {
    await host.yieldToEventLoop();
    return renderHere(task);
  };
  const workers = [{render, queueLength: 1}];
  const threads: WorkerThread[] = [];
  const init = count > 1 ? createWorkerInit(job) : undefined;
  while (init && host.threads && workers.length < count) {
    const thread = host.threads.start();
    threads.push(thread);
    workers.push(createThreadWorker(thread, init));
  }
  const stop = async (): Promise<void> => {
    await Promise.all(threads.map((thread) => thread.stop()));
  };
  return {workers, stop};
}

/** Returns what a thread does with each message: its answer, and the buffers to hand over. */
export function createMessageHandler(
  host: RasterHost,
): (message: unknown) => Promise<{answer?: TileResult; transfer: ArrayBuffer[]}> {
  async function setUp(init: WorkerInit): Promise<TileRenderer> {
    const {reference, tileOptions, source, target, options} = init;
    const resolved = await resolveTransform(host.platform, source, target, options);
    const dataset = await reopenDataset(reference, host);
    return createTileRenderer(tileOptions, dataset, createSilentProtocol(resolved));
  }
  // If setting up fails, so does each task that was sent meanwhile.
  let ready: Promise<TileRenderer> | undefined;
  return async (message) => {
    if (!ready) {
      await (ready = setUp(message as WorkerInit));
      return {transfer: []};
    }
    const render = await ready;
    const answer = await render(message as TileTask);
    const parts = [answer.tile, answer.mask, answer.half];
    return {answer, transfer: parts.flatMap((bytes) => bytes?.buffer ?? [])};
  };
}
