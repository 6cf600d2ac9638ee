import {Output} from '../../../io/output.js';
import {escapeText, XML_DECLARATION} from '../../../io/xml/write.js';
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
import {KML_WINDING, PlacemarkWriter} from './placemark-writer.js';

interface LayerDocument {
  /** What comes before its placemarks, and where those lie in the spool. */
  readonly head: string;
  readonly start: number;
  readonly end: number;
}

/**
 * Writes a KML document with a document within it for each layer. That is not a folder, as in a KMZ
 * GDAL looks for a schema nowhere else. A lineage and a schema come first, and are known last.
 */
export class KmlWriter implements DatasetWriter {
  readonly #files: OutputFiles;
  readonly #signal?: AbortSignal;
  readonly #spool: TextSpool;
  readonly #layers: LayerDocument[] = [];

  private constructor(files: OutputFiles, spool: TextSpool, signal?: AbortSignal) {
    this.#files = files;
    this.#spool = spool;
    this.#signal = signal;
  }

  static async create(files: OutputFiles, {scratch, options}: ReadContext): Promise<KmlWriter> {
    return new KmlWriter(files, new TextSpool(await scratch.create()), options.signal);
  }

  createWriter(reader: LayerReader, context: WriteContext): Promise<LayerWriter> {
    checkHeights(context, 'KML');
    const {output} = this.#spool;
    const start = output.position;
    const schemaId = `schema${this.#layers.length + 1}`;
    const placemarks = new PlacemarkWriter(reader, context, output, schemaId);
    return Promise.resolve({
      winding: KML_WINDING,
      roundsCoordinates: true,
      holdsLineage: true,
      write: (first, end) => {
        placemarks.write(first, end);
        return this.#spool.flush();
      },
      finish: (getLineage) => {
        const schema = placemarks.finish();
        const head =
          `<Document>\n<name>${escapeText(context.layerName)}</name>\n` +
          `<ExtendedData>${formatLineage(getLineage(''))}</ExtendedData>\n${schema}`;
        this.#layers.push({head, start, end: output.position});
        return Promise.resolve();
      },
    });
  }

  async close(): Promise<void> {
    const output = new Output(await this.#files.create());
    output.writeText(
      `${XML_DECLARATION}<kml xmlns="http://www.opengis.net/kml/2.2">\n<Document>\n`,
    );
    for (const {head, start, end} of this.#layers) {
      output.writeText(head);
      await this.#spool.copyTo(output, this.#signal, start, end);
      output.writeText('</Document>\n');
    }
    output.writeText('</Document>\n</kml>\n');
    await output.drain();
  }
}
