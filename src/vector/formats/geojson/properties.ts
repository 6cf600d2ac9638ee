/** The JSON text of a feature's properties, to and from typed attributes. */
import {getNumberType, getTextType, isTextType, type Attribute} from '../../attributes/fields.js';

/** Puts nulls in place of the NaN and infinities that are in no string. */
function toStrictJson(json: string): string {
  let isInString = false;
  return json.replace(/\\.|"|NaN|-?Infinity/g, (token) => {
    if (token === '"') isInString = !isInString;
    return isInString || token === '"' ? token : 'null';
  });
}

export function parseProperty(name: string, json: string): Attribute {
  switch (json[0]) {
    case '"': {
      if (json.includes('\\')) return {name, type: 'string', value: JSON.parse(json) as string};
      const value = json.slice(1, -1);
      return {name, type: getTextType(value), value};
    }
    case 'n':
      return {name, type: 'string', value: null};
    case 't':
    case 'f':
      return {name, type: 'boolean', value: json};
    case '[':
    case '{':
      return {name, type: 'json', value: /NaN|Infinity/.test(json) ? toStrictJson(json) : json};
    default:
      return {name, type: getNumberType(json), value: json};
  }
}

export function formatProperty({name, type, value}: Attribute): string {
  const json = value === null || isTextType(type) ? JSON.stringify(value) : value;
  return `${JSON.stringify(name)}:${json}`;
}
