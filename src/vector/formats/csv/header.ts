/** Finds the delimiter, the header and the geometry's columns of a text table. */
import {OlDatumError, formatList, quote, refuseInput} from '../../../errors.js';
import type {ByteWindow} from '../../../io/byte-window.js';
import {SPACE} from '../../../io/bytes.js';
import {findAxisColumns, findQualifiedColumns} from '../../../io/csv/column-names.js';
import {getLastEnd} from '../../../io/csv/rows.js';
import {
  ALL_DELIMITERS,
  formatFirstRow,
  readSamples,
  type CsvSample,
} from '../../../io/csv/sample.js';
import {findDecimalMark, isMissing, parseValue, type DecimalMark} from '../../../io/csv/values.js';
import type {ValueDecoder} from '../../../io/text/code-pages.js';
import {parseDecimal} from '../../../io/text/numbers.js';
import {nameOption, nameSetting} from '../../../options/names.js';
import {findField} from '../../attributes/fields.js';
import {findSrid, isCutWkt, looksLikeWkt} from '../../geometry/wkt.js';
import type {ReadOptions} from '../../read-options.js';

type Texts = readonly string[];
/** How each of x, y and z is named or numbered, if it is. */
type Given = readonly (string | number | undefined)[];

export interface Header {
  readonly delimiter: number;
  /** Both are empty if the file has no header. */
  readonly bytes: Uint8Array;
  readonly names: Texts;
  /** What the option `columns` calls them. */
  readonly implied: Texts;
  /** Where the text of its last name ends, and where the rows of data start. */
  readonly lastEnd?: number;
  readonly end: number;
  /** Those of x, y and z, from 0. The last may be -1, and all are if there is only WKT. */
  readonly columns: readonly number[];
  readonly isZGiven: boolean;
  readonly wktColumns: readonly number[];
  /** The one that gives a feature its geometry in another format, unless x and y do. */
  readonly mainWktColumn?: number;
  /** The columns of coordinates that are in another CRS than the rest, and so are only text. */
  readonly unmoved: readonly number[];
  /** The code before the first WKT. */
  readonly srid?: number;
  /** Whether a title stands above it. */
  readonly hasTitle: boolean;
  readonly mark?: DecimalMark;
}

/** Where in a sample the table starts. */
interface Start {
  readonly sample: CsvSample;
  /** The first row of data, which may be past the last. */
  readonly first: number;
  readonly hasHeader: boolean;
}

const WKT_NAME = /^(?:_?wkt.*|.*[ _]wkt|(?:the_|wkb_)?geom(?:etry)?)$/i;
/** By the letters of the option `columns`. */
const IMPLIED_NAMES: Readonly<Partial<Record<string, string>>> = {P: 'Point', D: 'Description'};
const NO_COLUMNS = [-1, -1, -1];

const isNumber = (column: unknown): boolean => /^\d+$/.test(String(column));

function findColumn(names: Texts, given: string | number): number[] {
  const column = isNumber(given) ? Number(given) - 1 : findField(names, String(given).trim());
  return column >= 0 && column < names.length ? [column] : [];
}

/** For each axis, the columns that may hold it. */
function findCandidates(names: Texts, given: Given): number[][] {
  const found = [0, 1, 2].map((axis) =>
    given[axis] === undefined ? findAxisColumns(names, axis) : findColumn(names, given[axis]),
  );
  if (found[0].length * found[1].length > 0 || (given[0] ?? given[1]) !== undefined) return found;
  const [x, y, z] = findQualifiedColumns(names);
  return [x, y, found[2].length > 0 || given[2] !== undefined ? found[2] : z];
}

