/** GeoJSON that is already in memory. */
import {quote, refuseInput} from '../../../errors.js';
import {roundTo} from '../../../io/text/numbers.js';
import {findField, type Attribute} from '../../attributes/fields.js';
import {GeometryBatch, getRole} from '../../geometry/batch.js';
import {Envelope} from '../../geometry/envelope.js';
import {
  MAX_COLLECTION_DEPTH,
  getNesting,
  mapPaths,
  toCoordinates,
  type ShapeType,
} from '../../geometry/shape.js';
import type {FeatureBatch} from '../../layer.js';
import {DeclaredCrs} from './crs-member.js';
import {findType, type ObjectType} from './parser.js';
import {getBbox} from './text.js';

export type JsonObject = Record<string, unknown>;

export interface CopyOptions {
  /** The value for `crs` members; with none they go. */
  readonly crs?: unknown;
  readonly precision?: number;
  readonly halfTurn?: number;
  readonly fields: readonly string[];
}

function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function getType(value: unknown): ObjectType | undefined {
  return isObject(value) && typeof value.type === 'string' ? findType(value.type) : undefined;
}

/** Reads the features of an object into one batch, and makes copies of them from its results. */
export class ObjectFeatures implements FeatureBatch {
  readonly batch = new GeometryBatch();
  readonly offset = 0;
  readonly declared = new DeclaredCrs();
  readonly isCollection: boolean;
  readonly #features: readonly unknown[];
  /** The shape that the copying has come to. */
  #shape = 0;

  constructor(root: unknown) {
    const type = getType(root);
    const {features, crs} = (type ? root : {}) as JsonObject;
    this.isCollection = type === 'FeatureCollection';
    if (!type || (this.isCollection && !Array.isArray(features)))
      throw refuseInput(
        'This is not GeoJSON. Give a FeatureCollection, a Feature or a geometry, as an object.',
      );
    if (crs !== undefined) this.declared.addValue(crs, true);
    this.#features = this.isCollection ? (features as unknown[]) : [root];
    for (const object of this.#features) {
      if (this.isCollection && getType(object) !== 'Feature') throw this.#refuse('a feature');
      this.#read(object, 0);
      this.batch.endFeature();
    }
  }

  describe(feature: number): string {
    const object = this.#features[feature];
    if (!this.isCollection && getType(object) !== 'Feature') return 'the geometry';
    const id = isObject(object) ? object.id : undefined;
    const name = typeof id === 'string' ? quote(id) : typeof id === 'number' ? id : undefined;
    return `feature ${feature + 1}${name === undefined ? '' : ` (id ${name})`}`;
  }

  findAttributes(feature: number, pattern: RegExp): Attribute[] {
    const {properties} = this.#features[feature] as JsonObject;
    return Object.entries(isObject(properties) ? properties : {}).flatMap(
      ([name, value]): Attribute[] =>
        pattern.test(name) && typeof value === 'number'
          ? [{name, type: 'real', value: String(value)}]
          : [],
    );
  }

  /** A feature with its results. What has not changed, such as its properties, is shared. */
  copy(feature: number, copyOptions: CopyOptions): JsonObject {
    this.#shape = this.batch.featureStarts[feature];
    const copy = this.#copy(this.#features[feature] as JsonObject, copyOptions);
    const measures = this.batch.measures.get(feature);
    if (!measures || getType(copy) !== 'Feature') return copy;
    const entries = Object.entries(isObject(copy.properties) ? copy.properties : {});
    const names = entries.map(([name]) => name);
    const computed = copyOptions.fields.map((field, i): [string, number] => [
      names[findField(names, field)] ?? field,
      Number(measures[i]),
    ]);
    return {...copy, properties: Object.fromEntries([...entries, ...computed])};
  }

  /** Brings the `bbox` and `crs` of a copy up to date. */
  static update(
    copy: JsonObject,
    getEnvelope: () => Envelope,
    {crs, halfTurn, precision}: CopyOptions,
  ): JsonObject {
    if (crs === undefined) delete copy.crs;
    else if ('crs' in copy) copy.crs = crs;
    if (!Array.isArray(copy.bbox)) return copy;
    const envelope = getEnvelope();
    if (envelope.isEmpty) delete copy.bbox;
    else {
      copy.bbox = getBbox(envelope, copy.bbox, halfTurn).map((value, i, {length}) =>
        precision !== undefined && i % (length / 2) < 2
          ? roundTo(value as number, precision)
          : value,
      );
    }
    return copy;
  }

  #refuse(expected: string): Error {
    return refuseInput(
      `In ${this.describe(this.batch.featureCount)}: expected ${expected}. Correct it there.`,
    );
  }

  #read(value: unknown, depth: number): void {
    const type = getType(value);
    if (depth > MAX_COLLECTION_DEPTH)
      throw this.#refuse(`collections nested at most ${MAX_COLLECTION_DEPTH} deep`);
    if (!type || type === 'FeatureCollection' || (type === 'Feature' && depth > 0))
      throw this.#refuse('a geometry');
    const {geometry, geometries, coordinates, crs} = value as JsonObject;
    if (crs !== undefined) this.declared.addValue(crs, false);
    if (type === 'Feature') {
      if (geometry !== undefined && geometry !== null) this.#read(geometry, depth + 1);
    } else if (type === 'GeometryCollection') {
      if (!Array.isArray(geometries)) throw this.#refuse('the array "geometries"');
      for (const member of geometries) this.#read(member, depth + 1);
    } else if (coordinates !== null) {
      this.#readPaths(type, coordinates, getNesting(type), true);
      this.batch.endShape(type);
    }
  }

  #readPaths(type: ShapeType, value: unknown, nesting: number, isFirst: boolean): void {
    if (!Array.isArray(value))
      throw this.#refuse('an array of coordinates, nested as the type requires');
    if (nesting > 1) {
      for (const [i, inner] of value.entries()) this.#readPaths(type, inner, nesting - 1, i === 0);
      return;
    }
    for (const position of nesting === 0 ? [value] : (value as unknown[])) {
      if (
        !Array.isArray(position) ||
        position.length === 1 ||
        !position.every((one) => typeof one === 'number')
      )
        throw this.#refuse('a position of two or more numbers, nested as the type requires');
      if (position.length > 0) this.batch.addPosition(position);
    }
    this.batch.endPath(getRole(type, isFirst));
  }

  #copy(object: JsonObject, copyOptions: CopyOptions): JsonObject {
    const {precision} = copyOptions;
    const type = getType(object);
    const first = this.#shape;
    const copy = {...object};
    if (type === 'Feature') {
      if (isObject(object.geometry)) copy.geometry = this.#copy(object.geometry, copyOptions);
    } else if (type === 'GeometryCollection') {
      copy.geometries = (object.geometries as JsonObject[]).map((member) =>
        this.#copy(member, copyOptions),
      );
    } else if (object.coordinates !== null) {
      let shape = this.batch.getResult(this.#shape++);
      if (precision !== undefined) {
        const round = (value: number, axis: number): number =>
          axis < 2 ? roundTo(value, precision) : value;
        shape = mapPaths(shape, (path) => path.map((position) => position.map(round)));
      }
      copy.type = shape.type;
      copy.coordinates = toCoordinates(shape);
    }
    const getEnvelope = (): Envelope => {
      const envelope = new Envelope();
      envelope.addShapes(this.batch, first, this.#shape);
      return envelope;
    };
    return ObjectFeatures.update(copy, getEnvelope, copyOptions);
  }
}
