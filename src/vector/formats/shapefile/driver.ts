/** Shapefiles, as loose files or in a zip, which may hold several. */
import {refuseOption} from '../../../errors.js';
import type {Archive, Dataset, DriverContext, OpenLayer} from '../../dataset.js';
import type {
  InputFiles,
  LayerReader,
  LayerWriter,
  OutputFiles,
  ReadContext,
  WriteContext,
} from '../../layer.js';
import {splitName} from '../../names.js';
import {toPackedLayers} from '../../packed-layers.js';
import {ShapefileReader} from './reader.js';

const ZIP = 'zip';

function checkTarget({target}: WriteContext): void {
  if (target.type === 'geocentric')
    throw refuseOption('A Shapefile cannot name a geocentric CRS. Write GeoJSON or CSV.');
}

async function openLayer(files: InputFiles, context: ReadContext): Promise<OpenLayer> {
  const reader = await ShapefileReader.open(files, context);
  return {
    reader,
    async createRewriter(output) {
      checkTarget(output);
      return (await import('./rewriter.js')).ShapefileRewriter.create(reader, output);
    },
  };
}

export async function openDataset(files: InputFiles, context: DriverContext): Promise<Dataset> {
  if (context.format !== ZIP) return {layers: [{open: () => openLayer(files, context)}]};
  const packed = await (await import('./zipped.js')).listZippedFiles(files.main, context);
  const shapefiles = packed.filter(({path}) => splitName(path).extension === '.shp');
  if (shapefiles.length === 0) return {layers: [], packed};
  return {layers: toPackedLayers(shapefiles, (inner) => openLayer(inner, context))};
}

export async function createWriter(
  reader: LayerReader,
  context: WriteContext,
): Promise<LayerWriter> {
  checkTarget(context);
  return (await import('./writer.js')).ShapefileWriter.create(reader, context);
}

export async function createArchive(
  files: OutputFiles,
  context: DriverContext,
): Promise<Archive | undefined> {
  if (context.format !== ZIP) return undefined;
  return (await import('./zipped.js')).createZippedFiles(files, context);
}
