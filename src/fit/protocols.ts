/** The real protocols through which points are run, so that a report and a later job cannot disagree. */
// eslint-disable-next-line no-restricted-imports -- It stands in for the entry point.
import {platform} from '#platform';
import {getUnit} from '../catalog/entries.js';
import {getHorizontalCrs, getVerticalCrs} from '../crs/compound.js';
import type {Crs, CrsLike} from '../crs/model.js';
import {LENGTH_UNITS} from '../definitions/units.js';
import {
  resolveTransform,
  createLoadedProtocol,
  type ResolvedTransform,
} from '../protocol/builder.js';
import type {ProtocolOptions} from '../protocol/options.js';
import type {Protocol} from '../protocol/protocol.js';

/**
 * Its warnings are of no interest: the points are there to test the operation wherever they lie. Control
 * points test horizontal operations only, so no geoid comes into it.
 */
export async function resolveQuietly(
  source: CrsLike,
  target: CrsLike,
  options: Omit<ProtocolOptions, 'onWarning'>,
): Promise<ResolvedTransform> {
  const quiet = {...options, onWarning: () => undefined};
  return {...(await resolveTransform(platform, source, target, quiet)), heights: undefined};
}

export async function buildQuietly(
  source: CrsLike,
  target: CrsLike,
  options: ProtocolOptions,
): Promise<Protocol> {
  return createLoadedProtocol(await resolveQuietly(source, target, options));
}

/** The same CRS with an ellipsoidal height, which a protocol then transforms. */
export function addHeight(crs: Crs): Crs {
  if (crs.axes.length === 3 && !getVerticalCrs(crs)) return crs;
  const height = {
    name: 'Ellipsoidal height',
    abbreviation: 'h',
    direction: 'up',
    unit: getUnit(LENGTH_UNITS.metre),
  };
  const {id, name} = crs;
  return {...getHorizontalCrs(crs), id, name, axes: [...crs.axes.slice(0, 2), height]};
}
