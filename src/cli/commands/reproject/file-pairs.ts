/** Turns the paths of a call into inputs and their outputs. */
import {mkdir, readdir, stat} from 'node:fs/promises';
import {join} from 'node:path';
import {OlDatumError, refuseOption} from '../../../errors.js';
import {getFileName} from '../../../io/urls.js';
import {withFileErrors} from '../../../node/file-errors.js';
import {findFormatByExtension, holdsLayers, isPartOf} from '../../../vector/formats/lookup.js';
import {VECTOR_FORMATS} from '../../../vector/formats/table.js';
import {findBeside, JOURNAL_SUFFIX, splitName} from '../../../vector/names.js';
import type {FileJob, FileKind, VectorFlags} from './file-job.js';

/** Stands for standard input or output. */
export const STANDARD_STREAM = '-';

export interface FilePair extends Pick<FileJob, 'input' | 'others' | 'output' | 'layerFolder'> {
  readonly kind: FileKind;
}

export interface FilePairs {
  readonly pairs: readonly FilePair[];
  /** Present if the results go to a folder, with one summary. */
  readonly folder?: string;
}

async function isFolder(path: string): Promise<boolean> {
  return path !== STANDARD_STREAM && !!(await stat(path).catch(() => undefined))?.isDirectory();
}

function isSideFile(path: string, others: readonly string[]): boolean {
  const isPart = VECTOR_FORMATS.some(
    (format) => isPartOf(format, path) && findBeside(others, path, `.${format.extensions[0]}`),
  );
  const isPrj = splitName(path).extension === '.prj' && others.length > 1;
  return (
    isPart || isPrj || JOURNAL_SUFFIX.test(path) || /\.(lineage\.json|(shp|aux)\.xml)$/i.test(path)
  );
}

async function listLayers(folder: string, kinds: readonly FileKind[]): Promise<string[]> {
  const entries = await withFileErrors(`read ${folder}`, () =>
    readdir(folder, {withFileTypes: true}),
  );
  const names = entries
    .filter((entry) => !entry.isDirectory())
    .map(({name}) => name)
    .filter((name) => !name.startsWith('.') && !isSideFile(name, []))
    .filter((name) => kinds.some(({pattern}) => pattern.test(name)));
  if (names.length > 0) return names.sort().map((name) => join(folder, name));
  throw new OlDatumError(
    'invalid-input',
    `${folder} holds no layer. Name the files, or the folder that they are directly in.`,
  );
}

/** @param kinds The last one also takes the files that none matches. */
export async function pairFiles(
  paths: readonly string[],
  kinds: readonly FileKind[],
  flags: VectorFlags,
): Promise<FilePairs> {
  const getKind = (path: string): FileKind =>
    kinds.find(({pattern}) => pattern.test(getFileName(path))) ?? kinds[kinds.length - 1];
  const given = paths.slice(0, -1);
  const output = paths[paths.length - 1];
  if (given.length === 0)
    throw refuseOption('Give the output after the input: a file, or a folder.');
  const isToFolder = /[/\\]$/.test(output) || (await isFolder(output));
  const hasExtension = splitName(output).extension !== '';
  if (given.length === 1 && !isToFolder && !(await isFolder(given[0]))) {
    const layerFolder = hasExtension || output === STANDARD_STREAM ? undefined : output;
    return {pairs: [{input: given[0], output, layerFolder, kind: getKind(given[0])}]};
  }

  if (paths.includes(STANDARD_STREAM))
    throw refuseOption('"-" stands for one layer, and does not go with a folder. Name the files.');
  const isToOne = !isToFolder && holdsLayers(findFormatByExtension(output)?.name);
  if (!isToFolder && !isToOne && kinds.some(({pattern}) => pattern.test(output)))
    throw refuseOption(
      `Several layers go to a folder, not to ${output}. Name a folder last, or a GeoPackage.`,
    );
  const inputs: string[] = [];
  // A pattern such as data/* brings along the files that lie beside the layers.
  for (const path of given.filter((one) => !isSideFile(one, given)))
    inputs.push(...((await isFolder(path)) ? await listLayers(path, kinds) : [path]));
  if (isToOne && inputs.length > 0) {
    const [input, ...others] = inputs;
    return {pairs: [{input, others, output, kind: kinds[kinds.length - 1]}]};
  }

  const pairs = new Map<string, FilePair>();
  for (const input of inputs) {
    const kind = getKind(input);
    const name = kind.nameOutput?.(getFileName(input), flags) ?? getFileName(input);
    const rival = pairs.get(name.toLowerCase());
    if (rival)
      throw refuseOption(`${rival.input} and ${input} would both become ${name}. Run them apart.`);
    // The layers of different files may have one name.
    const layerFolder = inputs.length > 1 ? join(output, splitName(name).stem) : output;
    pairs.set(name.toLowerCase(), {input, output: join(output, name), layerFolder, kind});
  }
  await withFileErrors(`make the folder ${output}`, () => mkdir(output, {recursive: true}));
  return {pairs: [...pairs.values()], folder: output};
}
