import {Output} from '../../../io/output.js';
import {XML_DECLARATION} from '../../../io/xml/write.js';
import type {DatasetWriter} from '../../dataset.js';
import type {
  LayerReader,
  LayerWriter,
  OutputFiles,
  ReadContext,
  WriteContext,
} from '../../layer.js';
import {checkHeights} from '../xml/heights.js';
import {formatLineage} from '../xml/lineage.js';
import {TextSpool} from '../xml/text-spool.js';
import {ROUTE, TRACK} from './fields.js';
import {GpxLayerWriter, type Sections} from './layer-writer.js';
import {LineSection} from './line-section.js';

const ROOT = '<gpx version="1.1" creator="ol-datum" xmlns="http://www.topografix.com/GPX/1/1">';

/** Writes GPX 1.1, which wants its metadata first, and then all waypoints, all routes and all tracks. */
export class GpxWriter implements DatasetWriter {
  readonly #files: OutputFiles;
  readonly #signal?: AbortSignal;
  readonly #sections: Sections;
  readonly #layers: GpxLayerWriter[] = [];

  private constructor(files: OutputFiles, sections: Sections, signal?: AbortSignal) {
    this.#files = files;
    this.#sections = sections;
    this.#signal = signal;
  }

  static async create(files: OutputFiles, {scratch, options}: ReadContext): Promise<GpxWriter> {
    const sections = {
      wpt: new TextSpool(await scratch.create()),
      rte: await LineSection.create(ROUTE, scratch),
      trk: await LineSection.create(TRACK, scratch),
    };
    return new GpxWriter(files, sections, options.signal);
  }

  async createWriter(reader: LayerReader, context: WriteContext): Promise<LayerWriter> {
    checkHeights(context, 'GPX');
    const writer = await GpxLayerWriter.create(reader, context, this.#sections);
    this.#layers.push(writer);
    return writer;
  }

  async close(): Promise<void> {
    const {wpt, rte, trk} = this.#sections;
    const output = new Output(await this.#files.create());
    const lineages = this.#layers.map(({lineage, filled}) => formatLineage(lineage, [...filled]));
    output.writeText(
      `${XML_DECLARATION}${ROOT}\n<metadata><extensions>${lineages.join('\n')}</extensions></metadata>\n`,
    );
    for (const section of [wpt, rte, trk]) await section.copyTo(output, this.#signal);
    output.writeText('</gpx>\n');
    await output.drain();
  }
}
