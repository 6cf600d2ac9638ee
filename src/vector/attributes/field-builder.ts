import {isNumberType, isTextType, type Field, type FieldType} from './fields.js';

/** A field, with what its values have shown. */
export interface InferredField extends Field {
  /** Bytes in its longest value, which may be fewer than a declared width. */
  readonly longestValue: number;
  /** How many values were not null. */
  readonly valueCount: number;
  /** Whether it is a `string` only because its values have no other type in common. */
  readonly isMixed: boolean;
}

/** The narrowest type that holds the values of two others. */
function widen(one: FieldType, other: FieldType): FieldType {
  if (one === other) return one;
  if (!isNumberType(one) || !isNumberType(other)) return 'string';
  return one === 'real' || other === 'real' ? 'real' : 'integer64';
}

/** An exponent sets no bound to them. */
function countDecimals(number: string): number {
  if (/e/i.test(number)) return Infinity;
  const point = number.indexOf('.');
  return point < 0 ? 0 : number.length - point - 1;
}

/** Finds the narrowest field that holds some values. One that the layer declares is only widened. */
export class FieldBuilder {
  readonly name: string;
  readonly #declared: Partial<Field>;
  #type?: FieldType;
  #precision: number;
  #longestValue = 0;
  #valueCount = 0;
  #isAllText = true;

  constructor(declared: Pick<Field, 'name'> & Partial<Field>) {
    const {name, type, precision} = declared;
    this.name = name;
    this.#type = type;
    this.#declared = declared;
    this.#precision = type === 'real' ? (precision ?? Infinity) : 0;
  }

  /** @param size The bytes in the value's text. */
  add(type: FieldType, value: string, size: number): void {
    this.#type = widen(this.#type ?? type, type);
    this.#longestValue = Math.max(this.#longestValue, size);
    this.#valueCount++;
    this.#isAllText &&= isTextType(type);
    if (type === 'real') this.#precision = Math.max(this.#precision, countDecimals(value));
  }

  /** A field with neither a declared type nor a value is a `string`. */
  build(): InferredField {
    const type = this.#type ?? 'string';
    const declared = this.#declared;
    return {
      name: this.name,
      type,
      subtype: type === declared.type ? declared.subtype : undefined,
      isRequired: declared.isRequired,
      width: Math.max(declared.width ?? 0, this.#longestValue) || undefined,
      precision: type === 'real' && this.#precision < Infinity ? this.#precision : undefined,
      longestValue: this.#longestValue,
      valueCount: this.#valueCount,
      isMixed: type === 'string' && !this.#isAllText,
    };
  }
}
