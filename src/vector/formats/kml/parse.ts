/** Sorts a KML document into layers: as in GDAL, one for each folder or document that has features. */
import {quote, refuseInput} from '../../../errors.js';
import type {Input} from '../../../io/input.js';
import {decodeXml} from '../../../io/xml/decode.js';
import {findChild, getChildren, getChildText, type XmlElement} from '../../../io/xml/element.js';
import {readXml, type XmlEvent} from '../../../io/xml/read.js';
import type {ReadContext} from '../../layer.js';
import {getBaseName, splitName} from '../../names.js';
import {isLineageElement, readLineage} from '../xml/lineage.js';
import {Stage, StagedLayer} from '../xml/staged-layer.js';
import {getSimpleType} from './fields.js';
import {FeatureReader, hasOwnLabel, LABELS, noteLoss, type Schema} from './read-feature.js';

const CONTAINERS = new Set(['kml', 'Document', 'Folder']);
const FEATURES = new Set(['Placemark', 'GroundOverlay']);
const MAX_LAYERS = 10_000;

/** A KML file, on its own or in a KMZ. */
export interface KmlFile {
  readonly input: Input;
  /** Opens the file that a link names, if that is in the same KMZ. It gives null for one that it gave before. */
  readonly follow?: (href: string) => Promise<KmlFile | null | undefined>;
}

export interface KmlLayer {
  readonly name: string;
  readonly staged: StagedLayer;
  /** JSON text. */
  readonly lineage?: string;
  /** Whether it has altitudes, and all are above sea level. */
  readonly isAbsolute: boolean;
}

export interface KmlDocument {
  readonly layers: readonly KmlLayer[];
  /** What it holds beside their features. */
  readonly losses: readonly string[];
}

interface Folder {
  readonly parent?: Folder;
  /** How many were opened before it. */
  readonly number: number;
  /** For one that has no name. */
  readonly fallbackName: string;
  name?: string;
  lineage?: string;
  layer?: StagedLayer;
  /** Those of its features that have altitudes. */
  altitudeModes?: Set<string | undefined>;
}

function isContainer({name, tag}: XmlElement, parent?: XmlElement): boolean {
  if (parent || CONTAINERS.has(name) || FEATURES.has(name)) return CONTAINERS.has(name);
  throw refuseInput(
    `It is not KML: its root is ${quote(tag)}. Give it the extension of its own format.`,
  );
}

function findLineage(folder: Folder | undefined): string | undefined {
  return folder && (folder.lineage ?? findLineage(folder.parent));
}

function readSchema(schema: XmlElement): Schema {
  const fields = getChildren(schema, 'SimpleField');
  return new Map(fields.map(({attributes: {name = '', type}}) => [name, getSimpleType(type)]));
}

class KmlParser {
  readonly losses = new Set<string>();
  /** Those that have features. */
  readonly folders: Folder[] = [];
  readonly #stage: Stage;
  readonly #context: ReadContext;
  readonly #schemas = new Map<string, Schema>();
  #folder: Folder;
  /** The one that was opened last. */
  last: Folder;

  constructor(stage: Stage, fileName: string, context: ReadContext) {
    this.#stage = stage;
    this.#context = context;
    this.last = this.#folder = {number: 0, fallbackName: splitName(getBaseName(fileName)).stem};
  }

  async parse(file: KmlFile): Promise<void> {
    const {input} = file;
    for await (const events of readXml(
      decodeXml(input, this.#context.options.encoding),
      isContainer,
    )) {
      input.release();
      for (const event of events) {
        if (event.element.name === 'NetworkLink') await this.#follow(event.element, file);
        else this.#take(event);
      }
      await this.#stage.flush();
    }
  }

  async #follow(link: XmlElement, {follow}: KmlFile): Promise<void> {
    const href = getChildText(findChild(link, 'Link') ?? findChild(link, 'Url'), 'href') ?? '';
    const linked = await follow?.(href);
    if (linked === undefined) this.losses.add('network links, which are never fetched');
    if (!linked) return;
    const parent = this.#folder;
    const fallbackName = getChildText(link, 'name') ?? splitName(linked.input.name).stem;
    this.#folder = {parent, number: this.last.number, fallbackName};
    await this.parse(linked);
    this.#folder = parent;
  }

  #take({type, element}: XmlEvent): void {
    const folder = this.#folder;
    const {name, attributes} = element;
    if (type === 'start')
      this.last = this.#folder = {
        parent: folder,
        number: this.last.number + 1,
        fallbackName: folder.name ?? folder.fallbackName,
      };
    else if (type === 'end') this.#folder = folder.parent ?? folder;
    else if (FEATURES.has(name)) this.#addFeature(element);
    else if (name === 'name') folder.name = element.text.trim() || undefined;
    else if (name === 'Schema') {
      const schema = readSchema(element);
      if (element.children.some(hasOwnLabel)) this.losses.add(LABELS);
      for (const key of [attributes.name, attributes.id]) if (key) this.#schemas.set(key, schema);
    } else if (name === 'ExtendedData' && element.children.some(isLineageElement)) {
      for (const child of element.children) {
        if (isLineageElement(child)) folder.lineage = readLineage(child);
        else noteLoss(this.losses, element);
      }
    } else if (name === 'description' && element.text.trim() !== '')
      this.losses.add('the descriptions of folders');
    else if (name !== 'visibility') noteLoss(this.losses, element);
  }

  #addFeature(feature: XmlElement): void {
    const folder = (this.#context.joinsLayers ? this.folders.at(0) : undefined) ?? this.#folder;
    if (!folder.layer && this.folders.push(folder) > MAX_LAYERS)
      throw refuseInput(`It has over the limit of ${MAX_LAYERS} folders with features. Split it.`);
    folder.layer ??= new StagedLayer(this.#stage);
    const {hasAltitudes, altitudeMode} = new FeatureReader(folder.layer, this.#schemas).read(
      feature,
    );
    if (hasAltitudes) (folder.altitudeModes ??= new Set()).add(altitudeMode);
  }
}

/** A document without features has one empty layer. */
export async function parseKml(
  file: KmlFile,
  fileName: string,
  context: ReadContext,
): Promise<KmlDocument> {
  const stage = new Stage(await context.scratch.create());
  const parser = new KmlParser(stage, fileName, context);
  await parser.parse(file);
  await stage.output.drain();
  const counts = new Map<string, number>();
  const folders = parser.folders.toSorted((a, b) => a.number - b.number);
  const layers = (folders.length > 0 ? folders : [parser.last]).map((folder) => {
    const {layer: staged = new StagedLayer(stage), name = folder.fallbackName} = folder;
    const count = (counts.get(name.toLowerCase()) ?? 0) + 1;
    counts.set(name.toLowerCase(), count);
    return {
      name: count > 1 ? `${name} (#${count})` : name,
      staged,
      lineage: findLineage(folder),
      isAbsolute: folder.altitudeModes?.size === 1 && folder.altitudeModes.has('absolute'),
    };
  });
  return {layers, losses: [...parser.losses]};
}
