import {areDatumsEqual, type Crs} from '../crs/model.js';
import {checkTransform} from './builder.js';
import type {Settings} from './options.js';
import type {PlannedPair} from './plan/plan-table.js';

/**
 * A pinned operation must be able to run. An accuracy must be met between the datums that the call names
 * or, if it names only one, between that and WGS 84. Other pairs give NaN and a warning where they cannot meet it.
 */
export function checkPlans(
  planned: readonly PlannedPair[],
  named: readonly Crs[],
  settings: Settings,
): void {
  const changes = planned.filter(({plan}) => plan);
  for (const pair of changes) if (pair.plan?.isPinned) checkTransform({...pair, settings});
  if (settings.accuracy === undefined) return;
  const isNamed = ({datum}: Crs): boolean => named.some((crs) => areDatumsEqual(crs.datum, datum));
  const isOnWgs84 = ({datum}: Crs): boolean => datum.id === 'EPSG:6326';
  const asked = changes.filter(({source, target}) => isNamed(source) && isNamed(target));
  const withWgs84 = changes.filter(({source, target}) => isOnWgs84(source) || isOnWgs84(target));
  for (const pair of asked.length > 0 ? asked : withWgs84) checkTransform({...pair, settings});
}
