/** GPX. Its layers are those of GDAL, less the empty ones. */
import {formatList, quote} from '../../../errors.js';
import {nameSetting} from '../../../options/names.js';
import type {Warning} from '../../../protocol/report/warning.js';
import type {Dataset, DatasetLayer, DatasetWriter, DriverContext} from '../../dataset.js';
import type {InputFiles, OutputFiles} from '../../layer.js';
import {StagedReader} from '../xml/staged-reader.js';
import {LAYERS, ROUTE, TRACK, WAYPOINTS, type LineKind} from './fields.js';
import type {GpxDocument} from './parse.js';

class GpxReader extends StagedReader {
  checkHeights(): Warning[] {
    if (!this.getFields().some(({name}) => name === 'ele')) return [];
    const message =
      'Heights were converted in the geometry. The field "ele" still has those of the input.';
    return [{type: 'stale-fields', fields: ['ele'], message}];
  }
}

/** What a line's points have that the line has not. */
function describePointFields(document: GpxDocument, {pointLayer, numbers}: LineKind): string[] {
  const names = document
    .getLayer(pointLayer)
    .getFields()
    .flatMap(({name}) => (name === 'ele' || numbers.includes(name) ? [] : quote(name)));
  if (names.length === 0) return [];
  return [`${formatList(names)} of each point, which ${nameSetting('layer', pointLayer)} reads`];
}

export async function openDataset({main}: InputFiles, context: DriverContext): Promise<Dataset> {
  const document = await (await import('./parse.js')).GpxDocument.parse(main, context);
  const lines = context.takesAllLayers ? [] : [ROUTE, TRACK];
  const isRead = (name: string): boolean =>
    !document.getLayer(name).isEmpty && !lines.some(({pointLayer}) => pointLayer === name);
  const read = LAYERS.some(isRead) && !context.joinsLayers ? LAYERS.filter(isRead) : [WAYPOINTS];
  const layers = LAYERS.map((name): DatasetLayer => ({
    name,
    isSecondary: !read.includes(name),
    open() {
      const lineage = document.findLineage(name);
      return Promise.resolve({reader: new GpxReader(document.getLayer(name), {lineage})});
    },
  }));
  const others = lines.flatMap((kind) => describePointFields(document, kind));
  return {layers, others: document.hasMetadata ? [...others, "the file's own metadata"] : others};
}

export async function createDataset(
  files: OutputFiles,
  context: DriverContext,
): Promise<DatasetWriter> {
  return (await import('./writer.js')).GpxWriter.create(files, context);
}
