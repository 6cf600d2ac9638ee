/** Plans a job whose two CRSs both say what their heights are. Nothing in this folder is loaded for any other. */
import {areDatumsEqual, type Crs} from '../../crs/model.js';
import {Candidate} from '../plan/candidate.js';
import {findWidest, type Plan} from '../plan/plan.js';
import type {Planner} from '../plan/planner.js';
import {ZERO_SHIFT} from '../plan/route.js';
import {getRegion} from '../report/explanation.js';
import type {HeightPlan} from '../run/height-stage.js';
import {chooseAnchor, findHeightCandidates, type HeightEnds} from './choice.js';
import {getHeightSystem, isEllipsoidal} from './height-system.js';
import {listKnownOperations, listStatedOperations} from './own-operations.js';
import {findPaths} from './paths.js';
import {getPinnedPath, splitPin, type SplitPin} from './pin.js';
import {createHeightPlan} from './stage.js';

async function planVerticalDatums(
  planner: Planner,
  ends: HeightEnds,
  {vertical: pinned, horizontal}: SplitPin,
): Promise<HeightPlan> {
  const [source, target] = ends;
  const {accuracy, area} = planner.settings;
  const isPinned = pinned.length > 0;
  const stated = (await Promise.all(ends.map(listStatedOperations))).flat();
  const paths = isPinned
    ? [getPinnedPath(pinned, ends)]
    : findPaths(
        [...stated, ...(await listKnownOperations(planner.registry))],
        source.datum,
        target.datum,
      );
  const anchor = await chooseAnchor(planner, ends, paths, horizontal !== undefined);
  const candidates = await findHeightCandidates(planner, ends, anchor, paths, isPinned);
  const region = getRegion(source.crs, target.crs, area);
  const usable = candidates.filter(
    ({canRun, route}) => canRun && (isPinned || route.area.intersects(region)),
  );
  const isConverted = usable.length > 0;
  // A job converts all its heights or none, so that its output is in one system.
  const fallback = isConverted
    ? findWidest(usable)
    : new Candidate({...ZERO_SHIFT, names: ['Heights not converted']}, [], {});
  const {datum} = anchor.crs;
  const plan: Plan = {
    source: datum,
    target: datum,
    candidates: isConverted ? candidates : candidates.filter(({canRun}) => !canRun),
    fallback: accuracy === undefined ? fallback : undefined,
    isPinned,
    accuracy,
  };
  return createHeightPlan({
    ends,
    plan: await planner.rankByPlace(plan),
    isAtSource: anchor === source,
    carriesHeight: isConverted && !isEllipsoidal(anchor) && ends.some(isEllipsoidal),
    isConverted,
  });
}

/** There is none where the third coordinate needs nothing beyond what the horizontal steps do to it. */
export async function planHeights(
  planner: Planner,
  source: Crs,
  target: Crs,
  pin: SplitPin = {vertical: [], horizontal: undefined},
): Promise<HeightPlan | undefined> {
  const ends = [getHeightSystem(source), getHeightSystem(target)] as const;
  const hasSameAxis = ends[0].axis === ends[1].axis;
  const carriesHeight = ends.every(isEllipsoidal);
  if (planner.settings.heights === 'keep') {
    // X, Y and Z cannot be found without the height.
    const isSpatial = [source, target].some(({type}) => type === 'geocentric');
    const isSame = areDatumsEqual(source.datum, target.datum) && hasSameAxis;
    if (!carriesHeight || isSpatial || isSame) return undefined;
    const unscaled = [
      {...ends[0], steps: []},
      {...ends[1], steps: []},
    ] as const;
    return createHeightPlan({ends: unscaled, carriesHeight: false, isConverted: false});
  }
  if (ends[0].datum !== ends[1].datum || pin.vertical.length > 0)
    return planVerticalDatums(planner, ends, pin);
  if (hasSameAxis && (!carriesHeight || ends[0].steps.length === 0)) return undefined;
  return createHeightPlan({ends, carriesHeight, isConverted: true});
}

/** Also gives what is left of the `operation` option for the horizontal plan. */
export async function planPinnedHeights(
  planner: Planner,
  source: Crs,
  target: Crs,
): Promise<{heights?: HeightPlan; operation: SplitPin['horizontal']}> {
  const pin = await splitPin(planner, [getHeightSystem(source), getHeightSystem(target)]);
  return {heights: await planHeights(planner, source, target, pin), operation: pin.horizontal};
}
