/** Opens a raster, by the reader that its content calls for. */
import {OlDatumError, refuseInput} from '../errors.js';
import {BlobStore} from '../io/blob-store.js';
import type {OpenFile} from '../io/byte-source.js';
import {describeChange} from '../io/ranges.js';
import {getFileName} from '../io/urls.js';
import type {RasterDataset} from './dataset.js';
import {detectFormat, getFormat} from './formats/lookup.js';
import type {RasterFormat} from './formats/table.js';
import type {RasterHost} from './host.js';
import type {RasterInput} from './job/options.js';

/** An input in a form that threads can share without copying it. */
type SharedInput = string | Blob;

export interface OpenRaster {
  readonly input: SharedInput;
  readonly file: OpenFile;
  readonly format: RasterFormat;
  readonly dataset: RasterDataset;
}

/** What another thread needs to open the same dataset; plain data. */
export interface DatasetReference {
  readonly input: SharedInput;
  readonly version?: string;
  readonly format: string;
  readonly header: unknown;
}

function shareInput(input: RasterInput): SharedInput {
  if (typeof input === 'string' || input instanceof URL) return String(input);
  if (input instanceof Blob) return input;
  if (typeof (input as Partial<ArrayBuffer> | undefined)?.byteLength === 'number')
    return new Blob([input as BlobPart]);
  throw refuseInput(
    'A raster must be given as a URL, a path (in Node), a Blob or the bytes of its file.',
  );
}

async function openFile(
  input: SharedInput,
  host: RasterHost,
  signal?: AbortSignal,
): Promise<OpenFile> {
  signal?.throwIfAborted();
  return typeof input === 'string' ? host.open(input, signal) : new BlobStore(input);
}

/** The file is closed once the work has ended. */
export async function withRaster<Result>(
  given: RasterInput,
  {host, signal}: {host: RasterHost; signal?: AbortSignal},
  work: (raster: OpenRaster) => Promise<Result>,
): Promise<Result> {
  const input = shareInput(given);
  const file = await openFile(input, host, signal);
  try {
    const format = await detectFormat(file);
    const dataset = await (await format.loadReader()).openDataset(file);
    return await work({input, file, format, dataset});
  } finally {
    await file.close?.();
  }
}

export function getDatasetReference({input, file, format, dataset}: OpenRaster): DatasetReference {
  return {input, version: file.version, format: format.name, header: dataset.header};
}

/** The file stays open for as long as the thread runs. */
export async function reopenDataset(
  {input, version, format, header}: DatasetReference,
  host: RasterHost,
): Promise<RasterDataset> {
  const reader = await getFormat(format).loadReader();
  const file = await openFile(input, host);
  if (typeof input === 'string' && file.version !== version)
    throw new OlDatumError('file-access', describeChange(getFileName(input)));
  return reader.openDataset(file, header);
}
