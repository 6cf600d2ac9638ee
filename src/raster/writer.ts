/** What the job gives to the writer of a format, and asks of it. */
import type {PixelGrid} from '../areas/affine.js';
import type {Crs} from '../crs/model.js';
import type {Bytes} from '../io/bytes.js';
import type {PixelFormat, Samples} from '../io/samples.js';
import type {Lineage} from '../lineage/record.js';
import type {RasterProperties} from './dataset.js';
import type {TileStore} from './tile-store.js';

/** How tiles are to be stored; plain data, which can go to another thread. */
export interface TileEncoding {
  readonly pixelFormat: PixelFormat;
  /** Pixels a side. Tiles at the right and lower edges are whole too. */
  readonly tileSize: number;
  readonly isCompressed: boolean;
  readonly hasPalette: boolean;
}

/** Both return bytes in a buffer of their own, which may be handed to another thread. */
export interface TileEncoder {
  /** The bands are interleaved by pixel. It may overwrite them. */
  readonly encodeSamples: (samples: Samples) => Promise<Bytes>;
  /** A byte for each pixel: 1 if it holds data, else 0. */
  readonly encodeMask: (mask: Bytes) => Promise<Bytes>;
}

/** All that is known of the result before a pixel is warped. */
export interface OutputRaster extends PixelGrid {
  /** With the heights that the values are in, if any. */
  readonly crs: Crs;
  /** The coordinate epoch, as a decimal year. */
  readonly epoch?: number;
  readonly properties: RasterProperties;
  readonly encoding: TileEncoding;
}

/** The image at full size, or an overview, as encoded tiles. */
export interface PyramidLevel {
  readonly width: number;
  readonly height: number;
  readonly tiles: TileStore;
  /** Only if some pixels are empty, and neither nodata nor alpha marks them. */
  readonly masks?: TileStore;
}

/** A file that is produced as it is read. */
export interface RasterFile {
  readonly size: number;
  readonly chunks: AsyncGenerator<Bytes, void>;
  /** What the format cannot hold itself: the text of files to put beside it, by their extensions. */
  readonly sideFiles?: ReadonlyMap<string, string>;
}

/** @param levels From the finest. */
export type FileAssembler = (levels: readonly PyramidLevel[], lineage: Lineage) => RasterFile;

/** What a format's `writer.ts` exports. */
export interface RasterWriter {
  /** If not, only the full image is made. */
  readonly hasOverviews: boolean;
  /** Called once in each thread. */
  readonly createTileEncoder: (encoding: TileEncoding) => TileEncoder;
  /** Called before the warp, so that it can refuse early what the format cannot hold. */
  readonly prepareFile: (output: OutputRaster) => Promise<FileAssembler>;
}
