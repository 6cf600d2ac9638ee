import type {ByteWindow} from '../byte-window.js';
import {COMMA, QUOTE, readUtf8, skipSpaces, SPACE} from '../bytes.js';
import {createEncodingError, tryUtf8} from '../text/decode.js';
import {createJsonError, createNestingError, MAX_DEPTH} from './scanner.js';
import {skipNumber} from '../text/number-bytes.js';
import type {Vocabulary} from '../text/vocabulary.js';

export const OPEN_ARRAY = 91;
export const CLOSE_ARRAY = 93;
export const OPEN_OBJECT = 123;
export const CLOSE_OBJECT = 125;
const BACKSLASH = 92;
const MINUS = 45;
/** By their first bytes. JSON lacks the last two, but Python and GDAL write them. */
const WORDS = new Map(
  ['true', 'false', 'null', 'NaN', 'Infinity'].map((word) => [word.charCodeAt(0), word]),
);

/**
 * Walks UTF-8 JSON in a window on a stream, and checks it. It is to bulk data what `JsonScanner` is
 * to a small document: it makes no string or object for what it passes.
 */
export class JsonBytes {
  readonly window: ByteWindow;
  position = 0;
  /** The start and end of each NaN or infinity that `skipValue` has passed. Its caller empties it. */
  nonFinite: [number, number][] = [];

  constructor(window: ByteWindow) {
    this.window = window;
  }

  /** Skips white space and returns the next byte, which is zero at the end. */
  peek(): number {
    const {bytes} = this.window;
    const byte = bytes[this.position];
    return byte > SPACE ? byte : bytes[(this.position = skipSpaces(bytes, this.position))];
  }

  getText(start: number, end: number): string {
    return readUtf8(this.window.bytes, start, end);
  }

  /** The start of what comes next, for a message. */
  getRest(): string {
    const end = this.position + 60;
    this.window.checkEnd(end);
    return this.getText(this.position, Math.min(end, this.window.length));
  }

  createError(expected: string): Error {
    const rest = this.getRest();
    return createJsonError(this.window.describePlace(this.position), expected, rest);
  }

  /** Passes an opening bracket, and says whether an item follows; if none does, passes the end. */
  open(bracket: number): boolean {
    this.#expect(bracket);
    // In ASCII each closing bracket stands two after its opening one.
    if (this.peek() !== bracket + 2) return true;
    this.position++;
    return false;
  }

  /** Passes a comma or the closing bracket, and says whether an item follows. */
  hasNext(close: number): boolean {
    const next = this.peek();
    if (next !== COMMA && next !== close)
      throw this.createError(`"," or "${String.fromCharCode(close)}"`);
    this.position++;
    return next === COMMA;
  }

  /** Passes a string, and returns it. */
  readString(usual?: Vocabulary): string {
    const isString = this.peek() === QUOTE;
    const start = this.position + 1;
    const word = isString ? usual?.find(this.window.bytes, start) : undefined;
    if (word !== undefined) {
      this.position = start + word.length + 1;
      return word;
    }
    if (this.#skipString()) return this.getText(start, this.position - 1);
    return JSON.parse(this.getText(start - 1, this.position)) as string;
  }

  /** Passes a member's name and colon, up to its value. */
  readKey(usual?: Vocabulary): string {
    const key = this.readString(usual);
    this.#expect(58);
    this.peek();
    return key;
  }

  /** Passes the number that starts here, and returns it; NaN if none does. */
  readNumber(): number {
    const start = this.position;
    return this.#skipNumber() ? Number(this.getText(start, this.position)) : NaN;
  }

  skipValue(depth = 0): void {
    const next = this.peek();
    if (next === QUOTE) this.#skipString();
    else if (next === OPEN_OBJECT || next === OPEN_ARRAY) {
      if (depth >= MAX_DEPTH) throw createNestingError(this.window.describePlace(this.position));
      for (let more = this.open(next); more; more = this.hasNext(next + 2)) {
        if (next === OPEN_OBJECT) {
          this.#skipString();
          this.#expect(58);
        }
        this.skipValue(depth + 1);
      }
    } else if (!this.#skipNumber()) this.#skipWord();
  }

  /** Refuses the NaN and infinities that have been passed. */
  checkFinite(): void {
    if (this.nonFinite.length === 0) return;
    this.position = this.nonFinite[0][0];
    throw this.createError('a value');
  }

  /** Passes a value, and returns it as it is written. */
  readRaw(): string {
    this.peek();
    const start = this.position;
    this.skipValue();
    return this.getText(start, this.position);
  }

  /** Moves to the value of a member of the object that comes next, if it has one of that name. */
  findMember(name: string, usual?: Vocabulary): boolean {
    for (let more = this.open(OPEN_OBJECT); more; more = this.hasNext(CLOSE_OBJECT)) {
      if (this.readKey(usual) === name) return true;
      this.skipValue();
    }
    return false;
  }

  #checkUtf8(start: number, end: number): void {
    if (tryUtf8(this.window.bytes.subarray(start, end)) !== undefined) return;
    throw createEncodingError('utf-8', `The text at ${this.window.describePlace(start)}`);
  }

  #expect(byte: number): void {
    if (this.peek() !== byte) throw this.createError(`"${String.fromCharCode(byte)}"`);
    this.position++;
  }

  #skipWord(): void {
    const {window, position} = this;
    const isSigned = window.bytes[position] === MINUS;
    const word = WORDS.get(window.bytes[position + Number(isSigned)]) ?? '';
    if (isSigned && word !== 'Infinity') throw this.createError('a value');
    for (let i = 1; i < word.length; i++)
      if (window.bytes[position + Number(isSigned) + i] !== word.charCodeAt(i))
        throw this.createError('a value');
    if (!word) throw this.createError('a value');
    this.position += Number(isSigned) + word.length;
    if (word === 'NaN' || word === 'Infinity') this.nonFinite.push([position, this.position]);
  }

  #skipNumber(): boolean {
    const start = this.position;
    return (this.position = skipNumber(this.window.bytes, start)) > start;
  }

  /** Returns whether it is free of escapes. */
  #skipString(): boolean {
    if (this.peek() !== QUOTE) throw this.createError('a name in double quotes');
    const {bytes} = this.window;
    const start = this.position;
    let position = start + 1;
    let isPlain = true;
    let bits = 0;
    for (let byte = bytes[position]; byte !== QUOTE; byte = bytes[++position]) {
      bits |= byte;
      if (byte >= SPACE && byte !== BACKSLASH) continue;
      this.position = position;
      if (byte < SPACE) throw this.createError('a closing quote');
      const escape = String.fromCharCode(bytes[++position]);
      const isValid =
        escape === 'u'
          ? /^[\da-f]{4}$/i.test(this.getText(position + 1, position + 5))
          : '"\\/bfnrt'.includes(escape);
      // In some Asian code pages a character's second byte may be that of a backslash.
      if (!isValid && bits > 127) this.#checkUtf8(start, position);
      if (!isValid) throw this.createError('a valid escape');
      isPlain = false;
    }
    if (bits > 127) this.#checkUtf8(start, position);
    this.position = position + 1;
    return isPlain;
  }
}
