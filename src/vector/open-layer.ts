/** Opens the datasets of a job, by the drivers that their files call for, and chooses their layers. */
import {formatList, quote, refuseInput, type OlDatumError} from '../errors.js';
import {nameOption} from '../options/names.js';
import type {Dataset, DatasetLayer, OpenLayer, PackedFile, VectorDriver} from './dataset.js';
import {detectFormat, findFormatByExtension, getFormat} from './formats/lookup.js';
import type {VectorFormat} from './formats/table.js';
import {LINEAGE_EXTENSION, type InputFiles, type ReadContext} from './layer.js';
import {splitName} from './names.js';
import {toPackedLayers} from './packed-layers.js';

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
  return refuseInput(`The ${format.title} holds ${names}. ${cure}`);
}

/** By its exact name, or else by any of its names in any letter case. */
function findLayers(layers: readonly DatasetLayer[], wanted: string): DatasetLayer[] {
  const exact = layers.filter(({name = wanted}) => name === wanted);
  if (exact.length > 0) return exact;
  return layers.filter(({name = '', aliases = []}) =>
    [name, ...aliases].some((one) => one.toLowerCase() === wanted.toLowerCase()),
  );
}

interface OpenedFile {
  readonly format: VectorFormat;
  readonly driver: VectorDriver;
  readonly dataset: Dataset;
}

async function openFile(files: InputFiles, context: ReadContext): Promise<OpenedFile> {
  const format = await detectFormat(files.main);
  const driver = await format.loadDriver();
  const dataset = await driver.openDataset(files, {...context, format: format.name});
  return dataset.packed ? openPacked(dataset.packed, context) : {format, driver, dataset};
}

/** Takes the files of one format. A table or plain JSON may only describe the data, and so comes last. */
async function openPacked(
  packed: readonly PackedFile[],
  context: ReadContext,
): Promise<OpenedFile> {
  const getRank = (path: string): number =>
    ['.json', '.csv', '.tsv'].indexOf(splitName(path).extension);
  const known = packed
    .flatMap((file) => {
      const format = findFormatByExtension(file.path);
      const isLayer =
        format && format.name !== 'zip' && !file.path.toLowerCase().endsWith(LINEAGE_EXTENSION);
      return isLayer ? [{...file, format, rank: getRank(file.path)}] : [];
    })
    .sort((a, b) => a.rank - b.rank);
  if (known.length === 0)
    throw refuseInput(
      'The zip holds no Shapefile or other layer. Unpack it, and give the layer itself.',
    );
  const [{format, rank}] = known;
  const files = known.filter((file) => file.format === format && file.rank === rank);
  const left = known
    .filter((file) => !files.includes(file))
    .map(({path}) => `the file ${quote(path)}`);
  if (files.length > 1 && format.holdsLayers)
    throw refuseInput(
      `The zip holds ${formatList(files.map(({path}) => quote(path)))}. Unpack it first.`,
    );
  const driver = await format.loadDriver();
  const open = (inner: InputFiles): Promise<Dataset> =>
    driver.openDataset(inner, {...context, format: format.name});
  const dataset: Dataset = format.holdsLayers
    ? await open(await files[0].unpack())
    : {layers: toPackedLayers(files, async (inner) => (await open(inner)).layers[0].open())};
  return {format, driver, dataset: {...dataset, others: [...(dataset.others ?? []), ...left]}};
}

/** The caller must dispose of it. */
export async function openDataset(files: InputFiles, context: ReadContext): Promise<SourceDataset> {
  const {format, driver, dataset} = await openFile(files, context);
  const {layers, others, createCopy, dispose} = dataset;
  const wanted = files.isChosen ? undefined : context.options.layer;
  const chosen =
    wanted === undefined ? layers.filter((one) => !one.isSecondary) : findLayers(layers, wanted);
  if (wanted === undefined || chosen.length === 1)
    return {layers, others, createCopy, dispose, files, format, driver, chosen};
  dispose?.();
  const error = refuseLayers({format, layers});
  throw chosen.length > 0
    ? error
    : refuseInput(`There is no layer ${quote(wanted)}. ${error.message}`);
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
