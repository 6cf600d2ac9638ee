import {formatList, quote} from '../../../errors.js';
import {escapeText, hasForbiddenCharacters} from '../../../io/xml/write.js';
import {Conversion, type ConvertedFeature} from '../../attributes/conversion.js';
import type {FieldType} from '../../attributes/fields.js';
import {listPaths} from '../../geometry/shape.js';
import type {LayerReader, WriteContext} from '../../layer.js';
import {hasAxis} from './coordinates.js';
import {StagedReader} from './staged-reader.js';

const MAX_NAMED = 100;

/** Notes what neither KML nor GPX has a place for. */
export class XmlConversion extends Conversion {
  /** The fields with characters that XML forbids. */
  readonly #spoiled = new Set<string>();
  readonly #isFromXml: boolean;

  constructor(reader: LayerReader, context: WriteContext, asText?: readonly FieldType[]) {
    super(reader, context, {asText, isFiniteOnly: true});
    this.#isFromXml = reader instanceof StagedReader;
  }

  override *read(first: number, end: number, winding = 0): Generator<ConvertedFeature> {
    for (const feature of super.read(first, end, winding)) {
      if (listPaths(feature.shapes).some((path) => path.some((position) => hasAxis(position, 3))))
        this.lose('M values');
      yield feature;
    }
  }

  /** The value of a field, as the text of an element. */
  escape(field: string, value: string): string {
    if (hasForbiddenCharacters(value) && this.#spoiled.size < MAX_NAMED) this.#spoiled.add(field);
    return escapeText(value);
  }

  override report(format: string): void {
    if (this.#spoiled.size > 0)
      this.lose(`control characters in ${formatList([...this.#spoiled].map(quote))}`);
    // KML itself has a place for the styles that were not read from it.
    super.report(this.#isFromXml ? 'the output' : format);
  }
}
