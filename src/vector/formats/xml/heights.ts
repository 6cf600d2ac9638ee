/** What KML and GPX can say of heights: they are metres up, and in KML they may be above EGM96. */
import {getLabel, type Crs} from '../../../crs/model.js';
import {getHeights, getHeightsName} from '../../../crs/with-heights.js';
import {refuseOption} from '../../../errors.js';
import {nameSetting} from '../../../options/names.js';
import type {WriteContext} from '../../layer.js';

/** WGS 84 + EGM96 height, by which KML defines an absolute altitude. */
export const WITH_EGM96 = 'EPSG:4326+5773';
const EGM96_HEIGHT = 'EPSG:5773';

export function hasEgm96Heights(crs: Crs): boolean {
  return getHeights(crs)?.vertical?.id === EGM96_HEIGHT;
}

/** Refuses heights that are not metres up, and warns of any but those above sea level. */
export function checkHeights({target, warn}: WriteContext, title: string): void {
  const heights = getHeights(target);
  if (!heights || hasEgm96Heights(target)) return;
  const cure = `For heights above sea level, give ${nameSetting('to', WITH_EGM96)}.`;
  if (heights.axis.direction !== 'up' || heights.axis.unit.factor !== 1)
    throw refuseOption(`${title} has heights in metres up, unlike ${getLabel(target)}. ${cure}`);
  const message = `${title} has no place to say that its heights are in ${getHeightsName(heights)}, so only the lineage does. ${cure}`;
  warn({type: 'format-loss', message});
}
