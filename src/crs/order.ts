/** Orders for lists of CRSs. */
import type {Named} from '../catalog/model.js';

type Entry = Named & {readonly deprecated?: boolean};

/** Compares by the first rank that differs; lower is better. */
export function compareRanks(first: readonly number[], second: readonly number[]): number {
  const i = first.findIndex((rank, position) => rank !== second[position]);
  return i < 0 ? 0 : first[i] - second[i];
}

/** For entries that are otherwise as good: current before withdrawn, EPSG's first, then by code. */
export function compareByAuthority(first: Entry, second: Entry): number {
  const getRanks = ({id = '', deprecated = false}: Entry): number[] => [
    Number(deprecated),
    Number(!id.startsWith('EPSG:')),
    Number(id.slice(5)) || 0,
  ];
  return compareRanks(getRanks(first), getRanks(second));
}
