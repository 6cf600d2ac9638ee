/** Searches all the listed CRSs. Only `find.ts` loads this, when it must. */
import {boundsContain, getBoundsSize, type Bounds} from '../areas/bounds.js';
import {parseCode} from '../catalog/codes.js';
import {toKey} from '../catalog/entries.js';
import aliasTable from '../catalog/generated/aliases.js';
import esriNames from '../catalog/generated/esri-names.js';
import {loadAllCrsShards} from '../catalog/shards.js';
import {getHorizontalCrs, type AnyCrs} from './compound.js';
import {findCrs, readCrsRow} from './from-catalog.js';
import {compareByAuthority, compareRanks} from './order.js';
import {summarize, type CrsSummary, type VerticalCrsSummary} from './summary.js';

/** What a word costs when it does not follow the last, only begins one, or is outside the name. */
const GAP_COST = 0.25;
const PREFIX_COST = 1;
const OUTSIDE_NAME_COST = 4;

/** What it costs to match an alias rather than the name. */
const ALIAS_COST = 2;

/** Ends the name of a CRS that repeats another with its axes swapped or the zone in its eastings. */
const VARIANT = /\((N-z?E|z?E-N)\)$/;

/** Runs of letters and runs of digits, so that `wgs84` is `WGS 84` and `30` is in `30N` but not `300`. */
function getWords(text: string): string[] {
  return (
    text
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .toUpperCase()
      .toLowerCase()
      .match(/\p{L}+|\p{N}+/gu) ?? []
  );
}

/** Finds a word, or one that it begins, and blanks it so that it is not found twice. */
function takeWord(
  words: string[],
  word: string,
  likely = 0,
): {index: number; cost: number} | undefined {
  const exact = words[likely] === word ? likely : words.indexOf(word);
  const canBegin = word.length > 1 && !/\p{N}/u.test(word);
  const index = exact < 0 && canBegin ? words.findIndex((one) => one.startsWith(word)) : exact;
  if (index < 0) return undefined;
  words[index] = '';
  return {index, cost: exact < 0 ? PREFIX_COST : 0};
}

/** The cost of the words against one name, and how many of that name's are left over. */
function score(
  query: readonly string[],
  name: string,
  getOtherWords: () => string[],
): [number, number] | undefined {
  const words = getWords(name);
  let otherWords: string[] | undefined;
  let total = 0;
  let previous: number | undefined;
  for (const word of query) {
    const own = takeWord(words, word, (previous ?? -1) + 1);
    const hit = own ?? takeWord((otherWords ??= getOtherWords()), word);
    if (!hit) return undefined;
    const isNext = previous === undefined || hit.index === previous + 1;
    total += hit.cost + (own ? Number(!isNext) * GAP_COST : OUTSIDE_NAME_COST);
    previous = own?.index;
  }
  return [total, words.filter(Boolean).length];
}

/** What a search reads of a CRS of any type. */
interface Entry {
  readonly summary: CrsSummary | VerticalCrsSummary;
  readonly aliases: readonly string[];
  /** The names of its datum and method. */
  readonly details: readonly string[];
  /** Set if most people who give its words mean another. */
  readonly isUnusual: boolean;
}

function toEntry(crs: AnyCrs, aliases: readonly string[] = []): Entry {
  const horizontal = getHorizontalCrs(crs);
  const method = horizontal.type === 'projected' ? horizontal.projection.method.name : '';
  return {
    summary: summarize(crs),
    aliases,
    details: [horizontal.datum.name, method],
    isUnusual: crs.type === 'compound' || crs.axes.length === 3 || VARIANT.test(crs.name),
  };
}

async function listEntries(withDeprecated: boolean): Promise<Entry[]> {
  return (await loadAllCrsShards()).flatMap(([shard, keys]) =>
    keys
      .filter((key) => withDeprecated || !shard.crss.get(key).deprecated)
      .map((key) =>
        toEntry(
          readCrsRow(shard, key),
          [aliasTable.crss[key] ?? [], esriNames.crss[key] ?? []].flat(),
        ),
      ),
  );
}

