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
    /[^\w.\-À-ÖØ-öø-ıĴ-ľŁ-ňŊ-žΆΈ-ΊΌΎ-ΡΣ-ώЁ-ЌЎ-яё-ќў-џҐґא-תء-غف-يぁ-ゔァ-ヺ一-龥가-힣]/gu,
    '_',
  );
  return /^([\d.-]|$)/.test(name) ? `_${name}` : name;
}
