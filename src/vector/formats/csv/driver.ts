import {encodeText} from '../../../io/bytes.js';
import {Output} from '../../../io/output.js';
import type {Dataset, OpenLayer} from '../../dataset.js';
import type {InputFiles, LayerReader, LayerWriter, ReadContext, WriteContext} from '../../layer.js';
import {CsvReader} from './reader.js';

async function openLayer(files: InputFiles, context: ReadContext): Promise<OpenLayer> {
  const reader = await CsvReader.open(files, context);
  return {
    reader,
    async createRewriter(output) {
      const {CsvRewriter} = await import('./rewriter.js');
      const sink = await output.files.create();
      if (reader.prj) {
        const {formatCrs} = await import('../../../crs/format.js');
        const dialect = output.target.type === 'geocentric' ? 'wkt2' : 'wkt1-esri';
        const text = await formatCrs(output.target, dialect);
        await (await output.files.create('.prj')).write(encodeText(text));
      }
      return new CsvRewriter(reader, sink, output);
    },
  };
}

export function openDataset(files: InputFiles, context: ReadContext): Promise<Dataset> {
  return Promise.resolve({layers: [{open: () => openLayer(files, context)}]});
}

export async function createWriter(
  reader: LayerReader,
  context: WriteContext,
): Promise<LayerWriter> {
  const {CsvWriter} = await import('./writer.js');
  const output = new Output(await context.files.create());
  return new CsvWriter(reader, output, await context.scratch.create(), context);
}
