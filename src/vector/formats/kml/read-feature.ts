/** The attributes of placemarks and ground overlays. */
import {findChild, getChildren, getChildText, type XmlElement} from '../../../io/xml/element.js';
import {formatContent} from '../../../io/xml/write.js';
import type {Attribute} from '../../attributes/fields.js';
import {listPaths} from '../../geometry/shape.js';
import type {StagedLayer} from '../xml/staged-layer.js';
import {parseReal, parseString, parseTime, parseUntyped} from '../xml/values.js';
import {FEATURE_FIELDS, GEOMETRY_FIELDS, type SimpleType} from './fields.js';
import {isGeometry, listGeometries, readShapes} from './read-geometry.js';

export type Schema = ReadonlyMap<string, SimpleType>;

const STYLES = 'styles';
const VIEWS = 'viewpoints';
/** What a warning calls some elements that make no field. */
const LOSSES = new Map(
  Object.entries({
    Style: STYLES,
    StyleMap: STYLES,
    CascadingStyle: STYLES,
    styleUrl: STYLES,
    color: STYLES,
    LookAt: VIEWS,
    Camera: VIEWS,
    ScreenOverlay: 'screen overlays',
    PhotoOverlay: 'photo overlays',
    Tour: 'tours',
  }),
);
/** These only say how a viewer's window first looks. */
const TRIFLES = new Set(['open', 'balloonVisibility']);
const MAX_LOSSES = 20;

export function noteLoss(losses: Set<string>, {name, tag, text, children}: XmlElement): void {
  const isBlank = children.length === 0 && text.trim() === '';
  if (isBlank || TRIFLES.has(name) || losses.size >= MAX_LOSSES) return;
  losses.add(LOSSES.get(name) ?? `<${tag.slice(0, 60)}> elements`);
}

export const LABELS = 'the display names of fields';

/** Whether a field's display name says more than its name. */
export function hasOwnLabel(field: XmlElement): boolean {
  const label = getChildText(field, 'displayName') ?? '';
  return label !== '' && !label.includes(field.attributes.name ?? '');
}

/** A description may hold HTML that is not escaped. */
function readText(element: XmlElement): string {
  return element.children.length > 0 ? formatContent(element) : element.text;
}

function toArray(name: string, elements: readonly XmlElement[]): Attribute {
  const items = elements.map(({text}) => {
    const {type, value} = parseUntyped(name, text);
    return type === 'string' ? JSON.stringify(value?.trim() ?? null) : value;
  });
  return {name, type: 'json', value: `[${items.join()}]`};
}

/** Reads one feature into its layer. */
export class FeatureReader {
  readonly #layer: StagedLayer;
  readonly #schemas: ReadonlyMap<string, Schema>;
  readonly #attributes: Attribute[] = [];

  constructor(layer: StagedLayer, schemas: ReadonlyMap<string, Schema>) {
    this.#layer = layer;
    this.#schemas = schemas;
  }

