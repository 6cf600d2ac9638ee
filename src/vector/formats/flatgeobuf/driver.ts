/** FlatGeobuf: one layer to a file. */
import type {Dataset, DriverContext} from '../../dataset.js';
import type {InputFiles, LayerReader, LayerWriter, WriteContext} from '../../layer.js';
import {FlatGeobufReader} from './reader.js';

export async function createWriter(
  reader: LayerReader,
  context: WriteContext,
  original?: FlatGeobufReader,
): Promise<LayerWriter> {
  return (await import('./writer.js')).FlatGeobufWriter.create(reader, context, original);
}

export async function openDataset(files: InputFiles, context: DriverContext): Promise<Dataset> {
  const reader = await FlatGeobufReader.open(files, context);
  const layer = {
    reader,
    createRewriter: (output: WriteContext) => createWriter(reader, output, reader),
  };
  // The header's name is often that of some file from long ago, so it does not name the layer.
  return {layers: [{open: () => Promise.resolve(layer)}]};
}
