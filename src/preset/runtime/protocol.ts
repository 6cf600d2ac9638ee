import type {Bounds} from '../../areas/bounds.js';
import type {AxisConvention} from '../../crs/axes.js';
import type {Crs} from '../../crs/model.js';
import {OlDatumError} from '../../errors.js';
import type {Plan} from '../../protocol/plan/plan.js';
import {
  createNotifier,
  getWarningKey,
  type Notify,
  type Warning,
} from '../../protocol/report/warning.js';
import {Chain, type FlatCoordinates} from '../../protocol/run/chain.js';
import {createCrsSteps} from '../../protocol/run/crs-steps.js';
import type {HeightPlan} from '../../protocol/run/height-stage.js';
import type {Outcome} from '../../protocol/run/tally.js';
import {getOutcomeKey, type PresetPlan} from './plan.js';

/** Two codes, in the direction of their plan. A pair that needs nothing but its projections is not listed. */
export interface PresetPair {
  readonly codes: readonly string[];
  readonly plan?: PresetPlan;
  readonly heights?: HeightPlan;
  /** Those that hold whatever the points. */
  readonly warnings?: readonly Warning[];
}

export interface Preset {
  /** As it was given. */
  readonly area?: Bounds;
  /** The codes of the CRSs that were named, in their order. */
  readonly codes: readonly string[];
  /** By code: those, and EPSG:4326 and EPSG:3857. */
  readonly crss: ReadonlyMap<string, Crs>;
  readonly pairs: readonly PresetPair[];
}

/** Users see this as `../declarations.ts` writes it. */
export interface PresetProtocol {
  readonly source: string;
  readonly target: string;
  readonly forward: (coordinate: ArrayLike<number>) => number[];
  readonly inverse: (coordinate: ArrayLike<number>) => number[];
  readonly forwardArray: ArrayTransform;
  readonly inverseArray: ArrayTransform;
  readonly getOperationAt: (coordinate: ArrayLike<number>) => PresetOperation | undefined;
  readonly getWarnings: () => Warning[];
}

type ArrayTransform = (coordinates: FlatCoordinates, stride?: number, dimension?: number) => number;

interface PresetOperation {
  readonly id: string | null;
  readonly name: string;
  readonly accuracy: number | null;
}

/** As in `EPSG:27700`, from any letter case or a number. */
export function findCode({crss}: Preset, given: string | number): string {
  const codes = [...crss.keys()];
  const names = [given, `EPSG:${given}`].map((name) => String(name).toUpperCase());
  const code = codes.find((one) => names.includes(one.toUpperCase()));
  if (code) return code;
  const message = `${given} is not in this preset, which has ${codes.join(', ')}.`;
  throw new OlDatumError('unknown-crs', message);
}

function listWarnings(plan: Plan | undefined, outcomes: readonly Outcome[] = []): Warning[] {
  return outcomes.flatMap((outcome) => {
    const {candidates, outcomes: known, outside} = plan as PresetPlan;
    return (known[getOutcomeKey(candidates, outcome)] ?? [outside]).map((warning) =>
      'points' in warning ? {...warning, points: outcome.points} : warning,
    );
  });
}

export function createProtocol(
  {crss, pairs}: Preset,
  ends: readonly string[],
  notify: Notify,
  axisOrder: AxisConvention = 'xy',
): PresetProtocol {
  const [source, target] = ends;
  const pair = pairs.find(({codes}) => source !== target && ends.every((e) => codes.includes(e)));
  const {plan, heights} = pair ?? {};
  const warnings = [...(pair?.warnings ?? [])];
  const failures = [plan, heights?.plan as PresetPlan | undefined].flatMap(
    (one) => one?.failure ?? [],
  );
  const isReversed = pair?.codes[0] !== source;
  const [from, to] = ends.map((code) => createCrsSteps(crss.get(code) as Crs, axisOrder));
  const forward = new Chain(from, to, plan, isReversed, heights);
  const inverse = new Chain(to, from, plan, !isReversed, heights);

  function getWarnings(): Warning[] {
    const byKey = new Map<string, Warning>();
    const found = [forward, inverse].flatMap((chain) => [
      ...listWarnings(plan, chain.getOutcomes()),
      ...listWarnings(heights?.plan, chain.heights?.getHeightOutcomes()),
    ]);
    for (const warning of [...warnings, ...found]) {
      const key = getWarningKey(warning);
      const first = byKey.get(key) ?? warning;
      const isCounted = first !== warning && 'points' in first && 'points' in warning;
      byKey.set(key, isCounted ? {...first, points: first.points + warning.points} : first);
    }
    return [...byKey.values()];
  }

  function report({tallies}: Chain, failed: number): void {
    if (failed > 0 && failures.length > 0) {
      warnings.push(...failures.splice(0));
      notify(warnings);
    }
    for (const tally of tallies) {
      if (!tally.hasNewOutcome) continue;
      tally.hasNewOutcome = false;
      notify(getWarnings());
    }
  }

  const runPoint = (chain: Chain) => (coordinate: ArrayLike<number>) => {
    const point = chain.runPoint(coordinate);
    report(chain, Number(Number.isNaN(point[0])));
    return point;
  };
  const runArray =
    (chain: Chain): ArrayTransform =>
    (coordinates, stride = 2, dimension = stride) => {
      const failed = chain.run(coordinates, stride, dimension);
      report(chain, failed);
      return failed;
    };
  notify(warnings);
  return {
    source,
    target,
    forward: runPoint(forward),
    inverse: runPoint(inverse),
    forwardArray: runArray(forward),
    inverseArray: runArray(inverse),
    getOperationAt(coordinate) {
      const {failure, used, height, whole} = forward.trace(Array.from(coordinate));
      const route = (height ? whole : used)?.route;
      if (!route || failure) return undefined;
      const [ids, names] = [route.ids, route.names].map((list) =>
        isReversed ? list.toReversed() : list,
      );
      return {id: ids.join('+') || null, name: names.join(' + '), accuracy: route.accuracy ?? null};
    },
    getWarnings,
  };
}

export function buildPresetProtocol(
  preset: Preset,
  source: string | number,
  target: string | number,
  options: {onWarning?: (warning: Warning) => void; axisOrder?: AxisConvention} = {},
): PresetProtocol {
  const ends = [source, target].map((given) => findCode(preset, given));
  return createProtocol(preset, ends, createNotifier(options.onWarning), options.axisOrder);
}
