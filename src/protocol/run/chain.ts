import {getVerticalCrs} from '../../crs/compound.js';
import {areDatumsEqual, type Crs} from '../../crs/model.js';
import type {Motion} from '../../datum/motion.js';
import {OlDatumError} from '../../errors.js';
import {fuseSteps} from '../../geodesy/fuse.js';
import {
  BLOCK_SIZE,
  STRIDE,
  hasPosition,
  reverseSteps,
  runSteps,
  simplifySteps,
  type Kernel,
  type Step,
} from '../../geodesy/step.js';
import type {Candidate} from '../plan/candidate.js';
import type {CrsSteps} from './crs-steps.js';
import type {Plan} from '../plan/plan.js';
import {OperationDispatcher} from './dispatcher.js';
import type {HeightPlan, HeightStage, PointChoice} from './height-stage.js';
import type {Outcome, Tally} from './tally.js';

/** Coordinates in a row, `stride` numbers to a point. */
export type FlatCoordinates = Float64Array | number[];

/** How far one point got. */
export interface PointOutcome extends PointChoice {
  readonly failure?: 'range' | 'source' | 'datum' | 'target';
  /** Longitude and latitude on the source datum, in radians. */
  readonly position: readonly [number, number];
}

const NOT_LOADED = 'The grids of this protocol are not loaded';

/** Whether a CRS says what its third coordinate is. */
export function hasHeights(crs: Crs): boolean {
  return crs.axes.length === 3 || Boolean(getVerticalCrs(crs));
}

export function isHeightUsed(crss: readonly Crs[]): boolean {
  return (
    crss.some(({type}) => type === 'geocentric') ||
    crss.every((crs) => crs.axes.length === 3 && !getVerticalCrs(crs))
  );
}

/** One direction of a protocol: inverse projection, datum steps, forward projection. */
export class Chain {
  readonly source: CrsSteps;
  readonly target: CrsSteps;
  readonly plan?: Plan;
  /** Whether it runs from the plan's target to its source. */
  readonly isReversed: boolean;
  /** Otherwise the third coordinate is neither read nor written, and the height is zero. */
  readonly usesHeight: boolean;
  /** The fewest coordinates that a point going in or coming out has. */
  readonly dimension: number;
  /** The steps before and after the datum steps. */
  readonly before: readonly Step[];
  readonly after: readonly Step[];
  readonly dispatcher?: OperationDispatcher;
  readonly heightPlan?: HeightPlan;
  /** Runs in place of the dispatcher for points that have a height. */
  readonly heights?: HeightStage;
  readonly tallies: readonly Tally[];
  /** A candidate that the last block needs, but whose grids are not read yet. */
  wanted?: Candidate;
  /** Set where one of its ends moves points between epochs. */
  motion?: Motion;
  readonly #runBefore: Kernel;
  readonly #runAfter: Kernel;
  #transformed = 0;
  readonly #block = new Float64Array(BLOCK_SIZE * STRIDE);

  constructor(
    source: CrsSteps,
    target: CrsSteps,
    plan: Plan | undefined,
    isReversed: boolean,
    heightPlan?: HeightPlan,
  ) {
    this.source = source;
    this.target = target;
    this.plan = plan;
    this.isReversed = isReversed;
    this.heightPlan = heightPlan;
    this.usesHeight = Boolean(heightPlan) || isHeightUsed([source.crs, target.crs]);
    this.dimension = [source, target].some(({crs}) => crs.type === 'geocentric') ? 3 : 2;
    const before = reverseSteps(source.steps);
    const isSplit = plan ?? heightPlan;
    this.before = isSplit ? before : simplifySteps([...before, ...target.steps]);
    this.after = isSplit ? target.steps : [];
    this.#runBefore = fuseSteps(this.before);
    this.#runAfter = fuseSteps(this.after);
    this.dispatcher = plan && new OperationDispatcher(plan, isReversed);
    this.heights = heightPlan?.createStage(source.crs, plan, isReversed);
    this.tallies = [this.dispatcher?.tally ?? [], this.heights?.tallies ?? []].flat();
  }