async function listVerticalEntries(): Promise<Entry[]> {
  const [{listVerticalCrss}, {summarizeVertical}, {default: names}] = await Promise.all([
    import('./verticals.js'),
    import('./vertical-summary.js'),
    import('../catalog/generated/vertical-names.js'),
  ]);
  return (await listVerticalCrss()).map((crs) => ({
    summary: summarizeVertical(crs),
    aliases: names.crss[toKey(crs.id ?? '')] ?? [],
    details: [crs.datum.name, 'vertical', crs.axis.name],
    isUnusual: true,
  }));
}

function scoreEntry(query: readonly string[], entry: Entry): number[] | undefined {
  const {id, name, areas} = entry.summary;
  let otherWords: string[] | undefined;
  // The numbers in an area's name are its meridians, which would pass for zones.
  const listOtherWords = (): string[] =>
    getWords(
      [id, ...entry.details, ...areas.map((area) => area.name.replace(/\d/g, ''))].join(' '),
    );
  const scores = [name, ...entry.aliases].flatMap((label, i) => {
    const own = score(query, label, () => [...(otherWords ??= listOtherWords())]);
    return own ? [[own[0] + (i > 0 ? ALIAS_COST : 0), own[1]]] : [];
  });
  return scores.sort(compareRanks).at(0);
}

/** The size of the smallest area of use that holds the place, if one does. Zero without a place. */
function measureAround({summary}: Entry, at: readonly number[] | undefined): number | undefined {
  if (!at) return 0;
  const position: Bounds[] = [[at[0], at[1], at[0], at[1]]];
  const around = summary.areas.filter(({bounds}) => boundsContain([bounds], position));
  return around.length > 0
    ? Math.min(...around.map(({bounds}) => getBoundsSize([bounds])))
    : undefined;
}

/** Whether a CRS that is not listed has the words, and is in use at the place. */
export function matchesSearch(
  crs: AnyCrs,
  text: string,
  at: readonly number[] | undefined,
): boolean {
  const entry = toEntry(crs);
  return measureAround(entry, at) !== undefined && scoreEntry(getWords(text), entry) !== undefined;
}

interface Scope {
  readonly at?: readonly number[];
  readonly deprecated?: boolean;
}

/** `named` is the entry whose code the text is. It comes first, even if it is withdrawn. */
function rank(entries: readonly Entry[], text: string, at: Scope['at'], named?: Entry): Entry[] {
  const query = getWords(text);
  const found = entries.flatMap((entry): [Entry, number[]][] => {
    const {id, deprecated} = entry.summary;
    const size = id === named?.summary.id ? undefined : measureAround(entry, at);
    if (size === undefined) return [];
    const scores = query.length > 0 ? scoreEntry(query, entry) : [0, 0];
    if (!scores) return [];
    // Most of IGNF's CRSs repeat one of EPSG's.
    const isRepeat = Number(id.startsWith('IGNF:'));
    const flags = [deprecated, entry.isUnusual].map(Number);
    return [[entry, [isRepeat, scores[0], ...flags, size, scores[1]]]];
  });
  found.sort(
    ([one, ranks], [other, otherRanks]) =>
      compareRanks(ranks, otherRanks) || compareByAuthority(one.summary, other.summary),
  );
  const first = named && measureAround(named, at) !== undefined ? [named] : [];
  return [...first, ...found.map(([entry]) => entry)];
}

/** With `withVerticals`, the vertical CRSs are searched too, which cannot stand alone. */
export async function search(
  text: string,
  {at, deprecated = false}: Scope,
  withVerticals: boolean,
): Promise<Entry['summary'][]> {
  const code = parseCode(text);
  const byCode = code === undefined ? undefined : await findCrs(code);
  const verticals = withVerticals ? await listVerticalEntries() : [];
  const entries = [
    ...(await listEntries(deprecated)),
    ...verticals.filter(({summary}) => deprecated || !summary.deprecated),
  ];
  const named = byCode ? toEntry(byCode) : verticals.find(({summary}) => summary.id === code);
  return rank(entries, text, at, named).map(({summary}) => summary);
}
