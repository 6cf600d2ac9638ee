import {getAreas, getDatum, getMethod, getParameters, toId, toKey} from './entries.js';
import type {Endpoint, Leg, Operation} from './model.js';
import type {Key, OperationShard} from './rows.js';
import {loadOperationShard} from './shards.js';

function getEndpoint(shard: OperationShard, key: Key): Endpoint {
  const {name, type} = shard.crss.get(key);
  return {id: toId(key), name, type, datum: getDatum(shard, key)};
}

/** The single operations that an operation runs, in the given direction. */
export function getLegs(operation: Operation, reversed: boolean): Leg[] {
  if (!('legs' in operation)) return [{operation, reversed}];
  return reversed ? reverseLegs(operation.legs) : [...operation.legs];
}

export function reverseLegs(legs: readonly Leg[]): Leg[] {
  return legs.map(({operation, reversed}) => ({operation, reversed: !reversed})).reverse();
}

export function getOperation(shard: OperationShard, key: Key): Operation {
  const row = shard.operations.get(key);
  const territories = row.areas.map((area) => shard.territories.find(area));
  return {
    id: toId(key),
    name: row.name,
    source: getEndpoint(shard, row.source),
    target: getEndpoint(shard, row.target),
    accuracy: row.accuracy,
    isAccuracyByProj: row.accuracyByProj,
    areas: getAreas(shard, row.areas),
    territory: territories.every((one) => one !== undefined) ? territories.flat() : undefined,
    isPreferred: row.preferred,
    isOffshore: row.offshore,
    isAssumed: row.assumed,
    olderEnd: row.older === undefined ? undefined : row.older ? 'target' : 'source',
    supersededBy: row.supersededBy?.map(toId) ?? [],
    deprecated: row.deprecated ?? false,
    ...('steps' in row
      ? {legs: row.steps.flatMap(([step, back]) => getLegs(getOperation(shard, step), back))}
      : {
          method: getMethod(row.method),
          parameters: getParameters(row.parameters),
          resources: row.grids ?? [],
          referenceEpoch: row.epoch,
        }),
  };
}

export async function findOperation(id: string): Promise<Operation | undefined> {
  const shard = await loadOperationShard(toKey(id));
  return shard?.operations.find(toKey(id)) && getOperation(shard, toKey(id));
}
