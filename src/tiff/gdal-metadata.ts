/** GDAL's two tags: the nodata value, and a flat XML list of items for the image or for one band. */
import {getRange, isFloat, type DataType} from '../io/samples.js';
import {unescapeXml} from '../io/text/xml.js';

export interface MetadataItem {
  readonly name: string;
  readonly value: string;
  /** From 0. */
  readonly band?: number;
  readonly role?: string;
  readonly domain?: string;
}

/** XML has no way to hold control characters other than tabs and line ends. */
function escape(text: string): string {
  return text
    .replace(/[^\t\n\r -\u{10ffff}]/gu, ' ')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
}

const ATTRIBUTES = ['name', 'sample', 'role', 'domain'].map(
  (key) => new RegExp(`(?:^|\\s)${key}=("[^"]*"|'[^']*')`),
);

/** GDAL escapes values twice. */
export function parseMetadata(xml: string): MetadataItem[] {
  const items: MetadataItem[] = [];
  for (const [, head, text] of xml.matchAll(/<Item\s([^<>]*)>([^<]*)/g)) {
    const [name, sample, role, domain] = ATTRIBUTES.map((pattern) => {
      const match = pattern.exec(head);
      return match ? unescapeXml(match[1].slice(1, -1)) : undefined;
    });
    const value = head.endsWith('/') ? '' : unescapeXml(unescapeXml(text));
    const band = sample === undefined ? undefined : Number.parseInt(sample) || 0;
    if (name !== undefined) items.push({name, value, band, role, domain});
  }
  return items;
}

export function formatMetadata(items: readonly MetadataItem[]): string {
  const lines = items.map(({name, value, band, role, domain}) => {
    const sample = band?.toString();
    const attributes = Object.entries({name, sample, role, domain}).flatMap(([key, text]) =>
      text === undefined ? [] : ` ${key}="${escape(text).replaceAll('"', '&quot;')}"`,
    );
    return `  <Item${attributes.join('')}>${escape(escape(value))}</Item>\n`;
  });
  return `<GDALMetadata>\n${lines.join('')}</GDALMetadata>`;
}

const SPECIAL_NUMBERS = [
  [/nan|ind/i, NaN],
  [/^-.*inf/i, -Infinity],
  [/inf/i, Infinity],
] as const;

/** A value that the type cannot hold marks no pixel. */
export function parseNodata(text: string, type: DataType): number | undefined {
  if (!text.trim()) return undefined;
  const special = SPECIAL_NUMBERS.find(([pattern]) => pattern.test(text.trim()));
  const value = special ? special[1] : Number(text.replace(',', '.'));
  if (!special && Number.isNaN(value)) return undefined;
  if (isFloat(type)) return type === 'float32' ? Math.fround(value) : value;
  const [min, max] = getRange(type);
  return Number.isInteger(value) && value >= min && value <= max ? value : undefined;
}
