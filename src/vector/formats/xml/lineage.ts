/** Where KML and GPX hold a lineage: in an element of our own, which other programs pass over. */
import {refuseInput} from '../../../errors.js';
import type {XmlElement} from '../../../io/xml/element.js';
import {escapeText, formatStartTag} from '../../../io/xml/write.js';

export const NAMESPACE = 'urn:ol-datum';

export function isLineageElement({name, attributes}: XmlElement): boolean {
  return name === 'lineage' && attributes.xmlns === NAMESPACE;
}

/** Gives JSON text. */
export function readLineage({text, line}: XmlElement): string {
  try {
    JSON.parse(text);
  } catch (cause) {
    throw refuseInput(`Its lineage, on line ${line}, is not JSON. Mend or remove it.`, {cause});
  }
  return text.trim();
}

/** @param layers The names of those that it tells of, where its place does not show them. */
export function formatLineage(json: string, layers?: readonly string[]): string {
  const attributes = {xmlns: NAMESPACE, layers: layers?.join(' ')};
  return `${formatStartTag({tag: 'lineage', attributes})}${escapeText(json)}</lineage>`;
}
