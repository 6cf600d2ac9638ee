/** KML, on its own or zipped as KMZ. */
import type {Archive, Dataset, DatasetWriter, DriverContext} from '../../dataset.js';
import type {InputFiles, OutputFiles} from '../../layer.js';
import {WITH_EGM96} from '../xml/heights.js';
import {StagedReader} from '../xml/staged-reader.js';

const KMZ = 'kmz';

export async function openDataset({main}: InputFiles, context: DriverContext): Promise<Dataset> {
  const {layers, losses} =
    context.format === KMZ
      ? await (await import('./kmz.js')).parseKmz(main, context)
      : await (await import('./parse.js')).parseKml({input: main}, main.name, context);
  return {
    layers: layers.map(({name, staged, lineage, isAbsolute}) => ({
      name,
      open() {
        const crsWithHeights = isAbsolute ? WITH_EGM96 : undefined;
        return Promise.resolve({reader: new StagedReader(staged, {lineage, crsWithHeights})});
      },
    })),
    others: losses,
  };
}

export async function createDataset(
  files: OutputFiles,
  context: DriverContext,
): Promise<DatasetWriter> {
  return (await import('./writer.js')).KmlWriter.create(files, context);
}

export async function createArchive(
  files: OutputFiles,
  context: DriverContext,
): Promise<Archive | undefined> {
  if (context.format !== KMZ) return undefined;
  return (await import('./kmz.js')).createKmz(files, context);
}
