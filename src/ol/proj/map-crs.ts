import {getUserProjection, type ProjectionLike} from 'ol/proj.js';
import Projection from 'ol/proj/Projection.js';
import type {CrsLike} from '../../crs/model.js';
import {omitRows, pickOptions} from '../../options/table.js';
import type {ResolvedTransform} from '../../protocol/builder.js';
import {readOptions} from '../../protocol/options.js';
import type {RegisteredCrs} from './registered-crs.js';
import {REGISTER_OPTIONS, register, type RegisterOptions} from './register.js';
import {enqueue, findRegistered, findRegistration, getRegistered} from './registrations.js';
import {refreshRegistered} from './transforms.js';

/** A registered projection or its code, or any CRS, which is then registered. */
export type MapCrs = Projection | CrsLike;

/** The options that can change what a pair of CRSs runs by. */
const CHOICE_OPTIONS = omitRows(REGISTER_OPTIONS, 'onWarning', 'signal');

/** Where OpenLayers keeps features unless told otherwise. */
export function getDefaultProjection(): MapCrs {
  return getUserProjection() ?? 'EPSG:3857';
}

/** Registers those of the CRSs that are not yet, or all of them if options would change their pairs. */
export async function ensureRegistered(
  crss: readonly MapCrs[],
  options: RegisterOptions,
): Promise<RegisteredCrs[]> {
  await enqueue(refreshRegistered);
  const isPlain = Object.keys(pickOptions(CHOICE_OPTIONS, options)).length === 0;
  const known = crss.map((crs) =>
    typeof crs === 'string' || crs instanceof Projection ? findRegistered(crs) : undefined,
  );
  const wanted = crss.flatMap((crs, i): [number, CrsLike][] => {
    const registered = known[i];
    return registered && isPlain
      ? []
      : [[i, registered?.crs ?? (crs instanceof Projection ? crs.getCode() : crs)]];
  });
  const found: ProjectionLike[] = known.map((registered) => registered?.code);
  if (wanted.length > 0) {
    const projections = await register(
      wanted.map(([, crs]) => crs),
      pickOptions(REGISTER_OPTIONS, options),
    );
    wanted.forEach(([i], k) => (found[i] = projections[k]));
  }
  return found.map(getRegistered);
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
