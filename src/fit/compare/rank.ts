/** Ranks operations by their residuals at control points, as Dörries did for Costa Rica. */
import {AreaOfUse} from '../../areas/area-of-use.js';
import type {CrsLike} from '../../crs/model.js';
import type {Definitions} from '../../definitions/types.js';
import {OlDatumError} from '../../errors.js';
import {pickOptions} from '../../options/table.js';
import {warnOfUnknownOptions} from '../../options/unknown.js';
import {
  checkTransform,
  createLoadedProtocol,
  type ResolvedTransform,
} from '../../protocol/builder.js';
import type {Candidate} from '../../protocol/plan/candidate.js';
import {describeUnusable} from '../../protocol/plan/unusable.js';
import {openControl, type Control} from '../control/control.js';
import {getArea} from '../control/network.js';
import {resolveQuietly} from '../protocols.js';
import {measureResidual, summarize} from '../residuals.js';
import type {ControlPoint, PointResidual, Statistics} from '../types.js';
import {giveWarnings} from '../wording.js';
import {RANK_OPTIONS, type RankOptions, type OperationChoice} from './options.js';

/** How well one operation suits the control points. */
export interface RankedOperation {
  /** `null` for no shift at all. */
  readonly id: string | null;
  readonly name: string;
  /** What it claims, in metres. */
  readonly accuracy: number | null;
  /** Whether it is one of the `operations` option. */
  readonly given: boolean;
  /** Whether its area of use reaches the points. */
  readonly inArea: boolean;
  /** Over the points that it transforms. Without any, `reason` says why. */
  readonly residuals: Statistics | null;
  readonly points: readonly PointResidual[];
  readonly reason?: string;
}

/** The transform that pinning a candidate would give. */
function pin(resolved: ResolvedTransform, candidate: Candidate): ResolvedTransform {
  return {
    ...resolved,
    plan: resolved.plan && {
      ...resolved.plan,
      candidates: [candidate],
      zones: undefined,
      fallback: candidate,
      isPinned: true,
    },
  };
}

async function measure(
  resolved: ResolvedTransform,
  {observations, ends, usesHeight}: Control,
): Promise<Pick<RankedOperation, 'residuals' | 'points' | 'reason'>> {
  const protocol = await createLoadedProtocol(resolved);
  const points = observations.map((observation) =>
    measureResidual(protocol, ends[1], observation, usesHeight),
  );
  const residuals = summarize(points);
  return {residuals, points, ...(!residuals && {reason: 'It covers none of the points.'})};
}

/** Those that miss some points come after those that transform all: they may have missed the worst. */
function compare(
  {residuals: first}: RankedOperation,
  {residuals: second}: RankedOperation,
): number {
  if (!first || !second) return Number(!first) - Number(!second);
  return second.count - first.count || first.rms.horizontal - second.rms.horizontal;
}

/**
 * Runs every known operation between two CRSs, and any given ones, on control points, each as a job
 * that pinned it would. The one with the least horizontal RMS comes first.
 */
export async function rankOperations(
  points: readonly ControlPoint[],
  source: CrsLike,
  target: CrsLike,
  options: RankOptions = {},
): Promise<RankedOperation[]> {
  warnOfUnknownOptions('rankOperations', options, RANK_OPTIONS);
  const {operations = []} = options;
  // A fitted definition may bring the CRSs that it joins.
  const definitions = [...[options.definitions ?? []].flat(), ...getSupport(operations)];
  const control = await openControl(points, source, target, {...options, definitions});
  giveWarnings(control.warnings, options);
  const area = getArea(control.observations);
  const open = (operation?: OperationChoice): Promise<ResolvedTransform> =>
    resolveQuietly(control.ends[0].crs, control.ends[1].crs, {
      ...pickOptions(RANK_OPTIONS, options),
      definitions,
      area,
      operation,
    });

  const describe = (
    candidate: Candidate | undefined,
    given: boolean,
  ): Omit<RankedOperation, 'residuals' | 'points'> => ({
    id: candidate?.id ?? null,
    name: candidate?.name ?? 'No shift',
    accuracy: candidate?.route.accuracy ?? null,
    given,
    inArea: !candidate || candidate.route.area.intersects(new AreaOfUse([area])),
  });
  const ranked: RankedOperation[] = [];
  for (const operation of operations) {
    const resolved = await open(operation);
    checkTransform(resolved);
    ranked.push({
      ...describe(resolved.plan?.candidates[0], true),
      ...(await measure(resolved, control)),
    });
  }
  const named = new Set(
    operations.flatMap((operation, i) => (typeof operation === 'string' ? ranked[i].id : [])),
  );
  const resolved = await open();
  const known = resolved.plan?.candidates ?? [];
  if (known.length === 0 && !control.isLocal)
    ranked.push({...describe(undefined, false), ...(await measure(resolved, control))});
  for (const candidate of known.filter(({id}) => !named.has(id))) {
    const entry = describe(candidate, false);
    const fail = (reason: string): RankedOperation => ({
      ...entry,
      residuals: null,
      points: [],
      reason,
    });
    if (!candidate.canRun) {
      ranked.push(
        fail(
          candidate.unusableReason === 'grid-outside-area'
            ? 'Its grid lies elsewhere.'
            : `It ${describeUnusable(candidate)}.`,
        ),
      );
      continue;
    }
    try {
      ranked.push({...entry, ...(await measure(pin(resolved, candidate), control))});
    } catch (error) {
      if (!(error instanceof OlDatumError)) throw error;
      ranked.push(fail(error.message));
    }
  }
  return ranked.sort(compare);
}

function getSupport(operations: readonly OperationChoice[]): Definitions[] {
  return operations.flatMap((operation) =>
    typeof operation === 'object' && 'crss' in Object(operation)
      ? [{...(operation as Definitions), operations: undefined}]
      : [],
  );
}
