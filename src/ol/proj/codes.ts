import type {CrsShard, Key} from '../../catalog/rows.js';
import {loadCrsShard} from '../../catalog/shards.js';
import {toPublicCrs, type AnyCrs} from '../../crs/compound.js';
import {readCrsRow} from '../../crs/from-catalog.js';
import {getLabel, type Crs, type CrsLike} from '../../crs/model.js';
import type {Registry} from '../../definitions/registry.js';
import {OlDatumError} from '../../errors.js';
import {findListedCrs} from '../../protocol/listed-crs.js';
import {loadProjectionMethod} from '../../projections/load.js';
import {hasSupportedProjection} from '../../protocol/run/crs-steps.js';
import {RegisteredCrs} from './registered-crs.js';

/** The code given to each CRS that has none of its own, by its definition. */
const ownCodes = new Map<string, string>();

/**
 * The code under which OpenLayers is to know a CRS, and the definition to put there. Text that is
 * identified with a listed CRS becomes that CRS, whose axis order a WMS expects; text that departs
 * from it gets a code of its own, and leaves the listed one alone.
 */
async function assignCode(given: CrsLike, registry: Registry): Promise<{code: string; crs: Crs}> {
  const crs = await registry.resolveCrs(given);
  if (crs.type === 'geocentric') {
    throw new OlDatumError(
      'invalid-crs',
      `${getLabel(crs)} is geocentric, and a map cannot show it. Use buildProtocol.`,
    );
  }
  const listed = await findListedCrs(given, crs, registry);
  if (listed) return listed;
  const definition = JSON.stringify(crs);
  const code = ownCodes.get(definition) ?? `CUSTOM:${ownCodes.size + 1}`;
  ownCodes.set(definition, code);
  return {code, crs};
}

async function resolveMapCrs(given: CrsLike, registry: Registry): Promise<RegisteredCrs> {
  const {code, crs} = await assignCode(given, registry);
  const registered = new RegisteredCrs(code, crs);
  registered.getSteps();
  return registered;
}

/**
 * Gives each CRS its code, or throws for one that a map cannot use. Plain EPSG codes come by the hundred,
 * so they are read straight from the tables, which hold no CRS that is unsound but for its method.
 */
export async function resolveMapCrss(
  given: readonly CrsLike[],
  registry: Registry,
): Promise<RegisteredCrs[]> {
  const list = given.map((crs) => (typeof crs === 'number' ? `EPSG:${crs}` : crs));
  const isAmended = registry.crss.size + registry.datums.size + registry.ellipsoids.size > 0;
  const keys = list.map((crs) =>
    !isAmended && typeof crs === 'string' && /^EPSG:[1-9]\d{3,4}$/.test(crs)
      ? Number(crs.slice(5))
      : undefined,
  );
  const shards = await Promise.all(
    keys.map((key) => (key ? loadCrsShard(key) : Promise.resolve(undefined))),
  );
  const bases = new Map<Key, AnyCrs>();
  function getBase(shard: CrsShard, key: Key): AnyCrs {
    const base = bases.get(key) ?? readCrsRow(shard, key);
    bases.set(key, base);
    return base;
  }

  const crss = keys.map((key, i) => {
    const shard = shards[i];
    return key && shard?.crss.find(key) ? toPublicCrs(readCrsRow(shard, key, getBase)) : undefined;
  });
  const methods = crss.flatMap((crs) =>
    crs?.type === 'projected' ? crs.projection.method.id : [],
  );
  await Promise.all([...new Set(methods)].map(loadProjectionMethod));

  const resolved: RegisteredCrs[] = [];
  const pending: Promise<unknown>[] = [];
  crss.forEach((crs, i) => {
    if (crs && crs.type !== 'geocentric' && hasSupportedProjection(crs))
      resolved[i] = new RegisteredCrs(list[i] as string, crs);
    else
      pending.push(
        resolveMapCrs(list[i], registry).then((registered) => (resolved[i] = registered)),
      );
  });
  await Promise.all(pending);
  return resolved;
}
