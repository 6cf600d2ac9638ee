import {
  link,
  lstat,
  mkdir,
  open,
  realpath,
  rename,
  rm,
  rmdir,
  stat,
  type FileHandle,
} from 'node:fs/promises';
import {dirname} from 'node:path';
import {OlDatumError} from '../errors.js';
import {getErrorCode, withFileErrors} from './file-errors.js';
import {nameTemporaryFile} from './leftovers.js';

export interface OutputOptions {
  readonly overwrite?: boolean;
  readonly signal?: AbortSignal;
}

/** Files that appear together or not at all. Their handles are closed for the job. */
export interface FileSet {
  /** Opens an empty file, for writing and reading at any position, that will become `path`. */
  create(path: string): Promise<FileHandle>;
  /** Opens such a file for the job's own use. It is deleted at the end. */
  createScratch(): Promise<FileHandle>;
  /** Makes a folder for some of the files, if there is none. It stays only if they do. */
  createFolder(path: string): Promise<void>;
  /** Takes away, with the publishing, a file that would no longer fit the set. */
  remove(path: string): void;
}

/** A name to fill or, with no temporary file, to clear. */
interface Change {
  readonly path: string;
  readonly temporary?: string;
}

const orNothing = (): undefined => undefined;

/** Refuses, before any work, an output that is the input, cannot be made, or may not be replaced. */
export async function checkOutput(
  path: string,
  input: string,
  {overwrite}: OutputOptions,
): Promise<void> {
  const refuse = (cause: string): OlDatumError =>
    new OlDatumError('file-access', `Cannot write ${path}: ${cause}.`);
  const [existing, source] = await Promise.all(
    [path, input].map((file) => stat(file, {bigint: true}).catch(orNothing)),
  );
  if (existing && existing.dev === source?.dev && existing.ino === source.ino) {
    throw refuse('it is the input, which is never changed. Choose another name');
  }
  if (existing && !existing.isFile()) throw refuse('it is not an ordinary file. Name a file');
  if (!overwrite && (await lstat(path).catch(orNothing)))
    throw refuse('it exists. Add --overwrite to replace it');
  await withFileErrors(`write ${path}`, () => stat(dirname(path)));
}

/** A hard link fails where the name was taken meanwhile, which a rename would not notice. */
async function publish(temporary: string, path: string, overwrite?: boolean): Promise<void> {
  if (!overwrite) {
    try {
      await link(temporary, path);
      return;
    } catch (error) {
      // Some file systems, such as FAT, have no hard links.
      if (getErrorCode(error) === 'EEXIST') throw error;
    }
  }
  await rename(temporary, path);
}

/** Sets the old files aside first, so that old and new never mix, and a failure can be undone. */
async function applyChanges(changes: readonly Change[], overwrite?: boolean): Promise<void> {
  const undo: (() => Promise<void>)[] = [];
  const backups: string[] = [];
  try {
    for (const {path, temporary} of changes) {
      const isInTheWay = !temporary || (overwrite && changes.length > 1);
      if (!isInTheWay || (await lstat(path).catch(orNothing))?.isDirectory() !== false) continue;
      // Were the job killed now, its user could find the old file, and no later job would sweep it.
      const backup = `${path}.${Date.now()}.old`;
      await rename(path, backup);
      backups.push(backup);
      undo.push(() => rename(backup, path));
    }
    for (const {path, temporary} of changes.toReversed()) {
      if (!temporary) continue;
      await publish(temporary, path, overwrite);
      undo.push(() => rm(path));
    }
  } catch (error) {
    for (const step of undo.reverse()) await step().catch(orNothing);
    throw error;
  }
  await Promise.all(backups.map((backup) => rm(backup)));
}

/**
 * Lets `work` write temporary files, and gives them their names once it has succeeded; the first
 * that it created appears last. On an error or an abort, all is left as it was.
 * @param path The main output: it is named in errors, and scratch files go beside it.
 */
export function publishFiles<Result>(
  path: string,
  {overwrite, signal}: OutputOptions,
  work: (files: FileSet) => Promise<Result>,
): Promise<Result> {
  const opened: {handle: FileHandle; temporary: string; isKept: boolean}[] = [];
  const changes: Change[] = [];
  const folders: string[] = [];
  const files: FileSet = {
    async create(name) {
      const target = (await realpath(name).catch(orNothing)) ?? name;
      const temporary = await nameTemporaryFile(dirname(target));
      const handle = await open(temporary, 'wx+', (await stat(target).catch(orNothing))?.mode);
      opened.push({handle, temporary, isKept: true});
      changes.push({path: target, temporary});
      return handle;
    },
    async createScratch() {
      const temporary = await nameTemporaryFile(dirname(path));
      const handle = await open(temporary, 'wx+', 0o600);
      opened.push({handle, temporary, isKept: false});
      return handle;
    },
    async createFolder(name) {
      if (await mkdir(name, {recursive: true})) folders.push(name);
    },
    remove(name) {
      changes.push({path: name});
    },
  };
  return withFileErrors(`write ${path}`, async () => {
    try {
      const result = await work(files);
      for (const {handle, isKept} of opened) {
        if (isKept) await handle.sync();
        await handle.close();
      }
      signal?.throwIfAborted();
      await applyChanges(changes, overwrite);
      return result;
    } finally {
      for (const {handle, temporary} of opened) {
        await handle.close().catch(orNothing);
        await rm(temporary, {force: true});
      }
      // This fails for one that holds files.
      for (const folder of folders) await rmdir(folder).catch(orNothing);
    }
  });
}

/** Writes one file from start to end, so that it is there whole or not at all. */
export function writeAtomically(
  path: string,
  chunks: Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>,
  options: OutputOptions,
): Promise<void> {
  return publishFiles(path, options, async (files) => {
    const file = await files.create(path);
    for await (const chunk of chunks) {
      options.signal?.throwIfAborted();
      await file.writeFile(chunk);
    }
  });
}
