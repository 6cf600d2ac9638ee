import {OlDatumError} from '../errors.js';
import {CARRIAGE_RETURN, LINE_FEED, toView} from './bytes.js';

const SIZE = 1 << 18;
const MAX_MEGABYTES = 500;
/** Bytes after the content, so that it can be read four at a time. */
const PADDING = 4;

/** Thrown by a parser that reaches the end of the window before the end of the stream. */
export const NEEDS_MORE = new Error('The window ends here');

/**
 * The part of a stream that is being parsed. It holds whole items, growing to fit the largest, and
 * what it holds does not depend on the sizes of the stream's chunks.
 */
export class ByteWindow {
  /** A zero follows the content, so that no loop over it need count. */
  bytes = new Uint8Array(SIZE + PADDING);
  view = toView(this.bytes);
  length = 0;
  /** Whether the stream ends with it. */
  isLast = false;
  lineEnd = LINE_FEED;
  readonly #chunks: AsyncIterator<Uint8Array>;
  #rest: Uint8Array = new Uint8Array(0);
  /** The line that the window starts on, and the start of that line, which may lie before it. */
  #origin = {line: 1, start: 0};

  constructor(chunks: AsyncIterable<Uint8Array>) {
    this.#chunks = chunks[Symbol.asyncIterator]();
  }

  /** A window on a whole file that is in memory. */
  static from(content: Uint8Array): ByteWindow {
    const window = new ByteWindow((async function* () {})());
    window.bytes = new Uint8Array(content.length + PADDING);
    window.bytes.set(content);
    window.view = toView(window.bytes);
    window.length = content.length;
    window.isLast = true;
    window.detectLineEnd();
    return window;
  }

  /** Counts lines by carriage returns if it holds no line feed, as in CSV from old Macs. */
  detectLineEnd(): void {
    this.lineEnd = this.bytes.subarray(0, this.length).includes(LINE_FEED)
      ? LINE_FEED
      : CARRIAGE_RETURN;
  }

  /** Lets go of the first `count` bytes, and reads at least as many as remain. */
  async advance(count: number): Promise<void> {
    this.#moveOrigin(count);
    const kept = this.length - count;
    if (kept >= MAX_MEGABYTES * 1e6) {
      throw new OlDatumError(
        'invalid-input',
        `What starts on line ${this.#origin.line} is over the limit of ${MAX_MEGABYTES} MB for one feature. ` +
          `Check its quotes and brackets, or split it.`,
      );
    }
    const size = Math.min(Math.max(SIZE, 2 * kept), MAX_MEGABYTES * 1e6);
    const old = this.bytes;
    if (size + PADDING > old.length)
      (this.bytes = new Uint8Array(size + PADDING)).set(old.subarray(count, this.length));
    else old.copyWithin(0, count, this.length);
    this.view = toView(this.bytes);
    for (this.length = kept; this.length < size && !this.isLast;) {
      const piece = this.#rest.subarray(0, size - this.length);
      this.bytes.set(piece, this.length);
      this.length += piece.length;
      this.#rest = this.#rest.subarray(piece.length);
      if (this.length === size) break;
      const next = await this.#chunks.next();
      if (next.done) this.isLast = true;
      else this.#rest = next.value;
    }
    this.bytes[this.length] = 0;
  }

  /** Lets go of the first `count` bytes and reads nothing, for a parser that stopped by choice. */
  skip(count: number): void {
    this.#moveOrigin(count);
    this.bytes = this.bytes.subarray(count);
    this.view = toView(this.bytes);
    this.length -= count;
  }

  /** Runs a parser, and again with more of the stream for as long as it asks for that. */
  async parse<Result>(parser: () => Result): Promise<Result> {
    for (;;) {
      try {
        return parser();
      } catch (error) {
        if (error !== NEEDS_MORE) throw error;
        await this.advance(0);
      }
    }
  }

  /** Asks for more if a parser has reached the end of the window but not of the stream. */
  checkEnd(position: number): void {
    if (position >= this.length && !this.isLast) throw NEEDS_MORE;
  }

  getLine(position: number): number {
    return this.#findLine(position).line;
  }

  /** As in `line 3, column 14`. Columns count bytes. */
  describePlace(position: number): string {
    const {line, start} = this.#findLine(position);
    return `line ${line}, column ${position - start + 1}`;
  }

  #moveOrigin(count: number): void {
    const {line, start} = this.#findLine(count);
    this.#origin = {line, start: start - count};
  }

  #findLine(position: number): {line: number; start: number} {
    const before = this.bytes.subarray(0, position);
    let {line, start} = this.#origin;
    for (
      let end = before.indexOf(this.lineEnd);
      end >= 0;
      end = before.indexOf(this.lineEnd, start)
    ) {
      line++;
      start = end + 1;
    }
    return {line, start};
  }
}
