/**
 * Splits CSV into cells by their places in the bytes. A parser that gives strings would lose the
 * quoting, spacing and code page that must come out as they went in.
 */
import {OlDatumError} from '../../errors.js';
import type {ByteWindow} from '../byte-window.js';
import {CARRIAGE_RETURN, LINE_FEED, QUOTE, SPACE} from '../bytes.js';

/** Spreadsheets have 16,384 columns. */
const MAX_CELLS = 20_000;
export const TAB = 9;

/** A row has more cells than the limit. */
export class CellLimitError extends OlDatumError {}

/** A cell without its quotes, or without the spaces around it. */
export interface Cell {
  readonly start: number;
  readonly end: number;
  readonly isQuoted: boolean;
}

export interface CsvRow {
  readonly start: number;
  /** After its line break. */
  readonly end: number;
  readonly cells: readonly Cell[];
}

/** A space stands for any run of spaces and tabs. */
function isDelimiter(byte: number, delimiter: number): boolean {
  return byte === delimiter || (byte === TAB && delimiter === SPACE);
}

function endsCell(byte: number, delimiter: number): boolean {
  if (byte > SPACE) return byte === delimiter;
  return isDelimiter(byte, delimiter) || byte === LINE_FEED || byte === CARRIAGE_RETURN;
}

/** The quote that closes a cell. One that neither a delimiter nor a line break follows is text. */
function findClosingQuote(window: ByteWindow, start: number, delimiter: number): number {
  const {bytes, length} = window;
  for (let position = start + 1; position < length; position++) {
    if (bytes[position] !== QUOTE) continue;
    let next = position + 1;
    if (bytes[next] === QUOTE) {
      position = next;
      continue;
    }
    while (bytes[next] === SPACE && delimiter !== SPACE) next++;
    window.checkEnd(next);
    return next === length || endsCell(bytes[next], delimiter) ? position : -1;
  }
  window.checkEnd(length);
  throw new OlDatumError(
    'invalid-input',
    `A quote on line ${window.getLine(start)} is never closed. Correct it there, or get a whole copy.`,
  );
}

/** Reads the row that starts at a place, or asks the window for more. */
export function readRow(window: ByteWindow, start: number, delimiter: number): CsvRow {
  const {bytes, length} = window;
  const cells: Cell[] = [];
  for (let position = start; ; position++) {
    if (cells.length === MAX_CELLS) {
      throw new CellLimitError(
        'invalid-input',
        `Line ${window.getLine(start)} has over the limit of ${MAX_CELLS} cells. Check its line breaks, or leave out some columns.`,
      );
    }
    while (bytes[position] === SPACE || (delimiter === SPACE && bytes[position] === TAB))
      position++;
    const first = position;
    const closing = bytes[first] === QUOTE ? findClosingQuote(window, first, delimiter) : -1;
    if (closing >= 0) position = closing;
    let byte = bytes[position];
    while (position < length && !endsCell(byte, delimiter)) byte = bytes[++position];
    let end = position;
    while (end > first && bytes[end - 1] === SPACE) end--;
    // Spaces at the end of a line start no cell.
    if (position > first || delimiter !== SPACE || cells.length === 0)
      cells.push(
        closing < 0
          ? {start: first, end, isQuoted: false}
          : {start: first + 1, end: closing, isQuoted: true},
      );
    if (position < length && isDelimiter(byte, delimiter)) continue;
    window.checkEnd(byte === CARRIAGE_RETURN ? position + 1 : position);
    if (byte === CARRIAGE_RETURN && bytes[position + 1] === LINE_FEED) position++;
    return {start, end: Math.min(position + 1, length), cells};
  }
}

/** Where the text of a row's last cell ends, with its quotes. */
export function getLastEnd({cells}: Pick<CsvRow, 'cells'>): number {
  const {end, isQuoted} = cells[cells.length - 1];
  return end + Number(isQuoted);
}

export function isEmpty(cell: Cell | undefined): boolean {
  return !cell || cell.start === cell.end;
}

export function getCellText(
  bytes: Uint8Array,
  cell: Cell | undefined,
  decode: (bytes: Uint8Array) => string,
): string {
  if (!cell) return '';
  const text = decode(bytes.subarray(cell.start, cell.end));
  return cell.isQuoted ? text.replaceAll('""', '"') : text;
}

/** The text of each cell, trimmed. */
export function getRowTexts(
  bytes: Uint8Array,
  {cells}: CsvRow,
  decode: (bytes: Uint8Array) => string,
): string[] {
  return cells.map((cell) => getCellText(bytes, cell, decode).trim());
}

export function quoteCell(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}
