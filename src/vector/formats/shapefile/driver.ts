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
import {getBaseName, splitName} from '../../names.js';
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
  const {listZippedShapefiles} = await import('./zipped.js');
  const shapefiles = await listZippedShapefiles(files.main, context);
  const names = shapefiles.map(({path}) => splitName(getBaseName(path)).stem);
  const isOnly = (stem: string): boolean =>
    names.indexOf(getBaseName(stem)) === names.lastIndexOf(getBaseName(stem));
  const layers = shapefiles.map(({path, unpack}) => {
    const {stem} = splitName(path);
    return {
      name: isOnly(stem) ? getBaseName(stem) : stem,
      aliases: [path, stem, getBaseName(path), getBaseName(stem)],
      open: async () => openLayer(await unpack(), context),
    };
  });
  return {layers};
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
