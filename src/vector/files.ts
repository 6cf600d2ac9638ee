import {createScratch} from '#scratch';
import type {Scratch} from '../io/byte-source.js';
import type {TransformResolver} from './crs-choice.js';
import {holdsLayers, renameFor} from './formats/lookup.js';
import {runJob, type LayerResult} from './job.js';
import {getBaseName} from './names.js';
import type {JobOptions} from './options.js';
import {BlobFiles, openInputs, type LayerFiles} from './web-files.js';

export async function withScratch<Result>(
  work: (scratch: Scratch) => Promise<Result>,
): Promise<Result> {
  const scratch = createScratch();
  try {
    return await work(scratch);
  } finally {
    await scratch.dispose();
  }
}

/** Runs a job from files in memory to new ones. The main file of each layer comes before its others. */
export function convertFiles(
  files: LayerFiles,
  options: JobOptions,
  resolveTransform: TransformResolver,
  {isDrawn = false} = {},
): Promise<LayerResult & {files: File[]}> {
  return withScratch(async (scratch) => {
    const inputs = openInputs(files, options, holdsLayers(options.format));
    const outputs: BlobFiles[] = [];
    const open = (name: string): Promise<BlobFiles> =>
      Promise.resolve(outputs[outputs.push(new BlobFiles(name)) - 1]);
    const result = await runJob({
      inputs,
      openOutput: (format) => open(renameFor(getBaseName(inputs[0].main.name), format)),
      openLayerOutput: isDrawn
        ? undefined
        : (format, stem) => open(`${stem}.${format.extensions[0]}`),
      resolveTransform,
      scratch,
      options,
      isDrawn,
    });
    return {...result, files: outputs.flatMap((output) => output.toFiles())};
  });
}
