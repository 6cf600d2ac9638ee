import {join} from 'node:path';
import {OlDatumError} from '../../../errors.js';
import {DiskInput, DiskOutput} from '../../../node/layer-files.js';
import {publishFiles} from '../../../node/output-file.js';
import {createScratch} from '../../../node/scratch.js';
import {formatCount} from '../../../protocol/report/wording.js';
import type {TransformResolver} from '../../../vector/crs-choice.js';
import {checkFileName, isPlainText, getFormat} from '../../../vector/formats/lookup.js';
import type {VectorFormat} from '../../../vector/formats/table.js';
import {runJob, type Job, type LayerResult} from '../../../vector/job.js';
import type {InputFiles} from '../../../vector/layer.js';
import {openStream, toStream} from '../../../vector/web-files.js';
import {print} from '../../terminal.js';
import type {FileJob, FileResult, VectorFlags} from './file-job.js';
import {STANDARD_STREAM} from './file-pairs.js';

type Written = LayerResult & Pick<FileResult, 'folder'>;

function describeFeatures({features, skipped}: LayerResult): string {
  return formatCount(features, 'feature') + (skipped > 0 ? ` (${skipped} skipped)` : '');
}

/** Writes the output, or a file for each layer in a folder. All appear together or not at all. */
function runToDisk(
  {output, layerFolder, flags: {overwrite}, signal}: FileJob<VectorFlags>,
  job: Omit<Job, 'openOutput'>,
  paths: () => readonly string[],
): Promise<Written> {
  return publishFiles(output, {overwrite, signal}, async (set) => {
    const outputs: DiskOutput[] = [];
    let folder: string | undefined;
    const open = async (path: string, format: VectorFormat): Promise<DiskOutput> => {
      const files = await DiskOutput.create(path, format, set, paths(), {overwrite});
      outputs.push(files);
      return files;
    };
    const openLayerOutput =
      layerFolder === undefined
        ? undefined
        : async (format: VectorFormat, stem: string) => {
            await set.createFolder((folder = layerFolder));
            return open(join(layerFolder, `${stem}.${format.extensions[0]}`), format);
          };
    const result = await runJob({
      ...job,
      openOutput: (format) => open(output, format),
      openLayerOutput,
    });
    for (const files of outputs) await files.finish();
    return {...result, folder};
  });
}

async function run(
  job: FileJob<VectorFlags>,
  inputs: readonly InputFiles[],
  paths: () => readonly string[],
): Promise<Written> {
  const {output, flags, from, signal, onProgress} = job;
  const named = checkFileName(output, 'invalid-option')?.name;
  if (named && flags.format && ![flags.format, getFormat(flags.format).alsoNamedAs].includes(named))
    throw new OlDatumError(
      'invalid-option',
      `${output} is no name for the format ${flags.format}. Change either.`,
    );
  const format = flags.format ?? named ?? (isPlainText(output) ? 'csv' : undefined);
  const options = {...flags, from, format, signal, onProgress};
  const scratch = createScratch();
  const resolveTransform: TransformResolver = (source, fixedTarget) =>
    job.resolveTransform(source, flags.to ? undefined : fixedTarget);
  const common = {inputs, resolveTransform, scratch, options};
  try {
    if (output !== STANDARD_STREAM) return await runToDisk(job, common, paths);
    return await runJob({
      ...common,
      openOutput: (format) => Promise.resolve(toStream(print, format, signal)),
    });
  } finally {
    await scratch.dispose();
  }
}

export async function runVectorJob(job: FileJob<VectorFlags>): Promise<FileResult> {
  const {input, others = [], signal} = job;
  // In a folder the output has the input's name, and it is the input that is at fault.
  for (const path of [input, ...others]) checkFileName(path, 'invalid-input');
  const {folder, ...result} = await (input === STANDARD_STREAM
    ? run(job, [openStream(process.stdin, signal)], () => []).finally(() => process.stdin.destroy())
    : DiskInput.useAll([input, ...others], signal, (inputs) =>
        run(job, inputs, () => inputs.flatMap(({paths}) => paths)),
      ));
  const {lineage, ...details} = result;
  const layers = result.layers?.map((layer) => ({...layer, contents: describeFeatures(layer)}));
  const count = layers ? ` in ${formatCount(layers.length, 'layer')}` : '';
  return {contents: describeFeatures(result) + count, details, lineage, folder, layers};
}
