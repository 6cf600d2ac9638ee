import {getHeights} from '../../../crs/with-heights.js';
import {formatList, quote} from '../../../errors.js';
import type {ByteWriter} from '../../../io/byte-writer.js';
import {escapeAttribute, formatStartTag} from '../../../io/xml/write.js';
import {ColumnSet} from '../../attributes/column-set.js';
import type {ConvertedFeature} from '../../attributes/conversion.js';
import {getNumberType, getTextType, type Attribute} from '../../attributes/fields.js';
import {getDimension, listPaths, POINTS, type Shape} from '../../geometry/shape.js';
import type {LayerReader, WriteContext} from '../../layer.js';
import {XmlConversion} from '../xml/conversion.js';
import {hasAxis} from '../xml/coordinates.js';
import {hasEgm96Heights} from '../xml/heights.js';
import {TYPE_NAMES} from './fields.js';
import {GeometryWriter, type GeometrySettings} from './write-geometry.js';

export const KML_WINDING = 1;

/** Of so many features, a field `id` also gives the placemark its id, if no other has that. */
const MAX_IDS = 1_000_000;
/** GDAL gives these fields -1 where a placemark says nothing. */
const FLAGS = /^(visibility|extrude|tessellate)$/;
/** The fields that KML has elements for. */
const STANDARD =
  /^(name|description|timestamp|begin|end|visibility|extrude|tessellate|altitudemode)$/i;

type Test = (value: string) => boolean;
const isTime: Test = (value) => getTextType(value) !== 'string';
const isFlag: Test = (value) => value === '0' || value === '1';

/** The attributes of a feature that no element has taken yet. */
class Attributes {
  readonly rest: Attribute[];

  constructor(attributes: readonly Attribute[]) {
    this.rest = attributes.filter(({name, value}) => !(value === '-1' && FLAGS.test(name)));
  }

  /** @param name In lower case. */
  find(name: string, accepts?: Test): Attribute | undefined {
    return this.rest.find(
      (one) =>
        one.value !== null &&
        one.name.length === name.length &&
        one.name.toLowerCase() === name &&
        (accepts?.(one.value) ?? true),
    );
  }

  take(name: string, accepts?: Test): Attribute | undefined {
    const found = this.find(name, accepts);
    if (found) this.rest.splice(this.rest.indexOf(found), 1);
    return found;
  }
}

/** Writes one layer's placemarks, and then tells its schema. */
export class PlacemarkWriter {
  readonly #output: ByteWriter;
  readonly #context: WriteContext;
  readonly #schemaId: string;
  readonly #conversion: XmlConversion;
  readonly #columns: ColumnSet;
  readonly #geometries: GeometryWriter;
  readonly #ids = new Set<string>();
  /** The columns that have a value, and those with a whole number beyond 32 bits. */
  readonly #used = new Set<number>();
  readonly #wide = new Set<number>();
  #data = '';

  constructor(reader: LayerReader, context: WriteContext, output: ByteWriter, schemaId: string) {
    this.#output = output;
    this.#context = context;
    this.#schemaId = schemaId;
    this.#conversion = new XmlConversion(reader, context, ['time', 'binary', 'json']);
    this.#columns = new ColumnSet(() => this.#conversion.getDeclaredFields(), this.#addData);
    this.#geometries = new GeometryWriter(output, context);
  }

  write(first: number, end: number): void {
    for (const feature of this.#conversion.read(first, end, KML_WINDING))
      this.#writePlacemark(feature);
  }

  /** After the last feature: warns of all that is lost, and gives the `Schema` element. */
  finish(): string {
    const fields = this.#columns.getFields().flatMap(({name, type}, column) => {
      if (STANDARD.test(name) && !this.#used.has(column)) return [];
      const isNarrow = type === 'integer64' && !this.#wide.has(column);
      return {name, type: TYPE_NAMES[isNarrow ? 'integer' : type] ?? 'string'};
    });
    const untyped = fields.filter(({type}) => type.startsWith('xsd:')).map(({name}) => quote(name));
    if (untyped.length > 0) {
      const message = `KML 2.2 has no dates or 64-bit integers, so other programs read these fields as text: ${formatList(untyped)}.`;
      this.#context.warn({type: 'format-loss', message});
    }
    this.#conversion.report('KML');
    if (fields.length === 0) return '';
    const attributes = {name: this.#context.layerName, id: this.#schemaId};
    const lines = fields.map(
      (field) => `${formatStartTag({tag: 'SimpleField', attributes: field})}</SimpleField>\n`,
    );
    return `${formatStartTag({tag: 'Schema', attributes})}\n${lines.join('')}</Schema>\n`;
  }

  readonly #addData = (column: number, value: string): number => {
    const name = this.#columns.getName(column);
    this.#used.add(column);
    if (getNumberType(value) === 'integer64') this.#wide.add(column);
    this.#data += `<SimpleData name="${escapeAttribute(name)}">${this.#conversion.escape(name, value)}</SimpleData>`;
    return value.length;
  };

