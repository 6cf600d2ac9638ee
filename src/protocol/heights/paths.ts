/** The ways from one vertical datum to another, before geodetic datums come into it. */
import {getAreaOfUse, type AreaOfUse} from '../../areas/area-of-use.js';
import {
  ELLIPSOIDAL,
  type VerticalLeg,
  type VerticalOperation,
} from '../../catalog/vertical-operations.js';

/** Listed operations end to end. */
export type VerticalPath = readonly {
  readonly operation: VerticalOperation;
  readonly reversed: boolean;
}[];

/** As from NGVD29 through NAVD88 and the ellipsoid to another country's old system. */
const MAX_OPERATIONS = 4;

export function getVerticalLegs(path: VerticalPath): VerticalLeg[] {
  return path.flatMap(({operation, reversed}) => {
    if (!('legs' in operation)) return {operation, reversed};
    return reversed ? reversePath(operation.legs) : operation.legs;
  });
}

export function reversePath<Part extends {readonly reversed: boolean}>(
  path: readonly Part[],
): Part[] {
  return path.map((part) => ({...part, reversed: !part.reversed})).reverse();
}

export function getPathEnd({operation, reversed}: VerticalPath[number]): string {
  return reversed ? operation.source : operation.target;
}

/** The operations in their order from one datum to the other, if they join the two. */
export function orientPath(
  operations: readonly VerticalOperation[],
  source: string,
  target: string,
): VerticalPath | undefined {
  const path = [];
  let datum = source;
  for (const operation of operations) {
    if (operation.source !== datum && operation.target !== datum) return undefined;
    const part = {operation, reversed: operation.source !== datum};
    path.push(part);
    datum = getPathEnd(part);
  }
  return datum === target ? path : undefined;
}

/** The shortest paths whose operations share some area, and those that are longer by one. */
export function findPaths(
  operations: readonly VerticalOperation[],
  source: string,
  target: string,
): VerticalPath[] {
  const ways = new Map<string, VerticalPath[number][]>();
  for (const operation of operations) {
    if (operation.deprecated) continue;
    for (const reversed of [false, true]) {
      const start = reversed ? operation.target : operation.source;
      ways.set(start, [...(ways.get(start) ?? []), {operation, reversed}]);
    }
  }
  // The ellipsoid has hundreds of neighbours, so the search starts at the other end.
  const isBackwards = source === ELLIPSOIDAL || (target !== ELLIPSOIDAL && target < source);
  const [start, end] = isBackwards ? [target, source] : [source, target];
  const found: VerticalPath[] = [];
  let partial: {path: VerticalPath; datums: string[]; area: AreaOfUse}[] = [
    {path: [], datums: [start], area: getAreaOfUse([])},
  ];
  for (let length = 1, limit = MAX_OPERATIONS; length <= limit; length++) {
    partial = partial.flatMap(({path, datums, area}) =>
      (ways.get(datums[datums.length - 1]) ?? []).flatMap((way) => {
        const datum = getPathEnd(way);
        // What an authority has joined stands for its own two ends only.
        const isWhole = length === 1 && datum === end;
        if (datums.includes(datum) || ('legs' in way.operation && !isWhole)) return [];
        if (length === limit && datum !== end) return [];
        const shared = area.intersect(getAreaOfUse(way.operation.areas)).withoutLines();
        if (shared.isEmpty) return [];
        if (datum !== end) return {path: [...path, way], datums: [...datums, datum], area: shared};
        found.push([...path, way]);
        return [];
      }),
    );
    if (found.length > 0) limit = Math.min(limit, found[0].length + 1);
  }
  return isBackwards ? found.map(reversePath) : found;
}