  read(feature: XmlElement): {hasAltitudes: boolean; altitudeMode?: string} {
    const attributes = this.#attributes;
    for (const child of feature.children) this.#readChild(child);
    const geometries = listGeometries(feature);
    this.#readSettings([...feature.children.filter(isGeometry), ...geometries]);
    this.#readTracks(geometries.filter(({name}) => name === 'Track'));
    if (geometries.some(({name}) => name === 'Model')) this.#layer.losses.add('3D models');
    const {id} = feature.attributes;
    const isRepeated = attributes.some(({name, value}) => /^id$/i.test(name) && value === id);
    const shapes = this.#layer.add({
      line: feature.line,
      id: isRepeated || id === '' ? undefined : id,
      attributes,
      readShapes: () => readShapes(feature),
    });
    return {
      hasAltitudes: listPaths(shapes).some((path) => path.some(({length}) => length > 2)),
      altitudeMode: attributes.find(({name}) => name === 'altitudeMode')?.value ?? undefined,
    };
  }

  #add(attribute: Attribute): void {
    if (attribute.name !== '') this.#attributes.push(attribute);
  }

  #readChild(child: XmlElement): void {
    const name = child.name === 'Snippet' ? 'snippet' : child.name;
    const parse = FEATURE_FIELDS.get(name) ?? GEOMETRY_FIELDS.get(name);
    if (parse) this.#add(parse(name, readText(child)));
    else if (name === 'name') this.#add(parseString('Name', readText(child)));
    else if (name === 'TimeStamp')
      this.#add(parseTime('timestamp', getChildText(child, 'when') ?? ''));
    else if (name === 'TimeSpan')
      for (const end of child.children) this.#add(parseTime(end.name, end.text));
    else if (name === 'ExtendedData') for (const data of child.children) this.#readData(data);
    else if (name === 'Icon') {
      this.#add(parseString('icon', getChildText(child, 'href') ?? ''));
      this.#layer.losses.add('the images of ground overlays');
    } else if (name === 'LatLonBox' && Number(getChildText(child, 'rotation') ?? 0) !== 0)
      this.#add(parseReal('rotation', getChildText(child, 'rotation') ?? ''));
    else if (!isGeometry(child)) noteLoss(this.#layer.losses, child);
  }

  #readData(data: XmlElement): void {
    const {name = '', schemaUrl = ''} = data.attributes;
    if (data.name === 'Data') {
      const value = findChild(data, 'value');
      const label = name || (getChildText(data, 'displayName') ?? 'Data');
      if (hasOwnLabel(data)) this.#layer.losses.add(LABELS);
      this.#add({name: label, type: 'string', value: value ? readText(value) : null});
    } else if (data.name === 'SchemaData') {
      const schema = this.#schemas.get(schemaUrl.slice(schemaUrl.indexOf('#') + 1));
      this.#readCells(getChildren(data, 'SimpleData'), schema ?? new Map());
    } else this.#add(parseString(data.name, readText(data)));
  }

  /** Gives all the fields of the schema in its order, and then any others. */
  #readCells(cells: readonly XmlElement[], schema: Schema): void {
    const byName = new Map(cells.toReversed().map((cell) => [cell.attributes.name, cell]));
    for (const [name, {type, parse}] of schema) {
      const cell = byName.get(name);
      const {type: own, value} = cell ? parse(name, readText(cell)) : {type, value: null};
      const fits = value === null || (own === 'integer' && type === 'integer64');
      this.#add({name, type: fits ? type : own, value});
    }
    for (const cell of cells) {
      const {name = cell.name} = cell.attributes;
      if (!schema.has(name) || byName.get(name) !== cell)
        this.#add(parseString(name, readText(cell)));
    }
  }

  /** Each member of a collection has its own. The first stands for all. */
  #readSettings(geometries: readonly XmlElement[]): void {
    for (const [name, parse] of GEOMETRY_FIELDS) {
      const texts = new Set(geometries.flatMap((one) => getChildText(one, name) ?? []));
      const [first] = texts;
      if (texts.size > 0) this.#add(parse(name, first));
      if (texts.size > 1) this.#layer.losses.add(`all but the first <${name}> of a feature`);
    }
  }

  /** What a track has for each vertex makes an array. */
  #readTracks(tracks: readonly XmlElement[]): void {
    const times = tracks.flatMap((track) => getChildren(track, 'when'));
    if (times.length > 0 && !this.#attributes.some(({name}) => /^(begin|end)$/.test(name))) {
      this.#add(parseTime('begin', times[0].text));
      this.#add(parseTime('end', times[times.length - 1].text));
    }
    const arrays = new Map([['when', [times]]]);
    const addArray = (name: string, items: XmlElement[]): void => {
      const parts = arrays.get(name) ?? [];
      parts.push(items);
      arrays.set(name, parts);
    };
    for (const track of tracks) {
      addArray('angles', getChildren(track, 'angles'));
      for (const data of getChildren(findChild(track, 'ExtendedData'), 'SchemaData'))
        for (const array of getChildren(data, 'SimpleArrayData'))
          addArray(array.attributes.name ?? 'values', array.children);
    }
    for (const [name, parts] of arrays)
      if (parts.some(({length}) => length > 0)) this.#add(toArray(name, parts.flat()));
  }
}
