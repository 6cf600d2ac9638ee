import {getUserProjection} from 'ol/proj.js';
import Projection from 'ol/proj/Projection.js';
import type {CrsLike} from '../../crs/model.js';
import {pickOptions} from '../../options/table.js';
import {warnOfUnknownOptions} from '../../options/unknown.js';
import type {ResolvedTransform} from '../../protocol/builder.js';
import {readOptions} from '../../protocol/options.js';
import {amendRegistrations} from './amend.js';
import type {RegisteredCrs} from './registered-crs.js';
import {REGISTER_OPTIONS, type RegisterOptions} from './register.js';
import {enqueue, findRegistration} from './registrations.js';

/** A registered projection or its code, or any CRS, which is then registered. */
export type MapCrs = Projection | CrsLike;

/** Where OpenLayers keeps features unless told otherwise. */
export function getDefaultProjection(): MapCrs {
  return getUserProjection() ?? 'EPSG:3857';
}

/** Registers those of the CRSs that are not yet, and adds the options to those that their pairs have. */
export function ensureRegistered(
  crss: readonly MapCrs[],
  options: RegisterOptions,
): Promise<RegisteredCrs[]> {
  const list = crss.map((crs) => (crs instanceof Projection ? crs.getCode() : crs));
  return enqueue(() => amendRegistrations(list, pickOptions(REGISTER_OPTIONS, options)));
}

/**
 * Gives the projection for a CRS that is met at run time, as `fromEPSGCode` of `ol/proj/proj4` does, but
 * with no request. It registers the CRS if need be, and keeps the map's pins and other options.
 * @param crs A number, a code, a URN or URL, or CRS text.
 */
export async function fromProjectionCode(
  crs: MapCrs,
  options: RegisterOptions = {},
): Promise<Projection> {
  warnOfUnknownOptions('fromProjectionCode', options, REGISTER_OPTIONS);
  const [{code, projections}] = await ensureRegistered([crs], options);
  return projections.find((projection) => projection.getCode() === code) ?? projections[0];
}

/** A layer job by the plan that the map uses, so that both put a point in the same place. */
export async function resolveMapTransform(
  from: MapCrs,
  to: MapCrs,
  options: RegisterOptions,
): Promise<ResolvedTransform> {
  const [source, target] = await ensureRegistered([from, to], options);
  const registration = findRegistration(source, target);
  const plan = registration?.getPlan(source, target);
  const settings = readOptions({
    onWarning: options.onWarning ?? registration?.settings.onWarning,
    signal: options.signal,
    epoch: registration?.settings.epoch,
    heights: registration?.settings.heights,
  });
  const heights = registration?.getHeightPlan?.(source.crs, target.crs);
  return {source: source.crs, target: target.crs, plan, heights, settings};
}
