import common from './generated/common.js';
import {PackedTable} from './packed-table.js';
import type {CrsShard, Key, OperationShard, ShardLoader} from './rows.js';

/** Importing a module again is not free, and a map may register hundreds of CRSs. */
const shards = new Map<unknown, Promise<CrsShard>>();

const operationLoaders = new Map<Key, ShardLoader<OperationShard>>();
for (const [datums, load] of common.operationShards) {
  for (const datum of datums) operationLoaders.set(datum, load);
}

/** Loads a shard once, but tries again after a failure: a browser may have been offline. */
export function loadOnce<Shard extends CrsShard>(load: ShardLoader<Shard>): Promise<Shard> {
  let shard = shards.get(load);
  if (!shard) {
    shard = load().then(({default: texts}) => {
      const tables = Object.entries<string>(texts).map(([name, text]) => [
        name,
        new PackedTable(text),
      ]);
      return Object.fromEntries(tables) as Shard;
    });
    shard.catch(() => shards.delete(load));
    shards.set(load, shard);
  }
  return shard as Promise<Shard>;
}

function isAtOrAfter(key: Key, first: Key): boolean {
  return typeof key === typeof first ? key >= first : typeof key === 'string';
}

/** The shard that holds a CRS if any does. */
export function loadCrsShard(key: Key): Promise<CrsShard> {
  const {crsShards} = common;
  let [low, high] = [0, crsShards.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (isAtOrAfter(key, crsShards[middle][0])) low = middle;
    else high = middle - 1;
  }
  return loadOnce(crsShards[low][1]);
}

/** IGNF's datums and operations are in one shard, which is listed under the authority's name. */
function toShardKey(key: Key): Key {
  return String(key).startsWith('IGNF') ? 'IGNF' : key;
}

/** The shard with a datum's links and the operations filed under it, if it has any. */
export function loadDatumShard(key: Key): Promise<OperationShard> | undefined {
  const load = operationLoaders.get(toShardKey(key));
  return load && loadOnce(load);
}

/** The shard that holds an operation if any does. */
export async function loadOperationShard(key: Key): Promise<OperationShard | undefined> {
  const {default: index} = await import('./generated/operation-index.js');
  const position = index.shards.findIndex((keys) => keys.includes(toShardKey(key)));
  return position < 0 ? undefined : loadOnce(common.operationShards[position][1]);
}

/** Every shard of CRSs, each with the keys of those filed in it rather than only referred to. */
export function loadAllCrsShards(): Promise<[shard: CrsShard, keys: Key[]][]> {
  return Promise.all(
    common.crsShards.map(async ([first, load], i): Promise<[CrsShard, Key[]]> => {
      const shard = await loadOnce(load);
      const next = common.crsShards.at(i + 1)?.[0];
      const keys = shard.crss
        .getKeys()
        .filter((key) => isAtOrAfter(key, first) && !(next && isAtOrAfter(key, next)));
      return [shard, keys];
    }),
  );
}
