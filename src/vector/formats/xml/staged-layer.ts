/**
 * Layers whose features lie mixed in one document, and whose fields only the features show. The
 * document is parsed once, into scratch space, and each layer is then read from there.
 */
import {refuseInput} from '../../../errors.js';
import type {ByteStore} from '../../../io/byte-source.js';
import {FLUSH_SIZE, Output} from '../../../io/output.js';
import {makeDistinct} from '../../attributes/column-set.js';
import {FieldBuilder} from '../../attributes/field-builder.js';
import type {Attribute, Field} from '../../attributes/fields.js';
import {FeatureError, listPaths, type Shape, type ShapeType} from '../../geometry/shape.js';

/** Each feature is read with every field, so features that each name their own would never end. */
const MAX_FIELDS = 2000;
/** A staged feature has its size, that of its JSON, the JSON, and then x, y and z of each vertex. */
export const SIZE_BYTES = 4;
export const AXES = 3;

export interface ParsedFeature {
  readonly line: number;
  readonly id?: string;
  readonly attributes: readonly Attribute[];
  /** It may throw a `FeatureError`, which fails this feature alone. */
  readonly readShapes: () => readonly Shape[];
}

/** A shape's type, and by part the number of vertices in each path. */
type Outline = [type: ShapeType, parts: number[][]];

/** The JSON. A cell is a field's number and its value, and text tells what is wrong with bad shapes. */
export type StagedFeature = [
  line: number,
  id: string | null,
  cells: [field: number, value: string][],
  shapes: readonly Outline[] | string,
];

function tryShapes({readShapes}: ParsedFeature): readonly Shape[] | string {
  try {
    return readShapes();
  } catch (error) {
    if (error instanceof FeatureError) return error.message;
    throw error;
  }
}

function toOutline({type, parts}: Shape): Outline {
  return [type, parts.map((part) => part.map(({length}) => length))];
}

function writeFeature(output: Output, staged: StagedFeature, shapes: readonly Shape[]): void {
  const start = output.claim(2 * SIZE_BYTES);
  output.writeText(JSON.stringify(staged));
  output.view.setUint32(start + SIZE_BYTES, output.length - start - 2 * SIZE_BYTES);
  for (const path of listPaths(shapes)) {
    let at = output.claim(8 * AXES * path.length);
    for (const position of path)
      for (let axis = 0; axis < AXES; axis++, at += 8)
        output.view.setFloat64(at, axis < position.length ? position[axis] : NaN, true);
  }
  output.view.setUint32(start, output.length - start);
}

/** The scratch space of a document's layers. */
export class Stage {
  readonly store: ByteStore;
  readonly output: Output;

  constructor(store: ByteStore) {
    this.store = store;
    this.output = new Output(store);
  }

  flush(): Promise<void> {
    return this.output.flush(FLUSH_SIZE);
  }
}

export class StagedLayer {
  readonly stage: Stage;
  /** Where in the store its features lie. */
  readonly ranges: {start: number; end: number}[] = [];
  /** What it has that becomes neither a shape nor a field. */
  readonly losses = new Set<string>();
  readonly #builders: FieldBuilder[] = [];
  readonly #columns = new Map<string, number>();

  constructor(stage: Stage) {
    this.stage = stage;
  }

  get isEmpty(): boolean {
    return this.ranges.length === 0;
  }

  /** Gives a field its place, and any type that it has unless a value needs a wider one. */
  #declare(field: Pick<Field, 'name'> & Partial<Field>): number {
    const known = this.#columns.get(field.name);
    if (known !== undefined) return known;
    if (this.#builders.length === MAX_FIELDS) {
      throw refuseInput(
        `The features of one layer have over the limit of ${MAX_FIELDS} different fields. Split it.`,
      );
    }
    this.#columns.set(field.name, this.#builders.length);
    return this.#builders.push(new FieldBuilder(field)) - 1;
  }

  /** Returns its shapes, or none if they are bad. */
  add(feature: ParsedFeature): readonly Shape[] {
    const cells: StagedFeature[2] = [];
    const repeats = new Map<string, number>();
    for (const {name, type, value} of feature.attributes) {
      const repeat = repeats.get(name) ?? 0;
      repeats.set(name, repeat + 1);
      // No name in XML has a zero byte, so this is unlike any other until `getFields` numbers it.
      const key = repeat > 0 ? `${name}\0${repeat}` : name;
      const column = this.#declare({name: key, type: type === 'string' ? undefined : type});
      if (value === null) continue;
      this.#builders[column].add(type, value, value.length);
      cells.push([column, value]);
    }
    const read = tryShapes(feature);
    const shapes = typeof read === 'string' ? [] : read;
    const outlines = typeof read === 'string' ? read : shapes.map(toOutline);
    const {output} = this.stage;
    const {position} = output;
    writeFeature(output, [feature.line, feature.id ?? null, cells, outlines], shapes);
    const last = this.ranges.at(-1);
    if (last?.end === position) last.end = output.position;
    else this.ranges.push({start: position, end: output.position});
    return shapes;
  }

  getFields(): Field[] {
    const fields = this.#builders.map((builder) => builder.build());
    return makeDistinct(fields.map(({name, type}) => ({name: name.split('\0')[0], type})));
  }
}