/** A line that is lined up with spaces may mark its header as a comment. */
function getNames({delimiter, texts}: CsvSample, row: number): Texts {
  return delimiter === SPACE && /^(?:#+|\/\/|%)$/.test(texts[row][0])
    ? texts[row].slice(1)
    : texts[row];
}

/** The row above the first that holds data is the header, if it has as many cells and holds none. */
function startAt(sample: CsvSample, found: number, columns: readonly number[]): Start {
  const {texts} = sample;
  const isAlike = (row: number): boolean =>
    row >= 0 && getNames(sample, row).length === texts[found].length;
  let first = found;
  while (isAlike(first - 1) && columns.every((column) => isMissing(texts[first - 1][column])))
    first--;
  // Spaces may also stand within the last value of a row.
  const isWords =
    sample.delimiter === SPACE &&
    first > 0 &&
    findCandidates(getNames(sample, first - 1), [])[0].length > 0;
  return {sample, first, hasHeader: isAlike(first - 1) || isWords};
}

function findNumberedStart(samples: readonly CsvSample[], given: Given): Start | undefined {
  const columns = given.slice(0, 2).map((number) => Number(number) - 1);
  const starts = samples.flatMap((sample) => {
    const count = (texts: Texts): number =>
      columns.every((column) => column >= 0 && column < texts.length)
        ? columns.filter((column) => parseValue(texts[column])).length
        : 0;
    const found = sample.texts.findIndex((texts) => count(texts) > 0);
    // Plain numbers count for more, as a wrong delimiter may leave what reads as an angle.
    const isPlain = (texts: Texts): boolean =>
      columns.every((column) => !Number.isNaN(parseDecimal(texts[column])));
    const whole = sample.texts.filter((texts) => count(texts) === 2);
    const score = whole.length + whole.filter(isPlain).length / 2;
    return found < 0 ? [] : [{...startAt(sample, found, columns), score}];
  });
  return starts.sort((a, b) => b.score - a.score || a.first - b.first).at(0);
}

function findNamedStart(samples: readonly CsvSample[], given: Given): Start | undefined {
  const starts = samples.flatMap((sample) => {
    const {texts} = sample;
    const row = texts.findIndex((_, i) => {
      const names = getNames(sample, i);
      const [x, y] = findCandidates(names, given);
      if (x.length === 0 || y.length === 0) return false;
      // Words in a title or among the data may look like names, but have no numbers under them.
      const isSure =
        sample.delimiter !== SPACE &&
        (given[0] !== undefined || findAxisColumns(names, 0).length > 0);
      const below = texts.at(i + 1)?.at(x[0]);
      return (
        isSure ||
        i === texts.length - 1 ||
        (below !== undefined && (isMissing(below) || !!parseValue(below)))
      );
    });
    return row < 0 ? [] : [{sample, first: row + 1, hasHeader: true}];
  });
  return starts.sort((a, b) => a.first - b.first).at(0);
}

function findWktStart(samples: readonly CsvSample[], given: ReadOptions['wkt']): Start | undefined {
  const [best] = samples
    .map((sample) => ({sample, found: sample.texts.findIndex((texts) => texts.some(looksLikeWkt))}))
    .filter(({sample, found}) => found >= 0 && !sample.texts[found].some(isCutWkt))
    .sort((a, b) => b.sample.texts[b.found].length - a.sample.texts[a.found].length) as [
    {sample: CsvSample; found: number}?,
  ];
  if (best) {
    const {texts} = best.sample;
    const column = texts[best.found].findIndex(looksLikeWkt);
    const named = texts.findIndex(
      (names, i) => i < best.found && WKT_NAME.test(names.at(column) ?? ''),
    );
    return named < 0
      ? startAt(best.sample, best.found, [column])
      : {sample: best.sample, first: named + 1, hasHeader: true};
  }
  const isName = (name: string): boolean =>
    given === undefined ? WKT_NAME.test(name) : findField([name], String(given)) === 0;
  const [sample] = samples
    .filter(({texts}) => texts.at(0)?.some(isName))
    .sort((a, b) => b.texts[0].length - a.texts[0].length) as [CsvSample?];
  return sample && {sample, first: 1, hasHeader: true};
}

/** Such a file has x, y and z for its first columns, and needs no header. */
function findXyzColumns(samples: readonly CsvSample[]): Given {
  const hasZ = samples.some(({texts}) =>
    texts.some((row) => row.length > 2 && row.slice(0, 3).every((text) => parseValue(text))),
  );
  return hasZ ? [1, 2, 3] : [1, 2];
}

function refuseColumn(given: string | number, option: string, names: Texts): OlDatumError {
  return refuseInput(
    `It has no column ${quote(String(given))}. Give ${nameOption(option)} one of ${formatList(names.map(quote))}.`,
  );
}

function chooseColumns(names: Texts, given: Given, isOptional: boolean): number[] {
  const candidates = findCandidates(names, given);
  if (isOptional && candidates[0].length * candidates[1].length !== 1) return NO_COLUMNS;
  const columns = candidates.map((found, axis) => {
    if (found.length === 0 && given[axis] !== undefined)
      throw refuseColumn(given[axis], 'xyz'[axis], names);
    if (found.length !== 1 && axis < 2)
      throw refuseInput(
        `Any of ${formatList((found.length > 0 ? found.map((one) => names[one]) : names).map(quote))} may hold ${'xy'[axis]}. Choose with ${nameOption('x')} and ${nameOption('y')}.`,
      );
    return found.length === 1 ? found[0] : -1;
  });
  if (new Set(columns).size === 3) return columns;
  throw new OlDatumError(
    'invalid-option',
    `One column cannot hold two coordinates. Give ${nameOption('x')}, ${nameOption('y')} and ${nameOption('z')} each their own.`,
  );
}

/** The one that is given comes first. A name counts only if the first rows do not tell. */
function findWktColumns(
  names: Texts,
  rows: readonly Texts[],
  given: ReadOptions['wkt'],
  hasPoints: boolean,
): number[] {
  const chosen = given === undefined ? [] : findColumn(names, given);
  if (given !== undefined && chosen.length === 0) throw refuseColumn(given, 'wkt', names);
  const found = [...names.keys()].filter((column) => {
    const texts = rows.map((row) => row.at(column) ?? '').filter((text) => !isMissing(text));
    if (WKT_NAME.test(names[column]) && (texts.length === 0 || texts.some(looksLikeWkt)))
      return true;
    return texts.length > 0 && texts.filter(looksLikeWkt).length > texts.length / 2;
  });
  const named = names.findIndex((name) => WKT_NAME.test(name));
  const all = [...new Set([...chosen, ...found])];
  return all.length > 0 || hasPoints || named < 0 ? all : [named];
}

/** Whether a column's first numbers could be degrees, if it has any. */
function mayHoldDegrees(rows: readonly Texts[], column: number): boolean | undefined {
  const values = rows.flatMap((row) => {
    const text = row.at(column) ?? '';
    return (
      parseValue(text)?.value ??
      parseValue(/\(\s*([^\s()a-z]+) /i.exec(text.slice(0, 100))?.[1] ?? '')?.value ??
      []
    );
  });
  return values.length > 0 ? values.every((value) => Math.abs(value) <= 400) : undefined;
}

function refuseTable(samples: readonly CsvSample[]): OlDatumError {
  const error = samples.find(
    ({delimiter, limitError}) => limitError && delimiter !== SPACE,
  )?.limitError;
  const firstRow = formatFirstRow(samples.filter(({delimiter}) => delimiter !== SPACE));
  if (error) return error;
  if (!firstRow) return refuseInput('It is empty, or not CSV. Give a table of points.');
  return refuseInput(
    `Found no columns for x and y; its first row has ${firstRow}. Give their names, or their numbers ` +
      `from 1, with ${nameOption('x')} and ${nameOption('y')}, or their order, as in ${nameSetting('columns', 'PNEZD')}.`,
  );
}

function readGiven({x, y, z, columns}: ReadOptions): Given {
  if (columns === undefined) return [x, y, z];
  if ((x ?? y ?? z) !== undefined)
    throw new OlDatumError(
      'invalid-option',
      `Give either ${nameOption('columns')}, or ${nameOption('x')} and ${nameOption('y')}.`,
    );
  return [/[ex]/i, /[ny]/i, /z/i].map((letter) => columns.search(letter) + 1 || undefined);
}

/** @param start After any byte-order mark. */
export function findHeader(
  window: ByteWindow,
  {start, decode, isXyz}: {start: number; decode: ValueDecoder; isXyz: boolean},
  options: ReadOptions,
): Header {
  const samples = readSamples(window, {start, decode}, ALL_DELIMITERS);
  let given = readGiven(options);
  const isGiven = (given[0] ?? given[1]) !== undefined;
  const findPoints = (some: readonly CsvSample[]): Start | undefined =>
    (given.slice(0, 2).every(isNumber) ? findNumberedStart : findNamedStart)(some, given);
  const delimited = samples.filter(({delimiter}) => delimiter !== SPACE);
  let found =
    isGiven && given.slice(0, 2).every(isNumber) ? findPoints(samples) : findPoints(delimited);
  if (!isGiven) found ??= findWktStart(delimited, options.wkt);
  found ??= findPoints(samples);
  if (!found && !isGiven && isXyz) {
    given = findXyzColumns(samples);
    found = findPoints(samples);
  }
  if (!found) throw refuseTable(samples);

  const {sample, first, hasHeader} = found;
  const row = hasHeader ? sample.rows[first - 1] : undefined;
  const data = sample.texts.slice(first);
  const widest = data.reduce((most, texts) => (texts.length > most.length ? texts : most), []);
  const names = row ? getNames(sample, first - 1) : [];
  const keys = row ? names : widest.map(() => '');
  const hasPoints = given[0] !== undefined || findCandidates(keys, given)[0].length > 0;
  const wktColumns = findWktColumns(keys, data, options.wkt, hasPoints);
  const columns = chooseColumns(keys, given, wktColumns.length > 0 && given[0] === undefined);
  const firstWkt = data.map((texts) => texts.at(wktColumns[0]) ?? '').find(looksLikeWkt);
  const isPointMain = columns[0] >= 0 && options.wkt === undefined && (isGiven || !firstWkt);
  const main = isPointMain ? columns[0] : (wktColumns.at(0) ?? columns[0]);
  const differs = (column: number): boolean =>
    column >= 0 &&
    new Set([main, column].flatMap((one) => mayHoldDegrees(data, one) ?? [])).size > 1;
  const unmoved = [
    ...(differs(columns[0]) ? columns.slice(0, 2) : []),
    ...wktColumns.filter(differs),
  ];
  if (unmoved.length > 0 && !isGiven && options.wkt === undefined)
    throw refuseInput(
      `The columns ${[main, unmoved[0]].map((one) => quote(keys[one])).join(' and ')} seem to be in different CRSs. ` +
        `Choose with ${nameOption('wkt')}, or with ${nameOption('x')} and ${nameOption('y')}.`,
    );
  return {
    delimiter: sample.delimiter,
    bytes: window.bytes.slice(row?.start ?? 0, row?.end ?? 0),
    names,
    implied: Array.from(
      options.columns?.toUpperCase() ?? '',
      (letter) => IMPLIED_NAMES[letter] ?? '',
    ),
    lastEnd: row && getLastEnd(row),
    end: row?.end ?? sample.rows[first].start,
    columns: unmoved.includes(columns[0]) ? NO_COLUMNS : columns,
    isZGiven: given[2] !== undefined,
    wktColumns: wktColumns.filter((column) => !unmoved.includes(column)),
    mainWktColumn: main === columns[0] ? undefined : main,
    unmoved,
    srid: firstWkt && main === wktColumns[0] ? findSrid(firstWkt) : undefined,
    hasTitle: first > Number(hasHeader),
    mark: findDecimalMark(data, columns),
  };
}
