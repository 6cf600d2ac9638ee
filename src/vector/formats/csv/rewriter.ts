import {quote, refuseInput} from '../../../errors.js';
import type {ByteSink} from '../../../io/byte-source.js';
import {COMMA} from '../../../io/bytes.js';
import {findAxisName, simplifyName, splitName} from '../../../io/csv/column-names.js';
import {getLastEnd, quoteCell, type Cell} from '../../../io/csv/rows.js';
import type {DecimalMark, Notation} from '../../../io/csv/values.js';
import {Output} from '../../../io/output.js';
import {formatAngle} from '../../../io/text/angles.js';
import {tryUtf8} from '../../../io/text/decode.js';
import {formatRounded} from '../../../io/text/numbers.js';
import {nameOption} from '../../../options/names.js';
import {findField} from '../../attributes/fields.js';
import {STRIDE} from '../../geometry/rings.js';
import type {GeometryTree} from '../../geometry/tree-types.js';
import {formatWkt} from '../../geometry/wkt.js';
import type {LayerWriter, WriteContext} from '../../layer.js';
import {formatCoordinate} from '../../precision.js';
import type {CsvReader, FeatureRow} from './reader.js';

/** Takes UTF-8, and passes it on as UTF-16. */
function toUtf16(sink: ByteSink, isLittleEndian: boolean): ByteSink {
  const decoder = new TextDecoder('utf-8', {ignoreBOM: true});
  return {
    write(bytes) {
      const text = decoder.decode(bytes, {stream: true});
      const view = new DataView(new ArrayBuffer(2 * text.length));
      for (let i = 0; i < text.length; i++)
        view.setUint16(2 * i, text.charCodeAt(i), isLittleEndian);
      return sink.write(new Uint8Array(view.buffer));
    },
  };
}

/** Writes CSV from CSV by copying its bytes, with new values in the coordinates' cells. */
export class CsvRewriter implements LayerWriter {
  readonly winding = 0;
  readonly roundsCoordinates = true;
  readonly #reader: CsvReader;
  readonly #output: Output;
  readonly #context: WriteContext;
  /** The columns that may change, in their order. */
  readonly #columns: readonly number[];
  /** By measure, its column. Those that are added come after the header's last. */
  readonly #measureColumns: readonly number[];
  /** How far the window has been copied. */
  #done = 0;

  constructor(reader: CsvReader, sink: ByteSink, context: WriteContext) {
    const {marked, hasMark, header} = reader;
    const {target, zDecimals, isUnchanged, halfTurn} = context;
    const isWide = marked?.startsWith('utf-16');
    this.#reader = reader;
    this.#output = new Output(isWide ? toUtf16(sink, marked === 'utf-16le') : sink);
    this.#context = context;
    if (isWide && hasMark) this.#output.writeText('\ufeff');
    reader.movesAll = true;
    if (target.type === 'geocentric' && header.columns[0] >= 0 && header.columns[2] < 0)
      throw refuseInput(
        `It has no column for Z, which a geocentric target needs. Add one, and name it with ${nameOption('z')}.`,
      );
    this.#measureColumns = this.#addMeasureColumns();
    const moved = [
      ...header.columns.slice(0, zDecimals === undefined ? 2 : 3),
      ...header.wktColumns,
    ];
    this.#columns = [...(isUnchanged ? header.wktColumns : moved), ...this.#measureColumns]
      .filter((column) => column >= 0)
      .sort((a, b) => a - b);
    const fields = [0, 1]
      .map((axis) => header.names[header.columns[axis]] ?? '')
      .filter((name) =>
        [simplifyName(name), ...splitName(name)].some(
          (word) => findAxisName(word)?.kind === (halfTurn ? 'length' : 'angle'),
        ),
      );
    if (fields.length === 0) return;
    const message = `The columns ${fields.map(quote).join(' and ')} keep their names, but now hold the ${halfTurn ? 'longitudes and latitudes' : 'x and y'} of ${target.name}.`;
    context.warn({type: 'stale-fields', fields, message});
  }

  write(first: number, end: number): Promise<void> {
    const {batch, rows, consumed} = this.#reader;
    for (let feature = first; feature < end; feature++) {
      const row = rows[feature];
      if (batch.dropped.has(feature)) this.#skip(row.start, row.end);
      else this.#writeRow(row, feature);
    }
    if (end === rows.length) this.#skip(consumed, 0);
    return this.#output.flush();
  }

  finish(): Promise<void> {
    return this.#output.drain();
  }

