/** A GeoPackage that is being written: a copy of the input with changes, or a new one. */
import {formatList, quote} from '../../../errors.js';
import type {ByteSink, SyncFile} from '../../../io/byte-source.js';
import {FLUSH_SIZE} from '../../../io/output.js';
import type {DatasetWriter} from '../../dataset.js';
import type {
  LayerReader,
  LayerWriter,
  OutputFiles,
  ReadContext,
  WriteContext,
} from '../../layer.js';
import {canImport, importFeatures, importFileMetadata, importOthers} from './import.js';
import {createPause} from './pause.js';
import {GeoPackageReader, type Source} from './reader.js';
import {TableRewriter} from './rewriter.js';
import {createCoreTables} from './schema.js';
import {addRequiredCrss, registerCrs} from './spatial-ref.js';
import {Database} from './sqlite/database.js';
import {createSyncFile, isSyncFile} from './sqlite/files.js';
import {ViewRewriter} from './view-rewriter.js';
import {TableWriter} from './writer.js';

type CreateWriter = (
  database: Database,
  reader: LayerReader,
  context: WriteContext,
  srsId: number,
) => LayerWriter | Promise<LayerWriter>;

async function sendFile(
  file: SyncFile,
  write: ByteSink['write'],
  signal?: AbortSignal,
): Promise<void> {
  const [buffer, pause] = [new Uint8Array(FLUSH_SIZE), createPause(signal)];
  for (let at = 0; at < file.size; at += buffer.length) {
    const chunk = buffer.subarray(0, file.size - at);
    file.readSync(at, chunk);
    await write(chunk);
    await pause();
  }
}

/** SQLite works in the output itself if that is on disk, and else in a file that is sent there at the end. */
async function openOutput(
  files: OutputFiles,
  {scratch, options: {signal}}: ReadContext,
  createWriter: CreateWriter,
  original?: Database,
): Promise<DatasetWriter> {
  const sink = await files.create();
  const main = isSyncFile(sink) ? sink : await createSyncFile(scratch);
  const append = (bytes: Uint8Array): Promise<void> => {
    main.writeSync(main.size, bytes);
    return Promise.resolve();
  };
  if (original) await sendFile(original.mount.main, append, signal);
  const database = await Database.open({main, log: original?.mount.log, isReadOnly: false});
  return {
    warnsOfOthers: true,
    async createWriter(reader, context) {
      if (!database.has('gpkg_contents')) {
        createCoreTables(database);
        await addRequiredCrss(database);
      }
      const srsId = await registerCrs(database, context.target, context.epoch);
      return createWriter(database, reader, context, srsId);
    },
    async close() {
      database.run('COMMIT');
      database.close();
      if (!isSyncFile(sink)) await sendFile(main, (bytes) => sink.write(bytes), signal);
    },
    dispose() {
      database.close();
    },
  };
}

/** Sees to what a copy holds that no layer job reaches. */
function adjustOthers(
  database: Database,
  {contents}: Source,
  context: WriteContext,
  srsId: number,
): void {
  const list = (kind: string): string[] =>
    contents.others.flatMap((other) => (other.kind === kind ? [other.name] : []));
  // Their geometry can only come from the tables, which all move.
  for (const view of list('computed')) {
    const where = 'WHERE table_name = ?2 COLLATE NOCASE';
    database.run(`UPDATE gpkg_geometry_columns SET srs_id = ?1 ${where}`, srsId, view);
    database.run(
      `UPDATE gpkg_contents SET (srs_id, min_x, min_y, max_x, max_y) = (?1, NULL, NULL, NULL, NULL) ${where}`,
      srsId,
      view,
    );
  }
  const [tiles, views] = ['tiles', 'computed'].map((kind) => formatList(list(kind).map(quote)));
  const messages = [
    tiles &&
      `Tiles are not reprojected. These tables were kept as they are, in their own CRS: ${tiles}.`,
    views &&
      `These views need functions that SQLite lacks, and were taken to follow their tables into the new CRS: ${views}. Check them.`,
  ];
  for (const message of messages) if (message) context.warn({type: 'format-loss', message});
}

export function createCopy(
  source: Source,
  files: OutputFiles,
  context: ReadContext,
): Promise<DatasetWriter> {
  const createWriter: CreateWriter = (database, reader, output, srsId) => {
    if (!(reader instanceof GeoPackageReader))
      throw new TypeError('A copy takes only its own layers');
    if (reader.table === source.contents.features[0]) adjustOthers(database, source, output, srsId);
    return new (reader.table.isView ? ViewRewriter : TableRewriter)(
      database,
      reader,
      output,
      srsId,
    );
  };
  return openOutput(files, context, createWriter, source.database);
}

export function createNew(files: OutputFiles, context: ReadContext): Promise<DatasetWriter> {
  const isAlone = context.options.layer !== undefined;
  /** By input, its tables that went as they are. */
  const imported = new Map<Source, string[]>();
  return openOutput(files, context, async (database, reader, output, srsId) => {
    const writeAnew = async (): Promise<LayerWriter> =>
      new TableWriter(database, reader, output, srsId, await context.scratch.create());
    if (!(reader instanceof GeoPackageReader)) return writeAnew();
    const {source, table} = reader;
    const warn = (message: string): void => {
      output.warn({type: 'format-loss', message});
    };
    if (!imported.has(source)) importFileMetadata(database, source);
    const names = imported.get(source) ?? [];
    imported.set(source, names);
    const isImported =
      table.name === output.layerName && canImport(database, source, table, isAlone);
    if (isImported) {
      importFeatures(database, source, table);
      names.push(table.name);
    } else {
      warn(
        `${quote(table.name)} was written as a new table, ${quote(output.layerName)}, without its constraints, styles and metadata.`,
      );
    }
    if (!isAlone && table === source.contents.features.at(-1)) {
      const left = importOthers(database, source, names);
      if (left.length > 0)
        warn(
          `Left out, as several inputs share the output: ${formatList(left)}. Reproject this file alone to keep them.`,
        );
    }
    return isImported ? new TableRewriter(database, reader, output, srsId) : writeAnew();
  });
}
