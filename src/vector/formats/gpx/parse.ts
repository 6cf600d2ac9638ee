/** Sorts a GPX document, of version 1.0 or 1.1, into its five layers. */
import {quote, refuseInput} from '../../../errors.js';
import type {Input} from '../../../io/input.js';
import {parseDecimal} from '../../../io/text/numbers.js';
import {decodeXml} from '../../../io/xml/decode.js';
import {getChildText, type XmlElement} from '../../../io/xml/element.js';
import {readXml, type XmlEvent} from '../../../io/xml/read.js';
import type {Attribute} from '../../attributes/fields.js';
import {FeatureError, type Path, type Position, type Shape} from '../../geometry/shape.js';
import type {ReadContext} from '../../layer.js';
import {isLineageElement, readLineage} from '../xml/lineage.js';
import {Stage, StagedLayer} from '../xml/staged-layer.js';
import {parseString, parseUntyped} from '../xml/values.js';
import {
  LAYERS,
  LINE_CHILDREN,
  LINK,
  POINT_CHILDREN,
  ROUTE,
  TRACK,
  WAYPOINTS,
  type ChildTable,
  type LineKind,
} from './fields.js';

const SEGMENT = 'trkseg';
const MAX_LOSSES = 20;
/** A line is one feature, and so is held in memory. */
const MAX_LINE_POINTS = 2_000_000;

function getKind({name}: XmlElement): LineKind | undefined {
  return [ROUTE, TRACK].find(({tag}) => tag === name);
}

function isContainer(element: XmlElement, parent?: XmlElement): boolean {
  if (parent?.name === TRACK.tag) return element.name === SEGMENT;
  if (parent) return parent.name === 'gpx' && getKind(element) !== undefined;
  if (element.name === 'gpx') return true;
  throw refuseInput(
    `It is not GPX: its root is ${quote(element.tag)}. Give it the extension of its own format.`,
  );
}

/** What is wrong with it, if it has no position. */
function readPosition(point: XmlElement): Position | string {
  const {lon = '', lat = ''} = point.attributes;
  const [x, y, z] = [lon, lat, getChildText(point, 'ele') ?? ''].map(parseDecimal);
  if (Number.isNaN(x + y))
    return `lat=${quote(lat)} and lon=${quote(lon)}, on line ${point.line}, are not two numbers`;
  return Number.isNaN(z) ? [x, y] : [x, y, z];
}

function toPoint(position: Position | string): Shape[] {
  if (typeof position === 'string') throw new FeatureError(position);
  return [{type: 'Point', parts: [[[position]]]}];
}

/** Each element that holds only text makes a field, such as `gpxtpx_hr`. */
function addExtension(attributes: Attribute[], element: XmlElement, losses: Set<string>): void {
  const {tag, text, children} = element;
  const hasAttributes = Object.keys(element.attributes).some((name) => !name.startsWith('xmlns'));
  if (hasAttributes && losses.size < MAX_LOSSES)
    losses.add(`the attributes of <${tag.slice(0, 60)}>`);
  for (const child of children) addExtension(attributes, child, losses);
  if (children.length === 0 && text !== '')
    attributes.push(parseUntyped(tag.replace(':', '_'), text));
}

function readAttributes(
  children: readonly XmlElement[],
  table: ChildTable,
  {losses}: StagedLayer,
): Attribute[] {
  const attributes: Attribute[] = [];
  let links = 0;
  for (const child of children) {
    const parse = table.get(child.name);
    if (child.name === LINK) {
      links++;
      const {href} = child.attributes;
      const parts = {href, text: getChildText(child, 'text'), type: getChildText(child, 'type')};
      for (const [part, text] of Object.entries(parts))
        if (text !== undefined) attributes.push(parseString(`${LINK}${links}_${part}`, text));
    } else if (parse) attributes.push(parse(child.name, child.text));
    else addExtension(attributes, child, losses);
  }
  return attributes;
}

/** A route or track that is being read. */
interface OpenLine {
  readonly kind: LineKind;
  readonly children: XmlElement[];
  readonly segments: Path[];
  pointCount: number;
  /** Of the last segment, with those that have no position. */
  segmentPointCount: number;
  error?: string;
}

export class GpxDocument {
  /** Whether it has a name, an author or the like. */
  hasMetadata = false;
  readonly #layers: readonly StagedLayer[];
  readonly #lineages: {layers: string; json: string}[] = [];
  readonly #lineCounts = {rte: 0, trk: 0};
  #line?: OpenLine;

