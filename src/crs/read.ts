/** Reads a CRS that is defined rather than named. Only `resolve.ts` loads this, when it must. */
import {parseCode, parseCompoundCode} from '../catalog/codes.js';
import {quote} from '../errors.js';
import {getHorizontalCrs, type AnyCrs} from './compound.js';
import {splitEpoch} from './coordinate-epoch.js';
import {refuseCrs} from './errors.js';
import {findCrs} from './from-catalog.js';
import {identifyParsedCrs} from './identify/complete.js';
import {rewriteJson, rewriteText} from './informal/rewrite.js';
import type {CrsLike} from './model.js';
import {withUnit} from './parsed/axes.js';
import type {ParsedCrs} from './parsed/crs.js';
import {METRE} from './parsed/units.js';
import {readProjString} from './proj/read.js';
import {readProjJson} from './projjson/read.js';
import {readLocalWkt} from './wkt/read-local.js';
import {readWkt} from './wkt/read.js';

export {applyGraticule} from './graticule-steps.js';

/** Indented PROJJSON of a bound compound CRS has about 15,000. */
const MAX_CHARACTERS = 200_000;

/** What the name of a listed CRS may look like. */
const NAME = /^\p{L}[\p{L}\p{N} _/().,+'&-]{2,130}$/u;

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    return refuseCrs(`is not valid JSON: ${(cause as Error).message.replace(/\s+/g, ' ')}`);
  }
}

/** PROJ's files `nad27` and `nad83` list the State Plane zones by their FIPS numbers, in metres. */
async function findInitial(text: string): Promise<AnyCrs | undefined> {
  const value = /(?:^|\s)\+?init=([^\s<]+)/i.exec(text)?.[1] ?? '';
  const zone = /^nad(27|83):(\d+)$/i.exec(value);
  if (zone) {
    const {findStatePlane} = await import('./state-planes.js');
    const crs = await findStatePlane(zone[1] === '27' ? 'nad27' : 'nad83', Number(zone[2]));
    return crs && withUnit(getHorizontalCrs(crs), METRE);
  }
  const [code, second] = parseCompoundCode(value) ?? [parseCode(value)];
  if (code === undefined) return undefined;
  if (second) return (await import('./join.js')).joinHeights(code, second);
  return (await findCrs(code)) ?? (await import('./unknown-code.js')).refuseCode(code);
}

async function parse(text: string): Promise<ParsedCrs | undefined> {
  const start = text.trimStart();
  if (/^(?:LOCAL_CS|ENGCRS|ENGINEERINGCRS)\s*[[(]/i.test(start)) return readLocalWkt(text);
  if (/^[A-Z_]\w*\s*(?:\[|\(\s*(?:"|\w+\())/i.test(start)) return readWkt(text);
  if (/^[ \t]*Projection[ \t]+\w/im.test(start))
    return (await import('./arcinfo/read.js')).readArcInfo(text);
  if (/^\+\w|(?:^|\s)\+?(?:proj|init)\s*=/i.test(start))
    return readProjString(text, await findInitial(text));
  return undefined;
}

/** For a text that defines nothing. A name is looked for last, since that loads all the tables. */
async function findNamed(text: string): Promise<AnyCrs> {
  const pair = parseCompoundCode(text);
  if (pair) return (await import('./join.js')).joinHeights(...pair);
  const code = parseCode(text);
  const found =
    (code === undefined ? undefined : await findCrs(code)) ??
    (NAME.test(text) && !/^(?:EPSG|ESRI|IGNF):/.test(code ?? '')
      ? await (await import('./informal/by-name.js')).findCrsByName(text)
      : undefined);
  if (found) return found;
  if (code) return (await import('./unknown-code.js')).refuseCode(code);
  return refuseCrs(
    text ? `${quote(text)} is not a code, WKT, PROJJSON or a PROJ string` : 'is empty',
    'Give a code such as EPSG:25830; "ol-datum crs search" finds one by name.',
  );
}

/** `rewritesLeft` stops quotes within quotes from going on without end. */
async function readText(text: string, rewritesLeft = 3): Promise<AnyCrs> {
  const trimmed = text.trim();
  const json = trimmed.startsWith('{') ? parseJson(trimmed) : undefined;
  const rewritten = json ? rewriteJson(json) : rewriteText(trimmed);
  if (rewritten !== undefined && rewritesLeft > 0) return readText(rewritten, rewritesLeft - 1);
  const parsed = json ? readProjJson(json) : await parse(text);
  return parsed ? identifyParsedCrs(parsed) : findNamed(trimmed);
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
  return readText(definition.slice(0, end));
}
