/** Tells which listed datum a text means: by its name, and never by its ellipsoid alone. */
import {getEllipsoid, getMeridian, readKey, toId, toKey} from '../../catalog/entries.js';
import index from '../../catalog/generated/datum-index.js';
import type {Datum, StatedShift} from '../../catalog/model.js';
import {isBareEllipsoid} from '../../catalog/naming.js';
import type {DatumIndexRow, Key} from '../../catalog/rows.js';
import {getHorizontalCrs} from '../compound.js';
import {findCrs} from '../from-catalog.js';
import {isPlaceholder, toNameKey, toWords} from '../names.js';
import {areEllipsoidsNear, areMeridiansAlike, findEllipsoids, GREENWICH} from '../parsed/datum.js';
import {getHelmertValues, getToWgs84} from '../parsed/shift.js';

/** In metres, arc-seconds or parts per million: PROJ strings often keep six digits. */
const SHIFT_TOLERANCE = 1e-3;

export interface IndexedDatum extends DatumIndexRow {
  readonly key: Key;
}

/** Early GDAL dropped the plus of CH1903+, so the search does too, and the ranking restores it. */
const toLooseKey = (name: string): string => toNameKey(name).replaceAll('+', '');

const DATUMS = Object.entries(index.datums).map(([key, row]): IndexedDatum => ({
  key: readKey(key),
  ...row,
}));

const BY_NAME = new Map<string, IndexedDatum[]>();
for (const indexed of DATUMS) {
  for (const name of new Set([...indexed.names, ...(indexed.aliases ?? [])].map(toLooseKey))) {
    BY_NAME.set(name, [...(BY_NAME.get(name) ?? []), indexed]);
  }
}

export function findIndexedDatum(id: string | undefined): IndexedDatum | undefined {
  return DATUMS.find(({key}) => key === toKey(id ?? ''));
}

/** Looks up an id such as `EPSG:6230`. */
export async function findDatum(id: string): Promise<Datum | undefined> {
  const indexed = findIndexedDatum(id);
  const crs = indexed && (await findCrs(toId(indexed.crss[0])));
  return crs && getHorizontalCrs(crs).datum;
}

function hasEllipsoidAndMeridian({ellipsoid, meridian}: IndexedDatum, parsed: Datum): boolean {
  return (
    areEllipsoidsNear(getEllipsoid(ellipsoid), parsed.ellipsoid) &&
    areMeridiansAlike(meridian ? getMeridian(meridian) : GREENWICH, parsed.primeMeridian)
  );
}

/** The listed datums with a datum's ellipsoid and meridian. */
export function findDatumsOnEllipsoid(datum: Datum): IndexedDatum[] {
  return DATUMS.filter((indexed) => hasEllipsoidAndMeridian(indexed, datum));
}

/** Esri and PROJ strings name NTF and the meridian of Paris, where EPSG has NTF (Paris). */
function filterByEllipsoid(datums: readonly IndexedDatum[], parsed: Datum): IndexedDatum[] {
  const keys = new Set<Key | undefined>(datums.map(({key}) => key));
  return DATUMS.filter(
    (indexed) =>
      (keys.has(indexed.key) || keys.has(indexed.greenwich)) &&
      hasEllipsoidAndMeridian(indexed, parsed),
  );
}

/** The entry with the highest score, if only one has it. */
function pickBest(
  datums: readonly IndexedDatum[],
  score: (indexed: IndexedDatum) => number,
): IndexedDatum | undefined {
  const best = Math.max(...datums.map(score));
  const winners = datums.filter((indexed) => score(indexed) === best);
  return winners.length === 1 ? winners[0] : undefined;
}

async function findByShift(parsed: Datum): Promise<IndexedDatum | undefined> {
  const values = parsed.shift && getToWgs84(parsed.shift);
  // A shift of nothing is what any modern datum has.
  if (!values?.some((value) => value !== 0)) return undefined;
  const {shifts} = (await import('../../catalog/generated/shift-index.js')).default;
  const isListed = ([, listed]: readonly [Key, readonly number[]]): boolean =>
    values.every((value, i) => Math.abs(value - (listed.at(i) ?? 0)) <= SHIFT_TOLERANCE);
  const owners = DATUMS.filter(({key}) => Object.hasOwn(shifts, key) && shifts[key].some(isListed));
  return pickBest(filterByEllipsoid(owners, parsed), () => 0);
}

/** A longer name is a description, and is not searched. */
const MAX_WORDS = 24;

/** Splits at anything but letters and digits, between the two, and before a capital in camel case. */
const WORD = /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{L}+|\p{N}+\+?/gu;

/**
 * The datum whose name or abbreviation is some whole words of a longer name, as in "OSGB36 (Airy)".
 * The longest such name counts, and none if the name also holds another datum's.
 */
