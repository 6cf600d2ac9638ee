/** A protocol whose ends may be in other forms, and at two epochs. */
import {splitEpoch} from '../crs/coordinate-epoch.js';
import {getHorizontalCrs, getVerticalCrs} from '../crs/compound.js';
import {getLabel, type Crs, type CrsLike} from '../crs/model.js';
import {createMotionSteps} from '../datum/motion.js';
import {OlDatumError} from '../errors.js';
import {runOnPoint, type Position} from '../geodesy/local-frame.js';
import {reverseSteps} from '../geodesy/step.js';
import type {Platform} from '../grids/sources.js';
import {
  checkTransform,
  chooseEpoch,
  resolveTransform,
  type ResolvedTransform,
} from '../protocol/builder.js';
import {Chain} from '../protocol/run/chain.js';
import {createCrsSteps, type CrsSteps} from '../protocol/run/crs-steps.js';
import {describeFailure} from '../protocol/report/diagnosis.js';
import type {Plan} from '../protocol/plan/plan.js';
import {Protocol} from '../protocol/protocol.js';
import {createNotifier, type Warning} from '../protocol/report/warning.js';
import {createFormSteps, getFormCrs, isLocal, type CoordinateForm} from './forms.js';
import type {Move} from './move.js';
import {
  checkCalculatorOptions,
  readMovement,
  readTriple,
  type CalculatorOptions,
} from './options.js';
import {loadGridMove, unpinMotion} from './velocity-grid.js';
import {isInTargetFrame} from './velocity.js';

function startAt(plan: Plan | undefined, {crs}: CrsSteps): Plan | undefined {
  return plan?.start ? {...plan, start: crs} : plan;
}

/** Adds the motion, if any, to the end in whose frame it is stated. */
function addMotion(ends: readonly CrsSteps[], move: Move | undefined): CrsSteps[] {
  if (!move) return [...ends];
  const {isAtTarget, steps} = move;
  const end = ends[Number(isAtTarget)];
  const moved = [...(isAtTarget ? steps : reverseSteps(steps)), ...end.steps];
  return ends.with(Number(isAtTarget), {...end, steps: moved});
}

async function findMove(
  platform: Platform,
  resolved: ResolvedTransform,
  options: CalculatorOptions,
): Promise<Move | undefined> {
  const {source, target} = resolved;
  const {epoch: fromEpoch, toEpoch, velocityGrid} = options;
  const movement = readMovement(options);
  const isAtTarget = movement !== undefined && isInTargetFrame(movement, source, target);
  if (fromEpoch === undefined || toEpoch === undefined) return undefined;
  if (!movement) return loadGridMove(platform, resolved, velocityGrid, [fromEpoch, toEpoch]);
  const motion = {...movement, fromEpoch, toEpoch};
  const {ellipsoid} = (isAtTarget ? target : source).datum;
  return {motion, isAtTarget, steps: createMotionSteps(motion, ellipsoid)};
}

/** The origin on each datum. It goes the same way as the points, where the target needs it. */
async function placeOrigin(
  {source, target, plan, settings: {axisOrder}}: ResolvedTransform,
  {origin, toForm}: CalculatorOptions,
  move: Move | undefined,
): Promise<Position[]> {
  if (!origin) return [];
  const coordinate = readTriple(origin, 'origin', source.type === 'geocentric' ? 3 : 2);
  const start = createCrsSteps(source, axisOrder);
  const position = runOnPoint(reverseSteps(start.steps), coordinate);
  const isShifted = isLocal(toForm) && Boolean(plan ?? move);
  const end = createFormSteps(isShifted ? target : source, 'geocentric', axisOrder, []);
  const [from, to] = addMotion([start, end], isShifted ? move : undefined);
  const chain = Chain.create(from, to, isShifted ? plan : undefined);
  const point = [...coordinate];
  if ((await chain.runLoading(point, 3, 3)) > 0) {
    const cause = describeFailure(chain, coordinate);
    throw new OlDatumError('point-failed', `The origin, a point in ${getLabel(source)}, ${cause}.`);
  }
  return [position, isShifted ? runOnPoint(reverseSteps(end.steps), point) : position];
}

/** Moves the epochs of CRSs such as `EPSG:9000@2020.5` into the options. */
function takeEpochs(
  from: CrsLike,
  to: CrsLike,
  options: CalculatorOptions,
): [CrsLike, CrsLike, CalculatorOptions] {
  const [start, end] = [splitEpoch(from), splitEpoch(to)];
  const known = chooseEpoch([options, start]);
  const isMoved = known !== undefined && end.epoch !== known;
  const epoch = known ?? end.epoch;
  const toEpoch = chooseEpoch([{epoch: options.toEpoch}, isMoved ? end : {}]);
  return [start.crs, end.crs, {...options, epoch, toEpoch}];
}

/** Like `createProtocol`, it reads only the grids that the origin needs. */
export async function createCalculator(
  platform: Platform,
  ...given: [from: CrsLike, to: CrsLike, options: CalculatorOptions]
): Promise<Protocol> {
  const [from, to, options] = takeEpochs(given[0], given[1], unpinMotion(given[2]));
  checkCalculatorOptions(options);
  const {toEpoch, fromForm, toForm} = options;
  let ignored: Warning | undefined;
  const getHeightCrs = (crs: Crs, end: number): Crs => {
    const form = end === 0 ? fromForm : toForm;
    if (end === 0 && options.origin && getVerticalCrs(crs)) {
      const message = `An origin needs an ellipsoidal height, but ${getLabel(crs)} is compound. Convert the points to a 3D CRS first, or name its horizontal CRS alone.`;
      if (options.heights !== 'keep') ignored = {type: 'vertical-ignored', message};
      return getHorizontalCrs(crs);
    }
    return form ? getFormCrs(crs, form) : crs;
  };
  let resolved = await resolveTransform(platform, from, to, options, getHeightCrs);
  const move = await findMove(platform, resolved, options);
  // Points that move first change frames at the later epoch: Soler (1999), eq. 1.
  if (move && !move.isAtTarget)
    resolved = await resolveTransform(
      platform,
      from,
      to,
      {...options, epoch: toEpoch},
      getHeightCrs,
    );
  checkTransform(resolved);

  const {axisOrder, onWarning, epoch} = resolved.settings;
  const origins = await placeOrigin(resolved, options, move);
  const createEnd = (crs: Crs, form: CoordinateForm | undefined, origin: Position): CrsSteps =>
    form ? createFormSteps(crs, form, axisOrder, origin) : createCrsSteps(crs, axisOrder);
  const [source, target] = addMotion(
    [
      createEnd(resolved.source, fromForm, origins[0]),
      createEnd(resolved.target, toForm, origins[1]),
    ],
    move,
  );
  const protocol = new Protocol(
    source,
    target,
    startAt(resolved.plan, source),
    createNotifier(onWarning),
    epoch,
    resolved.heights,
  );
  if (ignored) protocol.addWarning(ignored);
  if (move) {
    const {motion} = move;
    protocol.forwardChain.motion = motion;
    protocol.inverseChain.motion = {
      ...motion,
      fromEpoch: motion.toEpoch,
      toEpoch: motion.fromEpoch,
    };
  }
  return protocol;
}
