import type {Affine} from '../areas/affine.js';
import type {Crs} from '../crs/model.js';
import type {DataType} from '../io/samples.js';
import {findFileEpoch} from '../lineage/file-epoch.js';
import {isLineage, type Lineage} from '../lineage/record.js';
import {findCrsWithHeights, findEpochClaims, findPixelGrid, findRasterCrs} from './georeference.js';
import type {RasterHost} from './host.js';
import {withRaster} from './input.js';
import type {RasterInput} from './job/options.js';

/** What a raster's header says of it. */
export interface RasterInfo {
  readonly width: number;
  readonly height: number;
  /** From a pixel's column and row to the coordinates of its upper left corner, as in GDAL. */
  readonly transform: Affine;
  /** Absent if the file names none. */
  readonly crs?: Crs;
  /** The same with its heights, as a compound or 3D CRS. Absent if the file does not say what they are. */
  readonly crsWithHeights?: Crs;
  /** The coordinate epoch as a decimal year, if the file states one or its lineage records one. */
  readonly epoch?: number;
  readonly bands: number;
  readonly dataType: DataType;
  readonly nodata?: number;
  /** If so, it can be resampled only by `nearest` or `mode`. */
  readonly hasPalette: boolean;
  readonly lineage?: Lineage;
}

export function readRasterInfo(
  input: RasterInput,
  {host, signal, worldFile}: {host: RasterHost; signal?: AbortSignal; worldFile?: string},
): Promise<RasterInfo> {
  return withRaster(input, {host, signal}, async (raster) => {
    const {pixelFormat, palette} = raster.dataset.properties;
    const {type: dataType, bands, nodata} = pixelFormat;
    const grid = await findPixelGrid(raster, worldFile);
    const [crs, claims] = [await findRasterCrs(raster), await findEpochClaims(raster)];
    const {lineage} = claims;
    return {
      ...grid,
      crs,
      crsWithHeights: crs && (await findCrsWithHeights(raster, crs)),
      epoch: crs ? findFileEpoch(claims, crs) : claims.epoch,
      bands,
      dataType,
      nodata,
      hasPalette: palette !== undefined,
      lineage: isLineage(lineage) ? lineage : undefined,
    };
  });
}
