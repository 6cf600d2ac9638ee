/** A header's metadata: a JSON object by custom, of which the lineage is one member. */
import {OlDatumError} from '../../../errors.js';
import {JsonScanner} from '../../../io/json/scanner.js';

const LINEAGE = 'lineage';

export interface Metadata {
  /** JSON text. */
  readonly lineage?: string;
  /** The other members, each as it was written. */
  readonly others: readonly string[];
}

/** Text that is no JSON object becomes the member `metadata` of one. */
export function readMetadata(text: string | undefined): Metadata {
  const others: string[] = [];
  if (text === undefined) return {others};
  let lineage: string | undefined;
  try {
    const scanner = new JsonScanner(text);
    scanner.readObject((key) => {
      const start = scanner.position;
      scanner.skipValue();
      const value = text.slice(start, scanner.position).trim();
      if (key === LINEAGE) lineage = value;
      else others.push(`${JSON.stringify(key)}:${value}`);
    });
    if (scanner.peek() === '') return {lineage, others};
  } catch (error) {
    if (!(error instanceof OlDatumError)) throw error;
  }
  return {others: [`"metadata":${JSON.stringify(text)}`]};
}

export function formatMetadata(lineage: string, others: readonly string[]): string {
  return `{${[...others, `"${LINEAGE}":${lineage}`].join()}}`;
}
