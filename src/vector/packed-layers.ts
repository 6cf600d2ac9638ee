import type {DatasetLayer, OpenLayer, PackedFile} from './dataset.js';
import type {InputFiles} from './layer.js';
import {getBaseName, splitName} from './names.js';

/** A layer for each of some files in an archive. It has its file's name, with folders if that is another's too. */
export function toPackedLayers(
  files: readonly PackedFile[],
  open: (files: InputFiles) => Promise<OpenLayer>,
): DatasetLayer[] {
  const names = files.map(({path}) => splitName(getBaseName(path)).stem);
  return files.map(({path, unpack}, i) => {
    const {stem} = splitName(path);
    const isOnly = names.indexOf(names[i]) === names.lastIndexOf(names[i]);
    return {
      name: isOnly ? names[i] : stem,
      aliases: [path, stem, getBaseName(path), names[i]],
      open: async () => open(await unpack()),
    };
  });
}
