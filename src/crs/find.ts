/** Finding a listed CRS, by words and place or by its definition. The work loads when it is asked for. */
import {refuseOption} from '../errors.js';
import {checkOptions, type OptionTable} from '../options/table.js';
import {findUnknownOptions} from '../options/unknown.js';
import {fromPublicCrs} from './compound.js';
import type {CrsLike} from './model.js';
import {resolveCrs} from './resolve.js';
import {summarize, type CrsMatch, type CrsSummary, type VerticalCrsSummary} from './summary.js';

/** What narrows a search, besides its words. */
export interface SearchOptions {
  /** Longitude and latitude in degrees. Keeps the CRSs whose area of use holds it, local ones first. */
  readonly at?: readonly number[];
  /** The most results to give: 20 unless stated. May be `Infinity`. */
  readonly limit?: number;
  /** Whether to include withdrawn CRSs. */
  readonly deprecated?: boolean;
}

const DEFAULT_LIMIT = 20;
const MAX_QUERY_CHARACTERS = 500;

function isPosition(at: unknown): boolean {
  if (!Array.isArray(at) || at.length < 2 || !at.every(Number.isFinite)) return false;
  return Math.abs(at[0] as number) <= 180 && Math.abs(at[1] as number) <= 90;
}

export const SEARCH_OPTIONS: OptionTable<SearchOptions> = {
  at: {
    check: {
      accepts: isPosition,
      message:
        'The place must be a longitude from -180 to 180 and a latitude from -90 to 90, in that order.',
    },
    flag: {
      argument: 'lon,lat',
      syntax: 'position',
      help: 'keep those in use at this place, local ones first',
    },
  },
  limit: {
    check: {
      accepts: (limit) => Number(limit) >= 1 && Math.floor(Number(limit)) === limit,
      message: 'The limit must be a whole number above 0.',
    },
    flag: {argument: 'count', syntax: 'count', help: 'the most to list', default: DEFAULT_LIMIT},
  },
  deprecated: {flag: {help: 'include withdrawn CRSs'}},
};

/** As `searchCrs`. The command lists vertical CRSs too, whose ids do not serve alone. */
export async function searchTables(
  query: string,
  options: SearchOptions,
  withVerticals: boolean,
): Promise<(CrsSummary | VerticalCrsSummary)[]> {
  const unknown = findUnknownOptions('searchCrs', options, SEARCH_OPTIONS).at(0);
  if (unknown) throw refuseOption(unknown.message);
  checkOptions(SEARCH_OPTIONS, options);
  const {at, limit = DEFAULT_LIMIT} = options;
  if (typeof query !== 'string' || query.length > MAX_QUERY_CHARACTERS)
    throw refuseOption(
      `A search takes text of at most ${MAX_QUERY_CHARACTERS} characters, such as "ed50 utm 30".`,
    );
  if (at === undefined && !/[\p{L}\p{N}]/u.test(query))
    throw refuseOption('Give words to search for, a place, or both.');
  const {search} = await import('./search.js');
  return (await search(query, options, withVerticals)).slice(0, limit);
}

/** The listed CRSs that have all the words in their name, aliases, datum or area, best first. */
export async function searchCrs(query: string, options: SearchOptions = {}): Promise<CrsSummary[]> {
  return (await searchTables(query, options, false)) as CrsSummary[];
}

/** The listed CRSs that a definition is, or nearly is, best first. */
export async function identifyCrs(crs: CrsLike): Promise<CrsMatch[]> {
  const [resolved, {findMatches}] = await Promise.all([
    resolveCrs(crs),
    import('./identify/matches.js'),
  ]);
  return (await findMatches(fromPublicCrs(resolved))).map(([listed, match]) => ({
    ...summarize(listed),
    match,
  }));
}
