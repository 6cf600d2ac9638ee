import {formatList, quote} from '../../../errors.js';
import type {ByteStore} from '../../../io/byte-source.js';
import {readUtf8} from '../../../io/bytes.js';
import {quoteCell} from '../../../io/csv/rows.js';
import {FLUSH_SIZE, type Output} from '../../../io/output.js';
import {parseDecimal} from '../../../io/text/numbers.js';
import {Conversion} from '../../attributes/conversion.js';
import {createNamer} from '../../attributes/fields.js';
import {FeatureSpool, type SpooledFeature} from '../../attributes/spool.js';
import {FeatureError, listPaths} from '../../geometry/shape.js';
import type {LayerReader, LayerWriter, WriteContext} from '../../layer.js';
import {writeCoordinate} from '../../precision.js';

/** Writes points from another format, after RFC 4180, in UTF-8. */
export class CsvWriter implements LayerWriter {
  readonly winding = 0;
  readonly #reader: LayerReader;
  readonly #output: Output;
  readonly #context: WriteContext;
  readonly #conversion: Conversion;
  readonly #spool: FeatureSpool;
  readonly #hasAxis = [true, true, false, false];
  /** The columns in which text was marked as such. */
  readonly #guarded = new Set<string>();

  constructor(reader: LayerReader, output: Output, store: ByteStore, context: WriteContext) {
    this.#reader = reader;
    this.#output = output;
    this.#context = context;
    this.#conversion = new Conversion(reader, context, {asText: ['binary']});
    this.#spool = new FeatureSpool(store, () => this.#conversion.getDeclaredFields());
  }

  readonly checkFeature = (feature: number): void => {
    const {batch} = this.#reader;
    const [first, end] = [batch.featureStarts[feature], batch.featureStarts[feature + 1]];
    if (batch.getFirstVertex(end) - batch.getFirstVertex(first) <= 1) return;
    throw new FeatureError(
      `it is a ${end - first > 1 ? 'GeometryCollection' : batch.types[first]}, and a row of CSV holds ` +
        `one point. Write GeoJSON or a Shapefile`,
    );
  };

  write(first: number, end: number): Promise<void> {
    for (const feature of this.#conversion.read(first, end)) {
      const paths = listPaths(feature.shapes);
      const position = paths.at(0)?.[0] ?? [];
      for (const axis of [2, 3]) this.#hasAxis[axis] ||= Number.isFinite(position[axis]);
      if (position.length > 4) this.#conversion.lose('the numbers of a position after its fourth');
      this.#spool.add(feature, paths);
    }
    return this.#spool.flush();
  }

  async finish(): Promise<void> {
    const [output, context] = [this.#output, this.#context];
    const axes = [0, 1, 2, 3].filter((axis) => this.#hasAxis[axis]);
    // A layer with no features gets the columns of the axes alone.
    const fields = this.#spool.rowCount > 0 ? this.#spool.getFields().map(({name}) => name) : [];
    const wanted = [...axes.map((axis) => 'XYZM'[axis]), ...fields];
    const names = wanted.map(createNamer());
    output.writeText(`${names.map((name) => this.#formatText(name, name)).join()}\r\n`);
    await this.#spool.read((row) => {
      this.#writeRow(row, axes, fields);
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

  #writeRow(
    {batch, bytes, starts, ends}: SpooledFeature,
    axes: readonly number[],
    fields: readonly string[],
  ): void {
    const output = this.#output;
    for (const axis of axes) {
      if (axis > 0) output.writeText(',');
      if (batch.vertexCount > 0 && !Number.isNaN(batch.source[axis]))
        writeCoordinate(output, batch.source, axis, this.#context);
    }
    fields.forEach((name, i) => {
      output.writeText(',');
      if (starts[i] >= 0)
        output.writeText(this.#formatText(readUtf8(bytes, starts[i], ends[i]), name));
    });
    output.writeText('\r\n');
  }

  #formatText(text: string, column: string): string {
    const isFormula = /^[=+\-@\t\r]./s.test(text) && Number.isNaN(parseDecimal(text));
    if (isFormula) this.#guarded.add(column);
    const cell = isFormula ? `'${text}` : text;
    return /[",;\t\r\n]|^ | $/.test(cell) ? quoteCell(cell) : cell;
  }
}
