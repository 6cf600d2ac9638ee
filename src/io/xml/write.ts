/** Text and elements as XML 1.0. */
import type {XmlElement} from './element.js';

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

/** What XML cannot hold in any form: most control characters, lone surrogates and two non-characters. */
const FORBIDDEN = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const ENTITIES: Partial<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
};

const toReference = (character: string): string =>
  ENTITIES[character] ?? `&#${character.charCodeAt(0)};`;

export function hasForbiddenCharacters(text: string): boolean {
  return text.search(FORBIDDEN) >= 0;
}

/** A forbidden character becomes U+FFFD. A parser would turn a plain carriage return into a line feed. */
export function escapeText(text: string): string {
  return text.replace(FORBIDDEN, '\ufffd').replace(/[&<>\r]/g, toReference);
}

/** In an attribute, a parser would also turn plain tabs and line feeds into spaces. */
export function escapeAttribute(text: string): string {
  return escapeText(text).replace(/["\t\n]/g, toReference);
}

export function formatStartTag({tag, attributes}: Pick<XmlElement, 'tag' | 'attributes'>): string {
  const pairs = Object.entries(attributes).map(([name, value]) =>
    value === undefined ? '' : ` ${name}="${escapeAttribute(value)}"`,
  );
  return `<${tag}${pairs.join('')}>`;
}

/** What lies between an element's tags. */
export function formatContent({children, text}: XmlElement): string {
  let [content, done] = ['', 0];
  for (const child of children) {
    content += escapeText(text.slice(done, child.textOffset)) + formatElement(child);
    done = child.textOffset;
  }
  return content + escapeText(text.slice(done));
}

export function formatElement(element: XmlElement): string {
  const [start, content] = [formatStartTag(element), formatContent(element)];
  return content ? `${start}${content}</${element.tag}>` : `${start.slice(0, -1)}/>`;
}

/**
 * Turns what a name cannot hold into underscores. Parsers such as Expat go by the letters of Unicode 2,
 * so it keeps only those of the larger scripts that had them then.
 */
export function toXmlName(text: string): string {
  const name = text.replace(
    // Latin, Greek, Cyrillic, Hebrew, Arabic, kana, Han and Hangul. Unescaped, they would break a script that is not read as UTF-8.
    /[^\w.\-\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u0131\u0134-\u013e\u0141-\u0148\u014a-\u017e\u0386\u0388-\u038a\u038c\u038e-\u03a1\u03a3-\u03ce\u0401-\u040c\u040e-\u044f\u0451-\u045c\u045e-\u045f\u0490\u0491\u05d0-\u05ea\u0621-\u063a\u0641-\u064a\u3041-\u3094\u30a1-\u30fa\u4e00-\u9fa5\uac00-\ud7a3]/gu,
    '_',
  );
  return /^([\d.-]|$)/.test(name) ? `_${name}` : name;
}
