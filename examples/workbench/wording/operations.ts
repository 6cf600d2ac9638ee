/** Explains operations to someone who is not a geodesist. */
import type {Crs, ListedOperation, OperationInfo, OperationStepInfo, Warning} from 'ol-datum';
import {isOneDatum} from '../transformation/crs-pair.js';
import {formatAccuracy} from './numbers.js';

const METHODS: readonly (readonly [RegExp, string])[] = [
  [
    /time-dependent|time-specific/i,
    'moves, turns and scales the globe by amounts that depend on the date',
  ],
  [
    /position vector|coordinate frame|badekas/i,
    'moves, turns and scales the globe by one set of seven numbers',
  ],
  [/translation|molodensky/i, 'moves the centre of the globe by one set of three numbers'],
  [/longitude rotation/i, 'counts longitude from another meridian'],
  [/offset/i, 'adds the same amounts to every coordinate'],
  [/polynomial|regression/i, 'works out the shift at each place from a fitted formula'],
  [/similarity|affine/i, 'moves, turns and scales the map as a flat sheet'],
];

function explainStep({grids, method, parameters}: OperationStepInfo): string {
  if (grids.length > 0) {
    const names = grids.map(({name}) => name).join(' and ');
    return `looks up the shift at each place in a grid of surveyed values (${names})`;
  }
  if (parameters.length > 0 && parameters.every(({value}) => value === 0)) {
    return 'takes two datums to be the same, and moves nothing';
  }
  return (
    METHODS.find(([pattern]) => pattern.test(method.name))?.[1] ??
    `applies the method “${method.name}”`
  );
}

export function explainOperation({steps, pivot, accuracy}: OperationInfo): string {
  const way = pivot ? `goes by way of ${pivot}: it ` : '';
  const quality =
    accuracy === null
      ? 'Its accuracy is not stated.'
      : accuracy === 0
        ? 'It is exact by definition.'
        : `Expect positions to be right within about ${formatAccuracy(accuracy)}.`;
  return `It ${way}${[...new Set(steps.map(explainStep))].join(', then ')}. ${quality}`;
}

export function listMissingGrids({steps}: OperationInfo): string[] {
  return steps.flatMap(({grids}) =>
    grids.filter(({available}) => !available).map(({name}) => name),
  );
}

/** The names under which PROJ's content delivery network has an operation's missing grids. */
export function listCdnNames({steps}: OperationInfo): string[] {
  return steps.flatMap(({grids}) => grids.flatMap(({cdnName}) => cdnName ?? []));
}

/** The operations that a warning says lacked their grids. */
export function listGridless(warning: Warning): string[] {
  if (warning.type !== 'missing-grid') return [];
  return (warning.series?.operations ?? [warning]).map(({operation}) => operation);
}

/** The best operation that lacks only grids which can be had, and would better the result. */
export function findMissed(operations: readonly ListedOperation[]): ListedOperation | undefined {
  return operations.find((one) => one.wouldHelp && listCdnNames(one).length > 0);
}

/** What the automatic choice does, and why. */
export function explainChoice(
  chosen: readonly OperationInfo[],
  from: Crs,
  to: Crs,
): {title: string; text: string} {
  if (chosen.length === 0) {
    return isOneDatum(from, to)
      ? {
          title: 'No change of datum',
          text: `Both systems stand on one datum, ${from.datum.name}, so the conversion is pure arithmetic and loses no accuracy.`,
        }
      : {
          title: 'No operation fits here',
          text:
            `Nothing at hand leads from ${from.datum.name} to ${to.datum.name} at this place, so the ` +
            'result may be hundreds of metres off. Check both systems, or fit a transformation to control points.',
        };
  }
  const [best] = chosen;
  if (chosen.length === 1) {
    return {
      title: `${best.name} (${best.id ?? 'no shift'})`,
      text: `The two systems stand on different datums, and this is the best operation between them that can run here. ${explainOperation(best)}`,
    };
  }
  const list = chosen.map(({name, accuracy}) => `${name}, ${formatAccuracy(accuracy)}`).join('; ');
  return {
    title: `The best of ${chosen.length} operations for each point`,
    text:
      'The two systems stand on different datums, and the way between them depends on the place. ' +
      `Each point takes the best operation whose area holds it, and gets that one’s accuracy: ${list}.`,
  };
}
