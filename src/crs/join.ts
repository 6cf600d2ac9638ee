/** Codes such as `EPSG:25830+5782`. */
import {EPSG_VERSION} from '../catalog/entries.js';
import {OlDatumError} from '../errors.js';
import type {Unit} from '../geodesy/parameters.js';
import type {AnyCrs, SingleCrs} from './compound.js';
import {findCrs} from './from-catalog.js';
import {getLabel} from './model.js';
import {createListedCompound, findEllipsoidalDatum, findVerticalCrs} from './verticals.js';

export async function addEllipsoidalHeight(crs: SingleCrs, unit?: Unit): Promise<SingleCrs> {
  const [{identifyOnDatum}, {withHeight}] = await Promise.all([
    import('./identify/complete.js'),
    import('./parsed/axes.js'),
  ]);
  return identifyOnDatum(
    {crs: withHeight(crs, unit), hasAxes: true, isMethodAmbiguous: false},
    crs,
  );
}

/**
 * `id` is that of a vertical CRS or, as in PROJ, of a geographic CRS on the same datum, which stands for
 * heights above its ellipsoid.
 */
export async function joinHeights(horizontalId: string, id: string): Promise<AnyCrs> {
  const horizontal =
    (await findCrs(horizontalId)) ??
    (await (await import('./unknown-code.js')).refuseCode(horizontalId));
  const vertical = await findVerticalCrs(id);
  if (vertical) return createListedCompound(horizontal, vertical);
  const other = await findCrs(id);
  const datum = other?.type === 'geographic' ? other.datum.id : findEllipsoidalDatum(id);
  if (datum && horizontal.type !== 'compound' && datum === horizontal.datum.id)
    return addEllipsoidalHeight(horizontal);
  const problem = datum
    ? `is not a vertical CRS, nor on the datum of ${getLabel(horizontal)}`
    : `is not a vertical CRS in EPSG ${EPSG_VERSION}`;
  throw new OlDatumError(
    'unknown-crs',
    `${id} ${problem}. Give the horizontal code first, as in EPSG:25830+5782; ` +
      `"ol-datum crs search" finds vertical CRSs by name.`,
  );
}
