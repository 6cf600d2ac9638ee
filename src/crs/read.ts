/** Reads a CRS that is defined rather than named. Only `resolve.ts` loads this, when it must. */
import {parseCode, parseCompoundCode} from '../catalog/codes.js';
import {quote} from '../errors.js';
import type {AnyCrs} from './compound.js';
import {splitEpoch} from './coordinate-epoch.js';
import {refuseCrs} from './errors.js';
import {findCrs} from './from-catalog.js';
import {identifyParsedCrs} from './identify/complete.js';
import type {CrsLike} from './model.js';
import type {ParsedCrs} from './parsed/crs.js';
import {readProjString} from './proj/read.js';
import {readProjJson} from './projjson/read.js';
import {readWkt} from './wkt/read.js';

export {applyGraticule} from './graticule-steps.js';

/** Indented PROJJSON of a bound compound CRS has about 15,000. */
const MAX_CHARACTERS = 200_000;

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    return refuseCrs(`is not valid JSON: ${(cause as Error).message.replace(/\s+/g, ' ')}`);
  }
}

async function findInitial(text: string): Promise<AnyCrs | undefined> {
  const value = /(?:^|\s)\+?init=(\S+)/i.exec(text)?.[1] ?? '';
  const [code, second] = parseCompoundCode(value) ?? [parseCode(value)];
  const crs = code === undefined ? undefined : await findCrs(code);
  return crs && second ? (await import('./join.js')).joinHeights(crs, second) : crs;
}

async function readText(text: string): Promise<ParsedCrs> {
  const start = text.trimStart();
  if (start.startsWith('{')) return readProjJson(parseJson(start));
  if (/^[A-Z_]\w*\s*(?:\[|\(\s*(?:"|\w+\())/i.test(start)) return readWkt(text);
  if (/^\+\w|(?:^|\s)\+?proj\s*=/i.test(start))
    return readProjString(text, await findInitial(text));
  if (/^Projection\s+\w/i.test(start)) {
    refuseCrs(
      'is in the old ArcInfo form of a .prj file, which ol-datum does not read',
      'Give its code or WKT.',
    );
  }
  return refuseCrs(
    start ? `${quote(start)} is not a code, WKT, PROJJSON or a PROJ string` : 'is empty',
    'Give a code such as EPSG:25830; "ol-datum crs search" finds one by name.',
  );
}

export async function readCrs(definition: string | object): Promise<AnyCrs> {
  if (splitEpoch(definition as CrsLike).epoch !== undefined) {
    refuseCrs(
      'comes with a coordinate epoch, which has no use here',
      'Give the CRS alone, and any epoch as the option of that name.',
    );
  }
  if (typeof definition !== 'string') return identifyParsedCrs(readProjJson(definition));
  if (definition.length > MAX_CHARACTERS) {
    refuseCrs(`has more than ${MAX_CHARACTERS} characters`, 'Give the definition of one CRS.');
  }
  // Programs in C and DOS leave a zero or a Ctrl-Z at the end of a file.
  let end = definition.length;
  while (end > 0 && definition.charCodeAt(end - 1) <= 32) end--;
  return identifyParsedCrs(await readText(definition.slice(0, end)));
}
