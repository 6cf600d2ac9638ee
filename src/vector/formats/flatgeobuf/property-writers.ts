/** The two ways in which a feature gets its properties: converted from any format, or copied. */
import {formatList, quote} from '../../../errors.js';
import {ColumnSet, makeDistinct} from '../../attributes/column-set.js';
import {Conversion, warnOfLosses} from '../../attributes/conversion.js';
import type {Field} from '../../attributes/fields.js';
import type {LayerReader, WriteContext} from '../../layer.js';
import {toColumn} from './columns.js';
import type {FlatBuilder} from './flat-builder.js';
import type {Column} from './header.js';
import {fitsSubtype, writeTextProperty} from './properties.js';
import type {FlatGeobufReader} from './reader.js';

const TITLE = 'FlatGeobuf';

export interface PropertyWriter {
  /** Those that a feature is to have in place of the header's. */
  getOwnColumns?(feature: number): readonly Column[] | undefined;
  write(feature: number): void;
  /** After the last feature: gives the header's columns, and warns of all that is lost. */
  finish(losses: readonly string[]): readonly Column[];
}

export class PropertyCopier implements PropertyWriter {
  readonly #reader: FlatGeobufReader;
  readonly #context: WriteContext;
  readonly #builder: FlatBuilder;

  constructor(reader: FlatGeobufReader, context: WriteContext, builder: FlatBuilder) {
    this.#reader = reader;
    this.#context = context;
    this.#builder = builder;
  }

  getOwnColumns(feature: number): Column[] | undefined {
    return this.#reader.getOwnColumns(feature);
  }

  write(feature: number): void {
    this.#reader.copyProperties(feature, this.#builder.output);
  }

  finish(losses: readonly string[]): readonly Column[] {
    const all = [...this.#reader.listUnread(), ...losses];
    for (const warning of warnOfLosses('the output', all)) this.#context.warn(warning);
    return this.#reader.header.columns;
  }
}

/** Whether it is a whole number that a double does not hold. */
function isTooLong(text: string): boolean {
  if (text.length <= 15 || !/^-?\d+$/.test(text)) return false;
  return !Number.isFinite(Number(text)) || BigInt(Number(text)) !== BigInt(text);
}

/** Writes every value as text, for `typeProperties` to convert once all have been seen. */
export class PropertyConverter implements PropertyWriter {
  readonly #context: WriteContext;
  readonly #conversion: Conversion;
  readonly #columns: ColumnSet;
  #declared: readonly Field[] = [];
  /** The columns with a value that does not fit their declared subtype, and that does not fit a double. */
  readonly #widened = new Set<number>();
  readonly #long = new Set<number>();

  constructor(reader: LayerReader, context: WriteContext, {output}: FlatBuilder) {
    this.#context = context;
    this.#conversion = new Conversion(reader, context, {asText: ['time']});
    this.#columns = new ColumnSet(
      () => (this.#declared = this.#conversion.getDeclaredFields()),
      (column, value) => {
        const subtype = this.#declared.at(column)?.subtype;
        if (subtype && !fitsSubtype(subtype, value)) this.#widened.add(column);
        if (isTooLong(value)) this.#long.add(column);
        return writeTextProperty(output, column, value);
      },
    );
  }

  write(feature: number): void {
    this.#columns.addRow(this.#conversion.getRecord(feature));
  }

  finish(losses: readonly string[]): readonly Column[] {
    const fields = makeDistinct(this.#columns.getFields());
    const columns = fields.map((field, i) =>
      toColumn({
        ...field,
        subtype: this.#widened.has(i) ? undefined : field.subtype,
        // A width that only the values have shown is no limit to set.
        width: this.#declared.at(i)?.width && field.width,
      }),
    );
    const warnOf = (message: string, applies: (column: number) => boolean): void => {
      const names = fields.filter((_, i) => applies(i)).map(({name}) => quote(name));
      if (names.length > 0)
        this.#context.warn({type: 'format-loss', message: `${message}: ${formatList(names)}.`});
    };
    warnOf(
      `${TITLE} has no type for a date alone, so other programs read these fields as times at midnight`,
      (i) => fields[i].type === 'date',
    );
    warnOf(
      'These fields were written as text, as their values are of mixed types',
      (i) => fields[i].isMixed,
    );
    warnOf(
      'Whole numbers in these fields were rounded to the digits of a double',
      (i) => this.#long.has(i) && columns[i].type === 'Double',
    );
    for (const loss of losses) this.#conversion.lose(loss);
    this.#conversion.report(TITLE);
    return columns;
  }
}
