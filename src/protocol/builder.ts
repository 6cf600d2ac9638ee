import {AreaOfUse} from '../areas/area-of-use.js';
import {splitEpoch} from '../crs/coordinate-epoch.js';
import {getLabel, type Crs, type CrsLike} from '../crs/model.js';
import {OlDatumError, refuseOption} from '../errors.js';
import type {Platform} from '../grids/sources.js';
import type {Candidate} from './plan/candidate.js';
import {hasHeights} from './run/chain.js';
import type {HeightPlan} from './run/height-stage.js';
import {createCrsSteps} from './run/crs-steps.js';
import {describeOperation, type OperationInfo} from './report/operation-info.js';
import {readOptions, type ProtocolOptions, type Settings} from './options.js';
import {loadPlan, type Plan} from './plan/plan.js';
import {Planner} from './plan/planner.js';
import {Protocol} from './protocol.js';
import {getRegion, explainCandidates, type ExplainedCandidate} from './report/explanation.js';
import {createNotifier} from './report/warning.js';
import {checkPin, describeShortfall} from './report/wording.js';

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
  /** Present if it converts heights. A point then takes one of these as well as a horizontal one. */
  readonly vertical?: true;
}

/** Two CRSs and the plan between their datums. No grid has been read yet. */
export interface ResolvedTransform {
  readonly source: Crs;
  readonly target: Crs;
  readonly plan?: Plan;
  readonly heights?: HeightPlan;
  readonly settings: Settings;
}

/** The option and the two CRSs may each give the epoch, and one holds for the whole job. */
export function chooseEpoch(given: readonly {readonly epoch?: number}[]): number | undefined {
  const epochs = [...new Set(given.map(({epoch}) => epoch).filter((epoch) => epoch !== undefined))];
  if (epochs.length < 2) return epochs.at(0);
  throw refuseOption(
    `The coordinates cannot be of both epochs, ${epochs[0]} and ${epochs[1]}. Give one. To move ` +
      `points between epochs, use "ol-datum point" or buildCalculator with a plate or a velocity.`,
  );
}

/** @param getHeightCrs For callers whose points are not in the CRSs' own coordinates: the CRS of their heights at an end. */
export async function resolveTransform(
  platform: Platform,
  from: CrsLike,
  to: CrsLike,
  options: ProtocolOptions,
  getHeightCrs: (crs: Crs, end: number) => Crs = (crs) => crs,
): Promise<ResolvedTransform> {
  const ends = [from, to].map((crs) => splitEpoch(crs));
  const settings = readOptions({...options, epoch: chooseEpoch([options, ...ends])});
  const planner = await Planner.open(platform, settings);
  const [source, target] = await Promise.all(ends.map(({crs}) => planner.registry.resolveCrs(crs)));
  const spatial = [source, target].map(getHeightCrs);
  const {heights, operation} = spatial.every(hasHeights)
    ? await (await import('./heights/plan.js')).planPinnedHeights(planner, spatial[0], spatial[1])
    : {heights: undefined, operation: settings.operation};
  const pin = await planner.resolvePin([source, target], {operation});
  const plan = await planner.plan(source, target, pin);
  settings.signal?.throwIfAborted();
  return {source, target, plan, heights, settings};
}

/** Throws if the pinned operation cannot run, or nothing that can is accurate enough. */
export function checkTransform({source, target, plan, heights, settings}: ResolvedTransform): void {
  heights?.check();
  if (!plan) return;
  const touches = (region: AreaOfUse): Candidate[] =>
    plan.candidates.filter(({route}) => route.area.intersects(region));
  const {area, accuracy} = settings;
  if (plan.isPinned) {
    checkPin(plan.candidates[0]);
    return;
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
  const {source, target, plan, heights, settings} = resolved;
  const [from, to] = [source, target].map((crs) => createCrsSteps(crs, settings.axisOrder));
  if (isChecked) checkTransform(resolved);
  return new Protocol(from, to, plan, createNotifier(settings.onWarning), settings.epoch, heights);
}

export async function createLoadedProtocol(resolved: ResolvedTransform): Promise<Protocol> {
  const protocol = createProtocol(resolved);
  await Promise.all([resolved.plan, resolved.heights?.plan].map(loadPlan));
  resolved.settings.signal?.throwIfAborted();
  return protocol;
}

/** Those of the position, then those of the height. */
export function explainTransform({
  source,
  target,
  plan,
  heights,
  settings,
}: ResolvedTransform): ExplainedCandidate[] {
  const region = getRegion(source, target, settings.area);
  const positions = plan ? explainCandidates(plan, region) : [];
  const ofHeights = heights?.plan ? explainCandidates(heights.plan, region) : [];
  return [...positions, ...ofHeights.map((one) => ({...one, isVertical: true}))];
}

export function toListedOperation({
  candidate,
  chosen,
  reason,
  decidedBy,
  wouldHelp,
  isVertical,
}: ExplainedCandidate): ListedOperation {
  return {
    ...describeOperation(candidate, false),
    ...(decidedBy && {decidedBy}),
    usable: candidate.canRun,
    chosen,
    ...(wouldHelp && {wouldHelp}),
    reason,
    ...(isVertical && {vertical: true}),
  };
}
