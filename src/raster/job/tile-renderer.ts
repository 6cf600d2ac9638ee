/** The work on one tile, which any thread can do. */
import type {PixelWindow} from '../../areas/pixel-window.js';
import type {Protocol} from '../../protocol/protocol.js';
import type {Bytes} from '../../io/bytes.js';
import type {RasterDataset} from '../dataset.js';
import {getFormat} from '../formats/lookup.js';
import type {TileEncoding} from '../writer.js';
import {SourceReader} from '../warp/source-reader.js';
import {Tile} from '../warp/tile.js';
import type {OutcomeCounts} from '../warp/outcomes.js';
import {Warper, type WarpSettings} from '../warp/warper.js';

/** How tiles are made; plain data, which can go to another thread. */
export interface TileOptions extends WarpSettings {
  /** The name of the format whose writer encodes them. */
  readonly outputFormat: string;
  readonly encoding: TileEncoding;
  /** Whether empty pixels are marked by a mask, for want of nodata or alpha. */
  readonly isMasked: boolean;
  /** Whether overviews take means, rather than one pixel in four. */
  readonly isAveraged: boolean;
  readonly cacheBytes: number;
}

/** A tile of the image is warped; one of an overview is put together from four halved ones. */
export type TileTask = {readonly needsHalf: boolean} & (
  {readonly window: PixelWindow} | {readonly quarters: readonly (Bytes | undefined)[]}
);

export interface TileResult {
  readonly tile: Bytes;
  readonly mask?: Bytes;
  /** The tile at half the size, for the next overview. */
  readonly half?: Bytes;
  readonly counts?: OutcomeCounts;
}

export type TileRenderer = (task: TileTask) => Promise<TileResult>;

export async function createTileRenderer(
  tileOptions: TileOptions,
  dataset: RasterDataset,
  protocol: Protocol,
): Promise<TileRenderer> {
  const {outputFormat, encoding, isMasked, isAveraged, cacheBytes} = tileOptions;
  const {pixelFormat, tileSize} = encoding;
  const [tile, half] = [new Tile(pixelFormat, tileSize), new Tile(pixelFormat, tileSize / 2)];
  const reader = await SourceReader.open(dataset, {cacheBytes, tileSize});
  const warper = new Warper(tileOptions, protocol, {reader, format: pixelFormat, tile});
  const writer = await getFormat(outputFormat).loadWriter();
  const {encodeSamples, encodeMask} = writer.createTileEncoder(encoding);
  let fullMask: Bytes | undefined;
  const getMask = async (): Promise<Bytes> =>
    tile.isFull() ? (fullMask ??= await encodeMask(tile.mask)).slice() : encodeMask(tile.mask);

  return async (task) => {
    let counts: OutcomeCounts | undefined;
    if ('window' in task) counts = await warper.warp(task.window);
    else {
      tile.clear();
      for (const [quarter, bytes] of task.quarters.entries())
        if (bytes) tile.insert(bytes, quarter);
    }
    if (task.needsHalf) tile.downsample(half, isAveraged);
    return {
      counts,
      half: task.needsHalf ? half.toBytes() : undefined,
      mask: isMasked ? await getMask() : undefined,
      tile: await encodeSamples(tile.samples),
    };
  };
}
