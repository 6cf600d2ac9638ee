/** The brackets, quotes and numbers that all versions of WKT share. */
import {quote} from '../../errors.js';
import {refuseCrs} from '../errors.js';
import {cleanName} from '../names.js';

export interface WktNode {
  /** In upper case. */
  readonly keyword: string;
  /** As in `at line 1, column 9`. */
  readonly location: string;
  /** Its numbers, quoted texts and bare words, in order. */
  readonly values: readonly (string | number)[];
  readonly children: readonly WktNode[];
}

/** The deepest that real WKT goes is about 10. */
const MAX_DEPTH = 32;

const SPACE = /\s*/y;
const OPENING = /([A-Z_]\w*)\s*([[(])/iy;
/** Word processors curl the quotes, and ArcPy writes single ones. */
const QUOTED = /"([^"]*(?:""[^"]*)*)"|“([^“”]*)”|'([^']*)'(?=\s*[,\])])/y;
const BARE = /[^\s,[\]()"]+/y;
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:E[+-]?\d+)?$/i;

/** ArcPy and geodatabases add the ranges and resolutions in which coordinates are stored. */
const DOMAINS = /;[-+\d.E #;]+Is(?:High|Low)Precision/iy;

class Scanner {
  readonly #text: string;
  #offset = 0;
  #line = 1;
  #lineStart = 0;

  constructor(text: string) {
    this.#text = text;
  }

  get location(): string {
    return `at line ${this.#line}, column ${this.#offset - this.#lineStart + 1}`;
  }

  get isDone(): boolean {
    return this.#offset === this.#text.length;
  }

  /** Takes a token, and the space after it. */
  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#offset;
    const match = pattern.exec(this.#text);
    if (!match) return null;
    for (const {index, 0: ending} of match[0].matchAll(/\r\n?|\n/g)) {
      this.#line++;
      this.#lineStart = this.#offset + index + ending.length;
    }
    this.#offset = pattern.lastIndex;
    if (pattern !== SPACE) this.take(SPACE);
    return match;
  }

  fail(expected: string): never {
    const rest = this.#text.slice(this.#offset, this.#offset + 20);
    return rest
      ? refuseCrs(`has ${quote(rest)} ${this.location} of its WKT, where ${expected} should be`)
      : refuseCrs(
          `ends ${this.location} of its WKT, where ${expected} should be`,
          'Give the whole text.',
        );
  }
}

function readValue(scanner: Scanner): string | number {
  const quoted = scanner.take(QUOTED);
  if (quoted) return cleanName(quoted.at(1)?.replaceAll('""', '"') ?? quoted.at(2) ?? quoted[3]);
  const [word] = scanner.take(BARE) ?? scanner.fail('a value');
  return NUMBER.test(word) ? Number(word) : cleanName(word);
}

function readNode(scanner: Scanner, depth: number): WktNode | undefined {
  const {location} = scanner;
  const opening = scanner.take(OPENING);
  if (!opening) return undefined;
  if (depth > MAX_DEPTH) refuseCrs(`is nested more than ${MAX_DEPTH} deep ${location}`);
  const values = [];
  const children = [];
  do {
    const child = readNode(scanner, depth + 1);
    if (child) children.push(child);
    else values.push(readValue(scanner));
  } while (scanner.take(/,/y));
  if (!scanner.take(opening[2] === '[' ? /]/y : /\)/y))
    scanner.fail('a comma or a closing bracket');
  return {keyword: opening[1].toUpperCase(), location, values, children};
}

/** Gives the nodes at the top: one, or two where Esri puts a `VERTCS` after the CRS. */
export function parseWkt(text: string): WktNode[] {
  const scanner = new Scanner(text);
  scanner.take(SPACE);
  const nodes = [];
  do {
    nodes.push(readNode(scanner, 1) ?? scanner.fail('a keyword and its bracket'));
    if (!scanner.take(DOMAINS)) scanner.take(/[,;]/y);
  } while (!scanner.isDone);
  return nodes;
}

/** A node to write. Strings among its items are quoted, and absent items are left out. */
export type WktElement = readonly [keyword: string, ...items: WktValue[]];
export type WktValue = string | number | {readonly word: string} | WktElement | undefined;

export interface WktStyle {
  /** Puts each element that holds others on a line of its own. */
  readonly isIndented?: boolean;
  /** Writes `1.0` for `1`, as Esri does. */
  readonly hasPoints?: boolean;
}

function isWktElement(item: WktValue): item is WktElement {
  return Array.isArray(item);
}

export function printWkt([keyword, ...items]: WktElement, style: WktStyle, depth = 1): string {
  const printed = items.flatMap((item) => {
    if (item === undefined) return [];
    if (typeof item === 'string') return `"${cleanName(item).replaceAll('"', '""')}"`;
    if (typeof item === 'number') {
      const digits = String(Number(item.toPrecision(15))).toUpperCase();
      return style.hasPoints && /^-?\d+$/.test(digits) ? `${digits}.0` : digits;
    }
    if (!isWktElement(item)) return item.word;
    const isBroken =
      style.isIndented && (depth === 1 || item.some(isWktElement) || item[0] === 'MEMBER');
    return (isBroken ? `\n${'  '.repeat(depth)}` : '') + printWkt(item, style, depth + 1);
  });
  return `${keyword}[${printed.join(',')}]`;
}
