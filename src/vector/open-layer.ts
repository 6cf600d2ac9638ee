/** Opens the datasets of a job, by the drivers that their files call for, and chooses their layers. */
import {formatList, quote, refuseInput, type OlDatumError} from '../errors.js';
import {nameOption} from '../options/names.js';
import type {Dataset, DatasetLayer, OpenLayer, VectorDriver} from './dataset.js';
import {detectFormat, getFormat} from './formats/lookup.js';
import type {VectorFormat} from './formats/table.js';
import type {InputFiles, ReadContext} from './layer.js';

export interface SourceDataset extends Dataset {
  readonly files: InputFiles;
  readonly format: VectorFormat;
  readonly driver: VectorDriver;
  /** The one that the option `layer` names, or else all but the secondary ones. */
  readonly chosen: readonly DatasetLayer[];
}

export interface SourceLayer extends OpenLayer {
  /** As far as the layer has been read. */
  readonly getFormat: () => VectorFormat;
}

/** @param otherCure A way to take them all, as in `write a GeoPackage`. */
export function refuseLayers(
  {format, layers}: Pick<SourceDataset, 'format' | 'layers'>,
  otherCure?: string,
): OlDatumError {
  const names = formatList(layers.map(({name = ''}) => quote(name)));
  const cure = `Choose one with ${nameOption('layer')}${otherCure ? `, or ${otherCure}` : ''}.`;
  return refuseInput(`The ${format.name} holds ${names}. ${cure}`);
}

/** By its exact name, or else by any of its names in any letter case. */
function findLayers(layers: readonly DatasetLayer[], wanted: string): DatasetLayer[] {
  const exact = layers.filter(({name = wanted}) => name === wanted);
  if (exact.length > 0) return exact;
  return layers.filter(({name = '', aliases = []}) =>
    [name, ...aliases].some((one) => one.toLowerCase() === wanted.toLowerCase()),
  );
}

/** The caller must dispose of it. */
export async function openDataset(files: InputFiles, context: ReadContext): Promise<SourceDataset> {
  const format = await detectFormat(files.main);
  const driver = await format.loadDriver();
  const dataset = await driver.openDataset(files, {...context, format: format.name});
  const {layers, others, createCopy, dispose} = dataset;
  const wanted = files.isChosen ? undefined : context.options.layer;
  const chosen =
    wanted === undefined ? layers.filter((one) => !one.isSecondary) : findLayers(layers, wanted);
  if (wanted === undefined || chosen.length === 1)
    return {layers, others, createCopy, dispose, files, format, driver, chosen};
  dispose?.();
  throw refuseLayers({format, layers});
}

export async function openLayer(
  {format}: SourceDataset,
  layer: DatasetLayer,
): Promise<SourceLayer> {
  const opened = await layer.open();
  return {...opened, getFormat: () => getFormat(opened.reader.format ?? format.name)};
}

export async function withDataset<Result>(
  files: InputFiles,
  context: ReadContext,
  work: (dataset: SourceDataset) => Promise<Result>,
): Promise<Result> {
  const dataset = await openDataset(files, context);
  try {
    return await work(dataset);
  } finally {
    dataset.dispose?.();
  }
}
