import {quote} from '../../../errors.js';
import type {ByteWindow} from '../../../io/byte-window.js';
import {getCellText, getRowTexts, type CsvRow} from '../../../io/csv/rows.js';
import {isMissing, parseValue, type CellValue, type Notation} from '../../../io/csv/values.js';
import type {ValueDecoder} from '../../../io/text/code-pages.js';
import {scanNumber} from '../../../io/text/number-bytes.js';
import {nameOption} from '../../../options/names.js';
import {PATH_ROLE, type GeometryBatch} from '../../geometry/batch.js';
import type {CrsPlane} from '../../geometry/crs-plane.js';
import {STRIDE} from '../../geometry/rings.js';
import type {Header} from './header.js';
import {isTotalLabel, TotalsFinder} from './totals.js';

/** For two and for three numbers that are written as the file usually has them. */
const PLAIN_XY: readonly Notation[] = [{}, {}];
const PLAIN_XYZ: readonly Notation[] = [{}, {}, {}];
export const NO_POINT: readonly Notation[] = [];
export const TOTALS: readonly Notation[] = [];
/** One of x and y is marked as missing, as by `NA`. */
export const HALF_POINT: readonly Notation[] = [];

/** Reads the points in a table's columns of x, y and z. */
export class PointCells {
  readonly #batch: GeometryBatch;
  readonly #window: ByteWindow;
  readonly #header: Header;
  readonly #guess: ValueDecoder;
  readonly #totals = new TotalsFinder();
  #source?: CrsPlane;
  #isSwapped = false;
  #convertsHeights = false;

  constructor(batch: GeometryBatch, window: ByteWindow, header: Header, guess: ValueDecoder) {
    this.#batch = batch;
    this.#window = window;
    this.#header = header;
    this.#guess = guess;
  }

  setSource(source: CrsPlane, isSwapped: boolean, convertsHeights: boolean): void {
    this.#convertsHeights = convertsHeights;
    this.#source = source;
    this.#isSwapped = isSwapped;
  }

  /** Adds a row's point to the batch and returns how it is written, or else why it has none, or what is wrong. */
  add(row: CsvRow): readonly Notation[] | string {
    const batch = this.#batch;
    const read = this.#addPlainVertex(row) ?? this.#addVertex(row);
    const getTexts = (): string[] => getRowTexts(this.#window.bytes, row, this.#guess);
    if (typeof read === 'string') {
      // A label may stand under x or y, or beside a lone number.
      const texts = getTexts();
      const own = this.#header.columns.slice(0, 2).map((column) => texts.at(column) ?? '');
      if (own.some(isTotalLabel) || (own.some(isMissing) && texts.some(isTotalLabel)))
        return TOTALS;
      return own.some((text) => text !== '' && isMissing(text)) ? HALF_POINT : read;
    }
    if (read.length === 0) return NO_POINT;
    const i = (batch.vertexCount - 1) * STRIDE;
    const hasLabel = (label: RegExp): boolean => getTexts().some((text) => label.test(text));
    if (this.#totals.isTotal(batch.source[i], batch.source[i + 1], hasLabel)) {
      batch.vertexCount--;
      return TOTALS;
    }
    batch.endPath(PATH_ROLE.POINTS);
    batch.endShape('Point');
    return read;
  }

  /** Takes the usual row, which has bare numbers, straight from its bytes. Leaves any other. */
  #addPlainVertex({cells}: CsvRow): readonly Notation[] | undefined {
    const [batch, header, window] = [this.#batch, this.#header, this.#window];
    const {columns, mark = '.'} = header;
    const values = batch.reserve(1);
    const first = batch.vertexCount * STRIDE;
    const count = columns[2] < 0 ? 2 : 3;
    values[first + 2] = values[first + 3] = NaN;
    for (let axis = 0; axis < count; axis++) {
      if (columns[axis] >= cells.length) return undefined;
      const {start, end} = cells[columns[axis]];
      if (scanNumber(window.bytes, start, values, first + axis, true, mark.charCodeAt(0)) !== end)
        return undefined;
    }
    batch.vertexCount++;
    return count === 2 ? PLAIN_XY : PLAIN_XYZ;
  }

  #addVertex(row: CsvRow): CellValue[] | string {
    const values = this.#readValues(row);
    if (typeof values === 'string' || values.length === 0) return values;
    const scale = (this.#source?.halfTurn ?? 180) / 180;
    this.#batch.addPosition(values.map(({value, angle}) => (angle ? value * scale : value)));
    return values;
  }

  /** Returns the coordinates, none for a row that has none, or what is wrong. */
  #readValues({cells}: CsvRow): CellValue[] | string {
    const {columns, mark} = this.#header;
    const texts = columns.map((column) =>
      getCellText(this.#window.bytes, cells[column], this.#guess),
    );
    if (isMissing(texts[0]) && isMissing(texts[1])) return [];
    const values: CellValue[] = [];
    for (const [axis, text] of texts.entries()) {
      const value = parseValue(text, mark);
      const problem = value
        ? this.#check(value, axis)
        : 'is not a number or an angle. Correct it there';
      if (value && !problem) values.push(value);
      else if (axis < 2 || ((this.#header.isZGiven || this.#convertsHeights) && !isMissing(text)))
        return `${'xyz'[axis]} is ${quote(text)}, which ${problem}`;
    }
    return values;
  }

  #check({angle, isAmbiguous, mark}: CellValue, axis: number): string | undefined {
    const isAngle = axis < 2 && this.#source?.isGeographic !== false;
    if (angle && !isAngle)
      return `is an angle, where the source CRS has lengths. Check ${nameOption('from')}`;
    if (angle?.axis !== undefined && (angle.axis !== axis) !== this.#isSwapped)
      return `is a ${angle.axis ? 'latitude' : 'longitude'}: x and y look swapped. Give their columns with ${nameOption('x')} and ${nameOption('y')}`;
    if (isAmbiguous && mark === ',' && axis < 2 && !isAngle && !this.#header.mark)
      return 'may have decimals or thousands after its comma. Write the numbers with a decimal point';
    return undefined;
  }
}
