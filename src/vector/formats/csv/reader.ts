import {formatList, OlDatumError, quote, refuseInput} from '../../../errors.js';
import {ByteWindow, NEEDS_MORE} from '../../../io/byte-window.js';
import {SPACE} from '../../../io/bytes.js';
import {simplifyName} from '../../../io/csv/column-names.js';
import {
  getCellText,
  getLastEnd,
  isEmpty,
  readRow,
  type Cell,
  type CsvRow,
} from '../../../io/csv/rows.js';
import {isMissing, type Notation} from '../../../io/csv/values.js';
import type {Input} from '../../../io/input.js';
import {
  createGuessingDecoder,
  createValueDecoder,
  type ValueDecoder,
} from '../../../io/text/code-pages.js';
import {detectEncoding, toUtf8} from '../../../io/text/decode.js';
import {parseDecimal} from '../../../io/text/numbers.js';
import {nameOption} from '../../../options/names.js';
import type {Warning} from '../../../protocol/report/warning.js';
import {createNamer, getTextType, type Attribute} from '../../attributes/fields.js';
import {GeometryBatch} from '../../geometry/batch.js';
import type {CrsPlane} from '../../geometry/crs-plane.js';
import {FeatureError} from '../../geometry/shape.js';
import type {GeometryTree} from '../../geometry/tree-types.js';
import {addTree, keepTree} from '../../geometry/tree.js';
import {findSrid, parseWkt} from '../../geometry/wkt.js';
import {
  LINEAGE_EXTENSION,
  type FeatureRecord,
  type InputFiles,
  type LayerReader,
  type ReadContext,
} from '../../layer.js';
import {splitName} from '../../names.js';
import type {ReadOptions} from '../../read-options.js';
import {readSideFile} from '../../side-files.js';
import {findHeader, type Header} from './header.js';
import {HALF_POINT, NO_POINT, PointCells, TOTALS} from './point-cells.js';
import {isTotalLabel} from './totals.js';

const COMMENT = 0x23;
/** Rows. More would outlive the young generation, and swell the heap. */
const BATCH_SIZE = 1000;
/** The window grows up to so many bytes to hold the first rows. */
const MAX_SAMPLE_SIZE = 4e6;
const FIRST_ROWS = 3;
/** Rows whose lines a warning gives. */
const MAX_NAMED = 10;

/** A cell of WKT, for a table that is copied with changes. */
interface WktCell {
  readonly column: number;
  readonly srid?: number;
  readonly getResult: () => GeometryTree;
}

/** A row with data. Blank rows and comments are none. */
export interface FeatureRow extends CsvRow {
  /** Those of x, y and z, as far as it has them. The point is then its first shape. */
  notations: readonly Notation[];
  geometries?: WktCell[];
}

/** Rows of WKT, or of very many cells, may be longer than a window is at first. */
async function loadFirstRows(window: ByteWindow): Promise<void> {
  do {
    await window.advance(0);
    window.detectLineEnd();
  } while (
    !window.isLast &&
    window.length < MAX_SAMPLE_SIZE &&
    window.getLine(window.length) <= FIRST_ROWS
  );
}

/** One that a Shapefile of the same name owns says nothing of the table. */
async function readPrj(files: InputFiles): Promise<string | undefined> {
  const own = await readSideFile(files, `${splitName(files.main.name).extension}.prj`);
  const shared = own ?? (await readSideFile(files, '.prj'));
  return own ?? (shared && !(await files.find('.shp')) ? shared : undefined);
}

/** UTF-16 is read as UTF-8. Any other encoding stays as it is: all have ASCII's digits and commas. */
export class CsvReader implements LayerReader {
  readonly batch = new GeometryBatch();
  readonly rows: FeatureRow[] = [];
  readonly window: ByteWindow;
  readonly header: Header;
  /** The encoding that the file marks, and whether it does so by a byte-order mark. */
  readonly marked?: string;
  readonly hasMark: boolean;
  lineage?: string;
  /** The text of the `.prj` beside it. */
  prj?: string;
  /** Whether every column of geometry is read, and not only the one that makes the feature. */
  movesAll = false;
  offset = 0;
  /** How much of the window the batch covers. */
  consumed = 0;
  readonly #input: Input;
  readonly #points: PointCells;
  /** By what they are, the rows that have numbers but no point: how many, and the first lines. */
  readonly #pointless = new Map<string, {count: number; lines: number[]}>();
  readonly #decode: ValueDecoder;
  /** For names and coordinates, where at worst a degree sign hangs on the code page. */
  readonly #guess: ValueDecoder;
  #isStarted = false;
  #names?: string[];
  #srid?: number;
  #comments = 0;

