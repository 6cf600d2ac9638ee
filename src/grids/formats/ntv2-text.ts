/**
 * The text form of NTv2 (`.gsa`): a line for each record of the binary form. Agencies write fixed
 * columns, in which neighbouring fields may touch, and other programs put spaces between them.
 */
import {quote} from '../../errors.js';
import {joinBytes, toView} from '../../io/bytes.js';
import {detectEncoding} from '../../io/text/decode.js';
import type {GridContent} from '../grid.js';
import {HEADER_RECORDS, RECORD, readNtv2} from './ntv2.js';
import {writeRecords, type RecordValue} from './write-ntv2.js';

/** Text is held in memory, and a string can be only so long. */
const MAX_MEGABYTES = 500;

type Fields = Readonly<Record<string, 'text' | 'integer' | 'number'>>;

const FILE_FIELDS: Fields = {
  NUM_OREC: 'integer',
  NUM_SREC: 'integer',
  NUM_FILE: 'integer',
  GS_TYPE: 'text',
  VERSION: 'text',
  SYSTEM_F: 'text',
  SYSTEM_T: 'text',
  MAJOR_F: 'number',
  MINOR_F: 'number',
  MAJOR_T: 'number',
  MINOR_T: 'number',
};

const SUBGRID_FIELDS: Fields = {
  SUB_NAME: 'text',
  PARENT: 'text',
  CREATED: 'text',
  UPDATED: 'text',
  S_LAT: 'number',
  N_LAT: 'number',
  E_LONG: 'number',
  W_LONG: 'number',
  LAT_INC: 'number',
  LONG_INC: 'number',
  GS_COUNT: 'integer',
};

/** Some files have these labels for the datums. */
const OTHER_LABELS: Readonly<Partial<Record<string, string>>> = {
  SYSTEM_F: 'DATUM_F',
  SYSTEM_T: 'DATUM_T',
};

/** A node's fixed fields are ten characters each, with six decimals. */
const FIXED_FIELD = /[-+]?\d{0,3}\.\d{6}/g;

/** Fortran may write its exponent with a D. */
const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)([de][-+]?\d+)?$/i;

/** The lines that are neither blank nor comments. */
class Lines {
  readonly #matches: Iterator<RegExpExecArray>;
  readonly #length: number;
  #number = 0;

  constructor(text: string) {
    this.#matches = text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g);
    this.#length = text.length;
  }

  /** Nothing at the end of the text. */
  tryNext(): string | undefined {
    for (let match = this.#matches.next(); !match.done; match = this.#matches.next()) {
      this.#number++;
      const line = match.value[1].split('#', 1)[0].trim();
      if (line) return line;
    }
    return undefined;
  }

  next(): string {
    const line = this.tryNext();
    if (line === undefined) throw new RangeError('it is cut short');
    return line;
  }

  /** Throws unless the text is long enough for so many lines of nodes. */
  require(count: number): void {
    if (count < 0 || count * '0 0\n'.length > this.#length)
      throw this.refuse(`claims ${count} nodes, which the file cannot hold`);
  }

  refuse(fault: string): RangeError {
    return new RangeError(`its line ${this.#number} ${fault}`);
  }

  parseNumber(text: string): number {
    if (DECIMAL.test(text)) return Number(text.replace(/d/i, 'e'));
    throw this.refuse(`has ${quote(text)} where a number belongs`);
  }
}

function readHeader(lines: Lines, fields: Fields): Uint8Array {
  const entries = Object.entries(fields).map(([label, type]): [string, RecordValue] => {
    const line = lines.next();
    const start = line.slice(0, 8).toUpperCase();
    const found = [label, OTHER_LABELS[label]].find((one) => one && start.startsWith(one));
    if (!found) throw lines.refuse(`is not the record ${label}`);
    const text = line.slice(found.length).trim();
    if (type === 'text') return [label, text.replace(/^"(.*)"$/, '$1')];
    const value = lines.parseNumber(text);
    return [label, type === 'integer' ? [value] : value];
  });
  return writeRecords(Object.fromEntries(entries));
}

/** The integer in a record of a header that was just written. */
const getInteger = (header: Uint8Array, record: number): number =>
  toView(header).getInt32(record * RECORD + 8, true);

function splitNode(line: string): string[] {
  return line.split(/\s+/, 5).flatMap((word) => {
    const touching = word.indexOf('.') === word.lastIndexOf('.') ? null : word.match(FIXED_FIELD);
    return touching?.join('') === word ? touching : word;
  });
}

/** Each has its two shifts, and may have their accuracies. */
function readNodes(lines: Lines, count: number): Uint8Array {
  lines.require(count);
  const nodes = new DataView(new ArrayBuffer(count * RECORD));
  for (let offset = 0; offset < nodes.byteLength; offset += RECORD) {
    const fields = splitNode(lines.next());
    if (fields.length !== 2 && fields.length !== 4)
      throw lines.refuse('is not a node of two or four numbers');
    nodes.setFloat32(offset, lines.parseNumber(fields[0]), true);
    nodes.setFloat32(offset + 4, lines.parseNumber(fields[1]), true);
  }
  return new Uint8Array(nodes.buffer);
}

/** Only names may have letters beyond ASCII, so any code page will do. */
function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder(detectEncoding(bytes)).decode(bytes);
  } catch {
    return '';
  }
}

/** Throws a `RangeError` that says what is wrong. */
export function readNtv2Text(bytes: Uint8Array): GridContent {
  if (bytes.length === 0) throw new RangeError('it is empty');
  if (!/^\s*NUM_OREC/im.test(decode(bytes.subarray(0, 4096))))
    throw new RangeError('it is not an NTv2 or GeoTIFF grid, nor named .gtx');
  if (bytes.length > MAX_MEGABYTES * 1e6)
    throw new RangeError(`it is over the limit of ${MAX_MEGABYTES} MB for NTv2 as text`);
  const lines = new Lines(decode(bytes));
  const parts = [readHeader(lines, FILE_FIELDS)];
  if (getInteger(parts[0], 0) !== HEADER_RECORDS)
    throw new RangeError(`its headers do not have NTv2's ${HEADER_RECORDS} records`);
  for (let left = getInteger(parts[0], 2); left > 0; left--) {
    const header = readHeader(lines, SUBGRID_FIELDS);
    parts.push(header, readNodes(lines, getInteger(header, 10)));
  }
  // Text is edited by hand, and a node or a subgrid too many would shift the others or be lost.
  if (/^([-+.\d]|SUB_NAME)/i.test(lines.tryNext() ?? ''))
    throw lines.refuse('follows the last subgrid that its headers count');
  return readNtv2(joinBytes(parts));
}
