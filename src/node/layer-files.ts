/** A layer's files on disk. */
import {lstat, open, readdir, type FileHandle} from 'node:fs/promises';
import {basename, dirname, join} from 'node:path';
import {refuseOption} from '../errors.js';
import {Input} from '../io/input.js';
import {findFormatByExtension, isPartOf, isPlainText} from '../vector/formats/lookup.js';
import type {VectorFormat} from '../vector/formats/table.js';
import {LINEAGE_EXTENSION, type InputFiles, type OutputFiles} from '../vector/layer.js';
import {findBeside, JOURNAL_SUFFIX, nameBeside, splitName} from '../vector/names.js';
import {withFileErrors} from './file-errors.js';
import {FileStore, OutputStore} from './file-store.js';
import {checkOutput, type FileSet, type OutputOptions} from './output-file.js';

/** Whether a file may be a layer whose lineage lies beside it. Plain text is read as CSV. */
function hasSideLineage(name: string): boolean {
  const format = findFormatByExtension(name);
  return format ? !format.holdsLineage : isPlainText(name);
}

/** The files that a `.prj` of their name may belong to. */
const PRJ_OWNER = /\.(?:shp|[ctp]sv|xyz|txt|asc|bil|tiff?|png|jpe?g|webp)$/i;

const isAlike = (one: string, other: string): boolean => one.toLowerCase() === other.toLowerCase();

function listBeside(path: string): Promise<string[]> {
  return readdir(dirname(path)).catch(() => []);
}

/** Whether another layer, as `towns.shp` beside `towns.csv`, may own the lineage of that name. */
function hasNamesake(names: readonly string[], name: string): boolean {
  const {stem, extension} = splitName(name);
  return names
    .filter((other) => splitName(other).stem === stem && !names.includes(other + LINEAGE_EXTENSION))
    .some((other) => splitName(other).extension !== extension && hasSideLineage(other));
}

export class DiskInput implements InputFiles {
  /** Those that have been opened. */
  readonly paths: string[] = [];
  main!: Input;
  readonly #files: FileHandle[] = [];
  readonly #signal?: AbortSignal;

  private constructor(signal?: AbortSignal) {
    this.#signal = signal;
  }

  /** Runs work on the layer at a path, and closes its files. */
  static use<Result>(
    path: string,
    signal: AbortSignal | undefined,
    work: (files: DiskInput) => Promise<Result>,
  ): Promise<Result> {
    return DiskInput.useAll([path], signal, ([files]) => work(files));
  }

