/**
 * The routes, or the tracks, of a file that is being written. They come as lines, or as numbered points,
 * which keep their times. A line whose points came too is written once: with its own name, and their fields.
 */
import type {Scratch} from '../../../io/byte-source.js';
import {readUtf8} from '../../../io/bytes.js';
import {FLUSH_SIZE, type Output} from '../../../io/output.js';
import {RecordSorter} from '../../../io/record-sorter.js';
import {TextSpool} from '../xml/text-spool.js';
import {TRACK, type LineKind} from './fields.js';

/** The bits of a sort key for the numbers of a line, a segment and a point. */
const KEY_BITS = [18, 12, 23];
const POINTS_PER_SEGMENT = 2 ** KEY_BITS[2];
const POINTS_PER_LINE = 2 ** (KEY_BITS[1] + KEY_BITS[2]);
const PLACE = /lat="[^"]*" lon="[^"]*"/g;

/** Where a line's points lie in the spool. */
interface Body {
  readonly start: number;
  readonly end: number;
  /** Is the same for two that have the same places. */
  readonly digest: string;
}

/** Hashes the places of points, by two of FNV-1a with different primes. */
class PlaceDigest {
  #hashes = [0, 0];
  #count = 0;

  add(points: string): void {
    for (const [place] of points.matchAll(PLACE)) {
      let [one, other] = this.#hashes;
      for (let i = 0; i < place.length; i++) {
        one = Math.imul(one ^ place.charCodeAt(i), 0x01000193);
        other = Math.imul(other ^ place.charCodeAt(i), 0x010001b3);
      }
      this.#hashes = [one, other];
      this.#count++;
    }
  }

  toString(): string {
    return [this.#count, ...this.#hashes].join();
  }
}

/** None if the numbers of a line, any segment and a point are not whole, or too large to sort by. */
export function toPointKey(numbers: readonly number[]): number | undefined {
  const all = numbers.length === KEY_BITS.length ? numbers : [numbers[0], 0, numbers[1]];
  if (!all.every((one, i) => Number.isInteger(one) && one >= 0 && one < 2 ** KEY_BITS[i]))
    return undefined;
  return all[0] * POINTS_PER_LINE + all[1] * POINTS_PER_SEGMENT + all[2];
}

export class LineSection {
  readonly #kind: LineKind;
  readonly #scratch: Scratch;
  /** The whole text of lines that have no twin among the points. */
  readonly #plain: TextSpool;
  /** The points of the lines that may have one, and of those that are made of points. */
  readonly #bodies: TextSpool;
  readonly #lines: {children: string; body: Body}[] = [];
  readonly #fromPoints: Body[] = [];
  #points?: RecordSorter;

  private constructor(kind: LineKind, scratch: Scratch, plain: TextSpool, bodies: TextSpool) {
    this.#kind = kind;
    this.#scratch = scratch;
    this.#plain = plain;
    this.#bodies = bodies;
  }

  static async create(kind: LineKind, scratch: Scratch): Promise<LineSection> {
    const [plain, bodies] = [await scratch.create(), await scratch.create()];
    return new LineSection(kind, scratch, new TextSpool(plain), new TextSpool(bodies));
  }

  /** @param segments The text of the points of each. */
  addLine(children: string, segments: readonly string[], mayHaveTwin: boolean): void {
    const {tag} = this.#kind;
    const body = segments.map((points) => this.#startSegment + points + this.#endSegment).join('');
    if (!mayHaveTwin) {
      this.#plain.output.writeText(`<${tag}>${children}\n${body}</${tag}>\n`);
      return;
    }
    const {output} = this.#bodies;
    const [start, digest] = [output.position, new PlaceDigest()];
    output.writeText(body);
    digest.add(body);
    this.#lines.push({children, body: {start, end: output.position, digest: String(digest)}});
  }

  /** Starts a layer of points, whose numbers have nothing to do with those of another. */
  async beginPoints(): Promise<void> {
    this.#points = new RecordSorter(await this.#scratch.create());
  }

  addPoint(key: number, point: string): void {
    this.#points?.begin();
    this.#points?.writer.writeText(point);
    this.#points?.end(key);
  }

  /** Joins the layer's points into lines. */
  async endPoints(): Promise<void> {
    const {output} = this.#bodies;
    let open: {line: number; segment: number; start: number; digest: PlaceDigest} | undefined;
    const close = (): void => {
      if (!open) return;
      output.writeText(this.#endSegment);
      this.#fromPoints.push({start: open.start, end: output.position, digest: String(open.digest)});
    };
    await this.#points?.read(({bytes, start, end, key}) => {
      const [line, segment] = [POINTS_PER_LINE, POINTS_PER_SEGMENT].map((size) =>
        Math.floor(key / size),
      );
      if (open?.line !== line) {
        close();
        open = {line, segment, start: output.position, digest: new PlaceDigest()};
        output.writeText(this.#startSegment);
      } else if (open.segment !== segment) {
        open.segment = segment;
        output.writeText(this.#endSegment + this.#startSegment);
      }
      output.copy(bytes, start, end);
      open.digest.add(readUtf8(bytes, start, bytes.indexOf('>'.charCodeAt(0), start)));
      return output.length < FLUSH_SIZE ? undefined : output.flush();
    });
    close();
    this.#points = undefined;
  }

  async flush(): Promise<void> {
    await this.#plain.flush();
    await this.#bodies.flush();
    await this.#points?.flush();
  }

  async copyTo(output: Output, signal?: AbortSignal): Promise<void> {
    const {tag} = this.#kind;
    const write = async (children: string, {start, end}: Body): Promise<void> => {
      output.writeText(`<${tag}>${children}\n`);
      await this.#bodies.copyTo(output, signal, start, end);
      output.writeText(`</${tag}>\n`);
    };
    const unclaimed = new Set(this.#fromPoints);
    const twins = new Map<string, Body[]>();
    for (const body of this.#fromPoints.toReversed()) {
      const alike = twins.get(body.digest) ?? [];
      alike.push(body);
      twins.set(body.digest, alike);
    }
    for (const {children, body} of this.#lines) {
      const twin = twins.get(body.digest)?.pop();
      if (twin) unclaimed.delete(twin);
      await write(children, twin ?? body);
    }
    for (const body of unclaimed) await write('', body);
    await this.#plain.copyTo(output, signal);
  }

  get #startSegment(): string {
    return this.#kind === TRACK ? '<trkseg>\n' : '';
  }

  get #endSegment(): string {
    return this.#kind === TRACK ? '</trkseg>\n' : '';
  }
}
