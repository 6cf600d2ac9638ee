/** The listed operations on heights. Only a job that converts heights loads them. */
import {getAreas, getDatum, getUnit, toId} from './entries.js';
import type {Endpoint, Operation, SingleOperation} from './model.js';
import type {Key, ShardLoader, VerticalShard} from './rows.js';
import {loadOnce} from './shards.js';

/** In place of a vertical datum's id, for heights above the ellipsoid of any geodetic datum. */
export const ELLIPSOIDAL = 'ellipsoidal';

interface VerticalOperationBase extends Omit<Operation, 'source' | 'target'> {
  /** The ids of its vertical datums. */
  readonly source: string;
  readonly target: string;
}

export interface SingleVerticalOperation
  extends VerticalOperationBase, Pick<SingleOperation, 'method' | 'parameters' | 'resources'> {
  /** The CRS of its ellipsoidal heights, or else of the positions that it takes. Without one, any will do. */
  readonly crs?: Endpoint;
  /** Its values are given for a target that has depths. */
  readonly isDown?: boolean;
}

export interface VerticalLeg {
  readonly operation: SingleVerticalOperation;
  readonly reversed: boolean;
}

export type VerticalOperation =
  SingleVerticalOperation | (VerticalOperationBase & {readonly legs: readonly VerticalLeg[]});

const load: ShardLoader<VerticalShard> = () => import('./generated/vertical-operations.js');

const toDatumId = (key: Key): string => (key === 0 ? ELLIPSOIDAL : toId(key));

function getEndpoint(shard: VerticalShard, key: Key): Endpoint {
  const {name, type} = shard.crss.get(key);
  return {id: toId(key), name, type, datum: getDatum(shard, key)};
}

function getOperation(shard: VerticalShard, key: Key): VerticalOperation {
  const row = shard.operations.get(key);
  const territories = row.areas.map((area) => shard.territories.find(area));
  const base = {
    id: toId(key),
    name: row.name,
    source: toDatumId(row.source),
    target: toDatumId(row.target),
    accuracy: row.accuracy,
    areas: getAreas(shard, row.areas),
    territory: territories.every((one) => one !== undefined) ? territories.flat() : undefined,
    supersededBy: row.supersededBy?.map(toId) ?? [],
    deprecated: row.deprecated ?? false,
  };
  if ('steps' in row) {
    const legs = row.steps.map(([step, reversed]) => ({
      operation: getOperation(shard, step) as SingleVerticalOperation,
      reversed,
    }));
    return {...base, legs};
  }
  return {
    ...base,
    method: {id: toId(row.method), name: shard.methods.get(row.method)},
    parameters: row.parameters.map(([code, value, unit]) => ({
      code: Number(code),
      name: shard.parameters.get(code),
      value,
      unit: getUnit(unit),
    })),
    resources: row.grid ? [row.grid] : [],
    crs: row.crs === undefined ? undefined : getEndpoint(shard, row.crs),
    isDown: row.down,
  };
}

let all: readonly VerticalOperation[] | undefined;

export async function listVerticalOperations(): Promise<readonly VerticalOperation[]> {
  const shard = await loadOnce(load);
  return (all ??= shard.operations.getKeys().map((key) => getOperation(shard, key)));
}