  /** Copies up to one offset, to go on from another. */
  #skip(start: number, end: number): void {
    this.#output.copy(this.#reader.window.bytes, this.#done, start);
    this.#done = end;
  }

  /** Finds the columns of the measures, and gives the header those that it lacks. */
  #addMeasureColumns(): number[] {
    const {names, lastEnd, wktColumns} = this.#reader.header;
    const fields = wktColumns.length > 0 ? this.#context.measureFields : [];
    let count = names.length;
    return fields.map((field) => {
      if (findField(names, field) >= 0) return findField(names, field);
      if (lastEnd === undefined)
        throw refuseInput(
          `It has no header to add ${quote(field)} to. Give it one, or write another format.`,
        );
      this.#skip(lastEnd, lastEnd);
      this.#addCell(quoteCell(field));
      return count++;
    });
  }

  #addCell(text: string): void {
    this.#output.append(1, this.#reader.header.delimiter);
    this.#output.writeText(text);
  }

  #writeRow(row: FeatureRow, feature: number): void {
    const {batch, header} = this.#reader;
    const {cells, geometries} = row;
    let count = cells.length;
    for (const column of this.#columns) {
      const axis = header.columns.indexOf(column);
      const measure = batch.measures.get(feature)?.[this.#measureColumns.indexOf(column)];
      const geometry = geometries?.find((one) => one.column === column);
      if (geometry)
        this.#replace(cells[column], this.#formatWkt(geometry.getResult(), geometry.srid));
      else if (axis >= 0) this.#writeCoordinate(row, axis, batch.featureStarts[feature]);
      else if (measure !== undefined && column < cells.length)
        this.#replace(cells[column], measure);
      else if (measure !== undefined) {
        this.#skip(getLastEnd(row), getLastEnd(row));
        for (; count <= column; count++) this.#addCell(count === column ? measure : '');
      }
    }
  }

  /** @param srid That of the old text. The new one has the target's, or none. */
  #formatWkt(geometry: GeometryTree, srid: number | undefined): string {
    const code = srid && /^EPSG:(\d+)$/.exec(this.#context.target.id ?? '')?.[1];
    const text = formatWkt(geometry, (value, axis) => formatCoordinate(value, axis, this.#context));
    return code ? `SRID=${code};${text}` : text;
  }

  /** @param text It has no quotes. */
  #replace(cell: Cell, text: string): void {
    const needsQuotes =
      !cell.isQuoted && text.includes(String.fromCharCode(this.#reader.header.delimiter));
    this.#skip(cell.start, cell.end);
    this.#output.writeText(needsQuotes ? quoteCell(text) : text);
  }

  #writeCoordinate({cells, notations}: FeatureRow, axis: number, shape: number): void {
    const {batch, header} = this.#reader;
    const cell = cells.at(header.columns[axis]);
    if (notations.length === 0 || !cell) return;
    const replaced = batch.replaced.get(shape);
    // The point is clipped away, but not all of the row's WKT.
    if (replaced?.parts.length === 0) {
      this.#replace(cell, '');
      return;
    }
    const values = replaced ? Float64Array.from(replaced.parts[0][0][0]) : batch.target;
    const index = (replaced ? 0 : batch.getFirstVertex(shape) * STRIDE) + axis;
    if (!Number.isFinite(values[index])) return;
    // Swapped, each column's old notation is that of the other axis.
    const like = notations.at(axis < 2 && this.#context.isSwapped ? 1 - axis : axis);
    const {decimals, zDecimals = decimals} = this.#context;
    const own = axis < 2 ? decimals : zDecimals;
    const mark = header.mark ?? like?.mark ?? '.';
    this.#skip(cell.start, cell.end);
    if (mark === '.' && !like?.angle) this.#output.writeNumber(values, index, own);
    else this.#writeCell(cell, values[index], own, mark, like);
  }

  #writeCell(
    cell: Cell,
    value: number,
    decimals: number,
    mark: DecimalMark,
    like: Notation | undefined,
  ): void {
    const {header, window} = this.#reader;
    const {halfTurn} = this.#context;
    let text =
      like?.angle && halfTurn === 180
        ? formatAngle(value, like.angle, decimals, mark)
        : formatRounded(value, decimals).replace('.', mark);
    if (cell.isQuoted) text = quoteCell(text).slice(1, -1);
    else if (header.delimiter === COMMA && text.includes(',')) text = quoteCell(text);
    const old = like?.angle && window.bytes.subarray(cell.start, cell.end);
    if (!old || tryUtf8(old) !== undefined) {
      this.#output.writeText(text);
      return;
    }
    // In a code page, the degree sign and its like take the bytes that they had, in their order.
    const signs = [...String.fromCharCode(...old).matchAll(/[\x80-\xff]+/g)].map(([run]) => run);
    const restored = text.replace(/[^ -~\t]+/g, () => signs.shift() ?? '');
    this.#output.copy(Uint8Array.from(restored, (character) => character.charCodeAt(0)));
  }
}
