/**
 * Fills OpenLayers' table of transforms. It needs a function for each ordered pair of codes, and leaves
 * geometries unchanged in silence where it has none. So every pair gets a stub at once: a bound
 * function, the smallest kind there is, which finds its protocol when it is called.
 */
import {addProjection, type TransformFunction} from 'ol/proj.js';
import {get as getProjection} from 'ol/proj/projections.js';
import {add as addTransform, get as getTransform} from 'ol/proj/transforms.js';
import type {Protocol} from '../../protocol/protocol.js';
import type {RegisteredCrs} from './registered-crs.js';
import {
  getPairProtocol,
  getRevision,
  listRegistered,
  loadBuiltIns,
  removeRegistered,
} from './registrations.js';
import {runTransform} from './run-transform.js';

/** Transforms from one CRS to the one that is bound as `this`. */
type UnboundTransform = (this: RegisteredCrs, ...args: Parameters<TransformFunction>) => number[];

const unboundTransforms = new WeakMap<RegisteredCrs, UnboundTransform>();
/** The stub from each CRS to EPSG:4326, which shows whether the table still has ours. */
const stubsToWgs84 = new WeakMap<RegisteredCrs, TransformFunction | null>();

/** Codes that were registered until the app gave them a projection and transforms of its own. */
export const releasedCodes = new Set<string>();

function createUnboundTransform(source: RegisteredCrs): UnboundTransform {
  let target: RegisteredCrs | undefined;
  let revision: number;
  let protocol: Protocol;
  return function (input, output, dimension, stride) {
    if (this !== target || revision !== getRevision()) {
      protocol = getPairProtocol(source, this);
      revision = getRevision();
      // eslint-disable-next-line @typescript-eslint/no-this-alias -- A bound function is smaller than a closure.
      target = this;
    }
    return runTransform(protocol, input, output, dimension, stride);
  };
}

function addStubs(source: RegisteredCrs, targets: readonly RegisteredCrs[]): void {
  const transform = unboundTransforms.get(source) ?? createUnboundTransform(source);
  unboundTransforms.set(source, transform);
  for (const from of source.projections) {
    for (const target of targets) {
      if (target === source) continue;
      const stub = transform.bind(target);
      const {projections} = target;
      for (let i = 0; i < projections.length; i++) addTransform(from, projections[i], stub);
    }
  }
}

/** Adds the transforms between some registered CRSs, none of them built in, and all registered CRSs. */
export function addTransforms(crss: readonly RegisteredCrs[]): void {
  const all = listRegistered();
  const given = new Set(crss);
  for (const source of all) addStubs(source, given.has(source) ? all : crss);
  for (const registered of crss) {
    // This also adds the transform from a code to itself.
    addProjection(registered.projections[0]);
    stubsToWgs84.set(registered, getTransform(registered.code, 'EPSG:4326'));
  }
}

/**
 * Follows what the app has done to OpenLayers' registry, and returns what is still registered. A CRS
 * stays as long as OpenLayers has either its projection or its transforms.
 */
export async function refreshRegistered(): Promise<RegisteredCrs[]> {
  await loadBuiltIns();
  const gone: RegisteredCrs[] = [];
  for (const registered of listRegistered()) {
    const {code, isBuiltIn, projections} = registered;
    const projection = getProjection(code);
    if (isBuiltIn || projection === projections[0]) continue;
    if (projection && getTransform(code, 'EPSG:4326') === stubsToWgs84.get(registered))
      registered.projections = [projection];
    else {
      gone.push(registered);
      if (projection) releasedCodes.add(code);
    }
  }
  removeRegistered(gone);
  return listRegistered();
}
