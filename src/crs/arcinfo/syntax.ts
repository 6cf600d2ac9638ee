/** The lines of ArcInfo's old `.prj` and `prj.adf`: keywords with their values, then `Parameters`. */
import {quote} from '../../errors.js';
import {refuseCrs} from '../errors.js';
import {cleanName} from '../names.js';
import {parseNumber} from '../proj/arguments.js';

export interface ArcInfoLine {
  /** Its keyword, or for a parameter its text. */
  readonly name: string;
  readonly location: string;
  /** What follows the keyword, in upper case. */
  readonly words: readonly string[];
}

export interface ArcInfoFile {
  /** By their keywords in upper case. `PARAMETERS` may have the axes of an ellipsoid beside it. */
  readonly entries: ReadonlyMap<string, ArcInfoLine>;
  readonly parameters: readonly ArcInfoLine[];
}

const KEYWORDS = [
  ...['PROJECTION', 'ZONE', 'FIPSZONE', 'DATUM', 'SPHEROID', 'UNITS', 'ZUNITS'],
  ...['XSHIFT', 'YSHIFT', 'QUADRANT', 'PARAMETERS', 'INPUT', 'OUTPUT', 'END'],
];

export function parseArcInfo(text: string): ArcInfoFile {
  const entries = new Map<string, ArcInfoLine>();
  const parameters: ArcInfoLine[] = [];
  text.split(/\r\n?|\n/).forEach((line, i) => {
    const content = cleanName(line.split('/*', 1)[0]);
    if (!content) return;
    const location = `at line ${i + 1}`;
    const [first, ...words] = content.toUpperCase().split(/\s+/);
    if (entries.has('PARAMETERS') && /^[-+.\d]/.test(first)) {
      parameters.push({name: content, location, words: [first, ...words]});
    } else if (!KEYWORDS.includes(first)) {
      refuseCrs(`has ${quote(content)} ${location}, which is no line of an ArcInfo .prj file`);
    } else if (entries.has(first)) {
      refuseCrs(`has a second ${first} ${location}`, 'Give one CRS.');
    } else {
      entries.set(first, {name: first, location, words});
    }
  });
  return {entries, parameters};
}

export function refuseLine({words, location}: ArcInfoLine, problem: string): never {
  return refuseCrs(
    `has ${quote(words.join(' '))} ${location}, ${problem}`,
    'Correct it, or give the code or WKT of the CRS.',
  );
}

export function getLineNumber(line: ArcInfoLine): number {
  const value = line.words.length === 1 ? parseNumber(line.words[0]) : NaN;
  return Number.isNaN(value) ? refuseLine(line, 'where a number should be') : value;
}

/** From degrees, minutes and seconds, with the sign before the degrees even if those are zero. */
export function getLineAngle(line: ArcInfoLine): number {
  const [degrees, minutes = 0, seconds = 0, ...extra] = line.words.map(parseNumber);
  const areParts = [minutes, seconds].every((part) => part >= 0 && part <= 60);
  if (extra.length > 0 || !areParts || Number.isNaN(degrees))
    refuseLine(line, 'where degrees, minutes and seconds should be');
  const size = Math.abs(degrees) + minutes / 60 + seconds / 3600;
  return line.words[0].startsWith('-') ? 0 - size : size;
}
