/** The web platform's files and streams, which Node has too, as a job's input and output. */
import {formatList, OlDatumError, quote, refuseInput} from '../errors.js';
import {BlobStore} from '../io/blob-store.js';
import type {ByteSink} from '../io/byte-source.js';
import {abortable, Input} from '../io/input.js';
import {findFormatByExtension, isPlainText} from './formats/lookup.js';
import type {VectorFormat} from './formats/table.js';
import {LINEAGE_EXTENSION, type InputFiles, type OutputFiles} from './layer.js';
import {findBeside, nameBeside, splitName} from './names.js';
import type {ReadOptions} from './read-options.js';

/** One file, or those of a Shapefile. A `Blob` has no name, and its format is told by its content. */
export type LayerFiles = Blob | Iterable<File>;

/** @param takesSeveral Whether the files may be those of several layers. */
export function openInputs(
  given: LayerFiles,
  {signal, layer}: ReadOptions,
  takesSeveral: boolean,
): InputFiles[] {
  const files: Blob[] =
    given instanceof Blob ? [given] : Symbol.iterator in Object(given) ? [...given] : [];
  if (files.length === 0 || !files.every((file) => file instanceof Blob))
    throw new OlDatumError(
      'invalid-option',
      'A layer is a File or a Blob, or a list of its Files.',
    );
  const names = files.map((file) => (file as Partial<File>).name ?? 'layer');
  const isMain = (name: string): boolean =>
    findFormatByExtension(name) !== undefined && !name.toLowerCase().endsWith(LINEAGE_EXTENSION);
  const isChosen = (name: string): boolean =>
    layer === undefined || [name, splitName(name).stem].includes(layer);
  const isLayer = names.some(isMain) ? isMain : isPlainText;
  const all = [...names.keys()].filter((i) => names.length === 1 || isLayer(names[i]));
  const mains = all.length > 1 ? all.filter((i) => isChosen(names[i])) : all;
  if (mains.length === 0 || (mains.length > 1 && !takesSeveral))
    throw refuseInput(
      `The files ${formatList(names.map(quote))} are not those of one layer. Give one at a time.`,
    );
  const open = (index: number): Input =>
    new Input(names[index], new BlobStore(files[index]), signal);
  return mains.map((index) => ({
    main: open(index),
    isChosen: layer !== undefined && all.length > 1,
    find(extension) {
      const name = findBeside(names, names[index], extension);
      return Promise.resolve(name === undefined ? undefined : open(names.indexOf(name)));
    },
  }));
}

export function openFiles(given: LayerFiles, options: ReadOptions): InputFiles {
  return openInputs(given, options, false)[0];
}

/** Gathers the output in memory. */
export class BlobFiles implements OutputFiles {
  readonly name: string;
  readonly #stores = new Map<string, BlobStore>();

  constructor(name: string) {
    this.name = name;
  }

  create(extension?: string): Promise<ByteSink> {
    const store = new BlobStore();
    this.#stores.set(extension ? nameBeside(this.name, extension) : this.name, store);
    return Promise.resolve(store);
  }

  toFiles(): File[] {
    return [...this.#stores].map(([name, {blob}]) => new File([blob], name));
  }
}

export function openStream(chunks: AsyncIterable<Uint8Array>, signal?: AbortSignal): InputFiles {
  return {main: new Input('', chunks, signal), find: () => Promise.resolve(undefined)};
}

/** A stream takes the main file alone: a lineage that would lie beside it is only in the result. */
export function toStream(
  write: (bytes: Uint8Array) => Promise<void>,
  format: VectorFormat,
  signal?: AbortSignal,
): OutputFiles {
  if (format.parts)
    throw new OlDatumError(
      'invalid-option',
      `A ${format.title} is several files, and a stream takes one. Give the format ${format.parts.archive}.`,
    );
  const main: ByteSink = {write: (bytes) => abortable(write(bytes.slice()), signal)};
  const nowhere: ByteSink = {write: () => Promise.resolve()};
  return {
    name: `layer.${format.extensions[0]}`,
    create: (extension) => Promise.resolve(extension ? nowhere : main),
  };
}

/** Not every browser can iterate over a `ReadableStream`. */
export async function* readStream(
  reader: ReadableStreamDefaultReader<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}
