import {quote, refuseInput} from '../../../errors.js';
import {QUOTE} from '../../../io/bytes.js';
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  OPEN_ARRAY,
  OPEN_OBJECT,
  type JsonBytes,
} from '../../../io/json/bytes.js';
import {describeJsonStart} from '../../../io/json/scanner.js';
import {Vocabulary} from '../../../io/text/vocabulary.js';
import {GeometryBatch, getRole} from '../../geometry/batch.js';
import {
  MAX_COLLECTION_DEPTH,
  getNesting,
  SHAPE_TYPES,
  type ShapeType,
} from '../../geometry/shape.js';
import type {FeatureSpan, ShapeSpan, SpecialMember} from './spans.js';
import {COORDINATES, PositionReader} from './positions.js';

const TYPES = ['Feature', ...SHAPE_TYPES, 'GeometryCollection', 'FeatureCollection'] as const;
export type ObjectType = (typeof TYPES)[number];
const TYPE_WORDS = new Vocabulary(TYPES);
const KEYS = new Vocabulary([
  'type',
  'geometry',
  'properties',
  'coordinates',
  'id',
  'bbox',
  'crs',
  'geometries',
]);
const NULL = 110;

/** Types are taken in any letter case, as GDAL takes them. */
export function findType(name: string): ObjectType | undefined {
  for (let i = 0; i < TYPES.length; i++) if (TYPES[i] === name) return TYPES[i];
  return TYPES.find((type) => type.toLowerCase() === name.toLowerCase());
}

/** Reads features into a batch, and notes where in the bytes their changeable parts stand. */
export class FeatureParser {
  readonly batch = new GeometryBatch();
  readonly featureSpans: FeatureSpan[] = [];
  readonly shapeSpans: ShapeSpan[] = [];
  readonly positions: PositionReader;
  /** How many features came before the batch. */
  offset = 0;
  readonly #json: JsonBytes;

  constructor(json: JsonBytes) {
    this.#json = json;
    this.positions = new PositionReader(json, this.batch, (expected) => this.refuse(expected));
  }

  /** Forgets all but the first features. */
  truncate(features: number): void {
    this.batch.truncate(features);
    this.featureSpans.length = features;
    this.shapeSpans.length = this.batch.types.length;
  }

  /** @param isRoot Whether it is an outermost object, which may also be a geometry. */
  readFeature(before: number, isRoot: boolean): void {
    this.#json.peek();
    const featureSpan = {
      before,
      start: this.#json.position,
      end: 0,
      isFeature: !isRoot,
      typeEnd: 0,
      members: undefined,
      foreign: undefined,
      nonFinite: undefined,
    };
    this.featureSpans.push(featureSpan);
    if (this.#json.peek() !== OPEN_OBJECT) throw this.refuse('a feature');
    const type = isRoot ? this.#findType('a GeoJSON type') : 'Feature';
    if (type === 'FeatureCollection')
      throw this.refuse('a feature, or one collection with the array "features"');
    featureSpan.isFeature = type === 'Feature';
    this.#readObject(featureSpan, type, 0, isRoot);
    featureSpan.end = this.#json.position;
    this.batch.endFeature();
  }

  describe(feature: number, position = this.featureSpans[feature].start): string {
    const {start, isFeature} = this.featureSpans[feature];
    const where = this.#json.window.describePlace(position);
    const number = this.offset + feature + 1;
    if (!isFeature) return `${number > 1 ? `geometry ${number}` : 'the geometry'} at ${where}`;
    return `feature ${number}${this.#describeId(start)} at ${where}`;
  }

  /** An error at the present offset in the last feature. */
  refuse(expected: string): Error {
    const json = this.#json;
    const rest = json.getRest();
    if (rest === '') return json.createError(expected);
    const where = this.describe(this.featureSpans.length - 1, json.position);
    return refuseInput(
      `In ${where}: expected ${expected}, found ${describeJsonStart(rest)}. Correct it there.`,
    );
  }

  readType(): ObjectType | undefined {
    return this.#json.peek() === QUOTE ? findType(this.#json.readString(TYPE_WORDS)) : undefined;
  }

  #describeId(start: number): string {
    const json = this.#json;
    try {
      json.position = start;
      if (!json.findMember('id')) return '';
      const id = json.peek() === QUOTE ? quote(json.readString()) : json.readRaw().slice(0, 60);
      return /^["\d-]/.test(id) ? ` (id ${id})` : '';
    } catch {
      return ''; // The feature is broken further on, which is the error being described.
    }
  }

  /** Looks ahead, as `type` may come after what it explains. */
  #findType(expected: string, isGeometry = false): ObjectType {
    const json = this.#json;
    const start = json.position;
    const isFound = json.findMember('type', KEYS);
    const where = isFound ? json.position : start;
    const type = isFound ? this.readType() : undefined;
    json.position = where;
    if (!isFound) throw this.refuse('a GeoJSON object with a "type"');
    if (!type || (isGeometry && (type === 'Feature' || type === 'FeatureCollection')))
      throw this.refuse(expected);
    json.position = start;
    return type;
  }

