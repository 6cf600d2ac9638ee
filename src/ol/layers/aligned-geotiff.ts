import {getCenter, type Extent} from 'ol/extent.js';
import {toUserCoordinate, toUserExtent} from 'ol/proj.js';
import type Projection from 'ol/proj/Projection.js';
import GeoTIFF, {type Options} from 'ol/source/GeoTIFF.js';
import TileGrid from 'ol/tilegrid/TileGrid.js';
import type {ViewOptions} from 'ol/View.js';
import {applyAffine, isNorthUp, toPixels, type Affine, type PixelGrid} from '../../areas/affine.js';
import {getBoundingExtent} from '../../areas/extent.js';
import {refuseInput} from '../../errors.js';

export function getImageExtent({width, height, transform}: PixelGrid): Extent {
  const corners = [0, width].flatMap((column) =>
    [0, height].map((row) => applyAffine(transform, column, row)),
  );
  return [...getBoundingExtent(corners)];
}

/** Tiles lie north up. This is the image turned so, about its first corner. */
export function turnNorthUp(image: PixelGrid): PixelGrid {
  const [left, columnX, rowX, top, columnY, rowY] = image.transform;
  return {
    ...image,
    transform: [left, Math.hypot(columnX, columnY), 0, top, 0, -Math.hypot(rowX, rowY)],
  };
}

/** OpenLayers' matrix from the coordinates of a pixel to those that it has among the tiles. */
function getMatrix(transform: Affine, upright: Affine): number[] {
  // With the corner as origin, no digits are lost.
  const axes = Float64Array.of(1, 0, 0, 1);
  toPixels([0, transform[1], transform[2], 0, transform[4], transform[5]], axes);
  const [a, b, c, d] = axes.map((pixels, i) => pixels * upright[i % 2 ? 5 : 1]);
  const [x, y] = [transform[0], transform[3]];
  return [a, b, c, d, x - a * x - c * y, y - b * x - d * y];
}

/**
 * Places its tiles by the georeferencing that we have read. OpenLayers reads no world file, and takes any
 * tie point for the corner of the first pixel.
 */
export class AlignedGeoTiff extends GeoTIFF {
  readonly #image: PixelGrid;
  readonly #projection: Projection;
  /** From OpenLayers' resolutions to the true ones. */
  #scale = 1;

  private constructor(image: PixelGrid, options: Options & {projection: Projection}) {
    super(options);
    this.#image = image;
    this.#projection = options.projection;
  }

  static async open(
    image: PixelGrid,
    options: Options & {projection: Projection},
  ): Promise<AlignedGeoTiff> {
    if (!isNorthUp(image.transform) && !('determineTransformMatrix' in GeoTIFF.prototype)) {
      throw refuseInput(
        'The image is rotated or mirrored, which this version of OpenLayers cannot draw. Update OpenLayers, ' +
          'or write it north up with "ol-datum reproject".',
      );
    }
    const source = new AlignedGeoTiff(image, options);
    await source.#waitForHeader().catch((cause: unknown) => {
      const message = `OpenLayers cannot open the GeoTIFF (${(cause as Error).message}). "ol-datum reproject" writes one that it can.`;
      throw refuseInput(message, {cause});
    });
    source.#placeTiles();
    return source;
  }

  /** OpenLayers calls this once it has the header, before it counts the bands. */
  override determineTransformMatrix(): void {
    const {transform} = this.#image;
    if (isNorthUp(transform)) return;
    this.transformMatrix = getMatrix(transform, turnNorthUp(this.#image).transform);
    // Tiles are clear beyond the image's slanted edges. Older versions have the second name.
    Object.assign(this, {hasAlpha: true, addAlpha_: true});
  }

  override async getView(): Promise<ViewOptions> {
    const view = await super.getView();
    const extent = getImageExtent(this.#image);
    return {
      ...view,
      resolutions: view.resolutions?.map((resolution) => resolution * this.#scale),
      center: toUserCoordinate(getCenter(extent), this.#projection),
      extent: toUserExtent(extent, this.#projection),
    };
  }

  /** On most failures OpenLayers only changes the state, and the view never settles. */
  #waitForHeader(): Promise<unknown> {
    return new Promise((resolve, reject) => {
      super.getView().then(resolve, reject);
      this.on('change', () => {
        if (this.getState() === 'error') reject(this.getError() ?? new Error('no cause was given'));
      });
    });
  }

  #placeTiles(): void {
    const grid = this.tileGrid;
    if (!grid) return;
    const upright = turnNorthUp(this.#image);
    const [left, width, , top, , height] = upright.transform;
    const resolutions = grid.getResolutions();
    this.#scale = width / resolutions[resolutions.length - 1];
    this.tileGrid = new TileGrid({
      extent: getImageExtent(upright),
      origin: [left, top],
      minZoom: grid.getMinZoom(),
      resolutions: resolutions.map((resolution) => resolution * this.#scale),
      // A tile grid's pixels are square, so a tile of other pixels is stretched.
      tileSizes: resolutions.map((_, zoom) => {
        const [columns, rows] = this.getTileSize(zoom);
        return [columns, (rows * -height) / width];
      }),
    });
  }
}
