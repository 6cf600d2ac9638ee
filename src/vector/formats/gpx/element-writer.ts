/** Features' attributes and positions as the text of GPX elements. */
import {formatList, quote, refuseInput} from '../../../errors.js';
import {escapeAttribute, toXmlName} from '../../../io/xml/write.js';
import {
  createNamer,
  getNumberType,
  getTextType,
  isNumberType,
  type Attribute,
} from '../../attributes/fields.js';
import type {Position} from '../../geometry/shape.js';
import type {FeatureRecord, WriteContext} from '../../layer.js';
import type {XmlConversion} from '../xml/conversion.js';
import {formatAxis, hasAxis, toDecimal} from '../xml/coordinates.js';
import {NAMESPACE} from '../xml/lineage.js';
import {parseNumber, parseReal, parseTime} from '../xml/values.js';
import {LINE_CHILDREN, LINK, POINT_CHILDREN, type ChildTable} from './fields.js';

const FIXES = ['none', '2d', '3d', 'dgps', 'pps'];
const LINK_FIELD = /^link([1-9]\d?)_(href|text|type)$/;
/** KML's names for GPX's fields. Such a field stays as it is too. */
const ALIASES = new Map(Object.entries({description: 'desc', timestamp: 'time'}));
const MAX_NAMES = 2000;

/** A value as GPX's schema wants it in a child, unless it cannot be that. */
function toChildText(name: string, value: string, table: ChildTable): string | undefined {
  const parse = table.get(name);
  if (!parse || name === LINK || (name === 'fix' && !FIXES.includes(value))) return undefined;
  if (parse === parseTime) {
    // Tables often have a space before the hour.
    const time = value.replace(' ', 'T');
    return getTextType(time) === 'datetime' ? time : undefined;
  }
  if (parse === parseNumber)
    return getNumberType(value) === 'integer' && Number(value) >= 0 ? value : undefined;
  if (parse !== parseReal) return value;
  const number = parseReal(name, value);
  return number.type === 'real' && number.value ? toDecimal(number.value) : undefined;
}

/** Gives each field the name of an element. */
class ExtensionNames {
  /** As in `"a b" to "a_b"`. */
  readonly renamed: string[] = [];
  readonly #tags = new Map<string, string>();
  readonly #makeDistinct = createNamer();

  /** @param standard GDAL would read an extension with one of their names into that field. */
  constructor(standard: ChildTable) {
    for (const name of standard.keys()) if (name !== LINK) this.#makeDistinct(name);
  }

  get(field: string): string {
    const known = this.#tags.get(field);
    if (known !== undefined) return known;
    if (this.#tags.size === MAX_NAMES) {
      throw refuseInput(
        `Its features have over the limit of ${MAX_NAMES} different properties for GPX. Write GeoJSON instead.`,
      );
    }
    const tag = this.#makeDistinct(toXmlName(field));
    this.#tags.set(field, tag);
    if (tag !== field) this.renamed.push(`${quote(field)} to ${quote(tag)}`);
    return tag;
  }
}

export class ElementWriter {
  readonly #conversion: XmlConversion;
  readonly #context: WriteContext;
  readonly #pointNames = new ExtensionNames(POINT_CHILDREN);
  readonly #lineNames = new ExtensionNames(LINE_CHILDREN);
  /** The extensions whose text does not tell their type. */
  readonly #untyped = new Set<string>();

  constructor(conversion: XmlConversion, context: WriteContext) {
    this.#conversion = conversion;
    this.#context = context;
  }

