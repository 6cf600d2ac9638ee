import type {ByteSource} from '../../../io/byte-source.js';
import {Input} from '../../../io/input.js';
import {checkUnpackedSize, openZip, writeZip, type ZipEntry} from '../../../io/zip.js';
import {getDateTime} from '../../../lineage/record.js';
import type {Archive, PackedFile} from '../../dataset.js';
import {
  LINEAGE_EXTENSION,
  type InputFiles,
  type OutputFiles,
  type ReadContext,
} from '../../layer.js';
import {findBeside, getBaseName, nameBeside, splitName} from '../../names.js';

/** The most that any format reads beside its main file. */
const SIDE_FILES = ['.shx', '.dbf', '.prj', '.cpg', LINEAGE_EXTENSION];

/** Each file of a zip, as the main file of a layer. */
export async function listZippedFiles(
  zip: Input,
  {scratch, options}: ReadContext,
): Promise<PackedFile[]> {
  const source = await zip.toSource(scratch);
  const entries = await openZip(source, scratch, options.signal);
  const names = entries.map(({name}) => name);
  const unpack = async (main: ZipEntry): Promise<InputFiles> => {
    const parts = SIDE_FILES.map((extension) => {
      const name = findBeside(names, main.name, extension);
      return entries.find((entry) => entry.name === name);
    });
    checkUnpackedSize([main, ...parts.filter((part) => part !== undefined)], source);
    const open = async (entry: ZipEntry): Promise<Input> =>
      new Input(getBaseName(entry.name), await entry.unpack(), options.signal);
    const find = async (extension: string): Promise<Input | undefined> => {
      const entry = parts[SIDE_FILES.indexOf(extension)];
      return entry && open(entry);
    };
    return {main: await open(main), find};
  };
  // macOS adds a hidden twin of each file.
  return entries
    .filter(({name}) => !getBaseName(name).startsWith('._'))
    .map((entry) => ({path: entry.name, unpack: () => unpack(entry)}));
}

/** Takes the files of a Shapefile aside, to write them as one zip when it is closed. */
export async function createZippedFiles(
  files: OutputFiles,
  {scratch, options}: ReadContext,
): Promise<Archive> {
  const name = `${splitName(files.name).stem.replace(/\.shp$/i, '')}.shp`;
  const stores = new Map<string, ByteSource>();
  const sink = await files.create();
  return {
    name,
    async create(extension = '.shp') {
      const store = await scratch.create();
      stores.set(nameBeside(name, extension), store);
      return store;
    },
    close: () => writeZip(stores, sink, new Date(getDateTime()), options.signal),
  };
}
