import type {PixelWindow} from '../../areas/pixel-window.js';
import {OlDatumError} from '../../errors.js';
import {describeFailure} from '../../protocol/report/diagnosis.js';
import type {Protocol} from '../../protocol/protocol.js';
import {applyAffine, type PixelGrid} from '../../areas/affine.js';
import {getPixelBytes, type PixelFormat} from '../../io/samples.js';
import type {Resampling} from './resampling.js';
import {HeightConverter, type HeightScaling} from './height-converter.js';
import {addCount, REFUSED, SKIP_CURE, type OutcomeCounts} from './outcomes.js';
import {PointTransformer} from './point-transformer.js';
import {placePixels} from './pixels.js';
import {Mesh} from './mesh.js';
import {getMaxSpan} from './neighbourhood.js';
import type {SourceReader} from './source-reader.js';
import {PixelMap} from './pixel-map.js';
import {Resampler} from './resampler.js';
import type {Tile} from './tile.js';

/** A part of a tile that needs more of the source than this is cut in two. */
const MAX_WINDOW_BYTES = 12 * 2 ** 20;

export interface WarpSettings {
  readonly source: PixelGrid;
  readonly target: PixelGrid;
  readonly resampling: Resampling;
  readonly tolerance: number;
  /** Whether pixels that no permitted operation takes are left empty, rather than an error. */
  readonly skipFailed: boolean;
  /** Present if the values are heights to convert. */
  readonly scaling?: HeightScaling;
}

/** The two ways to cut a window in two, where it is large enough. */
function listCuts(part: PixelWindow): PixelWindow[][] {
  const [width, height] = [part.width >> 1, part.height >> 1];
  return [
    [
      {...part, height},
      {...part, top: part.top + height, height: part.height - height},
    ],
    [
      {...part, width},
      {...part, left: part.left + width, width: part.width - width},
    ],
  ].filter(([first]) => first.width * first.height > 0);
}

/** Warps windows of the target into a tile, one at a time. */
export class Warper {
  readonly #settings: WarpSettings;
  readonly #protocol: Protocol;
  readonly #reader: SourceReader;
  readonly #tile: Tile;
  readonly #map: PixelMap;
  readonly #mesh: Mesh;
  readonly #resampler: Resampler;
  readonly #converter?: HeightConverter;
  readonly #maxPixels: number;

  constructor(
    settings: WarpSettings,
    protocol: Protocol,
    {reader, format, tile}: {reader: SourceReader; format: PixelFormat; tile: Tile},
  ) {
    this.#settings = settings;
    this.#protocol = protocol;
    this.#reader = reader;
    this.#map = new PixelMap(tile.size, getMaxSpan(format, settings.resampling));
    this.#mesh = new Mesh(new PointTransformer(protocol.inverseChain), settings, this.#map);
    const {scaling} = settings;
    this.#converter =
      scaling &&
      new HeightConverter({...settings, scaling}, protocol.forwardChain, {
        map: this.#map,
        format,
        tile,
      });
    this.#tile = this.#converter?.input ?? tile;
    this.#resampler = new Resampler(
      settings,
      this.#converter?.inputFormat ?? format,
      this.#map,
      this.#tile,
    );
    this.#maxPixels = MAX_WINDOW_BYTES / getPixelBytes(format);
  }

  async warp(window: PixelWindow): Promise<OutcomeCounts> {
    const whole = {left: 0, top: 0, width: window.width, height: window.height};
    await this.#mesh.fill(window);
    this.#resampler.prepare();
    this.#tile.clear();
    await this.#resample(whole, this.#resampler.getWindow(whole));
    const placed = this.#count();
    const lost = placed.delete(REFUSED) ? await this.#clearRefused() : 0;
    const counts = (await this.#converter?.convert()) ?? placed;
    addCount(counts, REFUSED, lost);
    return counts;
  }

  async #resample(part: PixelWindow, needed: PixelWindow | undefined): Promise<void> {
    if (!needed) return;
    const pixels = needed.width * needed.height;
    const cuts = (pixels > this.#maxPixels ? listCuts(part) : []).map((halves) => {
      const windows = halves.map((half) => this.#resampler.getWindow(half));
      const costs = windows.map((window) => (window ? this.#reader.getCost(window) : 0));
      // The cut that decodes less and, where that is much the same, whose larger half is smaller.
      return {halves, windows, cost: costs[0] + costs[1] + Math.max(...costs)};
    });
    if (cuts.length === 0) {
      this.#resampler.run(part, await this.#reader.read(needed));
      return;
    }
    const [{halves, windows}] = cuts.sort((a, b) => a.cost - b.cost);
    for (const [i, half] of halves.entries()) await this.#resample(half, windows[i]);
  }

  #count(): OutcomeCounts {
    const counts: OutcomeCounts = new Map();
    const tile = this.#tile;
    const isFull = tile.isFull();
    for (const {window, cell} of this.#map.regions) {
      if (cell && isFull) addCount(counts, cell.outcome, window.width * window.height);
      else if (cell) addCount(counts, cell.outcome, tile.countData(window));
      else {
        this.#visitData(window, (i) => {
          addCount(counts, this.#map.outcomes[i], 1);
        });
      }
    }
    return counts;
  }

  /** Visits the pixels of a window that hold data, by their indices in the map and in the tile. */
  #visitData(
    {left, top, width, height}: PixelWindow,
    visit: (i: number, pixel: number) => void,
  ): void {
    const {mask, size} = this.#tile;
    for (let row = top; row < top + height; row++) {
      for (let column = left; column < left + width; column++) {
        const pixel = row * size + column;
        if (mask[pixel] !== 0) visit(this.#map.getIndex(column, row), pixel);
      }
    }
  }

  /**
   * Empties the pixels that were placed only by a zero shift, and returns how many of them stand for
   * data that is lost. That place is rough, so the source pixel there must be refused as well.
   */
  async #clearRefused(): Promise<number> {
    const {source, skipFailed} = this.#settings;
    const {forwardChain: chain} = this.#protocol;
    const [map, tile] = [this.#map, this.#tile];
    const pixels: number[] = [];
    for (const {window, cell} of map.regions) {
      if (cell) map.expand(cell);
      this.#visitData(window, (i, pixel) => {
        if (map.outcomes[i] !== REFUSED) return;
        tile.clear(pixel, pixel + 1);
        pixels.push(Math.floor(map.points[2 * i]) + 0.5, Math.floor(map.points[2 * i + 1]) + 0.5);
      });
    }
    const points = Float64Array.from(pixels);
    placePixels(source, points);
    const lost = await chain.runLoading(points, 2, 2);
    if (lost === 0 || skipFailed) return lost;
    const [column, row] = pixels.slice(points.findIndex(Number.isNaN));
    throw new OlDatumError(
      'point-failed',
      `The pixel in column ${Math.floor(column)}, row ${Math.floor(row)} ` +
        `${describeFailure(chain, applyAffine(source.transform, column, row))}. ${SKIP_CURE}`,
    );
  }
}
