/** What `ol-datum crs` prints. */
import {parseCode} from '../../../catalog/codes.js';
import type {Area, Datum} from '../../../catalog/model.js';
import {fromPublicCrs, getVerticalCrs} from '../../../crs/compound.js';
import {identifyCrs, searchTables} from '../../../crs/find.js';
import {formatCrs} from '../../../crs/format.js';
import type {CrsFormat} from '../../../crs/formats.js';
import {getLabel, type Axis, type Crs, type VerticalCrs} from '../../../crs/model.js';
import {summarize, type CrsMatch, type CrsSummary} from '../../../crs/summary.js';
import {findVerticalCrs} from '../../../crs/verticals.js';
import {Registry} from '../../../definitions/registry.js';
import {normalizeId} from '../../../definitions/scope.js';
import {OlDatumError} from '../../../errors.js';
import {areEllipsoidsAlike} from '../../../geodesy/ellipsoid.js';
import type {Parameter} from '../../../geodesy/parameters.js';
import type {ProtocolFlags} from '../../flags.js';
import {readCrsFlag, readProtocolOptions} from '../../read-flags.js';
import {formatTable} from '../../table.js';
import {print, printJson, printLines, printNote} from '../../terminal.js';

type Flags = Pick<ProtocolFlags, 'definitions' | 'encoding' | 'json'>;

export interface SearchFlags extends Flags {
  readonly at?: number[];
  readonly limit: number;
  readonly deprecated?: boolean;
}

export interface ShowFlags extends Flags {
  readonly format?: CrsFormat;
}

const MATCHES: Readonly<Record<CrsMatch['match'], string>> = {
  same: 'same',
  'axis-order': 'same but for axis order',
  horizontal: 'its horizontal part',
  units: 'same but for units',
  'unknown-datum': 'same if on this datum',
};

const JOIN_NOTE = 'A vertical code follows a horizontal one, as in EPSG:25830+5782.';

function printRows(rows: readonly (readonly string[])[]): Promise<void> {
  return printLines(formatTable(rows));
}

function getCells({name, deprecated, areas}: Omit<CrsSummary, 'type'>): string[] {
  return [deprecated ? `${name} (deprecated)` : name, areas.map((area) => area.name).join('; ')];
}

async function openRegistry(flags: Flags): Promise<Registry> {
  return Registry.open([(await readProtocolOptions(flags)).definitions ?? []].flat());
}

/** The user's own CRSs come first, and hide the listed ones that they replace. */
function putFirst<Found extends Pick<CrsSummary, 'id'>>(
  own: readonly Found[],
  listed: readonly Found[],
  {crss}: Registry,
): Found[] {
  return [...own, ...listed.filter(({id}) => !crss.has(normalizeId(id)))];
}

export async function search(words: readonly string[], flags: SearchFlags): Promise<void> {
  const {at, limit, deprecated, json} = flags;
  const query = words.join(' ');
  const registry = await openRegistry(flags);
  const listed = await searchTables(query, {at, deprecated, limit: Infinity}, true);
  const {matchesSearch} = await import('../../../crs/search.js');
  const own = [...registry.crss.values()]
    .map(fromPublicCrs)
    .filter((crs) => matchesSearch(crs, query, at));
  const all = putFirst(own.map(summarize), listed, registry);
  const found = all.slice(0, limit);
  if (json) await printJson(found);
  else if (found.length > 0) {
    await printRows([
      ['code', 'type', 'name', 'area'],
      ...found.map((one) => [one.id, one.type, ...getCells(one)]),
    ]);
  }
  if (found.some(({type}) => type === 'vertical')) printNote(JOIN_NOTE);
  if (all.length === 0)
    printNote(`No CRS matches. Try fewer words${deprecated ? '' : ', or --deprecated'}.`);
  if (all.length > limit)
    printNote(`${all.length - limit} more match. Add words, or raise --limit.`);
}

/** Resolves an argument, naming its file in any error about the definition. */
async function readArgument(argument: string, registry: Registry): Promise<Crs> {
  const text = await readCrsFlag(argument);
  try {
    return await registry.resolveCrs(text);
  } catch (cause) {
    if (text === argument || !(cause instanceof OlDatumError)) throw cause;
    throw new OlDatumError(cause.code, `${argument}: ${cause.message}`, {cause});
  }
}

function round(value: number): number {
  return Number(value.toPrecision(12));
}

function describeParameter({name, value, unit}: Parameter): string[] {
  return ['', `  ${name}: ${round(value)}${unit.name === 'unity' ? '' : ` ${unit.name}`}`];
}

function describeAxis({name, direction, meridian, unit}: Axis): string {
  return `${name} (${direction}${meridian === undefined ? '' : ` along ${meridian}°`}, ${unit.name})`;
}

function describeArea({name, bounds}: Area): string[] {
  return ['Area', `${name} (${bounds.join(',')})`];
}