  /** Builds the chain in whichever direction of the plan starts from the source. */
  static create(
    source: CrsSteps,
    target: CrsSteps,
    plan: Plan | undefined,
    heightPlan?: HeightPlan,
  ): Chain {
    // Within one datum, only the CRS tells the two directions apart.
    const isForward =
      !plan ||
      (areDatumsEqual(plan.source, plan.target)
        ? plan.start === source.crs
        : areDatumsEqual(plan.source, source.crs.datum));
    return new Chain(source, target, plan, !isForward, heightPlan);
  }

  /** How many points it has transformed. */
  get transformed(): number {
    return this.#transformed;
  }

  /** What became of the positions so far. */
  getOutcomes(): Outcome[] {
    return [this.dispatcher?.tally, this.heights].flatMap((one) => one?.getOutcomes() ?? []);
  }

  /** Counts points that were placed by other means, such as pixels between the nodes of a mesh. */
  addPoints(usedRank: number, remark: number, points: number): void {
    this.dispatcher?.tally.add(usedRank, remark, points);
    this.#transformed += points;
  }

  /** The same for points with a height, by the key that a stage gave them. */
  addHeightPoints(key: number, points: number): void {
    this.heights?.addPoints(key, points);
    this.#transformed += points;
  }

  /** Every step that a point taking the given candidate goes through. */
  getSteps(candidate?: Candidate): Step[] {
    return simplifySteps([
      ...this.before,
      ...(candidate?.getSteps(this.isReversed) ?? []),
      ...this.after,
    ]);
  }

  /**
   * Transforms in place, and returns how many points failed. Of each `stride` numbers the first
   * `dimension` are coordinates. The plan's grids must be loaded.
   */
  run(coordinates: FlatCoordinates, stride: number, dimension: number): number {
    this.#checkLayout(coordinates, stride, dimension);
    const hasHeight = this.usesHeight && dimension > 2;
    let failed = 0;
    for (let start = 0; start < coordinates.length; start += BLOCK_SIZE * stride) {
      failed += this.#runBlock(coordinates, start, stride, hasHeight);
      if (this.wanted) throw new TypeError(NOT_LOADED);
    }
    return failed;
  }

  /** A new array for one point. Maps send most points as a pair, which takes the short way. */
  runPoint(coordinate: ArrayLike<number>): number[] {
    if (coordinate.length !== 2 || this.dimension !== 2) return this.#runLonger(coordinate);
    const block = this.#block;
    this.#read(coordinate, 0, 0, false);
    if (!this.#transform(1, false)) throw new TypeError(NOT_LOADED);
    if (!hasPosition(block, 0)) return [NaN, NaN];
    this.#transformed++;
    return [block[0], block[1]];
  }

  /** Like `run`, reading each grid when the first point needs it. */
  async runLoading(
    coordinates: FlatCoordinates,
    stride: number,
    dimension: number,
  ): Promise<number> {
    this.#checkLayout(coordinates, stride, dimension);
    const hasHeight = this.usesHeight && dimension > 2;
    let failed = 0;
    for (let start = 0; start < coordinates.length;) {
      failed += this.#runBlock(coordinates, start, stride, hasHeight);
      if (this.wanted) await this.wanted.load();
      else start += BLOCK_SIZE * stride;
    }
    return failed;
  }

  /** Follows one point, without counting it. */
  trace(coordinate: readonly number[]): PointOutcome {
    const block = this.#block;
    const isValid = (): boolean => hasPosition(block, 0);
    const hasHeight = this.usesHeight && coordinate.length > 2;
    const stage = this.#getStage(hasHeight);
    this.#read(coordinate, 0, 0, hasHeight);
    const isInRange = isValid();
    runSteps(reverseSteps(this.source.steps), block, STRIDE);
    const position = [block[0], block[1]] as const;
    if (!isValid()) return {failure: isInRange ? 'source' : 'range', position};
    stage?.run(block, 1);
    const choice = stage?.getOutcome(0);
    if (!isValid()) return {failure: 'datum', position, ...choice};
    runSteps(this.target.steps, block, STRIDE);
    return {failure: isValid() ? undefined : 'target', position, ...choice};
  }

  #runLonger(coordinate: ArrayLike<number>): number[] {
    const {length} = coordinate;
    const needed = this.source.crs.type === 'geocentric' ? 3 : 2;
    if (!(length >= needed)) {
      throw new OlDatumError(
        'invalid-input',
        `A coordinate is an array of at least ${needed} numbers.`,
      );
    }
    const point = Array.from(coordinate);
    if (length < this.dimension) point.push(0);
    this.run(point, point.length, point.length);
    return point;
  }

