/** The plan for a layer in a map, whose coordinates may be of an epoch of their own. */
import Projection from 'ol/proj/Projection.js';
import {platform} from '#platform';
import {splitEpoch} from '../../crs/coordinate-epoch.js';
import {chooseEpoch, resolveTransform, type ResolvedTransform} from '../../protocol/builder.js';
import {readOptions} from '../../protocol/options.js';
import {ensureRegistered, resolveMapTransform, type MapCrs} from '../proj/map-crs.js';
import type {RegisterOptions} from '../proj/register.js';
import {findRegistration, withEarlierSources} from '../proj/registrations.js';

export function splitMapEpoch(crs: MapCrs): {crs: MapCrs; epoch?: number} {
  return crs instanceof Projection ? {crs} : splitEpoch(crs);
}

export interface LayerTransform {
  readonly resolved: ResolvedTransform;
  /** The same, at the epoch that a source comes with. The map's own plan stays as it is. */
  readonly resolveAt: (source: MapCrs) => Promise<ResolvedTransform>;
}

export async function resolveLayerTransform(
  from: MapCrs,
  to: MapCrs,
  options: RegisterOptions,
): Promise<LayerTransform> {
  const [start, end] = [splitMapEpoch(from), splitMapEpoch(to)];
  const given = chooseEpoch([options, start, end]);
  const ofMap = await resolveMapTransform(start.crs, end.crs, options);
  const {source, target, plan, settings} = ofMap;
  const planAt = async (epoch: number | undefined): Promise<ResolvedTransform> => {
    if (epoch === undefined || epoch === settings.epoch) return ofMap;
    const [one, other] = await ensureRegistered([start.crs, end.crs], {});
    const own = withEarlierSources(findRegistration(one, other)?.settings ?? readOptions({}));
    return resolveTransform(platform, source, target, {
      ...own,
      operation: plan?.isPinned ? own.operation : undefined,
      onWarning: settings.onWarning,
      signal: settings.signal,
      epoch,
    });
  };
  const resolved = await planAt(given);
  const resolveAt = async (crs: MapCrs): Promise<ResolvedTransform> =>
    given === undefined ? planAt(splitMapEpoch(crs).epoch) : resolved;
  return {resolved, resolveAt};
}
