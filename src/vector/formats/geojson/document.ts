import {refuseInput} from '../../../errors.js';
import {ByteWindow, NEEDS_MORE} from '../../../io/byte-window.js';
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  JsonBytes,
  OPEN_ARRAY,
  OPEN_OBJECT,
} from '../../../io/json/bytes.js';
import {describeJsonStart} from '../../../io/json/scanner.js';
import type {JsonMember} from './members.js';
import {FeatureParser} from './parser.js';

/** Starts each record of a sequence after RFC 8142. */
export const RECORD_SEPARATOR = 0x1e;

/** What a collection has before or after its features. */
export interface CollectionPart {
  readonly bytes: Uint8Array;
  readonly members: readonly JsonMember[];
}

/** Streams a FeatureCollection, a sequence, or a lone feature or geometry, a window at a time. */
export class GeoJsonDocument {
  readonly json: JsonBytes;
  readonly parser: FeatureParser;
  /** Up to the bracket that opens `features`; absent if it is no collection. */
  head?: CollectionPart;
  /** From the end of the last feature on, once that has been read. */
  tail?: CollectionPart;
  isSequence: boolean;
  /** Whether its records start with `RECORD_SEPARATOR`. */
  hasSeparators = false;
  #hasType = false;
  /** The end of the last feature that was read. */
  #consumed = 0;

  /** @param isSequence Whether to take it for one even if it has less than two records. */
  constructor(chunks: AsyncIterable<Uint8Array>, isSequence: boolean) {
    this.json = new JsonBytes(new ByteWindow(chunks));
    this.parser = new FeatureParser(this.json);
    this.isSequence = isSequence;
  }

  /** Reads up to the features, and the first batch of them. */
  async open(): Promise<void> {
    await this.json.window.advance(0);
    await this.json.window.parse(() => {
      this.#readHead();
    });
    await this.next();
  }

  /** Reads the next batch, which may be empty, unless all has been read. */
  async next(): Promise<boolean> {
    const {json, parser} = this;
    if (this.tail) return false;
    parser.offset += parser.featureSpans.length;
    parser.truncate(0);
    await json.window.advance(this.#consumed);
    json.position = this.#consumed = 0;
    for (let whole = 0; ; whole++) {
      try {
        if (!(this.head ? this.#readInCollection() : this.#readRecord())) return true;
      } catch (error) {
        if (error !== NEEDS_MORE) throw error;
        parser.truncate(whole);
        return whole > 0 || this.next();
      }
    }
  }

  #skipSeparators(): number {
    const {json} = this;
    while (json.peek() === RECORD_SEPARATOR) json.position++;
    json.window.checkEnd(json.position);
    return json.peek();
  }

  #readHead(): void {
    const {json} = this;
    json.position = 0;
    this.hasSeparators = json.peek() === RECORD_SEPARATOR;
    this.isSequence ||= this.hasSeparators;
    if (this.#skipSeparators() !== OPEN_OBJECT) {
      const rest = json.getRest();
      if (this.isSequence && rest === '') return;
      const found = rest ? `It starts with ${describeJsonStart(rest)}` : 'It is empty';
      throw refuseInput(
        `This is not GeoJSON. ${found}, where a FeatureCollection, Feature or geometry should start with "{".`,
      );
    }
    const members = this.#readMembers(json.open(OPEN_OBJECT), true);
    if (!members) return;
    json.checkFinite();
    this.#consumed = ++json.position;
    this.head = {bytes: json.window.bytes.slice(0, json.position), members};
    this.isSequence = false;
  }

  /** In the head it stops at the features, and gives nothing if the object is no collection. */
  #readMembers(hasAny: boolean, isHead: boolean): JsonMember[] | undefined {
    const {json} = this;
    const members: JsonMember[] = [];
    json.nonFinite = [];
    for (let more = hasAny; more; more = json.hasNext(CLOSE_OBJECT)) {
      json.peek();
      const keyStart = json.position;
      const key = json.readKey();
      const valueStart = json.position;
      if (key === 'features' && !isHead) throw json.createError('only one member "features"');
      if (key === 'features' && json.peek() === OPEN_ARRAY) return members;
      if (key !== 'type') json.skipValue();
      else if (this.parser.readType() === 'FeatureCollection') this.#hasType = true;
      else if (isHead) return undefined;
      else {
        json.position = valueStart;
        throw json.createError('the type FeatureCollection, as it has "features"');
      }
      members.push({key, keyStart, valueStart, end: json.position});
    }
    return isHead ? undefined : members;
  }

  #readInCollection(): boolean {
    const {json, parser} = this;
    const isFirst = parser.offset + parser.featureSpans.length === 0;
    const isEmpty = isFirst && json.peek() === CLOSE_ARRAY;
    if (isEmpty) json.position++;
    if (isFirst ? !isEmpty : json.hasNext(CLOSE_ARRAY)) {
      parser.readFeature(this.#consumed, false);
      this.#consumed = json.position;
      return true;
    }
    const members = this.#readMembers(json.hasNext(CLOSE_OBJECT), false) ?? [];
    json.checkFinite();
    if (!this.#hasType)
      throw refuseInput(
        'Expected a GeoJSON object with a "type". Add "type": "FeatureCollection".',
      );
    this.#skipSeparators();
    if (json.position < json.window.length)
      throw json.createError('nothing after the GeoJSON object');
    this.#setTail(members);
    return false;
  }

  #readRecord(): boolean {
    const {json, parser} = this;
    this.#skipSeparators();
    if (json.position === json.window.length) {
      this.#setTail([]);
      return false;
    }
    parser.readFeature(this.#consumed, true);
    const end = json.position;
    // The first record waits for a look beyond it, which tells a sequence from a lone object.
    this.#skipSeparators();
    if (!this.isSequence && json.position < json.window.length) {
      if (!/[\r\n]/.test(json.getText(end, json.position)))
        throw json.createError('nothing after the GeoJSON object');
      this.isSequence = true;
    }
    this.#consumed = json.position = end;
    return true;
  }

  #setTail(members: readonly JsonMember[]): void {
    const {bytes, length} = this.json.window;
    const start = this.#consumed;
    this.tail = {
      bytes: bytes.slice(start, length),
      members: members.map(({key, keyStart, valueStart, end}) => ({
        key,
        keyStart: keyStart - start,
        valueStart: valueStart - start,
        end: end - start,
      })),
    };
  }
}
