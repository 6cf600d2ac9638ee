/** GeoPackage (OGC 12-128), through SQLite. */
import {formatList, refuseInput} from '../../../errors.js';
import type {SyncFile} from '../../../io/byte-source.js';
import type {Input} from '../../../io/input.js';
import type {Dataset, DatasetWriter} from '../../dataset.js';
import type {InputFiles, OutputFiles, ReadContext} from '../../layer.js';
import {splitName} from '../../names.js';
import {describeOther, readContents} from './contents.js';
import {GeoPackageReader} from './reader.js';
import {Database} from './sqlite/database.js';
import {toSyncFile} from './sqlite/files.js';

/** The first byte of a rollback journal that has still to be played back. A spent one starts with zero. */
const JOURNAL_START = 0xd9;

async function openDatabase(files: InputFiles, {scratch, options}: ReadContext): Promise<Database> {
  const open = async (input: Input): Promise<SyncFile> =>
    toSyncFile(await input.toSource(scratch), scratch, options.signal);
  const {extension} = splitName(files.main.name);
  const journal = await files.find(`${extension}-journal`);
  if ((await journal?.peek(1))?.[0] === JOURNAL_START)
    throw refuseInput(
      `It is half written, as ${journal?.name ?? ''} beside it shows. Let the program that writes it finish, or open it once in QGIS.`,
    );
  // What was last saved may still be only in the write-ahead log.
  const log = await files.find(`${extension}-wal`);
  return Database.open({
    main: await open(files.main),
    log: log && (await open(log)),
    isReadOnly: true,
  });
}

export async function openDataset(files: InputFiles, context: ReadContext): Promise<Dataset> {
  const database = await openDatabase(files, context);
  try {
    const source = {database, contents: readContents(database)};
    const {features} = source.contents;
    const others = source.contents.others.map(describeOther);
    if (features.length === 0)
      throw refuseInput(
        `It holds no table of features${others.length > 0 ? `, only ${formatList(others)}` : ''}. ` +
          `Tiles can be reprojected once they are saved as a GeoTIFF.`,
      );
    const isWhole = context.options.layer === undefined;
    return {
      layers: features.map((table) => ({
        name: table.name,
        open: async () => ({
          reader: await GeoPackageReader.open(source, table, context.options.signal),
        }),
      })),
      others,
      createCopy: isWhole
        ? async (output) => (await import('./output.js')).createCopy(source, output, context)
        : undefined,
      dispose() {
        database.close();
      },
    };
  } catch (error) {
    database.close();
    throw error;
  }
}

export async function createDataset(
  files: OutputFiles,
  context: ReadContext,
): Promise<DatasetWriter> {
  return (await import('./output.js')).createNew(files, context);
}