  private constructor(input: Input, window: ByteWindow, start: Uint8Array, options: ReadOptions) {
    this.#input = input;
    this.window = window;
    this.marked = detectEncoding(start);
    this.hasMark = !!this.marked && start[0] > 127;
    this.#decode = createValueDecoder(this.marked ? undefined : options.encoding);
    this.#guess = createGuessingDecoder(options.encoding);
    const isXyz = splitName(input.name).extension === '.xyz';
    this.header = findHeader(
      window,
      {start: this.marked === 'utf-8' ? 3 : 0, decode: this.#guess, isXyz},
      options,
    );
    this.#points = new PointCells(this.batch, window, this.header, this.#guess);
    this.#srid = this.header.srid;
  }

  static async open(files: InputFiles, {options}: ReadContext): Promise<CsvReader> {
    const {main} = files;
    const start = await main.peek(4);
    const window = new ByteWindow(
      detectEncoding(start)?.startsWith('utf-16') ? toUtf8(main.read()) : main.read(),
    );
    await loadFirstRows(window);
    main.release();
    const reader = new CsvReader(main, window, start, options);
    reader.lineage = await readSideFile(files, LINEAGE_EXTENSION);
    reader.prj = await readPrj(files);
    return reader;
  }

  get crs(): string | undefined {
    const {srid} = this.header;
    return srid === undefined ? this.prj : `EPSG:${srid}`;
  }

  get progress(): [number, number?] {
    return [this.#input.position, this.#input.source?.size];
  }

  findCrs(): Promise<string> {
    if (this.crs) return Promise.resolve(this.crs);
    throw refuseInput(
      `A CSV file names no CRS. Give it with ${nameOption('from')}, such as EPSG:4326 for GPS positions, or in a .prj beside it.`,
    );
  }

  setSource(source: CrsPlane, isSwapped: boolean, convertsHeights: boolean): void {
    this.#points.setSource(source, isSwapped, convertsHeights);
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

  findAttributes(feature: number, pattern: RegExp): Attribute[] {
    return this.header.names.flatMap((name, column): Attribute[] => {
      const value = pattern.test(name)
        ? parseDecimal(this.#getText(this.rows[feature].cells.at(column)))
        : NaN;
      return Number.isNaN(value) ? [] : [{name, type: 'real', value: String(value)}];
    });
  }

  getRecord(feature: number): FeatureRecord {
    const {cells, notations} = this.rows[feature];
    const {columns, names, mainWktColumn} = this.header;
    const isZ =
      this.#isOnlyZ() && (notations.length > 2 || isMissing(this.#getText(cells.at(columns[2]))));
    const used = mainWktColumn === undefined ? columns.slice(0, isZ ? 3 : 2) : [mainWktColumn];
    const attributes = this.#getNames(cells.length).flatMap((name, column): Attribute[] => {
      if (
        used.includes(column) ||
        (!(names[column] || this.header.implied[column]) && isEmpty(cells[column]))
      )
        return [];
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

  getWarnings(): Warning[] {
    const {columns, names, wktColumns, mainWktColumn, unmoved} = this.header;
    const others =
      mainWktColumn === undefined ? wktColumns : [...columns.slice(0, 2), ...wktColumns];
    const fields = [...unmoved, ...(this.movesAll ? [] : others)]
      .filter((column) => column >= 0 && column !== mainWktColumn)
      .map((column) => names.at(column) ?? `field_${column + 1}`);
    const warnings: Warning[] = [];
    if (fields.length > 0) {
      const message = `The geometry has moved, but the old coordinates are still in ${formatList(fields.map(quote))}.`;
      warnings.push({type: 'stale-fields', fields, message});
    }
    for (const [kind, {count, lines}] of this.#pointless) {
      const message = `${kind} is no point, and was kept without one: see line ${formatList(lines.map(String), count)}.`;
      warnings.push({type: 'irregular-input', message});
    }
    return warnings;
  }

  checkHeights(isConverted: boolean): Warning[] {
    const {columns, names, mainWktColumn} = this.header;
    if (mainWktColumn !== undefined) return [];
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
    return this.header.isZGiven || simplifyName(names[columns[2]] ?? '') === 'z';
  }

  #getNames(count: number): string[] {
    const {names, implied, bytes} = this.header;
    if (this.#names && this.#names.length >= count) return this.#names;
    // Names that are written out may not rest on a guess at the code page.
    this.#decode(bytes);
    const length = Math.max(count, names.length);
    return (this.#names = Array.from(
      {length},
      (_, i) => names[i] || implied[i] || `field_${i + 1}`,
    ).map(createNamer()));
  }

  #getText(cell: Cell | undefined): string {
    return getCellText(this.window.bytes, cell, this.#guess).trim();
  }

  #addRow({start, end, cells: given}: CsvRow): void {
    const {batch, header} = this;
    const cells = this.#joinLastCells(given);
    const row: FeatureRow = {start, end, cells, notations: NO_POINT};
    const isOverfull = header.names.length > 0 && cells.length > header.names.length;
    const error =
      isOverfull && !cells.slice(header.names.length).every(isEmpty)
        ? `it has ${cells.length} cells where the header has ${header.names.length}. Put quotes around values ` +
          `that hold the delimiter, such as numbers with a decimal comma`
        : this.#addGeometry(row);
    const hasGeometry = batch.types.length > batch.featureStarts[batch.featureCount];
    if (
      !hasGeometry &&
      this.window.bytes[cells[0].start] === COMMENT &&
      !isMissing(this.#getText(cells[0]))
    ) {
      this.#comments++;
      return;
    }
    if (error) batch.featureErrors.set(this.rows.length, error);
    batch.endFeature();
    this.rows.push(row);
  }

  /** Where spaces part the values, a description at the end of a row may have spaces of its own. */
  #joinLastCells(cells: readonly Cell[]): readonly Cell[] {
    const {delimiter, names, implied, columns} = this.header;
    const last = (names.length || implied.length) - 1;
    if (delimiter !== SPACE || last < 0 || cells.length <= last + 1 || columns.includes(last))
      return cells;
    const start = cells[last].start - Number(cells[last].isQuoted);
    return [...cells.slice(0, last), {start, end: getLastEnd({cells}), isQuoted: false}];
  }

  /** Returns what is wrong, if anything. */
  #addGeometry(row: FeatureRow): string | undefined {
    const {columns, wktColumns, mainWktColumn} = this.header;
    const hasWkt = mainWktColumn !== undefined && !isEmpty(row.cells.at(mainWktColumn));
    if (columns[0] >= 0 && (this.movesAll || !hasWkt)) {
      const read = this.#points.add(row);
      if (typeof read === 'string') return read;
      row.notations = read;
      if (read === HALF_POINT) this.#notePointless(row, 'A row with only one of x and y');
      if (read === TOTALS) {
        this.#notePointless(row, 'A row of totals');
        return undefined;
      }
    }
    try {
      for (const column of wktColumns)
        if (this.movesAll || column === mainWktColumn) this.#addWkt(row, column);
    } catch (error) {
      if (error instanceof FeatureError) return error.message;
      throw error;
    }
    return undefined;
  }

  #notePointless({start}: CsvRow, kind: string): void {
    const rows = this.#pointless.get(kind) ?? {count: 0, lines: []};
    if (rows.count++ < MAX_NAMED) rows.lines.push(this.window.getLine(start));
    this.#pointless.set(kind, rows);
  }

  #addWkt(row: FeatureRow, column: number): void {
    const text = this.#getText(row.cells.at(column));
    if (isMissing(text) || (isTotalLabel(text) && column === 0)) return;
    const srid = findSrid(text);
    if (srid !== undefined && srid !== (this.#srid ??= srid))
      throw new FeatureError(
        `its WKT has the SRID ${srid}, after others with ${this.#srid}. Split the table by CRS`,
      );
    const tree = parseWkt(text);
    if (this.movesAll)
      (row.geometries ??= []).push({column, srid, getResult: keepTree(this.batch, tree)});
    else addTree(this.batch, tree);
  }
}
