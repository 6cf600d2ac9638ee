/** Reads the values of flags. */
import {InvalidArgumentError} from 'commander';
import {toDecimalYear} from '../geodesy/decimal-year.js';
import {splitFields} from '../io/text/fields.js';
import {parseDecimal} from '../io/text/numbers.js';
import type {FlagSyntax} from '../options/table.js';

export function parseNumber(text: string): number {
  const value = parseDecimal(text);
  if (Number.isNaN(value)) throw new InvalidArgumentError('It must be a number.');
  return value;
}

/**
 * For a list of numbers, which is split as a point's line is.
 * @param form What it must be, for the message.
 */
export function parseNumbers(counts: readonly number[], form: string): (text: string) => number[] {
  return (text) => {
    const values = splitFields(text).map(parseDecimal);
    if (counts.includes(values.length) && values.every(Number.isFinite)) return values;
    throw new InvalidArgumentError(`It must be ${form}.`);
  };
}

/** A decimal year, or a date, which stands for its first instant in UTC. */
function parseEpoch(text: string): number {
  const date = text.trim();
  const time = /^\d{4}-\d\d-\d\d$/.test(date) ? Date.parse(date) : NaN;
  // A day past the month's end would roll over into the next.
  if (!Number.isNaN(time) && new Date(time).toISOString().startsWith(date))
    return +toDecimalYear(time).toFixed(4);
  const epoch = parseDecimal(text);
  if (!Number.isNaN(epoch)) return epoch;
  throw new InvalidArgumentError('It must be a year such as 2026.5, or a date such as 2026-07-02.');
}

function parseCount(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number above 0.');
}

/** Also takes a size such as 800x600. */
function parseAnyNumbers(text: string): number[] {
  const values = text
    .trim()
    .split(/[\s,;x×]+/i)
    .map(parseDecimal);
  if (!values.some(Number.isNaN)) return values;
  throw new InvalidArgumentError('It must be numbers, with commas between.');
}

function parseResolution(text: string): number[] {
  // 2,5 would be a pixel of 2 by 5 to some, and one of two and a half to others.
  if (!/^\s*(\d+),(?!\1\s*$)\d+\s*$/.test(text)) return parseAnyNumbers(text);
  const [decimal, pair] = ['.', 'x'].map((mark) => text.replace(',', mark));
  throw new InvalidArgumentError(`Write ${decimal} for one number, or ${pair} for two.`);
}

function parseDecimals(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 17) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 0 to 17.');
}

/** For a flag that may be repeated. */
export function collect(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

export const PARSERS: Readonly<Record<FlagSyntax, (text: string, earlier?: string[]) => unknown>> =
  {
    bounds: parseNumbers([4], 'four numbers: west,south,east,north'),
    count: parseCount,
    decimals: parseDecimals,
    epoch: parseEpoch,
    number: parseNumber,
    numbers: parseAnyNumbers,
    position: parseNumbers([2], 'two numbers: longitude,latitude'),
    repeated: collect,
    resolution: parseResolution,
    'three-numbers': parseNumbers([3], 'three numbers, with commas between'),
    'two-or-three-numbers': parseNumbers([2, 3], 'two or three numbers, with commas between'),
  };
