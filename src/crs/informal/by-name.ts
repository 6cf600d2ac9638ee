/** A listed CRS by its whole name, such as `WGS 84 / UTM zone 32N` or `NAD27`. */
import {toId} from '../../catalog/entries.js';
import esriNames from '../../catalog/generated/esri-names.js';
import type {Key} from '../../catalog/rows.js';
import {loadAllCrsShards} from '../../catalog/shards.js';
import type {AnyCrs} from '../compound.js';
import {findCrs} from '../from-catalog.js';
import {toNameKey} from '../names.js';

let keysByName: Map<string, Key[]> | undefined;

async function listNames(): Promise<Map<string, Key[]>> {
  const found = new Map<string, Key[]>();
  for (const [shard, keys] of await loadAllCrsShards()) {
    for (const key of keys) {
      const {name, deprecated} = shard.crss.get(key);
      if (deprecated) continue;
      for (const one of new Set([name, esriNames.crss[key] ?? name].map(toNameKey)))
        found.set(one, [...(found.get(one) ?? []), key]);
    }
  }
  return found;
}

/** Where CRSs share a name, it means EPSG's, and of those the 2D one. Gives none if that leaves several. */
export async function findCrsByName(name: string): Promise<AnyCrs | undefined> {
  keysByName ??= await listNames();
  const keys = keysByName.get(toNameKey(name)) ?? [];
  const ofEpsg = keys.filter((key) => typeof key === 'number');
  const crss = await Promise.all(
    (ofEpsg.length > 0 ? ofEpsg : keys).map((key) => findCrs(toId(key))),
  );
  const flat = crss.filter((crs) => crs?.type !== 'compound' && crs?.axes.length === 2);
  const best = flat.length > 0 ? flat : crss;
  return best.length === 1 ? best[0] : undefined;
}
