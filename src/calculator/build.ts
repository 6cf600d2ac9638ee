/** A protocol whose ends may be in other forms, and at two epochs. */
import {splitEpoch} from '../crs/coordinate-epoch.js';
import {getHorizontalCrs, getVerticalCrs} from '../crs/compound.js';
import {getLabel, type Crs, type CrsLike} from '../crs/model.js';
import {createMotionSteps, type Motion} from '../datum/motion.js';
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
import {
  checkCalculatorOptions,
  readMovement,
  readTriple,
  type CalculatorOptions,
} from './options.js';
import {isInTargetFrame} from './velocity.js';

function startAt(plan: Plan | undefined, {crs}: CrsSteps): Plan | undefined {
  return plan?.start ? {...plan, start: crs} : plan;
}

/** Adds the motion, if any, to the end in whose frame it is stated. */
function addMotion(ends: readonly CrsSteps[], motion: Motion | undefined): CrsSteps[] {
  if (!motion) return [...ends];
  const isAtTarget = isInTargetFrame(motion, ends[0].crs, ends[1].crs);
  const end = ends[Number(isAtTarget)];
  const steps = createMotionSteps(motion, end.crs.datum.ellipsoid);
  const moved = [...(isAtTarget ? steps : reverseSteps(steps)), ...end.steps];
  return ends.with(Number(isAtTarget), {...end, steps: moved});
}

/** The origin on each datum. It goes the same way as the points, where the target needs it. */
async function placeOrigin(
  {source, target, plan, settings: {axisOrder}}: ResolvedTransform,
  {origin, toForm}: CalculatorOptions,
  motion: Motion | undefined,
): Promise<Position[]> {
  if (!origin) return [];
  const coordinate = readTriple(origin, 'origin', source.type === 'geocentric' ? 3 : 2);
  const start = createCrsSteps(source, axisOrder);
  const position = runOnPoint(reverseSteps(start.steps), coordinate);
  const isShifted = isLocal(toForm) && Boolean(plan ?? motion);
  const end = createFormSteps(isShifted ? target : source, 'geocentric', axisOrder, []);
  const [from, to] = addMotion([start, end], isShifted ? motion : undefined);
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
  const [from, to, options] = takeEpochs(...given);
  checkCalculatorOptions(options);
  const {epoch: fromEpoch, toEpoch, fromForm, toForm} = options;
  const movement = readMovement(options);
  const motion =
    movement && fromEpoch !== undefined && toEpoch !== undefined
      ? {...movement, fromEpoch, toEpoch}
      : undefined;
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
  // Points that move first change frames at the later epoch: Soler (1999), eq. 1.
  if (movement && !isInTargetFrame(movement, resolved.source, resolved.target) && motion)
    resolved = await resolveTransform(
      platform,
      from,
      to,
      {...options, epoch: toEpoch},
      getHeightCrs,
    );
  checkTransform(resolved);

  const {axisOrder, onWarning, epoch} = resolved.settings;
  const origins = await placeOrigin(resolved, options, motion);
  const createEnd = (crs: Crs, form: CoordinateForm | undefined, origin: Position): CrsSteps =>
    form ? createFormSteps(crs, form, axisOrder, origin) : createCrsSteps(crs, axisOrder);
  const [source, target] = addMotion(
    [
      createEnd(resolved.source, fromForm, origins[0]),
      createEnd(resolved.target, toForm, origins[1]),
    ],
    motion,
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
  if (motion) {
    protocol.forwardChain.motion = motion;
    protocol.inverseChain.motion = {
      ...motion,
      fromEpoch: motion.toEpoch,
      toEpoch: motion.fromEpoch,
    };
  }
  return protocol;
}
