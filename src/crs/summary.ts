/** What searching and identifying report of a CRS. */
import type {Area} from '../catalog/model.js';
import type {AnyCrs} from './compound.js';
import type {Crs} from './model.js';

/** A listed CRS, as a search finds it. Its `id` serves wherever a CRS is taken. */
export interface CrsSummary {
  readonly id: string;
  readonly name: string;
  readonly type: Crs['type'] | 'compound';
  readonly areas: readonly Area[];
  readonly deprecated: boolean;
}

/** A listed vertical CRS. Its code follows that of a horizontal CRS, as in `EPSG:25830+5782`. */
export interface VerticalCrsSummary extends Omit<CrsSummary, 'type'> {
  readonly type: 'vertical';
}

/** A listed CRS that a definition resembles, and how closely. */
export interface CrsMatch extends CrsSummary {
  /**
   * - `same`: the same definition.
   * - `axis-order`: the same but for the order of its axes, which matters only in authority order.
   * - `horizontal`: the horizontal part of a compound CRS.
   * - `units`: the same but for its units.
   * - `unknown-datum`: the same if the datum, which the text does not tell, is this CRS's.
   */
  readonly match: 'same' | 'axis-order' | 'horizontal' | 'units' | 'unknown-datum';
}

export function summarize({id = '', name, type, areas, deprecated = false}: AnyCrs): CrsSummary {
  return {id, name, type, areas, deprecated};
}