  #checkLayout(coordinates: FlatCoordinates, stride: number, dimension: number): void {
    const isWhole = Number.isInteger(stride) && coordinates.length % stride === 0;
    if (isWhole && stride >= dimension && dimension >= this.dimension) return;
    throw new OlDatumError(
      'invalid-input',
      `${coordinates.length} numbers at a stride of ${stride} are not whole points of at least ` +
        `${this.dimension} coordinates.`,
    );
  }

  #getStage(hasHeight: boolean): HeightStage | OperationDispatcher | undefined {
    return (hasHeight ? this.heights : undefined) ?? this.dispatcher;
  }

  /** Runs the steps on the block. Returns false if a grid is wanted first. */
  #transform(count: number, hasHeight: boolean): boolean {
    const stage = this.#getStage(hasHeight);
    const block = this.#block;
    this.#runBefore(block, count * STRIDE);
    stage?.run(block, count);
    this.wanted = stage?.wanted;
    if (this.wanted) return false;
    this.#runAfter(block, count * STRIDE);
    stage?.record(block, count);
    return true;
  }

  /** Returns how many points failed. Changes nothing if a grid is wanted. */
  #runBlock(
    coordinates: FlatCoordinates,
    start: number,
    stride: number,
    hasHeight: boolean,
  ): number {
    const count = Math.min(BLOCK_SIZE, (coordinates.length - start) / stride) | 0;
    const length = count * STRIDE;
    for (let i = 0, j = start; i < length; i += STRIDE, j += stride) {
      this.#read(coordinates, j, i, hasHeight);
    }
    if (!this.#transform(count, hasHeight)) return 0;
    let failed = 0;
    for (let i = 0, j = start; i < length; i += STRIDE, j += stride) {
      failed += this.#write(coordinates, j, i, hasHeight);
    }
    this.#transformed += count - failed;
    return failed;
  }

  /** Copies the point at `coordinates[j]` to `#block[i]`, or NaNs if it is out of range. */
  #read(coordinates: ArrayLike<number>, j: number, i: number, hasHeight: boolean): void {
    const block = this.#block;
    const {limits} = this.source;
    const x = coordinates[j];
    const y = coordinates[j + 1];
    const z = hasHeight ? coordinates[j + 2] : 0;
    const areNumbers = typeof x === 'number' && typeof y === 'number' && Number.isFinite(z);
    if (areNumbers && Math.abs(x) <= limits[0] && Math.abs(y) <= limits[1]) {
      block[i] = x;
      block[i + 1] = y;
      block[i + 2] = z;
    } else block.fill(NaN, i, i + STRIDE);
  }

  /** Copies it back. Returns 1 if it has failed, and otherwise 0. */
  #write(coordinates: FlatCoordinates, j: number, i: number, hasHeight: boolean): number {
    const block = this.#block;
    const hasFailed = !hasPosition(block, i);
    if (hasFailed) block.fill(NaN, i, i + STRIDE);
    coordinates[j] = block[i];
    coordinates[j + 1] = block[i + 1];
    if (hasHeight) coordinates[j + 2] = block[i + 2];
    return hasFailed ? 1 : 0;
  }
}
