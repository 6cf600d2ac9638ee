import type {ByteSource} from '../../io/byte-source.js';
import type {Bytes} from '../../io/bytes.js';
import type {GridContent} from '../grid.js';
import type {FileRecord} from '../resource.js';
import type {TiledSubgrid} from '../subgrid.js';
import type {ByteRange, StoredSubgrid} from './layout.js';

/** A file whose headers are awaited, and whose tiles are then read in the midst of a transformation. */
export interface RangeReader extends ByteSource {
  /** Gives nothing if one of the ranges was not fetched. The bytes are the caller's to change. */
  readonly readNow: (ranges: readonly ByteRange[]) => Bytes[] | undefined;
}

/** A grid file on disk or on a server that is read only in parts. */
export interface LargeFile extends RangeReader {
  /**
   * Called once the headers are read, to get what `readNow` will need. Gives the file's record, or
   * nothing if it is better read whole.
   */
  readonly prepare: (
    stored: GridContent<StoredSubgrid>,
    content: GridContent<TiledSubgrid>,
  ) => Promise<FileRecord | undefined>;
}