  #format(tag: string, attribute: Attribute | undefined): string {
    if (typeof attribute?.value !== 'string') return '';
    return `<${tag}>${this.#conversion.escape(attribute.name, attribute.value)}</${tag}>`;
  }

  /** GDAL reads a placemark's id as the field `id`, and OpenLayers drops one whose id it has met. */
  #chooseId({id}: ConvertedFeature, attributes: Attributes): string | undefined {
    if (id && !id.isRowNumber) return id.value ?? undefined;
    const value = attributes.find('id')?.value;
    if (!value || this.#ids.size === MAX_IDS || this.#ids.has(value)) return undefined;
    this.#ids.add(value);
    return value;
  }

  /** GPX's `time` stays a field too. */
  #formatTime(attributes: Attributes): string {
    const stamp = attributes.take('timestamp', isTime);
    const ends = stamp ? [] : ['begin', 'end'];
    const span = ends.map((end) => this.#format(end, attributes.take(end, isTime))).join('');
    if (span) return `<TimeSpan>${span}</TimeSpan>`;
    const when = this.#format('when', stamp ?? attributes.find('time', isTime));
    return when && `<TimeStamp>${when}</TimeStamp>`;
  }

  /** An altitude is absolute only if it is above EGM96, or the layer says so and the job has left it. */
  #formatSettings(attributes: Attributes, shapes: readonly Shape[]): GeometrySettings {
    if (shapes.length === 0) return {forPoints: '', forOthers: ''};
    const {target} = this.#context;
    const isAboveSea = hasEgm96Heights(target);
    const own = attributes.take('altitudemode', (value) =>
      value === 'absolute'
        ? isAboveSea || !getHeights(target)
        : value === 'clampToGround' || value === 'relativeToGround',
    );
    const isAbsolute = isAboveSea && listPaths(shapes).some(([first]) => hasAxis(first, 2));
    const mode =
      this.#format('altitudeMode', own) ||
      (isAbsolute ? '<altitudeMode>absolute</altitudeMode>' : '');
    const extrude = this.#format('extrude', attributes.take('extrude', isFlag));
    const hasEdges = shapes.some(({type}) => getDimension(type) !== POINTS);
    const tessellate = hasEdges ? attributes.take('tessellate', isFlag) : undefined;
    return {
      forPoints: extrude + mode,
      forOthers: extrude + this.#format('tessellate', tessellate) + mode,
    };
  }

  #writePlacemark(feature: ConvertedFeature): void {
    const output = this.#output;
    const attributes = new Attributes(feature.attributes);
    const shapes = feature.shapes.filter((shape) => listPaths([shape]).length > 0);
    if (shapes.length < feature.shapes.length) this.#conversion.lose('empty geometries');
    const head = [
      formatStartTag({tag: 'Placemark', attributes: {id: this.#chooseId(feature, attributes)}}),
      this.#format('name', attributes.take('name')),
      this.#format('visibility', attributes.take('visibility', isFlag)),
      this.#format('description', attributes.take('description') ?? attributes.find('desc')),
      this.#formatTime(attributes),
    ];
    const settings = this.#formatSettings(attributes, shapes);
    this.#data = '';
    this.#columns.addRow({attributes: attributes.rest});
    output.writeText(head.join(''));
    if (this.#data) {
      output.writeText(
        `<ExtendedData><SchemaData schemaUrl="#${this.#schemaId}">${this.#data}</SchemaData></ExtendedData>`,
      );
    }
    this.#geometries.write(shapes, settings);
    output.writeText('</Placemark>\n');
  }
}
