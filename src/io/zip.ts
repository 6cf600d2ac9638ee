import {Reader, ZipReader, ZipWriter, type FileEntry} from '@zip.js/zip.js/lib/zip-core-custom.js';
import {OlDatumError, quote, refuseInput} from '../errors.js';
import type {Scratch, ByteSink, ByteSource} from './byte-source.js';

/** Shapefiles shrink to a tenth or so, and to a hundredth if their tables are mostly blank. */
const MAX_RATIO = 200;
const FREE_MEGABYTES = 100;
const MAX_ENTRIES = 10_000;
const DEFLATE64 = 9;
/** The methods of compression that we cannot undo, by their numbers. */
const OTHER_METHODS: Readonly<Partial<Record<number, string>>> = {
  12: 'bzip2',
  14: 'LZMA',
  93: 'Zstandard',
  95: 'XZ',
  98: 'PPMd',
};
const OPTIONS = {useWebWorkers: false};

export interface ZipEntry {
  /** With its folders. */
  readonly name: string;
  readonly size: number;
  unpack(): Promise<ByteSource>;
}

class SourceReader extends Reader<ByteSource> {
  readonly #source: ByteSource;

  constructor(source: ByteSource) {
    super(source);
    this.#source = source;
    this.size = source.size;
  }

  override readUint8Array(position: number, length: number): Promise<Uint8Array> {
    return this.#source.read(position, length);
  }
}

/** Words the library's errors, and lets those of the disk and the signal pass. */
async function withZipErrors<Result>(
  what: string,
  signal: AbortSignal | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (cause) {
    signal?.throwIfAborted();
    if (cause instanceof OlDatumError || !(cause instanceof Error) || 'syscall' in cause)
      throw cause;
    throw refuseInput(`${what} is damaged or cut short (${cause.message}). Get a whole copy.`, {
      cause,
    });
  }
}

async function unpack(
  entry: FileEntry,
  scratch: Scratch,
  signal?: AbortSignal,
): Promise<ByteSource> {
  const name = quote(entry.filename);
  if (entry.encrypted) throw refuseInput(`${name} in the zip has a password. Unpack it first.`);
  const method = entry.compressionMethod;
  if (![0, 8, DEFLATE64].includes(method))
    throw refuseInput(
      `${name} in the zip is compressed with ${OTHER_METHODS[method] ?? `method ${method}`}, which ol-datum cannot unpack. Unpack it first.`,
    );
  // Windows uses it for large files, and no platform undoes it. This module gives the library a decoder.
  if (method === DEFLATE64) await import('@zip.js/zip.js/lib/zip-core-native.js');
  const store = await scratch.create();
  const writable = new WritableStream<Uint8Array>({
    write(chunk) {
      if (store.size + chunk.length > entry.uncompressedSize)
        throw refuseInput(`${name} in the zip unpacks to more than it claims. Get a sound copy.`);
      return store.write(chunk);
    },
  });
  await withZipErrors(`${name} in the zip`, signal, () =>
    entry.getData(writable, {...OPTIONS, checkCrc32: true, signal}),
  );
  return store;
}

/** Lists the files of a zip. None is ever unpacked under its own name. */
export function openZip(
  source: ByteSource,
  scratch: Scratch,
  signal?: AbortSignal,
): Promise<ZipEntry[]> {
  return withZipErrors('The zip', signal, async () => {
    const entries: ZipEntry[] = [];
    const reader = new ZipReader(new SourceReader(source), {filenameValidation: 'tolerant'});
    for await (const entry of reader.getEntriesGenerator()) {
      const name = entry.filename.replaceAll('\\', '/');
      if (/^\/|^[a-z]:|(^|\/)\.\.(\/|$)/i.test(name))
        throw refuseInput(
          `The zip's entry ${quote(name)} points outside its folder. Get a sound copy.`,
        );
      if (entries.length === MAX_ENTRIES)
        throw refuseInput(
          `The zip holds over the limit of ${MAX_ENTRIES} files. Zip the layer alone.`,
        );
      if (!entry.directory)
        entries.push({
          name,
          size: entry.uncompressedSize,
          unpack: () => unpack(entry, scratch, signal),
        });
    }
    return entries;
  });
}

/** Refuses, before any is unpacked, entries that would fill the disk. */
export function checkUnpackedSize(entries: readonly ZipEntry[], {size}: ByteSource): void {
  const total = entries.reduce((sum, entry) => sum + entry.size, 0);
  if (total <= Math.max(FREE_MEGABYTES * 1e6, MAX_RATIO * size)) return;
  throw refuseInput(
    `The zip would unpack to ${Math.round(total / 1e6)} MB, over the limit of ${MAX_RATIO} times ` +
      `its size. If you trust it, unpack it first.`,
  );
}

/** A zip states local time, in MS-DOS's bits. This gives UTC, so that the bytes are the same anywhere. */
function toDosTime(given: Date): number {
  const date = new Date(Math.min(Math.max(given.getTime(), Date.UTC(1980, 0)), Date.UTC(2107, 11)));
  const day =
    ((date.getUTCFullYear() - 1980) << 9) | ((date.getUTCMonth() + 1) << 5) | date.getUTCDate();
  const time =
    (date.getUTCHours() << 11) | (date.getUTCMinutes() << 5) | (date.getUTCSeconds() >> 1);
  return day * 2 ** 16 + time;
}

export async function writeZip(
  files: ReadonlyMap<string, ByteSource>,
  sink: ByteSink,
  date: Date,
  signal?: AbortSignal,
): Promise<void> {
  const writable = new WritableStream<Uint8Array>({write: (chunk) => sink.write(chunk)});
  const zip = new ZipWriter(writable, {
    ...OPTIONS,
    lastModDate: date,
    rawLastModDate: toDosTime(date),
    extendedTimestamp: false,
    signal,
  });
  for (const [name, source] of files) await zip.add(name, new SourceReader(source));
  await zip.close();
}
