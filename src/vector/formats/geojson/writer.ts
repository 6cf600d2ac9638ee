import {Conversion, type ConvertedFeature} from '../../attributes/conversion.js';
import type {Output} from '../../../io/output.js';
import type {Shape} from '../../geometry/shape.js';
import type {LayerReader, LayerWriter} from '../../layer.js';
import {
  NewCollection,
  SequenceContainer,
  type FeatureContainer,
  type GeoJsonContext,
} from './containers.js';
import {formatProperty} from './properties.js';
import {writeCoordinates} from './text.js';

/** Writes GeoJSON from another format, a feature to a line. */
export class GeoJsonWriter implements LayerWriter {
  readonly winding = 1;
  readonly roundsCoordinates = true;
  readonly holdsEpoch = true;
  readonly holdsLineage: boolean;
  readonly #conversion: Conversion;
  readonly #output: Output;
  readonly #context: GeoJsonContext;
  readonly #container: FeatureContainer;

  constructor(reader: LayerReader, context: GeoJsonContext) {
    const {output, sequence} = context;
    this.holdsLineage = !sequence;
    this.#conversion = new Conversion(reader, context, {asText: ['binary'], isFiniteOnly: true});
    this.#output = output;
    this.#context = context;
    this.#container = sequence
      ? new SequenceContainer(context, sequence.hasSeparators)
      : new NewCollection(context);
  }

  write(first: number, end: number): Promise<void> {
    for (const feature of this.#conversion.read(first, end, this.winding)) {
      this.#container.open();
      this.#writeFeature(feature);
      this.#container.close?.();
    }
    return this.#output.flush();
  }

  finish(getLineage: (indent: string) => string): Promise<void> {
    this.#conversion.report('GeoJSON');
    return this.#container.finish(getLineage);
  }

  #writeFeature({id, attributes, shapes}: ConvertedFeature): void {
    const output = this.#output;
    const crs = this.#container.featureCrs ? `"crs":${this.#container.featureCrs},` : '';
    const identifier = id ? `${formatProperty({...id, name: 'id'})},` : '';
    const properties = attributes.map(formatProperty).join();
    output.writeText(
      `{"type":"Feature",${crs}${identifier}"properties":{${properties}},"geometry":`,
    );
    if (shapes.length > 1) {
      output.writeText('{"type":"GeometryCollection","geometries":[');
      shapes.forEach((shape, i) => {
        if (i > 0) output.writeText(',');
        this.#writeShape(shape);
      });
      output.writeText(']}');
    } else if (shapes.length > 0) this.#writeShape(shapes[0]);
    output.writeText(shapes.length > 0 ? '}' : 'null}');
  }

  #writeShape(shape: Shape): void {
    const hasM = shape.parts.some((part) =>
      part.some((path) => path.some(({length}) => length > 3)),
    );
    if (hasM && !this.#context.isDrawn) this.#conversion.lose('M values');
    this.#output.writeText(`{"type":"${shape.type}","coordinates":`);
    writeCoordinates(this.#output, shape, this.#context, 3);
    // GeoJSON has no place for them, so the map's reader takes them from a member of our own.
    if (hasM && this.#context.isDrawn)
      this.#output.writeText(
        `,"ol-datum:m":${JSON.stringify(shape.parts.flat(2).map((position) => position[3]))}`,
      );
    this.#output.writeText('}');
  }
}
