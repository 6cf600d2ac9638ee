/** What searching and `crs show` report of a vertical CRS. */
import {toKey} from '../catalog/entries.js';
import usage from '../catalog/generated/vertical-usage.js';
import type {VerticalCrs} from './model.js';
import type {VerticalCrsSummary} from './summary.js';

export function summarizeVertical({id = '', name}: VerticalCrs): VerticalCrsSummary {
  const areas = (usage.areas[toKey(id)] ?? []).map(([area, ...bounds]) => ({name: area, bounds}));
  return {id, name, type: 'vertical', areas, deprecated: usage.deprecated.includes(toKey(id))};
}
