/** A job on files: which of their layers go into which outputs. */
import {OlDatumError, quote, type ErrorCode} from '../errors.js';
import type {Scratch} from '../io/byte-source.js';
import type {Lineage} from '../lineage/record.js';
import {inCallersTerms} from '../options/names.js';
import {createNamer} from './attributes/fields.js';
import type {TransformResolver} from './crs-choice.js';
import type {DatasetLayer} from './dataset.js';
import {Destination} from './destination.js';
import {getFormat} from './formats/lookup.js';
import type {VectorFormat} from './formats/table.js';
import {runLayerJob, type LayerOutcome} from './layer-job.js';
import type {InputFiles, OutputFiles} from './layer.js';
import {getBaseName, splitName, toFileStem} from './names.js';
import {
  openDataset,
  openLayer,
  refuseLayers,
  type SourceDataset,
  type SourceLayer,
} from './open-layer.js';
import {checkJobOptions, type JobOptions} from './options.js';

/** What a layer job did. */
export interface LayerResult {
  /** How many were written. */
  readonly features: number;
  /** How many were left out under `onError: 'skip'`. */
  readonly skipped: number;
  /** That of the output, or of its first layer. Its last step has this job's warnings. */
  readonly lineage: Lineage;
  /** The same for each layer, if there were several. */
  readonly layers?: readonly {
    readonly name: string;
    readonly features: number;
    readonly skipped: number;
    readonly lineage: Lineage;
  }[];
}

export interface Job {
  /** Several go only into a format that holds several layers. */
  readonly inputs: readonly InputFiles[];
  /** Is called once the output's format is known. */
  readonly openOutput: (format: VectorFormat) => Promise<OutputFiles>;
  /** Present if each layer may go into a file of its own, whose name is to start with `stem`. */
  readonly openLayerOutput?: (format: VectorFormat, stem: string) => Promise<OutputFiles>;
  readonly resolveTransform: TransformResolver;
  readonly scratch: Scratch;
  readonly options: JobOptions;
  /** Whether the output only goes into a map, and so is no file that has to state its heights. */
  readonly isDrawn?: boolean;
}

/** One of a job's layers. */
interface Task {
  readonly dataset: SourceDataset;
  readonly layer: DatasetLayer;
  /** In the output. It differs from those of the others. */
  readonly name: string;
  /** What its messages start with, to tell it from the others. */
  readonly label: string;
  opened?: SourceLayer;
}

/** Those that are no fault of one layer. */
const GENERAL_ERRORS: readonly ErrorCode[] = [
  'file-access',
  'invalid-option',
  'invalid-crs',
  'unknown-crs',
];

async function withLabel<Result>(label: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (cause) {
    if (!label || !(cause instanceof OlDatumError) || GENERAL_ERRORS.includes(cause.code))
      throw cause;
    throw new OlDatumError(cause.code, label + cause.message, {cause});
  }
}

function listTasks(datasets: readonly SourceDataset[]): Task[] {
  const makeDistinct = createNamer();
  return datasets.flatMap((dataset) => {
    const file = getBaseName(dataset.files.main.name);
    return dataset.chosen.map((layer) => {
      const own = layer.name ?? (splitName(file).stem || 'layer');
      const label =
        (datasets.length > 1 ? `${file}: ` : '') +
        (dataset.chosen.length > 1 ? `Layer ${quote(own)}: ` : '');
      return {dataset, layer, name: makeDistinct(own), label};
    });
  });
}

async function open(task: Task): Promise<SourceLayer> {
  return (task.opened ??= await withLabel(task.label, () => openLayer(task.dataset, task.layer)));
}

/** Among several layers, `from` is for those that name no CRS. If all name one, it overrides them. */
async function isFromForUnnamed(tasks: readonly Task[], {from}: JobOptions): Promise<boolean> {
  for (const task of from && tasks.length > 1 ? tasks : [])
    if ((await open(task)).reader.crs === undefined) return true;
  return false;
}

/** Several layers share the bytes of the inputs equally. */
function shareProgress({inputs, options}: Job, index: number, count: number): JobOptions {
  const {onProgress} = options;
  if (!onProgress || count === 1) return options;
  const size = inputs.reduce((sum, {main}) => sum + (main.source?.size ?? 0), 0);
  return {
    ...options,
    onProgress(done, total) {
      onProgress(Math.round((size * (index + (total ? done / total : 0))) / count), size);
    },
  };
}

function describeSplitting(): string {
  return inCallersTerms({
    library: 'write a GeoPackage',
    command: 'write a GeoPackage, or name a folder as the output and give --format',
  });
}

function sumUp(tasks: readonly Task[], outcomes: readonly LayerOutcome[]): LayerResult {
  if (outcomes.length === 1) return outcomes[0];
  const layers = outcomes.map((outcome, i) => ({name: tasks[i].name, ...outcome}));
  return {
    features: layers.reduce((sum, {features}) => sum + features, 0),
    skipped: layers.reduce((sum, {skipped}) => sum + skipped, 0),
    lineage: layers[0].lineage,
    layers,
  };
}

async function runTasks(job: Job, datasets: readonly SourceDataset[]): Promise<LayerResult> {
  const {options, openLayerOutput} = job;
  const tasks = listTasks(datasets);
  const format = options.format ? getFormat(options.format) : (await open(tasks[0])).getFormat();
  const isSplit = tasks.length > 1 && !(format.holdsLayers && !job.isDrawn);
  if (isSplit && !openLayerOutput)
    throw refuseLayers(datasets[0], job.isDrawn ? undefined : describeSplitting());
  const keepsNamedCrs = await isFromForUnnamed(tasks, options);
  const nameFile = createNamer();
  const outcomes: LayerOutcome[] = [];
  let destination: Destination | undefined;
  try {
    for (const [index, task] of tasks.entries()) {
      const {dataset, name, label} = task;
      const layer = await open(task);
      const openFiles = (): Promise<OutputFiles> =>
        isSplit && openLayerOutput
          ? openLayerOutput(format, nameFile(toFileStem(name)))
          : job.openOutput(format);
      const outcome = await withLabel(label, () =>
        runLayerJob({
          ...job,
          options: shareProgress(job, index, tasks.length),
          layer,
          name,
          label,
          format,
          keepsNamedCrs,
          dataset,
          reportsOthers: options.layer === undefined && task.layer === dataset.chosen[0],
          openDestination: async () =>
            (destination ??= await Destination.open(await openFiles(), format, datasets, job)),
        }),
      );
      outcomes.push(outcome);
      task.opened = undefined;
      if (!isSplit && index + 1 < tasks.length) continue;
      await destination?.close();
      destination?.dispose();
      destination = undefined;
    }
  } finally {
    destination?.dispose();
  }
  return sumUp(tasks, outcomes);
}

/** Reprojects the layers of some files to others. */
export async function runJob(job: Job): Promise<LayerResult> {
  const {inputs, options, scratch} = job;
  checkJobOptions(options);
  const holdsLayers = !options.format || getFormat(options.format).holdsLayers;
  const context = {
    options,
    scratch,
    takesAllLayers: holdsLayers ?? Boolean(job.openLayerOutput),
    joinsLayers: job.isDrawn && options.layer === undefined,
  };
  const datasets: SourceDataset[] = [];
  try {
    for (const files of inputs) {
      const label = inputs.length > 1 ? `${files.main.name}: ` : '';
      datasets.push(await withLabel(label, () => openDataset(files, context)));
    }
    return await runTasks(job, datasets);
  } finally {
    for (const dataset of datasets) dataset.dispose?.();
  }
}