  /** @param isJoined Whether waypoints, routes and tracks are all one layer. */
  private constructor(stage: Stage, isJoined = false) {
    const joined = new StagedLayer(stage);
    const isOfPoints = (name: string): boolean =>
      [ROUTE.pointLayer, TRACK.pointLayer].includes(name);
    this.#layers = LAYERS.map((name) =>
      isJoined && !isOfPoints(name) ? joined : new StagedLayer(stage),
    );
  }

  static async parse(
    input: Input,
    {options, scratch, joinsLayers}: ReadContext,
  ): Promise<GpxDocument> {
    const stage = new Stage(await scratch.create());
    const document = new GpxDocument(stage, joinsLayers);
    for await (const events of readXml(decodeXml(input, options.encoding), isContainer)) {
      input.release();
      for (const event of events) document.#take(event);
      await stage.flush();
    }
    await stage.output.drain();
    return document;
  }

  getLayer(name: string): StagedLayer {
    return this.#layers[LAYERS.indexOf(name)];
  }

  /** That which names the layer or, for a line and its points, the other of the two; or else the first. It is JSON text. */
  findLineage(name: string): string | undefined {
    const kind = [ROUTE, TRACK].find(({layer, pointLayer}) => [layer, pointLayer].includes(name));
    for (const wanted of [name, kind?.layer, kind?.pointLayer]) {
      const found = this.#lineages.find(({layers}) =>
        layers.split(' ').some((one) => one === wanted),
      );
      if (found) return found.json;
    }
    return this.#lineages.at(0)?.json;
  }

  #take({type, element, parent}: XmlEvent): void {
    const line = this.#line;
    if (!line) {
      const kind = getKind(element);
      if (kind)
        this.#line = {kind, children: [], segments: [], pointCount: 0, segmentPointCount: 0};
      else if (element.name === 'wpt') this.#addPoint(WAYPOINTS, element, []);
      else if (parent) this.#readMetadata(element);
    } else if (type === 'start') {
      line.segments.push([]);
      line.segmentPointCount = 0;
    } else if (type === 'end') {
      if (element.name !== SEGMENT) this.#endLine(line, element);
    } else if (element.name === line.kind.pointTag) this.#addVertex(line, element);
    else line.children.push(element);
  }

  #addPoint(name: string, point: XmlElement, numbers: readonly Attribute[]): Position | string {
    const layer = this.getLayer(name);
    const position = readPosition(point);
    layer.add({
      line: point.line,
      attributes: [...numbers, ...readAttributes(point.children, POINT_CHILDREN, layer)],
      readShapes: () => toPoint(position),
    });
    return position;
  }

  #addVertex(line: OpenLine, point: XmlElement): void {
    const {kind, segments} = line;
    if (++line.pointCount > MAX_LINE_POINTS) {
      throw refuseInput(
        `On line ${point.line}, one <${kind.tag}> is over the limit of ${MAX_LINE_POINTS} points. Split it.`,
      );
    }
    if (segments.length === 0) segments.push([]);
    const segment = kind === TRACK ? [segments.length - 1] : [];
    const numbers = [this.#lineCounts[kind.tag], ...segment, line.segmentPointCount++].map(
      (number, i): Attribute => ({name: kind.numbers[i], type: 'integer', value: String(number)}),
    );
    const position = this.#addPoint(kind.pointLayer, point, numbers);
    if (typeof position === 'string') line.error ??= position;
    else segments[segments.length - 1].push(position);
  }

  #endLine({kind, children, segments, error}: OpenLine, {line}: XmlElement): void {
    const layer = this.getLayer(kind.layer);
    const parts = segments.filter(({length}) => length > 0).map((path) => [path]);
    layer.add({
      line,
      attributes: readAttributes(children, LINE_CHILDREN, layer),
      readShapes() {
        if (error) throw new FeatureError(error);
        return [{type: kind === TRACK ? 'MultiLineString' : 'LineString', parts}];
      },
    });
    this.#lineCounts[kind.tag]++;
    this.#line = undefined;
  }

  /** GPX 1.0 has no `metadata`, but the same children in its root. */
  #readMetadata(element: XmlElement): void {
    if (element.name === 'metadata' || element.name === 'extensions') {
      for (const child of element.children) this.#readMetadata(child);
    } else if (isLineageElement(element)) {
      this.#lineages.push({layers: element.attributes.layers ?? '', json: readLineage(element)});
    } else if (element.name !== 'bounds') {
      this.hasMetadata = true;
    }
  }
}
