/** GeoJSON, as one document or as a sequence of features. */
import {Output} from '../../../io/output.js';
import type {Dataset, DriverContext, OpenLayer} from '../../dataset.js';
import type {InputFiles, LayerReader, LayerWriter, WriteContext} from '../../layer.js';
import {splitName} from '../../names.js';
import type {GeoJsonContext} from './containers.js';
import {formatCrsMember} from './crs-member.js';
import {GeoJsonReader} from './reader.js';

const SEQUENCE = 'geojsonseq';

async function openOutput(context: WriteContext): Promise<GeoJsonContext> {
  const {files, format} = context;
  const hasSeparators = splitName(files.name).extension === '.geojsons';
  return {
    ...context,
    output: new Output(await files.create()),
    crs: await formatCrsMember(context),
    sequence: format === SEQUENCE ? {hasSeparators} : undefined,
  };
}

async function openLayer(files: InputFiles, context: DriverContext): Promise<OpenLayer> {
  const reader = await GeoJsonReader.open(files, context, context.format === SEQUENCE);
  return {
    reader,
    async createRewriter(output) {
      const {GeoJsonRewriter} = await import('./rewriter.js');
      return new GeoJsonRewriter(reader, await openOutput(output));
    },
  };
}

export function openDataset(files: InputFiles, context: DriverContext): Promise<Dataset> {
  return Promise.resolve({layers: [{open: () => openLayer(files, context)}]});
}

export async function createWriter(
  reader: LayerReader,
  context: WriteContext,
): Promise<LayerWriter> {
  const {GeoJsonWriter} = await import('./writer.js');
  return new GeoJsonWriter(reader, await openOutput(context));
}