  #readGeometry(featureSpan: FeatureSpan, depth: number): void {
    if (depth > MAX_COLLECTION_DEPTH)
      throw this.refuse(`collections nested at most ${MAX_COLLECTION_DEPTH} deep`);
    if (this.#json.peek() !== OPEN_OBJECT) throw this.refuse('a geometry');
    this.#readObject(featureSpan, this.#findType('the type of a geometry', true), depth, false);
  }

  #skipMember(featureSpan: FeatureSpan, key: string): void {
    const json = this.#json;
    if (json.nonFinite.length > 0) json.nonFinite = [];
    json.skipValue();
    if (key !== 'properties') json.checkFinite();
    if (json.nonFinite.length > 0)
      featureSpan.nonFinite = (featureSpan.nonFinite ?? []).concat(json.nonFinite);
  }

  #readObject(featureSpan: FeatureSpan, type: ObjectType, depth: number, isRoot: boolean): void {
    const json = this.#json;
    const {shapeSpans} = this;
    const start = json.position;
    const contentKey =
      type === 'Feature'
        ? 'geometry'
        : type === 'GeometryCollection'
          ? 'geometries'
          : 'coordinates';
    const firstShape = shapeSpans.length;
    let own: SpecialMember[] | undefined;
    let hasContent = false;
    let typeStart = -1;
    let typeEnd = -1;
    for (let more = json.open(OPEN_OBJECT); more; more = json.hasNext(CLOSE_OBJECT)) {
      json.peek();
      const keyStart = json.position;
      const key = json.readKey(KEYS);
      const valueStart = json.position;
      if (key === 'type') {
        const isRight = this.readType() === type;
        typeStart = valueStart;
        typeEnd = json.position;
        if (isRight) continue;
        json.position = valueStart;
        throw this.refuse(type === 'Feature' ? 'the type of a feature' : `the type ${type}`);
      }
      if (key === contentKey && hasContent) throw this.refuse(`only one member "${key}"`);
      hasContent ||= key === contentKey;
      if (key === contentKey && json.peek() !== NULL) this.#readContent(featureSpan, type, depth);
      else this.#skipMember(featureSpan, key);
      if (key !== 'bbox' && key !== 'crs' && !(isRoot && key === 'lineage')) {
        if (type !== 'Feature' && key !== contentKey) featureSpan.foreign = key;
        continue;
      }
      const isOuter = depth === 0;
      (own ??= []).push({
        key,
        keyStart,
        valueStart,
        end: json.position,
        isOuter,
        anchor: 0,
        firstShape,
        endShape: 0,
      });
    }
    if (typeStart < 0 || (!hasContent && type !== 'Feature')) {
      json.position = start;
      throw this.refuse(
        typeStart < 0
          ? 'a GeoJSON object with a "type"'
          : `an object with the member "${contentKey}"`,
      );
    }
    if (depth === 0) featureSpan.typeEnd = typeEnd;
    if (contentKey === 'coordinates' && shapeSpans.length > firstShape) {
      shapeSpans[firstShape].typeStart = typeStart;
      shapeSpans[firstShape].typeEnd = typeEnd;
    }
    if (!own) return;
    for (const member of own) {
      member.anchor = typeStart;
      member.endShape = shapeSpans.length;
      (featureSpan.members ??= []).push(member);
    }
  }

  #readContent(featureSpan: FeatureSpan, type: ObjectType, depth: number): void {
    const json = this.#json;
    if (type === 'Feature') this.#readGeometry(featureSpan, depth + 1);
    else if (type === 'GeometryCollection' || type === 'FeatureCollection') {
      if (json.peek() !== OPEN_ARRAY) throw this.refuse('an array');
      for (let more = json.open(OPEN_ARRAY); more; more = json.hasNext(CLOSE_ARRAY))
        this.#readGeometry(featureSpan, depth + 1);
    } else {
      const start = json.position;
      this.#readPaths(type, getNesting(type), true);
      this.batch.endShape(type);
      this.shapeSpans.push({typeStart: 0, typeEnd: 0, start, end: json.position});
    }
  }

  #openArray(): boolean {
    if (this.#json.peek() === OPEN_ARRAY) return this.#json.open(OPEN_ARRAY);
    throw this.refuse(COORDINATES);
  }

  #readPaths(type: ShapeType, nesting: number, isFirst: boolean): void {
    const json = this.#json;
    if (nesting > 1) {
      for (let more = this.#openArray(), i = 0; more; more = json.hasNext(CLOSE_ARRAY))
        this.#readPaths(type, nesting - 1, i++ === 0);
      return;
    }
    if (nesting === 0 || this.#openArray()) this.positions.read(nesting > 0);
    this.batch.endPath(getRole(type, isFirst));
  }
}