function describeDatum(datum: Datum): string[][] {
  const {id, ellipsoid, primeMeridian, shift} = datum;
  const {semiMajorAxis: a, inverseFlattening: rf} = ellipsoid;
  const shifts = shift && [
    ['Shift', `to ${shift.target.name} by ${shift.grids?.join(', ') ?? shift.method.name}`],
    ...shift.parameters.map(describeParameter),
  ];
  return [
    ['Datum', id ? getLabel(datum) : `${datum.name} (not a listed datum)`],
    [
      'Ellipsoid',
      `${ellipsoid.name}, ${rf === 0 ? `radius ${round(a)} m` : `a = ${round(a)} m, 1/f = ${round(rf)}`}`,
    ],
    ['Meridian', `${primeMeridian.name}, ${round(primeMeridian.longitude)}°`],
    ...(shifts ?? []),
  ];
}

function describeGraticule({graticule: {rotatedPole: pole, lonWrap, over} = {}}: Crs): string[][] {
  const terms = pole && [pole.latitude, pole.longitude, pole.centralMeridian].map(round);
  return [
    terms && [
      'Pole',
      `rotated: o_lat_p = ${terms[0]}°, o_lon_p = ${terms[1]}°, lon_0 = ${terms[2]}°`,
    ],
    lonWrap !== undefined && ['Longitudes', `from ${lonWrap - 180}° to ${lonWrap + 180}°`],
    over && ['Longitudes', 'not wrapped at 180°'],
  ].filter((row) => Array.isArray(row));
}

function describeHeights(vertical: VerticalCrs): string[][] {
  const {datum, axis, geoid} = vertical;
  return [
    ['Vertical', `${getLabel(vertical)}: ${describeAxis(axis)}`],
    ['', `  Datum: ${datum.id ? getLabel(datum) : `${datum.name} (not a listed datum)`}`],
    ...(geoid ? [['', `  Geoid: ${geoid.grids.join(', ')} on ${geoid.datum.name}`]] : []),
  ];
}

function describe(crs: Crs): string[][] {
  const {type, deprecated, axes, areas} = crs;
  const vertical = getVerticalCrs(crs);
  const projection = crs.type === 'projected' && [
    ['Projection', getLabel(crs.projection.method)],
    ...crs.projection.parameters.map(describeParameter),
  ];
  return [
    ['CRS', getLabel(crs)],
    ['Type', [vertical && 'compound', type, deprecated && 'deprecated'].filter(Boolean).join(', ')],
    ...describeDatum(crs.datum),
    ...(projection || []),
    ...describeGraticule(crs),
    ['Axes', axes.map(describeAxis).join(', ')],
    ...(vertical ? describeHeights(vertical) : []),
    ...areas.map(describeArea),
  ];
}

async function showVertical(vertical: VerticalCrs, json: boolean | undefined): Promise<void> {
  const {summarizeVertical} = await import('../../../crs/vertical-summary.js');
  const summary = summarizeVertical(vertical);
  if (json) return printJson({...summary, ...vertical});
  await printRows([
    ['CRS', getLabel(vertical)],
    ['Type', summary.deprecated ? 'vertical, deprecated' : 'vertical'],
    ['Datum', getLabel(vertical.datum)],
    ['Axis', describeAxis(vertical.axis)],
    ...summary.areas.map(describeArea),
  ]);
  printNote(JOIN_NOTE);
}

export async function show(argument: string, flags: ShowFlags): Promise<void> {
  const {format, json} = flags;
  const registry = await openRegistry(flags);
  const code = parseCode(argument);
  const isPlain = code !== undefined && !format && !registry.crss.has(code);
  const vertical = isPlain && (await findVerticalCrs(code));
  if (vertical) return showVertical(vertical, json);
  const crs = await readArgument(argument, registry);
  if (!format) return json ? printJson(crs) : printRows(describe(crs));
  const text = await formatCrs(crs, format);
  return json ? printJson({id: crs.id ?? null, name: crs.name, format, text}) : print(`${text}\n`);
}

/** Text that names no known datum may be on any with its ellipsoid and meridian. */
function mayShareDatum({datum}: Crs, {datum: other}: Crs): boolean {
  if (datum.id) return datum.id === other.id;
  return (
    areEllipsoidsAlike(datum.ellipsoid, other.ellipsoid) &&
    Math.abs(datum.primeMeridian.longitude - other.primeMeridian.longitude) < 1e-8
  );
}

export async function identify(argument: string, flags: Flags): Promise<void> {
  const registry = await openRegistry(flags);
  const crs = await readArgument(argument, registry);
  const {classifyMatch} = await import('../../../crs/identify/matches.js');
  const own = [...registry.crss.values()].flatMap((one) => {
    const defined = fromPublicCrs(one);
    const match = mayShareDatum(crs, one) && classifyMatch(fromPublicCrs(crs), defined);
    return match ? [{...summarize(defined), match}] : [];
  });
  const matches = putFirst(own, await identifyCrs(crs), registry);
  if (flags.json) await printJson(matches);
  else if (matches.length > 0) {
    await printRows([
      ['code', 'match', 'name', 'area'],
      ...matches.map((one) => [one.id, MATCHES[one.match], ...getCells(one)]),
    ]);
  }
  if (!crs.datum.id) {
    const cure =
      matches.length > 0
        ? 'If you know which of these it is, use that code.'
        : 'No listed CRS is like it.';
    printNote(`Its datum, "${crs.datum.name}", is not a listed one. ${cure}`);
  } else if (matches.length === 0) {
    printNote(
      `No listed CRS has this definition, but it can be used as it is. Its datum is ${getLabel(crs.datum)}.`,
    );
  }
}
