import type {ConvertedFeature} from '../../attributes/conversion.js';
import {
  closeRing,
  FeatureError,
  getDimension,
  listPaths,
  POINTS,
  POLYGONS,
  type Position,
  type Shape,
} from '../../geometry/shape.js';
import type {LayerReader, LayerWriter, WriteContext} from '../../layer.js';
import {XmlConversion} from '../xml/conversion.js';
import type {TextSpool} from '../xml/text-spool.js';
import {ElementWriter} from './element-writer.js';
import {ROUTE, TRACK, WAYPOINTS, type LineKind} from './fields.js';
import {toPointKey, type LineSection} from './line-section.js';

/** The three parts of a file, which all its layers share. */
export interface Sections {
  readonly wpt: TextSpool;
  readonly rte: LineSection;
  readonly trk: LineSection;
}

/**
 * Writes one layer. As in GDAL, a point becomes a waypoint, a line a route and a multiple line a track,
 * and numbered points make the lines that they were read from.
 */
export class GpxLayerWriter implements LayerWriter {
  readonly winding = 0;
  readonly holdsLineage = true;
  /** JSON text, once it has finished. */
  lineage = '';
  /** The layers that a reader will find its features in. */
  readonly filled = new Set<string>();
  readonly #reader: LayerReader;
  readonly #context: WriteContext;
  readonly #sections: Sections;
  readonly #conversion: XmlConversion;
  readonly #elements: ElementWriter;
  /** What its name says that its lines are. */
  readonly #named?: LineKind;
  /** What its name, or else its fields, say that its points belong to. */
  readonly #ofPoints?: LineKind;
  readonly #changes = new Set<string>();

  private constructor(reader: LayerReader, context: WriteContext, sections: Sections) {
    const name = context.layerName.toLowerCase();
    const fields = reader.getFields?.().map((field) => field.name) ?? [];
    this.#reader = reader;
    this.#context = context;
    this.#sections = sections;
    this.#conversion = new XmlConversion(reader, context);
    this.#elements = new ElementWriter(this.#conversion, context);
    this.#named = [ROUTE, TRACK].find(({layer}) => layer === name);
    this.#ofPoints = [ROUTE, TRACK].find(
      ({pointLayer, numbers}) =>
        pointLayer === name || numbers.every((one) => fields.includes(one)),
    );
  }

  static async create(
    reader: LayerReader,
    context: WriteContext,
    sections: Sections,
  ): Promise<GpxLayerWriter> {
    const writer = new GpxLayerWriter(reader, context, sections);
    if (writer.#ofPoints) await sections[writer.#ofPoints.tag].beginPoints();
    return writer;
  }

  /** A route or a track may have no points, but only its type or its layer tells which it is. */
  readonly checkFeature = (feature: number): void => {
    const {batch} = this.#reader;
    const [first, end] = [batch.featureStarts[feature], batch.featureStarts[feature + 1]];
    if (this.#named || batch.getFirstVertex(first) < batch.getFirstVertex(end)) return;
    if (batch.types.slice(first, end).some((type) => getDimension(type) !== POINTS)) return;
    throw new FeatureError('it has no geometry, and GPX has no place for such a feature');
  };

  async write(first: number, end: number): Promise<void> {
    for (const feature of this.#conversion.read(first, end)) this.#writeFeature(feature);
    for (const section of [this.#sections.wpt, this.#sections.rte, this.#sections.trk])
      await section.flush();
  }

  async finish(getLineage: (indent: string) => string): Promise<void> {
    if (this.#ofPoints) await this.#sections[this.#ofPoints.tag].endPoints();
    const messages = [...this.#changes, ...this.#elements.listChanges()];
    for (const message of messages) this.#context.warn({type: 'format-loss', message});
    this.#conversion.report('GPX');
    this.lineage = getLineage('');
  }

  #writeFeature(feature: ConvertedFeature): void {
    const isPoints = ({type}: Shape): boolean => getDimension(type) === POINTS;
    const positions = listPaths(feature.shapes.filter(isPoints)).flat();
    const lines = feature.shapes.filter((shape) => !isPoints(shape));
    const hasLine = lines.length > 0 || positions.length === 0;
    if (positions.length + Number(hasLine) > 1)
      this.#changes.add(
        'A waypoint has one position, so features with more were written as several, each with all the fields.',
      );
    for (const position of positions) this.#writePoint(position, feature);
    if (hasLine) this.#writeLine(lines, feature);
  }

  #writePoint(position: Position, feature: ConvertedFeature): void {
    const kind = this.#ofPoints;
    const numbers = kind?.numbers.map((name) =>
      Number(feature.attributes.find((one) => one.name === name)?.value ?? NaN),
    );
    const key = numbers && toPointKey(numbers);
    if (!kind || key === undefined) {
      this.#sections.wpt.output.writeText(this.#elements.formatPoint('wpt', position, feature));
      this.filled.add(WAYPOINTS);
      return;
    }
    const attributes = feature.attributes.filter(({name}) => !kind.numbers.includes(name));
    const point = this.#elements.formatPoint(kind.pointTag, position, {id: feature.id, attributes});
    this.#sections[kind.tag].addPoint(key, point);
    this.filled.add(kind.pointLayer);
  }

  #writeLine(shapes: readonly Shape[], feature: ConvertedFeature): void {
    const paths = shapes.flatMap((shape) => {
      if (getDimension(shape.type) !== POLYGONS) return listPaths([shape]);
      this.#changes.add('GPX has no polygons, so each was written as a track along its rings.');
      return listPaths([shape]).map(closeRing);
    });
    const isSingle = shapes.length === 1 && shapes[0].type === 'LineString';
    const kind = paths.length > 1 ? TRACK : (this.#named ?? (isSingle ? ROUTE : TRACK));
    const segments = paths.map((path) =>
      path.map((position) => this.#elements.formatVertex(kind.pointTag, position)).join(''),
    );
    const children = this.#elements.formatLineChildren(feature);
    this.#sections[kind.tag].addLine(children, segments, kind === this.#named);
    this.filled.add(kind.layer);
  }
}