  /** After the last feature: what has become of fields, as sentences. */
  listChanges(): string[] {
    const renamed = [...new Set([...this.#pointNames.renamed, ...this.#lineNames.renamed])];
    return [
      renamed.length > 0 &&
        `Some fields were renamed, as their names are not XML's, or are GPX's own for other values: ${formatList(renamed)}.`,
      this.#untyped.size > 0 &&
        `GPX's extensions have no types, so other programs may misread these fields: ${formatList([...this.#untyped].map(quote))}.`,
    ].filter((message) => message !== false);
  }

  /** A point of a line that has no fields of its own. */
  formatVertex(tag: string, position: Position): string {
    const ele = hasAxis(position, 2) ? `<ele>${formatAxis(position, 2, this.#context)}</ele>` : '';
    return `<${tag} ${this.#formatPlace(position)}>${ele}</${tag}>\n`;
  }

  /** GPX has no longitude beyond 180°. */
  #formatPlace([x, y]: Position): string {
    const place = [Math.abs(x) > 180 ? x - 360 * Math.round(x / 360) : x, y];
    const [lon, lat] = [0, 1].map((axis) => formatAxis(place, axis, this.#context));
    return `lat="${lat}" lon="${lon}"`;
  }

  /** The elevation is z or, if the position has none, the field `ele`. */
  formatPoint(tag: string, position: Position, record: FeatureRecord): string {
    const texts = new Map<string, string>();
    let {attributes} = record;
    if (hasAxis(position, 2)) {
      texts.set('ele', formatAxis(position, 2, this.#context));
      attributes = attributes.filter(
        ({name, value}) => name.toLowerCase() !== 'ele' || Number(value) !== position[2],
      );
    }
    const children = this.#formatChildren({...record, attributes}, POINT_CHILDREN, texts);
    return `<${tag} ${this.#formatPlace(position)}>${children}</${tag}>\n`;
  }

  /** What a route or a track has before its points. */
  formatLineChildren(record: FeatureRecord): string {
    return this.#formatChildren(record, LINE_CHILDREN, new Map());
  }

  /** @param texts By the name of a child, the text that it has already. */
  #formatChildren(record: FeatureRecord, table: ChildTable, texts: Map<string, string>): string {
    const attributes = record.attributes.filter(({value}) => value !== null);
    const place = (child: string | undefined, {name, value}: Attribute): boolean => {
      const text = child && !texts.has(child) ? toChildText(child, value ?? '', table) : undefined;
      if (child && text !== undefined) texts.set(child, this.#conversion.escape(name, text));
      return text !== undefined;
    };
    const links = this.#formatLinks(attributes);
    const rest = attributes.filter(
      (one) => !links.taken.has(one) && !place(one.name.toLowerCase(), one),
    );
    for (const one of rest) place(ALIASES.get(one.name.toLowerCase()), one);
    const {id} = record;
    if (
      id &&
      !id.isRowNumber &&
      !rest.some(({name, value}) => name === id.name && value === id.value)
    )
      rest.push(rest.some(({name}) => name === id.name) ? {...id, name: `${id.name}_1`} : id);
    let children = '';
    for (const name of table.keys()) {
      const text = texts.get(name);
      children +=
        name === LINK ? links.text : text === undefined ? '' : `<${name}>${text}</${name}>`;
    }
    const extensions = rest.map((attribute) => this.#formatExtension(attribute, table)).join('');
    return extensions ? `${children}<extensions>${extensions}</extensions>` : children;
  }

  /** Links are numbered by their order, so they end at the first that has no address. */
  #formatLinks(attributes: readonly Attribute[]): {text: string; taken: Set<Attribute>} {
    const parts = attributes.filter(({name}) => LINK_FIELD.test(name));
    const taken = new Set<Attribute>();
    let text = '';
    for (let number = 1; ; number++) {
      const [href, ...children] = ['href', 'text', 'type'].map((part) =>
        parts.find(({name}) => name === `${LINK}${number}_${part}`),
      );
      if (!href) return {text, taken};
      taken.add(href);
      text += `<${LINK} href="${escapeAttribute(href.value ?? '')}">`;
      for (const child of children.filter((one) => one !== undefined)) {
        const tag = child.name.slice(child.name.indexOf('_') + 1);
        taken.add(child);
        text += `<${tag}>${this.#conversion.escape(child.name, child.value ?? '')}</${tag}>`;
      }
      text += `</${LINK}>`;
    }
  }

  /** It has no prefix, as GDAL would add that to the name of the field. */
  #formatExtension({name, type, value}: Attribute, table: ChildTable): string {
    // GDAL takes every whole number for one of 32 bits.
    if (isNumberType(type) ? getNumberType(value ?? '') === 'integer64' : type !== 'string')
      this.#untyped.add(name);
    const tag = (table === POINT_CHILDREN ? this.#pointNames : this.#lineNames).get(name);
    return `<${tag} xmlns="${NAMESPACE}">${this.#conversion.escape(name, value ?? '')}</${tag}>`;
  }
}
