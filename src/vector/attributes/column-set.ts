import {refuseInput} from '../../errors.js';
import type {FeatureRecord} from '../layer.js';
import {FieldBuilder, type InferredField} from './field-builder.js';
import type {Attribute, Field} from './fields.js';

/** Each row has every column, so features that each name their own would make a boundless table. */
const MAX_COLUMNS = 2000;

/** Writes a value that is not null, and returns the bytes in its text. */
export type CellWriter = (column: number, value: string) => number;

function isSame(one: Attribute, other: Attribute): boolean {
  return one.name === other.name && one.type === other.type && one.value === other.value;
}

/** Gives each attribute of a layer a column, and infers the fields that the layer does not declare. */
export class ColumnSet {
  readonly #builders: FieldBuilder[] = [];
  /** By name. A feature's `id` has a column under no name, as an attribute may be called the same. */
  readonly #columns = new Map<string | undefined, number>();
  readonly #writeCell: CellWriter;
  #getDeclaredFields?: () => readonly Field[];

  /** @param getDeclaredFields Is called as late as can be: the first row names an error better. */
  constructor(getDeclaredFields: () => readonly Field[], writeCell: CellWriter) {
    this.#getDeclaredFields = getDeclaredFields;
    this.#writeCell = writeCell;
  }

  get size(): number {
    return this.#builders.length;
  }

  /** That of the features' ids, if they have needed one. */
  get idColumn(): number | undefined {
    return this.#columns.get(undefined);
  }

  /** By column, the fields that hold all the rows so far. The declared ones come first. */
  getFields(): InferredField[] {
    this.#addDeclaredColumns();
    return this.#builders.map((builder) => builder.build());
  }

  getName(column: number): string {
    return this.#builders[column].name;
  }

  addRow({id, attributes}: FeatureRecord): void {
    this.#addDeclaredColumns();
    for (const attribute of attributes) this.#addCell(attribute.name, attribute);
    if (id && !id.isRowNumber && !attributes.some((attribute) => isSame(attribute, id)))
      this.#addCell(undefined, id);
  }

  #addCell(key: string | undefined, {name, type, value}: Attribute): void {
    const column = this.#columns.get(key) ?? this.#addColumn(key, new FieldBuilder({name}));
    if (value !== null) this.#builders[column].add(type, value, this.#writeCell(column, value));
  }

  #addDeclaredColumns(): void {
    if (!this.#getDeclaredFields) return;
    for (const field of this.#getDeclaredFields())
      this.#addColumn(field.name, new FieldBuilder(field));
    this.#getDeclaredFields = undefined;
  }

  #addColumn(key: string | undefined, builder: FieldBuilder): number {
    if (this.#builders.length === MAX_COLUMNS) {
      throw refuseInput(
        `Its features have over the limit of ${MAX_COLUMNS} different properties for a table. Write GeoJSON instead.`,
      );
    }
    this.#columns.set(key, this.#builders.length);
    return this.#builders.push(builder) - 1;
  }
}

/** Numbers the names that repeat, for a format that tells letter case apart. */
export function makeDistinct<Named extends {readonly name: string}>(
  fields: readonly Named[],
): Named[] {
  const taken = new Set(fields.map(({name}) => name));
  const counts = new Map<string, number>();
  return fields.map((field) => {
    let count = counts.get(field.name) ?? 0;
    while (count > 0 && taken.has(`${field.name}_${count}`)) count++;
    counts.set(field.name, count + 1);
    if (count === 0) return field;
    taken.add(`${field.name}_${count}`);
    return {...field, name: `${field.name}_${count}`};
  });
}
