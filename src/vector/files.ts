import {createScratch} from '#scratch';
import type {CrsLike} from '../crs/model.js';
import type {Scratch} from '../io/byte-source.js';
import type {ResolvedTransform} from '../protocol/builder.js';
import {renameFor} from './formats/lookup.js';
import {runJob, type LayerResult} from './job.js';
import {getBaseName} from './names.js';
import type {JobOptions} from './options.js';
import {BlobFiles, openFiles, type LayerFiles} from './web-files.js';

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

/** Runs a job from files in memory to new ones, of which the main one comes first. */
export function convertFiles(
  files: LayerFiles,
  options: JobOptions,
  resolveTransform: (source: CrsLike) => Promise<ResolvedTransform>,
  {isDrawn = false} = {},
): Promise<LayerResult & {files: File[]}> {
  return withScratch(async (scratch) => {
    const input = openFiles(files, options);
    let output: BlobFiles | undefined;
    const result = await runJob({
      input,
      openOutput: (format) =>
        Promise.resolve((output = new BlobFiles(renameFor(getBaseName(input.main.name), format)))),
      resolveTransform,
      scratch,
      options,
      isDrawn,
    });
    return {...result, files: output?.toFiles() ?? []};
  });
}