  /** The same for several. */
  static async useAll<Result>(
    paths: readonly string[],
    signal: AbortSignal | undefined,
    work: (inputs: readonly DiskInput[]) => Promise<Result>,
  ): Promise<Result> {
    const inputs = paths.map(() => new DiskInput(signal));
    try {
      for (const [i, files] of inputs.entries()) files.main = await files.#open(paths[i]);
      return await work(inputs);
    } finally {
      // Not awaited: closing waits for a read from a pipe, which may never end.
      void Promise.allSettled(inputs.flatMap((files) => files.#files).map((file) => file.close()));
    }
  }

  async find(extension: string): Promise<Input | undefined> {
    const [path] = this.paths;
    const names = await listBeside(path);
    const own = basename(path) + extension;
    const name =
      extension === LINEAGE_EXTENSION && names.includes(own)
        ? own
        : findBeside(names, basename(path), extension);
    return name === undefined ? undefined : this.#open(join(dirname(path), name));
  }

  #open(path: string): Promise<Input> {
    return withFileErrors(`read ${path}`, async () => {
      const file = await open(path);
      this.#files.push(file);
      this.paths.push(path);
      const status = await file.stat();
      const isPipe = !status.isFile() && !status.isDirectory();
      const content = isPipe
        ? file.createReadStream({autoClose: false})
        : new FileStore(file, path, {size: status.size});
      return new Input(basename(path), content, this.#signal);
    });
  }
}

/** The files of an output, which the set publishes together. */
export class DiskOutput implements OutputFiles {
  readonly name: string;
  readonly #path: string;
  readonly #format: VectorFormat;
  readonly #set: FileSet;
  readonly #inputs: readonly string[];
  readonly #options: OutputOptions;
  readonly #created = new Map<string, OutputStore>();
  readonly #names: readonly string[];
  /** Whether names that differ in case are different files. */
  #isCaseKept = true;

  private constructor(
    path: string,
    format: VectorFormat,
    set: FileSet,
    inputs: readonly string[],
    options: OutputOptions,
    names: string[],
  ) {
    this.name = basename(path);
    this.#path = path;
    this.#format = format;
    this.#set = set;
    this.#inputs = inputs;
    this.#options = options;
    this.#names = names;
  }

  /** Refuses now, and not after the work, if a file beside the output is in the way. */
  static async create(
    path: string,
    format: VectorFormat,
    set: FileSet,
    inputs: readonly string[],
    options: OutputOptions,
  ): Promise<DiskOutput> {
    const output = new DiskOutput(path, format, set, inputs, options, await listBeside(path));
    if (format.parts && findFormatByExtension(path) !== format)
      throw refuseOption(
        `A ${format.title}'s name ends in .${format.extensions[0]}. Rename ${path}.`,
      );
    output.#isCaseKept =
      output.#names.includes(output.name) || !(await lstat(path).catch(() => undefined));
    await output.#check(path);
    if (!format.holdsLineage) await output.#check(output.#getPath(LINEAGE_EXTENSION));
    for (const part of output.#listParts()) await output.#check(part);
    return output;
  }

  async create(extension?: string): Promise<FileStore> {
    const path = extension ? this.#getPath(extension) : this.#path;
    const store = new OutputStore(await this.#set.create(path), path);
    this.#created.set(path, store);
    return store;
  }

  /** Waits for the disk, and has the set take away the old parts of a layer that was there. */
  async finish(): Promise<void> {
    for (const store of this.#created.values()) await store.settle();
    for (const path of this.#listParts()) if (!this.#created.has(path)) this.#set.remove(path);
  }

  /** A lineage is `towns.lineage.json` or, where that is another layer's, `towns.csv.lineage.json`. */
  #getPath(extension: string): string {
    const names = this.#names;
    if (extension === '.prj' && this.#format.hasPrj)
      return join(dirname(this.#path), this.#getPrjName());
    const isShared =
      hasNamesake(names, this.name) && names.includes(nameBeside(this.name, extension));
    const isLong =
      extension === LINEAGE_EXTENSION && (isShared || names.includes(this.name + extension));
    return join(
      dirname(this.#path),
      isLong ? this.name + extension : nameBeside(this.name, extension),
    );
  }

  /** A table's is `towns.prj` or, where that is another file's, `towns.csv.prj`. */
  #getPrjName(): string {
    const [short, long] = [nameBeside(this.name, '.prj'), `${this.name}.prj`];
    const has = (name: string): boolean => this.#names.some((other) => isAlike(other, name));
    const isOwner = (other: string): boolean =>
      !isAlike(other, this.name) &&
      isAlike(splitName(other).stem, splitName(this.name).stem) &&
      PRJ_OWNER.test(other);
    return has(long) || (has(short) && this.#names.some(isOwner)) ? long : short;
  }

  /** The files of the layer that is there now, in any letter case, unless they are another layer's. */
  #listParts(): string[] {
    const format = this.#format;
    const {stem, extension} = splitName(this.name);
    const isReplacing = this.#names.includes(this.name) || !this.#isCaseKept;
    const isPart = (name: string): boolean => {
      if (name !== this.name && name.replace(JOURNAL_SUFFIX, '') === this.name) return true;
      if (format.hasPrj) return isReplacing && isAlike(name, this.#getPrjName());
      const own = splitName(name).stem;
      if (!isAlike(own, stem) || !isPartOf(format, name)) return false;
      const hasOwnMain = (other: string): boolean =>
        splitName(other).stem === own && splitName(other).extension === extension;
      // Where the file system ignores case, the old main file may be listed in another spelling.
      return !(own !== stem && this.#isCaseKept && this.#names.some(hasOwnMain));
    };
    return this.#names.filter(isPart).map((name) => join(dirname(this.#path), name));
  }

  async #check(path: string): Promise<void> {
    for (const input of this.#inputs.length > 0 ? this.#inputs : [''])
      await checkOutput(path, input, this.#options);
  }
}
