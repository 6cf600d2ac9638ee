import {OlDatumError, quote, refuseInput} from '../../../errors.js';
import {ByteWindow, NEEDS_MORE} from '../../../io/byte-window.js';
import {simplifyName} from '../../../io/csv/column-names.js';
import {getCellText, isEmpty, readRow, type CsvRow} from '../../../io/csv/rows.js';
import {parseValue, type Notation, type CellValue} from '../../../io/csv/values.js';
import type {Input} from '../../../io/input.js';
import {
  createGuessingDecoder,
  createValueDecoder,
  type ValueDecoder,
} from '../../../io/text/code-pages.js';
import {detectEncoding, toUtf8} from '../../../io/text/decode.js';
import {scanNumber} from '../../../io/text/number-bytes.js';
import {nameOption} from '../../../options/names.js';
import type {Warning} from '../../../protocol/report/warning.js';
import {createNamer, getTextType, type Attribute} from '../../attributes/fields.js';
import {GeometryBatch, PATH_ROLE} from '../../geometry/batch.js';
import type {CrsPlane} from '../../geometry/crs-plane.js';
import {STRIDE} from '../../geometry/rings.js';
import {
  LINEAGE_EXTENSION,
  type FeatureRecord,
  type InputFiles,
  type LayerReader,
  type ReadContext,
} from '../../layer.js';
import type {ReadOptions} from '../../read-options.js';
import {readSideFile} from '../../side-files.js';
import {findHeader, type Header} from './header.js';

const COMMENT = 0x23;
/** Rows. More would outlive the young generation, and swell the heap. */
const BATCH_SIZE = 1000;
/** For two and for three numbers that are written as the file usually has them. */
const PLAIN_XY: readonly Notation[] = [{}, {}];
const PLAIN_XYZ: readonly Notation[] = [{}, {}, {}];

/** A row with data. Blank rows and comments are none. */
export interface PointRow extends CsvRow {
  /** Those of x, y and z, as far as it has them. */
  readonly notations: readonly Notation[];
}

/** UTF-16 is read as UTF-8. Any other encoding stays as it is: all have ASCII's digits and commas. */
export class CsvReader implements LayerReader {
  readonly batch = new GeometryBatch();
  readonly rows: PointRow[] = [];
  readonly window: ByteWindow;
  readonly header: Header;
  /** The encoding that the file marks, and whether it does so by a byte-order mark. */
  readonly marked?: string;
  readonly hasMark: boolean;
  readonly lineage?: string;
  offset = 0;
  /** How much of the window the batch covers. */
  consumed = 0;
  readonly #input: Input;
  readonly #isZGiven: boolean;
  readonly #decode: ValueDecoder;
  /** For names and coordinates, where at worst a degree sign hangs on the code page. */
  readonly #guess: ValueDecoder;
  #isStarted = false;
  #names?: string[];
  #source?: CrsPlane;
  #isSwapped = false;
  #convertsHeights = false;
  #comments = 0;

