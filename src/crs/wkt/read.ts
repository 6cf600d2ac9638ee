import {refuseCrs} from '../errors.js';
import type {ParsedCrs} from '../parsed/crs.js';
import {VERTICAL_KEYWORDS} from './read-wkt1-vertical.js';
import {readWkt1, WKT1_KEYWORDS} from './read-wkt1.js';
import {readWkt2} from './read-wkt2.js';
import {parseWkt} from './syntax.js';

/** Reads WKT of either version. */
export function readWkt(text: string): ParsedCrs {
  const [first, ...rest] = parseWkt(text);
  const isWkt1 = WKT1_KEYWORDS.includes(first.keyword);
  const hasVertical = isWkt1 && VERTICAL_KEYWORDS.includes(rest.at(0)?.keyword ?? '');
  const vertical = hasVertical ? rest.shift() : undefined;
  const extra = rest.at(0);
  if (extra) refuseCrs(`is followed by more WKT ${extra.location}`, 'Give one CRS.');
  return isWkt1 ? readWkt1(first, vertical) : readWkt2(first);
}
