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
  /** The CSV column of geometry as WKT, by name or by number from 1. */
  readonly wkt?: string | number;
  /**
   * The columns of a table by their letters, such as `PNEZD`: point, northing or `Y`, easting or `X`,
   * height and description.
   */
  readonly columns?: string;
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
  wkt: {flag: {argument: 'column', help: 'that of geometry as WKT'}},
  columns: {
    check: {
      accepts: (letters) =>
        typeof letters === 'string' &&
        /^[pnezdxy]+$/i.test(letters) &&
        [/[ex]/gi, /[ny]/gi].every((axis) => letters.match(axis)?.length === 1),
      message:
        'The columns must be letters such as PNEZD: P for the point, one N or Y, one E or X, Z for the height and D for a description.',
    },
    flag: {argument: 'letters', help: "the order of a table's columns, such as PNEZD or PENZD"},
  },
  layer: {flag: {argument: 'name', help: 'the layer to read, where the input has several'}},
  signal: {},
  onProgress: {},
};
