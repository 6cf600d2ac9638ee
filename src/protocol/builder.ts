import {AreaOfUse} from '../areas/area-of-use.js';
import {splitEpoch} from '../crs/coordinate-epoch.js';
import {getLabel, type Crs, type CrsLike} from '../crs/model.js';
import {OlDatumError, refuseOption} from '../errors.js';
import type {Platform} from '../grids/sources.js';
import type {Candidate} from './plan/candidate.js';
import {describeUnusable} from './plan/unusable.js';
import {createCrsSteps} from './run/crs-steps.js';
import {describeOperation, type OperationInfo} from './report/operation-info.js';
import {readOptions, type ProtocolOptions, type Settings} from './options.js';
import {loadPlan, type Plan} from './plan/plan.js';
import {Planner} from './plan/planner.js';
import {Protocol} from './protocol.js';
import {getRegion, explainCandidates, type ExplainedCandidate} from './report/explanation.js';
import {createNotifier} from './report/warning.js';
import {describeShortfall, formatCandidate} from './report/wording.js';

/** An operation that could serve between two CRSs, and what becomes of it. */
export interface ListedOperation extends OperationInfo {
  /** Whether it can run: its method is built, its grids are at hand and it is accurate enough. */
  readonly usable: boolean;
  /** Whether points somewhere in the area would take it. */
  readonly chosen: boolean;
  /** Present if it cannot run, and points somewhere in the area would get a better result if it could. */
  readonly wouldHelp?: true;
  /** Why, or why not, in a sentence. */
  readonly reason: string;
}

/** Two CRSs and the plan between their datums. No grid has been read yet. */
export interface ResolvedTransform {
  readonly source: Crs;
  readonly target: Crs;
  readonly plan?: Plan;
  readonly settings: Settings;
}

/** The option and the two CRSs may each give the epoch, and one holds for the whole job. */
export function chooseEpoch(given: readonly {readonly epoch?: number}[]): number | undefined {
  const epochs = [...new Set(given.flatMap(({epoch}) => epoch ?? []))];
  if (epochs.length < 2) return epochs.at(0);
  throw refuseOption(
    `The coordinates cannot be of both epochs, ${epochs[0]} and ${epochs[1]}. Give one. To move ` +
      `points between epochs, use "ol-datum point" or buildCalculator with a plate or a velocity.`,
  );
}

export async function resolveTransform(
  platform: Platform,
  from: CrsLike,
  to: CrsLike,
  options: ProtocolOptions,
): Promise<ResolvedTransform> {
  const ends = [from, to].map((crs) => splitEpoch(crs));
  const settings = readOptions({...options, epoch: chooseEpoch([options, ...ends])});
  const planner = await Planner.open(platform, settings);
  const [source, target] = await Promise.all(ends.map(({crs}) => planner.registry.resolveCrs(crs)));
  const plan = await planner.plan(source, target, await planner.resolvePin([source, target]));
  settings.signal?.throwIfAborted();
  return {source, target, plan, settings};
}

/** Throws if the pinned operation cannot run, or nothing that can is accurate enough. */
export function checkTransform({source, target, plan, settings}: ResolvedTransform): void {
  if (!plan) return;
  const touches = (region: AreaOfUse): Candidate[] =>
    plan.candidates.filter(({route}) => route.area.intersects(region));
  const {area, accuracy} = settings;
  if (plan.isPinned) {
    const [pinned] = plan.candidates;
    if (!pinned.unusableReason) return;
    const {unusableReason} = pinned;
    const code =
      unusableReason === 'unsupported-method'
        ? unusableReason
        : unusableReason === 'accuracy-not-met' || unusableReason === 'epoch'
          ? 'accuracy-not-met'
          : 'missing-grid';
    throw new OlDatumError(
      code,
      `The pinned operation ${formatCandidate(pinned)} ${describeUnusable(pinned)}.`,
    );
  }
  // Data often lies beyond its CRS's area of use, so only a given area narrows the check.
  if (
    accuracy === undefined ||
    (area ? touches(new AreaOfUse([area])) : plan.candidates).some(({canRun}) => canRun)
  )
    return;
  throw new OlDatumError(
    'accuracy-not-met',
    `No operation within ${accuracy} m can run from ${getLabel(source)} to ${getLabel(target)}. ` +
      describeShortfall(touches(getRegion(source, target, area))),
  );
}

/** A protocol that has read no grid yet, for jobs that run its chain with `runLoading`. */
export function createProtocol(resolved: ResolvedTransform, {isChecked = true} = {}): Protocol {
  const {source, target, plan, settings} = resolved;
  const [from, to] = [source, target].map((crs) => createCrsSteps(crs, settings.axisOrder));
  if (isChecked) checkTransform(resolved);
  return new Protocol(from, to, plan, createNotifier(settings.onWarning), settings.epoch);
}

export async function createLoadedProtocol(resolved: ResolvedTransform): Promise<Protocol> {
  const protocol = createProtocol(resolved);
  await loadPlan(resolved.plan);
  resolved.settings.signal?.throwIfAborted();
  return protocol;
}

export function explainTransform({
  source,
  target,
  plan,
  settings,
}: ResolvedTransform): ExplainedCandidate[] {
  return plan ? explainCandidates(plan, getRegion(source, target, settings.area)) : [];
}

export function toListedOperation({
  candidate,
  chosen,
  reason,
  decidedBy,
  wouldHelp,
}: ExplainedCandidate): ListedOperation {
  return {
    ...describeOperation(candidate, false),
    ...(decidedBy && {decidedBy}),
    usable: candidate.canRun,
    chosen,
    ...(wouldHelp && {wouldHelp}),
    reason,
  };
}
