/** A raster as the job sees it, whatever its format. */
import type {Affine} from '../areas/affine.js';
import type {Crs} from '../crs/model.js';
import type {Heights} from '../crs/with-heights.js';
import type {OpenFile} from '../io/byte-source.js';
import type {PixelFormat, Samples} from '../io/samples.js';

/** What the first bands mean. Bands of data, such as heights, count as `grey`. */
export type ColourModel =
  | 'grey'
  | 'inverted-grey'
  | 'rgb'
  | 'cmyk'
  | 'mask'
  | 'cie-lab'
  | 'icc-lab'
  | 'itu-lab'
  | 'log-l'
  | 'log-luv'
  | 'colour-filter-array'
  | 'linear-raw';

/** What a band after those of the colour model means. */
export type ExtraBand = 'unspecified' | 'premultipliedAlpha' | 'alpha';

/** A note on where an image comes from. */
export type Annotation =
  | 'documentName'
  | 'description'
  | 'make'
  | 'model'
  | 'software'
  | 'dateTime'
  | 'artist'
  | 'hostComputer'
  | 'copyright';

/** An item of metadata as GDAL has them. */
export interface RasterMetadataItem {
  readonly name: string;
  readonly value: string;
  /** From 0; absent if the item is about the whole image. */
  readonly band?: number;
  /** For a band's `scale`, `offset`, `unittype`, `description` or `colorinterp`. */
  readonly role?: string;
  readonly domain?: string;
}

/** What a warp leaves as it is, and a writer keeps as far as its format can. */
export interface RasterProperties {
  readonly pixelFormat: PixelFormat;
  /** The nodata value as the source spells it, even if its type cannot hold it. */
  readonly nodataText?: string;
  readonly colourModel: ColourModel;
  /** Of the last bands. */
  readonly extraBands?: readonly ExtraBand[];
  /** Red, green and blue, up to 65535, for each value from 0. It goes before the colour model. */
  readonly palette?: Uint16Array;
  readonly iccProfile?: Uint8Array;
  /** Without the lineage. */
  readonly metadata?: readonly RasterMetadataItem[];
  readonly annotations?: Readonly<Partial<Record<Annotation, string>>>;
}

/**
 * Gives the samples of one block row by row, or nothing if it is all nodata. Rows are whole even where
 * they reach past the image; those below it may be left out. The array is kept, and must not change.
 */
export type RasterBlockReader = (
  plane: number,
  row: number,
  column: number,
) => Promise<Samples | undefined>;

/**
 * The rectangles in which pixels are decoded: tiles, strips, or one for the whole image. The job
 * caches them, and cuts its windows from them.
 */
export interface RasterBlocks {
  readonly blockWidth: number;
  readonly blockHeight: number;
  /** If not, a block is as wide as the image. */
  readonly isTiled: boolean;
  /** One if bands are interleaved by pixel, else one for each band. */
  readonly planes: number;
  /** Called once in each thread, and only if pixels are needed. */
  readonly createReader: () => Promise<RasterBlockReader>;
}

export interface RasterDataset {
  readonly width: number;
  readonly height: number;
  readonly properties: RasterProperties;
  readonly blocks: RasterBlocks;
  /** One band of bytes, which are 0 where a pixel has no data. */
  readonly mask?: RasterBlocks;
  /** From a pixel's upper left corner. Without it, the job looks for a world file. */
  readonly transform?: Affine;
  readonly hasControlPoints?: boolean;
  /** The horizontal CRS. Without it, the job looks in the files beside this one. */
  readonly readCrs?: () => Promise<Crs | undefined>;
  /** What the values are, if they are heights and the format says so apart from the CRS. */
  readonly readHeights?: () => Promise<Heights | undefined>;
  /** The coordinate epoch, as a decimal year. */
  readonly epoch?: number;
  /** The text of its lineage, from the format's own metadata or a side file. */
  readonly lineage?: string;
  /** Whether the file holds further images that are neither overviews nor masks. */
  readonly hasMorePages?: boolean;
  /** What has been read of the file, if that is worth not reading again. It is cloned for threads. */
  readonly header?: unknown;
}

/** What a format's `reader.ts` exports. */
export interface RasterReader {
  /**
   * Reads no pixels, and throws an `OlDatumError` for a file that it cannot use. The job looks
   * for a world file and a CRS beside the file; any other side file is the reader's to look for.
   * @param header In a worker thread, that of the dataset which the job opened.
   */
  readonly openDataset: (file: OpenFile, header?: unknown) => Promise<RasterDataset>;
}
