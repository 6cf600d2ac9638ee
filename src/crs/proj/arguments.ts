/** The `+key=value` terms of a PROJ string. Each must be used, so that none is dropped unseen. */
import {quote} from '../../errors.js';
import {DEGREE} from '../../geodesy/angles.js';
import {refuseCrs, refuseParameter} from '../errors.js';
import {cleanName} from '../names.js';

export interface ProjArgument {
  /** The key with its plus. */
  readonly name: string;
  readonly location: string;
  /** Absent for a flag. */
  readonly text?: string;
}

const DECIMAL = String.raw`(?:\d+(?:\.\d*)?|\.\d+)`;
const NUMBER = new RegExp(String.raw`^[+-]?${DECIMAL}(?:e[+-]?\d+)?$`, 'i');
const SEXAGESIMAL = new RegExp(
  `^([+-]?)(${DECIMAL})(?:[d°](?:(${DECIMAL})(?:['′](?:(${DECIMAL})["″]?)?)?)?)?([NESW]?)$`,
  'i',
);

export function getArgumentText(argument: ProjArgument): string {
  if (!argument.text) refuseParameter(argument, 'which needs a value');
  return argument.text;
}

const keepFinite = (value: number): number => (Number.isFinite(value) ? value : NaN);

export function parseNumber(text: string): number {
  return NUMBER.test(text) ? keepFinite(Number(text)) : NaN;
}

/** Degrees, from decimals, from radians as in `1.2r`, or from the likes of `2d20'14.025"E`. */
export function parseAngle(text: string): number {
  if (/r$/i.test(text)) return keepFinite(parseNumber(text.slice(0, -1)) / DEGREE);
  const match = SEXAGESIMAL.exec(text);
  if (!match) return parseNumber(text);
  const [degrees, minutes, seconds] = [2, 3, 4].map((i) => Number(match.at(i) ?? 0));
  if (minutes >= 60 || seconds >= 60 || (match[1] === '-' && match[5])) return NaN;
  const size = keepFinite(degrees + minutes / 60 + seconds / 3600);
  return match[1] === '-' || /[SW]/i.test(match[5]) ? 0 - size : size;
}

export function getArgumentNumber(argument: ProjArgument, parse = parseNumber): number {
  const text = getArgumentText(argument);
  const value = parse(text);
  return Number.isNaN(value)
    ? refuseParameter(argument, `whose value ${quote(text)} is not a number`)
    : value;
}

/** The row that a term's value names, in any letter case. */
export function lookUp<Row>(table: Readonly<Record<string, Row>>, argument: ProjArgument): Row {
  const text = getArgumentText(argument);
  const keys = Object.keys(table);
  const key = keys.find((one) => one.toLowerCase() === text.toLowerCase());
  if (key !== undefined) return table[key];
  return refuseParameter(argument, `whose value ${quote(text)} is none of ${keys.join(', ')}`);
}

export class ProjArguments {
  readonly #left = new Map<string, ProjArgument>();

  constructor(text: string) {
    // A value in quotes may hold spaces, and people put spaces around the equals sign and after commas.
    const pattern =
      /\+?([^\s=]+)(?:\s*=\s*(?:"([^"]*(?:""[^"]*)*)"|(?!\+[a-z])((?:\S|(?<=,) +(?=[-.\d]))*))|\s*=)?/gi;
    for (const match of text.matchAll(pattern)) {
      const key = match[1].toLowerCase().replace(/^r(?:_a)?$/, (radius) => radius.toUpperCase());
      const value = match.at(2)?.replaceAll('""', '"') ?? match.at(3);
      const argument = {
        name: `+${cleanName(key)}`,
        location: `at character ${match.index + 1}`,
        text: value && cleanName(value),
      };
      const earlier = this.#left.get(key);
      if (earlier && earlier.text !== argument.text)
        refuseParameter(argument, 'which it already has with another value');
      this.#left.set(key, argument);
    }
  }

  /** Takes the term with one of these keys, which are different ways to say one thing. */
  take(...keys: string[]): ProjArgument | undefined {
    const args = keys.flatMap((key) => this.#left.get(key) ?? []);
    for (const key of keys) this.#left.delete(key);
    const other = args.find((argument) => argument.text !== args[0].text);
    if (other) refuseParameter(other, `which contradicts ${args[0].name}`);
    return args.at(0);
  }

  takeFlag(...keys: string[]): boolean {
    const argument = this.take(...keys);
    if (argument?.text && !/^(?:t|true|f|false)$/i.test(argument.text))
      refuseParameter(argument, 'which takes no value');
    return argument !== undefined && !/^f/i.test(argument.text ?? '');
  }

  /** A term's value, without taking it. */
  peek(key: string): string | undefined {
    return this.#left.get(key)?.text;
  }

  /** Takes a term that has the value which changes nothing. Any other is left to be refused. */
  takeIfEqual(key: string, value: number): void {
    if (parseNumber(this.#left.get(key)?.text ?? '') === value) this.#left.delete(key);
  }

  has(key: string): boolean {
    return this.#left.has(key);
  }

  takeRest(): ProjArgument[] {
    const args = [...this.#left.values()];
    this.#left.clear();
    return args;
  }

  /** Refuses whatever has not been taken. */
  finish(context: string): void {
    const argument = this.takeRest().at(0);
    if (!argument) return;
    refuseCrs(
      `has the parameter ${quote(argument.name)} ${argument.location}, which is unknown or of no use with ${context}`,
      'Correct or remove it.',
    );
  }
}
