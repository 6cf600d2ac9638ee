import {formatList, quote} from '../../../errors.js';
import type {ByteStore} from '../../../io/byte-source.js';
import {encodeText, readUtf8} from '../../../io/bytes.js';
import {quoteCell} from '../../../io/csv/rows.js';
import {FLUSH_SIZE, type Output} from '../../../io/output.js';
import {parseDecimal} from '../../../io/text/numbers.js';
import {Conversion} from '../../attributes/conversion.js';
import {createNamer} from '../../attributes/fields.js';
import {FeatureSpool, type SpooledFeature} from '../../attributes/spool.js';
import type {GeometryTree} from '../../geometry/tree-types.js';
import {getResultTree} from '../../geometry/tree.js';
import {formatWkt} from '../../geometry/wkt.js';
import type {LayerReader, LayerWriter, WriteContext} from '../../layer.js';
import {splitName} from '../../names.js';
import {formatCoordinate, writeCoordinate} from '../../precision.js';

const DELIMITERS: Readonly<Partial<Record<string, string>>> = {
  '.tsv': '\t',
  '.psv': '|',
  '.xyz': ' ',
};

/** Writes another format after RFC 4180, in UTF-8: points as X and Y, and any other layer as WKT. */
export class CsvWriter implements LayerWriter {
  readonly winding = 0;
  readonly roundsCoordinates = true;
  readonly holdsTrees = true;
  readonly #reader: LayerReader;
  readonly #output: Output;
  readonly #context: WriteContext;
  readonly #conversion: Conversion;
  readonly #spool: FeatureSpool;
  readonly #delimiter: string;
  readonly #hasAxis = [true, true, false, false];
  /** The columns in which text was marked as such. */
  readonly #guarded = new Set<string>();
  #isWkt = false;

  constructor(reader: LayerReader, output: Output, store: ByteStore, context: WriteContext) {
    this.#reader = reader;
    this.#output = output;
    this.#context = context;
    this.#delimiter = DELIMITERS[splitName(context.files.name).extension] ?? ',';
    this.#conversion = new Conversion(reader, context, {asText: ['binary']});
    this.#spool = new FeatureSpool(store, () => this.#conversion.getDeclaredFields());
  }

  write(first: number, end: number): Promise<void> {
    const {batch} = this.#reader;
    if (batch.extras.size > 0) this.#conversion.lose('the numbers of a position after its fourth');
    for (let feature = first; feature < end; feature++) {
      if (batch.dropped.has(feature)) continue;
      const record = this.#conversion.getRecord(feature);
      const geometry = getResultTree(batch, feature);
      if (geometry && geometry.type !== 'Point') {
        this.#isWkt = true;
        this.#spool.add(record, [], encodeText(this.#formatWkt(geometry)));
        continue;
      }
      const position = geometry?.path?.at(0);
      for (const axis of [2, 3]) this.#hasAxis[axis] ||= Number.isFinite(position?.[axis]);
      this.#spool.add(record, position ? [[position]] : []);
    }
    return this.#spool.flush();
  }

  async finish(): Promise<void> {
    const [output, context] = [this.#output, this.#context];
    // A layer with no features gets the columns of the axes alone.
    const fields = this.#spool.rowCount > 0 ? this.#spool.getFields().map(({name}) => name) : [];
    const axes = [0, 1, 2, 3].filter((axis) => this.#hasAxis[axis]);
    const wanted = [...(this.#isWkt ? ['WKT'] : axes.map((axis) => 'XYZM'[axis])), ...fields];
    const names = wanted.map(createNamer());
    output.writeText(
      `${names.map((name) => this.#formatText(name, name)).join(this.#delimiter)}\r\n`,
    );
    await this.#spool.read((row) => {
      if (this.#isWkt) this.#writeWkt(row);
      else this.#writePoint(row, axes);
      this.#writeFields(row, fields);
      return output.length < FLUSH_SIZE ? undefined : output.flush();
    }, context.options.signal);
    await output.drain();
    const renamed = wanted.flatMap((name, i) =>
      name === names[i] ? [] : [`${quote(name)} to ${quote(names[i])}`],
    );
    const guarded = formatList([...this.#guarded].map(quote));
    const messages = [
      renamed.length > 0 &&
        `Columns were renamed, so that no two have one name: ${formatList(renamed)}.`,
      guarded &&
        `Text that a spreadsheet would run as a formula got an apostrophe before it, in ${guarded}.`,
    ];
    for (const message of messages) if (message) context.warn({type: 'format-loss', message});
    this.#conversion.report('CSV');
  }

  #formatWkt(geometry: GeometryTree): string {
    return formatWkt(geometry, (value, axis) => formatCoordinate(value, axis, this.#context));
  }

  #writePoint({batch}: SpooledFeature, axes: readonly number[]): void {
    const output = this.#output;
    for (const axis of axes) {
      if (axis > 0) output.writeText(this.#delimiter);
      if (batch.vertexCount > 0 && !Number.isNaN(batch.source[axis]))
        writeCoordinate(output, batch.source, axis, this.#context);
      else output.writeText(this.#formatText('', ''));
    }
  }

  #writeWkt({batch, bytes, ownStart, ownEnd}: SpooledFeature): void {
    const text =
      batch.vertexCount > 0
        ? this.#formatWkt({type: 'Point', path: [batch.getPosition(batch.source, 0)]})
        : readUtf8(bytes, ownStart, ownEnd);
    this.#output.writeText(quoteCell(text));
  }

  #writeFields({bytes, starts, ends}: SpooledFeature, fields: readonly string[]): void {
    const output = this.#output;
    fields.forEach((name, i) => {
      output.writeText(this.#delimiter);
      output.writeText(
        this.#formatText(starts[i] < 0 ? '' : readUtf8(bytes, starts[i], ends[i]), name),
      );
    });
    output.writeText('\r\n');
  }

  #formatText(text: string, column: string): string {
    const isFormula = /^[=+\-@\t\r]./s.test(text) && Number.isNaN(parseDecimal(text));
    if (isFormula) this.#guarded.add(column);
    const cell = isFormula ? `'${text}` : text;
    const isLost = cell.includes(this.#delimiter) || (cell === '' && this.#delimiter === ' ');
    return isLost || /[",;\t\r\n]|^ | $/.test(cell) ? quoteCell(cell) : cell;
  }
}
