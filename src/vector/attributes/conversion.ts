import {formatList, quote} from '../../errors.js';
import type {Warning} from '../../protocol/report/warning.js';
import {windShape} from '../geometry/rings.js';
import type {Shape} from '../geometry/shape.js';
import type {FeatureRecord, LayerReader, WriteContext} from '../layer.js';
import {
  findField,
  getNumberType,
  isNonFinite,
  type Attribute,
  type Field,
  type FieldType,
} from './fields.js';

export interface ConvertedFeature extends FeatureRecord {
  readonly shapes: readonly Shape[];
}

/** What a format cannot hold in its fields. */
export interface FieldLimits {
  /** The types whose values it holds only as text. */
  readonly asText?: readonly FieldType[];
  /** Whether NaN and infinities must become nulls. */
  readonly isFiniteOnly?: boolean;
}

/** Gives the features of a reader to the writer of another format, and reports what is left behind. */
export class Conversion {
  readonly #reader: LayerReader;
  readonly #context: WriteContext;
  readonly #limits: FieldLimits;
  readonly #foreign = new Set<string>();
  readonly #losses = new Set<string>();
  /** The fields in which a number has become a null. */
  readonly #nonFinite = new Set<string>();

  constructor(reader: LayerReader, context: WriteContext, limits: FieldLimits = {}) {
    this.#reader = reader;
    this.#context = context;
    this.#limits = limits;
  }

  /** The fields that the layer declares, if any. One that is recomputed is a `real` of any size. */
  getDeclaredFields(): Field[] {
    const fields = [...(this.#reader.getFields?.() ?? [])];
    const names = fields.map(({name}) => name);
    for (const field of this.#context.measureFields) {
      const index = findField(names, field);
      if (index >= 0) fields[index] = {name: names[index], type: 'real'};
    }
    return fields;
  }

  /** @param winding A ring that only now turns out to be a shell, or is a surface's, is still to wind. */
  *read(first: number, end: number, winding = 0): Generator<ConvertedFeature> {
    const {batch} = this.#reader;
    for (let feature = first; feature < end; feature++) {
      if (batch.dropped.has(feature)) continue;
      const {id, attributes} = this.getRecord(feature);
      const shapes = batch.getResults(feature).map((shape) => windShape(shape, winding));
      yield {id, attributes, shapes};
    }
  }

  /** For a writer that takes geometry from the batch itself. The measures have been filled in. */
  getRecord(feature: number): FeatureRecord {
    const {id, attributes: own, foreign = []} = this.#reader.getRecord(feature);
    const measures = this.#reader.batch.measures.get(feature);
    for (const name of foreign) if (this.#foreign.size < 100) this.#foreign.add(name);
    const attributes = measures ? this.#setMeasures(own, measures) : own;
    if (!this.#limits.isFiniteOnly || !attributes.some(isNonFinite)) return {id, attributes};
    for (const {name} of attributes.filter(isNonFinite)) this.#nonFinite.add(name);
    return {
      id,
      attributes: attributes.map((one) => (isNonFinite(one) ? {...one, value: null} : one)),
    };
  }

  /** Notes something that the format has no place for, as in `M values`. */
  lose(what: string): void {
    this.#losses.add(what);
  }

  report(format: string): void {
    const members = formatList([...this.#foreign].map(quote));
    const losses = [...this.#reader.listLosses(), ...this.#losses];
    if (members) losses.push(`the features' members ${members}`);
    if (this.#nonFinite.size > 0)
      losses.push(`NaN and infinities in ${formatList([...this.#nonFinite].map(quote))}`);
    for (const warning of warnOfLosses(format, losses)) this.#context.warn(warning);
    const {asText = []} = this.#limits;
    const untyped = (asText.length > 0 ? (this.#reader.getFields?.() ?? []) : [])
      .filter(({type}) => asText.includes(type))
      .map(
        ({name, type}) => `${quote(name)} (${type === 'binary' ? 'binary, in hexadecimal' : type})`,
      );
    if (untyped.length === 0) return;
    const message = `These fields were written as text, as ${format} lacks their types: ${formatList(untyped)}.`;
    this.#context.warn({type: 'format-loss', message});
  }

  #setMeasures(old: readonly Attribute[], measures: readonly string[]): Attribute[] {
    const attributes = [...old];
    const names = old.map(({name}) => name);
    this.#context.measureFields.forEach((field, i) => {
      const index = findField(names, field);
      const measure = {type: getNumberType(measures[i]), value: measures[i]};
      if (index < 0) attributes.push({name: field, ...measure});
      else attributes[index] = {name: names[index], ...measure};
    });
    return attributes;
  }
}

export function warnOfLosses(format: string, losses: readonly string[]): Warning[] {
  if (losses.length === 0) return [];
  return [
    {
      type: 'format-loss',
      message: `Left out, as ${format} has no place for them: ${losses.join('; ')}.`,
    },
  ];
}
