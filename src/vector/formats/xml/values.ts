/** Typed values from the text of XML elements. Text that is not of its type stays a `string`. */
import {parseDecimal} from '../../../io/text/numbers.js';
import {getNumberType, getTextType, type Attribute} from '../../attributes/fields.js';

export type ValueParser = (name: string, text: string) => Attribute;

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i;
const BOOLEANS = new Map(Object.entries({1: 'true', true: 'true', 0: 'false', false: 'false'}));

export const parseString: ValueParser = (name, value) => ({name, type: 'string', value});

/** A blank is a null. */
function createParser(parse: (text: string) => Omit<Attribute, 'name'> | undefined): ValueParser {
  return (name, text) => {
    const value = text.trim();
    if (value === '') return {name, type: 'string', value: null};
    return {name, ...(parse(value) ?? {type: 'string', value: text})};
  };
}

/** As in JSON, with the digits that it has if it can. A comma may be for thousands, so it is no number. */
function toJsonNumber(text: string): string | undefined {
  const number = text.includes(',') ? NaN : parseDecimal(text);
  if (Number.isNaN(number)) return undefined;
  return JSON_NUMBER.test(text) ? text : String(number);
}

export const parseNumber = createParser((text) => {
  const value = toJsonNumber(text);
  return value === undefined ? undefined : {type: getNumberType(value), value};
});

export const parseReal = createParser((text) => {
  const value = toJsonNumber(text);
  return value === undefined ? undefined : {type: 'real', value};
});

export const parseBoolean = createParser((text) => {
  const value = BOOLEANS.get(text.toLowerCase());
  return value === undefined ? undefined : {type: 'boolean', value};
});

export const parseTime = createParser((value) => ({type: getTextType(value), value}));

/** For text of no declared type. A code such as 007 or 12E4 stays text. */
export const parseUntyped = createParser((value) =>
  JSON_NUMBER.test(value) && !/^\d+e\d+$/i.test(value)
    ? {type: getNumberType(value), value}
    : undefined,
);
