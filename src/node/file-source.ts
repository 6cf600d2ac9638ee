import {open, stat} from 'node:fs/promises';
import {OlDatumError} from '../errors.js';
import {MAX_SIDECAR_MEGABYTES, type OpenFile} from '../io/byte-source.js';
import {withFileErrors} from './file-errors.js';
import {FileStore} from './file-store.js';
import {readTextFile} from './text-file.js';

async function readSidecar(path: string, extension: string): Promise<string | undefined> {
  const sidecar = path.replace(/(\.[^./\\]*)?$/, `.${extension}`);
  if (!(await stat(sidecar).catch(() => undefined))?.isFile()) return undefined;
  try {
    return await readTextFile(sidecar, MAX_SIDECAR_MEGABYTES);
  } catch (cause) {
    if (!(cause instanceof OlDatumError) || cause.code !== 'invalid-input') throw cause;
    // Numbers and keywords are the same in every code page; only a name may come out wrong.
    return readTextFile(sidecar, MAX_SIDECAR_MEGABYTES, 'windows-1252');
  }
}

/** Opens a file that is to be read out of order, in many small ranges. */
export function openFileSource(path: string): Promise<OpenFile> {
  const action = `read ${path}`;
  return withFileErrors(action, async () => {
    const status = await stat(path);
    if (!status.isFile()) {
      const message = `Cannot ${action}: a raster is read out of order, so it must be an ordinary file.`;
      throw new OlDatumError('file-access', message);
    }
    const file = await open(path);
    const store = new FileStore(file, path, {size: status.size, isBlocking: true});
    return {
      size: store.size,
      version: [status.ino, status.mtimeMs, status.size].join(),
      read: (position, length) => store.read(position, length),
      readSidecar: (extension) => readSidecar(path, extension),
      close: () => file.close(),
    };
  });
}