function findByPartOfName(parsed: Datum): IndexedDatum | undefined {
  const words = toWords(parsed.name).normalize('NFC').match(WORD) ?? [];
  // A shift of its own may be what sets it apart from the datum that it is named after.
  const hasShift = parsed.shift && !getToWgs84(parsed.shift)?.every((value) => value === 0);
  if (hasShift || isPlaceholder(parsed.name) || words.length > MAX_WORDS) return undefined;
  const parts = words.flatMap((_, start) =>
    words.slice(start).flatMap((_, extra) => {
      const end = start + extra + 1;
      if (/^(ellipsoid|spheroid|sphere)$/i.test(words.at(end) ?? '')) return [];
      const name = words.slice(start, end).join('');
      const datums = filterByEllipsoid(BY_NAME.get(toLooseKey(name)) ?? [], parsed).filter(
        ({names}) => !isBareEllipsoid({name: names[0]}),
      );
      return name.length >= 3 && datums.length > 0 ? {start, end, name, datums} : [];
    }),
  );
  const found = parts
    .filter(
      (part) =>
        !parts.some((one) => one !== part && one.start <= part.start && one.end >= part.end),
    )
    .map(({name, datums}) => pickByName(datums, name, {}));
  return new Set(found).size === 1 ? found[0] : undefined;
}

export interface DatumHints {
  /** The name of the geodetic CRS around it. */
  readonly crsName?: string;
  /** The datums of the CRSs whose codes the text claims. */
  readonly claims?: readonly (string | undefined)[];
}

/** The likeliest of the datums that go by a name. */
function pickByName(
  datums: readonly IndexedDatum[],
  name: string,
  {crsName = '', claimed = []}: {crsName?: string; claimed?: readonly IndexedDatum[]},
): IndexedDatum | undefined {
  const includes = (names: readonly string[], wanted: string): boolean =>
    names.some((one) => toNameKey(one) === toNameKey(wanted));
  return pickBest(datums, (indexed) =>
    [
      claimed.includes(indexed),
      !indexed.deprecated,
      includes(indexed.names, crsName),
      includes(indexed.names, name),
      includes(indexed.aliases ?? [], name),
      typeof indexed.key === 'number',
      includes(indexed.names.slice(0, 1), name),
    ].reduce((score, isMet) => 2 * score + Number(isMet), 0),
  );
}

async function matchDatum(
  parsed: Datum,
  {crsName, claims = []}: DatumHints,
): Promise<IndexedDatum | undefined> {
  const claimed = [parsed.id, ...claims].flatMap((id) => findIndexedDatum(id) ?? []);
  const namesakes = BY_NAME.get(toLooseKey(parsed.name)) ?? [];
  const named = filterByEllipsoid(namesakes, parsed);
  if (named.length > 0) return pickByName(named, parsed.name, {crsName, claimed});
  // Codes and shifts are heeded only where the name is not that of another datum.
  if (namesakes.length > 0) return undefined;
  return (
    claimed.flatMap((indexed) => filterByEllipsoid([indexed], parsed)).at(0) ??
    (await findByShift(parsed)) ??
    findByPartOfName(parsed)
  );
}

function describeShift(shift: StatedShift): string {
  const numbers = (getToWgs84(shift) ?? getHelmertValues(shift)).join().replace(/,0,0,0,0$/, '');
  return shift.grids ? `nadgrids=${shift.grids.join()}` : `towgs84=${numbers}`;
}

/** Datums with no id are told apart by name, so equal definitions must come to the same one. */
function getUnlistedName({name, ellipsoid, shift}: Datum): string {
  if (!isPlaceholder(name)) return toWords(name);
  const known = findEllipsoids(ellipsoid).at(0);
  const size = [ellipsoid.semiMajorAxis, ellipsoid.inverseFlattening].map((value) =>
    Number(value.toPrecision(10)),
  );
  const earth = known ? `${known.name} ellipsoid` : `ellipsoid a=${size[0]} rf=${size[1]}`;
  return `Unknown based on ${earth}${shift ? ` using ${describeShift(shift)}` : ''}`;
}

/** Gives the listed datum, or else the stated one with no id. A stated shift stays either way. */
export async function identifyDatum(parsed: Datum, hints: DatumHints = {}): Promise<Datum> {
  const {shift} = parsed;
  const shifted = shift && {shift: {...shift, target: await identifyDatum(shift.target)}};
  const datum = {...parsed, ...shifted};
  const indexed = await matchDatum(datum, hints);
  const listed = indexed && (await findDatum(toId(indexed.key)));
  if (listed) return {...listed, ...shifted};
  delete datum.id;
  return {...datum, name: getUnlistedName(datum)};
}