  private constructor(
    input: Input,
    window: ByteWindow,
    start: Uint8Array,
    options: ReadOptions,
    lineage?: string,
  ) {
    this.#input = input;
    this.window = window;
    this.lineage = lineage;
    this.marked = detectEncoding(start);
    this.hasMark = !!this.marked && start[0] > 127;
    this.#isZGiven = options.z !== undefined;
    this.#decode = createValueDecoder(this.marked ? undefined : options.encoding);
    this.#guess = createGuessingDecoder(options.encoding);
    window.detectLineEnd();
    this.header = findHeader(window, this.marked === 'utf-8' ? 3 : 0, options, this.#guess);
  }

  static async open(files: InputFiles, {options}: ReadContext): Promise<CsvReader> {
    const {main} = files;
    const start = await main.peek(4);
    const window = new ByteWindow(
      detectEncoding(start)?.startsWith('utf-16') ? toUtf8(main.read()) : main.read(),
    );
    await window.advance(0);
    main.release();
    return new CsvReader(
      main,
      window,
      start,
      options,
      await readSideFile(files, LINEAGE_EXTENSION),
    );
  }

  get progress(): [number, number?] {
    return [this.#input.position, this.#input.source?.size];
  }

  findCrs(): Promise<string> {
    throw refuseInput(
      `A CSV file names no CRS. Give it with ${nameOption('from')}, such as EPSG:4326 for GPS positions.`,
    );
  }

  setSource(source: CrsPlane, isSwapped: boolean, convertsHeights: boolean): void {
    this.#convertsHeights = convertsHeights;
    this.#source = source;
    this.#isSwapped = isSwapped;
  }

  async next(): Promise<boolean> {
    const {window, rows, header} = this;
    const wasFull = rows.length === BATCH_SIZE;
    this.offset += rows.length;
    rows.length = 0;
    this.batch.truncate(0);
    if (this.#isStarted && window.isLast && this.consumed === window.length) return false;
    if (wasFull) window.skip(this.consumed);
    else if (this.#isStarted) await window.advance(this.consumed);
    this.consumed = this.#isStarted ? 0 : header.end;
    this.#isStarted = true;
    try {
      while (this.consumed < window.length && rows.length < BATCH_SIZE) {
        const row = readRow(window, this.consumed, header.delimiter);
        this.consumed = row.end;
        if (!row.cells.every(isEmpty)) this.#addRow(row);
      }
    } catch (error) {
      if (error !== NEEDS_MORE) throw error;
    }
    return true;
  }

  describe(feature: number): string {
    return `line ${this.window.getLine(this.rows[feature].start)}`;
  }

  findAttributes(): Attribute[] {
    return [];
  }

  getRecord(feature: number): FeatureRecord {
    const {cells, notations} = this.rows[feature];
    const {columns, names} = this.header;
    const isZ = notations.length > 2 && this.#isOnlyZ();
    const used = columns.slice(0, isZ ? 3 : 2);
    const attributes = this.#getNames(cells.length).flatMap((name, column): Attribute[] => {
      if (used.includes(column) || (!names[column] && isEmpty(cells[column]))) return [];
      try {
        const value = getCellText(this.window.bytes, cells[column], this.#decode);
        return [{name, type: getTextType(value), value}];
      } catch (cause) {
        throw cause instanceof OlDatumError
          ? refuseInput(`On ${this.describe(feature)}: ${cause.message}`)
          : cause;
      }
    });
    return {attributes};
  }

  listLosses(): string[] {
    return this.header.hasTitle || this.#comments > 0 ? ['the title and comment lines'] : [];
  }

  checkHeights(isConverted: boolean): Warning[] {
    const {columns, names} = this.header;
    if (columns[2] < 0) {
      const message = `No heights were converted, as no one column was found for them. Name it with ${nameOption('z')}.`;
      return [{type: 'vertical-ignored', message}];
    }
    if (!isConverted || this.#isOnlyZ()) return [];
    const name = names[columns[2]];
    const message = `The field ${quote(name)} keeps the old heights, and the points have the new ones. To leave it out, name it with ${nameOption('z')}.`;
    return [{type: 'stale-fields', fields: [name], message}];
  }

  /** A column such as "height" may be more than the point's z, and stays as a field. */
  #isOnlyZ(): boolean {
    const {columns, names} = this.header;
    return this.#isZGiven || simplifyName(names[columns[2]] ?? '') === 'z';
  }

  #getNames(count: number): string[] {
    const {names, bytes} = this.header;
    if (this.#names && this.#names.length >= count) return this.#names;
    // Names that are written out may not rest on a guess at the code page.
    this.#decode(bytes);
    const length = Math.max(count, names.length);
    return (this.#names = Array.from({length}, (_, i) => names[i] || `field_${i + 1}`).map(
      createNamer(),
    ));
  }

  #addRow(row: CsvRow): void {
    const {batch} = this;
    const {start, end, cells} = row;
    const read = this.#addPlainVertex(row) ?? this.#addVertex(row);
    const hasPoint = typeof read !== 'string' && read.length > 0;
    if (!hasPoint && this.window.bytes[cells[0].start] === COMMENT) {
      this.#comments++;
      return;
    }
    if (typeof read === 'string') batch.featureErrors.set(this.rows.length, read);
    else if (hasPoint) {
      batch.endPath(PATH_ROLE.POINTS);
      batch.endShape('Point');
    }
    batch.endFeature();
    this.rows.push({start, end, cells, notations: hasPoint ? read : []});
  }

  /** Takes the usual row, which has bare numbers, straight from its bytes. Leaves any other. */
  #addPlainVertex({cells}: CsvRow): readonly Notation[] | undefined {
    const {batch, header, window} = this;
    const {columns, names, mark = '.'} = header;
    if (names.length > 0 && cells.length > names.length) return undefined;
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
    this.batch.addPosition(values.map(({value, angle}) => (angle ? value * scale : value)));
    return values;
  }

  /** Returns the coordinates, none for a row that has none, or what is wrong. */
  #readValues({cells}: CsvRow): CellValue[] | string {
    const {columns, names, mark} = this.header;
    if (
      names.length > 0 &&
      cells.length > names.length &&
      !cells.slice(names.length).every(isEmpty)
    ) {
      return (
        `it has ${cells.length} cells where the header has ${names.length}. Put quotes around values ` +
        `that hold the delimiter, such as numbers with a decimal comma`
      );
    }
    const texts = columns.map((column) =>
      getCellText(this.window.bytes, cells[column], this.#guess),
    );
    if (texts[0].trim() === '' && texts[1].trim() === '') return [];
    const values: CellValue[] = [];
    for (const [axis, text] of texts.entries()) {
      const value = parseValue(text, mark);
      const problem = value
        ? this.#check(value, axis)
        : 'is not a number or an angle. Correct it there';
      if (value && !problem) values.push(value);
      else if (axis < 2 || ((this.#isZGiven || this.#convertsHeights) && text.trim() !== ''))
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
    if (isAmbiguous && mark === ',' && axis < 2 && !isAngle && !this.header.mark)
      return 'may have decimals or thousands after its comma. Write the numbers with a decimal point';
    return undefined;
  }
}
