/**
 * Which operations join which datums. Once their shards are loaded the answers need no waiting, so a
 * map can work out a pair's routes when it first transforms.
 */
import {toId, toKey} from './entries.js';
import type {Datum, Operation} from './model.js';
import {getOperation} from './operations.js';
import type {OperationShard} from './rows.js';
import {loadDatumShard} from './shards.js';

/** By the datum's id; `null` for one that no listed operation starts or ends on. */
const shards = new Map<string, OperationShard | null>();
const links = new Map<string, readonly string[]>();
/** By the two datums' ids, under both orders. */
const operations = new Map<string, readonly Operation[]>();

export async function loadDatums(ids: Iterable<string>): Promise<void> {
  const wanted = [...ids].filter((id) => !shards.has(id));
  const loads = wanted.map((id) => loadDatumShard(toKey(id)) ?? Promise.resolve(null));
  (await Promise.all(loads)).forEach((shard, i) => shards.set(wanted[i], shard));
}

function getShard(id: string): OperationShard | null {
  const shard = shards.get(id);
  if (shard === undefined) throw new TypeError(`The datum ${id} is not loaded`);
  return shard;
}

/** The ids of the datums that some operation joins to a loaded one. */
export function getLinkedDatums(id: string): readonly string[] {
  let linked = links.get(id);
  if (!linked) links.set(id, (linked = getShard(id)?.links.find(toKey(id))?.map(toId) ?? []));
  return linked;
}

/** Whether an operation joins a loaded datum, which is no ensemble, to an older one. */
export function isOlderLink(id: string, other: string): boolean {
  return getShard(id)?.olderLinks.find(toKey(id))?.includes(toKey(other)) ?? false;
}

/** For a loaded datum that no operation ties to WGS 84, the id of the neighbour that stands in for it. */
export function getStandIn(id: string): string | undefined {
  return getShard(id)?.standIns.find(toKey(id))?.map(toId)[0];
}

/** The ids of the datums that a current operation joins to a loaded one by a grid with a wanted file. */
export function getGridLinks(id: string, isWanted: (fileName: string) => boolean): string[] {
  const rows = getShard(id)?.gridLinks.find(toKey(id)) ?? [];
  return rows.filter((row) => row[1].some(isWanted)).map((row) => toId(row[0]));
}

/** The ids of the two CRSs of each operation on the map plane that starts on a loaded datum. */
export function getPlaneLinks(id: string): string[][] {
  const rows = getShard(id)?.planeLinks.find(toKey(id)) ?? [];
  return rows.map((ends) => ends.map(toId));
}

function findFiled(owner: string, other: string): Operation[] | undefined {
  const shard = getShard(owner);
  return shard?.filed.find(toKey(owner))?.[toKey(other)]?.map((key) => getOperation(shard, key));
}

/** The operations between two loaded datums, in either direction. */
export function getOperationsBetween(first: string, second: string): readonly Operation[] {
  let found = operations.get(`${first} ${second}`);
  if (!found) {
    found = findFiled(first, second) ?? findFiled(second, first) ?? [];
    operations.set(`${first} ${second}`, found).set(`${second} ${first}`, found);
  }
  return found;
}

/** A datum, if some operation starts or ends on it. */
export async function findDatum(id: string): Promise<Datum | undefined> {
  await loadDatums([id]);
  const others = [getLinkedDatums(id).at(0) ?? getStandIn(id) ?? []].flat();
  await loadDatums(others);
  return others
    .flatMap((other) => getOperationsBetween(id, other))
    .flatMap(({source, target}) => [source.datum, target.datum])
    .find((datum) => datum.id === id);
}
