import type {OptionTable} from '../options/table.js';

/** How to read a layer, where its files do not tell. */
export interface ReadOptions {
  /** That of the input's text, if it is not Unicode and the input does not name it. */
  readonly encoding?: string;
  /** The CSV column of longitude or easting, by name or by number from 1. */
  readonly x?: string | number;
  /** That of latitude or northing. */
  readonly y?: string | number;
  /** That of the height. */
  readonly z?: string | number;
  /** The name of the one layer to read, where the input has several. */
  readonly layer?: string;
  /** Aborts the job. */
  readonly signal?: AbortSignal;
  /** Is told the bytes of input that are done, and their total if that is known. */
  readonly onProgress?: (done: number, total?: number) => void;
}

export const READ_OPTIONS: OptionTable<ReadOptions> = {
  encoding: {
    flag: {
      argument: 'name',
      help: 'the encoding of input that is not Unicode, such as windows-1252',
    },
  },
  x: {
    flag: {argument: 'column', help: 'the CSV column of longitude or easting, by name or number'},
  },
  y: {flag: {argument: 'column', help: 'that of latitude or northing'}},
  z: {flag: {argument: 'column', help: 'that of the height'}},
  layer: {flag: {argument: 'name', help: 'the layer to read, where the input has several'}},
  signal: {},
  onProgress: {},
};
