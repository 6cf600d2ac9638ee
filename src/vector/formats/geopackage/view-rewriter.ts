import {toView} from '../../../io/bytes.js';
import type {LayerWriter, WriteContext} from '../../layer.js';
import {BlobWriter} from './blob-writer.js';
import {FLAGS} from './blob.js';
import {GeometryColumn} from './geometry-column.js';
import {writeLineage} from './lineage.js';
import type {GeoPackageReader} from './reader.js';
import {quoteName, type Database} from './sqlite/database.js';

/** A view of features follows its tables, which have been rewritten. Only what is said of it changes. */
export class ViewRewriter implements LayerWriter {
  readonly winding = 0;
  readonly holdsLineage = true;
  readonly holdsEpoch = true;
  readonly holdsTrees = true;
  readonly #database: Database;
  readonly #reader: GeoPackageReader;
  readonly #context: WriteContext;
  readonly #srsId: number;
  readonly #blobs: BlobWriter;
  readonly #column: GeometryColumn;

  constructor(database: Database, reader: GeoPackageReader, context: WriteContext, srsId: number) {
    this.#database = database;
    this.#reader = reader;
    this.#context = context;
    this.#srsId = srsId;
    this.#blobs = new BlobWriter({
      srsId,
      decimals: context.isRounded ? context.decimals : undefined,
    });
    this.#column = new GeometryColumn(this.#blobs, reader.table.declared);
    reader.readsAttributes = false;
  }

  write(first: number, end: number): Promise<void> {
    const {batch, dimensions} = this.#reader;
    for (let feature = first; feature < end; feature++)
      if (!batch.dropped.has(feature) && this.#blobs.write(batch, feature, dimensions[feature]))
        this.#column.add();
    return Promise.resolve();
  }

  finish(getLineage: (indent: string) => string): Promise<void> {
    const [database, {table}] = [this.#database, this.#reader];
    const srsId = this.#findSrsId() ?? this.#srsId;
    if (srsId === table.srsId && srsId !== this.#srsId) {
      const message =
        'The view stays in its own CRS, as its geometry comes from no table of features.';
      this.#context.warn({type: 'format-loss', message});
      return Promise.resolve();
    }
    // The type of its column is that of its table's, which may have changed.
    const column = database.listColumns(table.name).find(({name}) => name === table.geometry);
    const {type} = this.#column.getType();
    const isDeclared = column?.type === table.declared.type.toUpperCase();
    this.#column.register(database, table, srsId, isDeclared ? table.declared.type : type);
    writeLineage(database, table.name, getLineage(''));
    return Promise.resolve();
  }

  /** That in the header of its first geometry, as it now is. */
  #findSrsId(): number | undefined {
    const {name, geometry} = this.#reader.table;
    const header = this.#database.getValue(
      `SELECT substr(${quoteName(geometry)}, 1, 8) FROM ${quoteName(name)} WHERE length(${quoteName(geometry)}) > 8 LIMIT 1`,
    );
    if (!(header instanceof Uint8Array)) return undefined;
    return toView(header).getInt32(4, Boolean(header[3] & FLAGS.LITTLE_ENDIAN));
  }
}
