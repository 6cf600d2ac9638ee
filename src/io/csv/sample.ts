/** The first rows of a table, split in each way that may be the right one. */
import {formatList, quote} from '../../errors.js';
import {ByteWindow} from '../byte-window.js';
import {COMMA, SPACE} from '../bytes.js';
import type {ValueDecoder} from '../text/code-pages.js';
import {CellLimitError, getRowTexts, isEmpty, readRow, TAB, type CsvRow} from './rows.js';

const SEMICOLON = 59;
const PIPE = 124;

/** A comma comes last, as it may also mark decimals. */
const DELIMITERS = [TAB, SEMICOLON, COMMA];
export const ALL_DELIMITERS = [TAB, SEMICOLON, PIPE, COMMA, SPACE];

/** Rows that are searched for the header, and for signs of the decimal mark. */
const SAMPLE = 200;

export interface CsvSample {
  /** What the rows' positions refer to. */
  readonly window: ByteWindow;
  readonly delimiter: number;
  /** Less the empty ones. */
  readonly rows: readonly CsvRow[];
  /** The trimmed cells of each row. */
  readonly texts: readonly (readonly string[])[];
  /** Present if it ends at a row of too many cells. */
  readonly limitError?: CellLimitError;
}

export interface SampleOptions {
  readonly decode: ValueDecoder;
  /** After any byte-order mark. */
  readonly start?: number;
  /** Wider rows are passed over. */
  readonly maxCells?: number;
}

function readSample(
  window: ByteWindow,
  delimiter: number,
  {decode, start = 0, maxCells = Infinity}: SampleOptions,
): CsvSample {
  const all: CsvRow[] = [];
  let limitError: CellLimitError | undefined;
  try {
    for (let position = start; position < window.length && all.length < SAMPLE;) {
      const row = readRow(window, position, delimiter);
      position = row.end;
      if (!row.cells.every(isEmpty)) all.push(row);
    }
  } catch (error) {
    if (error instanceof CellLimitError) limitError = error;
    // The sample ends with the window. Or the delimiter is wrong, or reading will tell the error.
  }
  const rows = all.filter(({cells}) => cells.length <= maxCells);
  return {
    window,
    delimiter,
    rows,
    limitError,
    texts: rows.map((row) => getRowTexts(window.bytes, row, decode)),
  };
}

/** One for each delimiter, in the order in which to prefer them. */
export function readSamples(
  window: ByteWindow,
  options: SampleOptions,
  delimiters = DELIMITERS,
): CsvSample[] {
  return delimiters.map((delimiter) => readSample(window, delimiter, options));
}

/**
 * Survey instruments line their columns up with spaces. This samples a copy of the whole file, in
 * which the first space after each cell is a tab.
 */
export function readAlignedSample(bytes: Uint8Array, options: SampleOptions): CsvSample {
  const tabulated = bytes.map((byte, i) =>
    byte === SPACE || byte === TAB ? (bytes[i - 1] > SPACE ? TAB : SPACE) : byte,
  );
  return readSample(ByteWindow.from(tabulated), TAB, options);
}

/** For a message: the cells of the first row, split into the most. Empty if there is no row. */
export function formatFirstRow(samples: readonly CsvSample[]): string {
  const [widest] = samples.map(({texts}) => texts.at(0) ?? []).sort((a, b) => b.length - a.length);
  return formatList(widest.map(quote));
}
