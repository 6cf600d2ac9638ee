import {fuseSteps} from '../../geodesy/fuse.js';
import {BLOCK_SIZE, STRIDE, failAll, hasPosition, type Kernel} from '../../geodesy/step.js';
import type {Candidate} from '../plan/candidate.js';
import {AreaLookup} from './area-lookup.js';
import type {Plan} from '../plan/plan.js';
import {NONE, Tally, readOutcome, type Outcome} from './tally.js';

/**
 * The datum part of a chain. It queues each point of a block for the best candidate that holds it,
 * and runs each queue as one batch. A point that a grid turns down moves on to the next candidate.
 */
export class OperationDispatcher {
  readonly tally: Tally;
  /** A candidate that the last block needs, but whose grids are not read yet. */
  wanted?: Candidate;
  readonly #plan: Plan;
  readonly #reversed: boolean;
  readonly #lookup: AreaLookup;
  /** By rank, once its grids are read. */
  readonly #kernels: (Kernel | undefined)[];
  /** The queues, as linked lists: the first point of each rank, and the point after each point. */
  readonly #heads: Int32Array;
  readonly #links = new Int32Array(BLOCK_SIZE);
  readonly #batch = new Float64Array(BLOCK_SIZE * STRIDE);

  constructor(plan: Plan, reversed: boolean) {
    this.tally = new Tally(plan);
    this.#plan = plan;
    this.#reversed = reversed;
    this.#lookup = new AreaLookup(plan);
    this.#kernels = Array.from({length: plan.candidates.length + 1}, () => undefined);
    this.#heads = new Int32Array(plan.candidates.length + 1).fill(NONE);
  }

  /** Transforms a block, unless it ends with `wanted` set: then the block is spoilt. */
  run(points: Float64Array, count: number): void {
    this.wanted = undefined;
    if (count === 1) this.#runAlone(points);
    else if (!this.#runTogether(points, count, this.#lookup.chooseForAll(points, count)))
      this.#runQueues(points, count);
  }

  /** Adds the last block to the tally, less the points that failed for reasons of their own. */
  record(points: Float64Array, count: number): void {
    const {used, remarks, lastRank} = this.#lookup;
    let run = 0;
    for (let point = 0; point < count; point++) {
      const rank = used[point];
      if (hasPosition(points, point * STRIDE) || (rank === lastRank && !this.#plan.fallback)) run++;
      const next = point + 1;
      if (next < count && used[next] === rank && remarks[next] === remarks[point]) continue;
      if (run > 0) this.tally.add(rank, remarks[point], run);
      run = 0;
    }
  }

  /** What a point of the last block took, and what it passed over. */
  getOutcome(point: number): Outcome {
    return readOutcome(this.#plan, this.getUsedRank(point), this.getRemark(point), 1);
  }

  /** For a point of the last block, the rank and the remark that the tally counts it under. */
  getUsedRank(point: number): number {
    return this.#lookup.used[point];
  }

  getRemark(point: number): number {
    return this.#lookup.remarks[point];
  }

  #getCandidate(rank: number): Candidate | undefined {
    const {candidates, fallback} = this.#plan;
    return rank < candidates.length ? candidates[rank] : fallback;
  }

  /** Runs a rank's steps, or returns false with `wanted` set. */
  #apply(rank: number, points: Float64Array, length: number): boolean {
    let kernel = this.#kernels[rank];
    if (!kernel) {
      const candidate = this.#getCandidate(rank);
      if (candidate && !candidate.isLoaded) {
        this.wanted ??= candidate;
        return false;
      }
      kernel = candidate ? fuseSteps(candidate.getSteps(this.#reversed)) : failAll;
      this.#kernels[rank] = kernel;
    }
    kernel(points, length);
    return true;
  }

  /** One point needs no queue. Maps transform most points one at a time. */
  #runAlone(points: Float64Array): void {
    const x = points[0];
    const y = points[1];
    const z = points[2];
    let rank = this.#lookup.chooseAlone(points);
    while (rank !== NONE && this.#apply(rank, points, STRIDE)) {
      if (rank === this.#lookup.lastRank || hasPosition(points, 0)) return;
      points[0] = x;
      points[1] = y;
      points[2] = z;
      rank = this.#lookup.chooseAgain(points, 0);
    }
  }

  /** Nor do points that all take one way, as those of a layer mostly do. Returns whether they did. */
  #runTogether(points: Float64Array, count: number, rank: number): boolean {
    const length = count * STRIDE;
    if (rank === NONE) return false;
    copyPoints(points, this.#batch, length);
    if (!this.#apply(rank, points, length)) return true;
    for (let i = 0; i < length; i += STRIDE) {
      if (hasPosition(points, i)) continue;
      copyPoints(this.#batch, points, length);
      return false;
    }
    return true;
  }

  #runQueues(points: Float64Array, count: number): void {
    // A tile of a grid that could not be read may have ended the last run with points in the queues.
    const heads = this.#heads.fill(NONE);
    const links = this.#links;
    for (let point = count - 1; point >= 0; point--) {
      const rank = this.#lookup.used[point];
      if (rank === NONE) continue;
      links[point] = heads[rank];
      heads[rank] = point;
    }
    // A point that is turned down may move to any rank, since zones reorder them.
    for (let isDone = false; !isDone;) {
      isDone = true;
      for (let rank = 0; rank < heads.length; rank++) {
        if (heads[rank] === NONE) continue;
        this.#runQueue(points, rank);
        isDone = false;
      }
    }
  }

  #runQueue(points: Float64Array, rank: number): void {
    const batch = this.#batch;
    const heads = this.#heads;
    const links = this.#links;
    const head = heads[rank];
    heads[rank] = NONE;
    let length = 0;
    for (let point = head; point !== NONE; point = links[point], length += STRIDE) {
      copyPoint(points, point * STRIDE, batch, length);
    }
    if (!this.#apply(rank, batch, length)) return;

    const isLastResort = rank === this.#lookup.lastRank;
    for (let i = 0, point = head; i < length; i += STRIDE) {
      const next = links[point];
      if (isLastResort || hasPosition(batch, i)) copyPoint(batch, i, points, point * STRIDE);
      else {
        const later = this.#lookup.chooseAgain(points, point);
        links[point] = heads[later];
        heads[later] = point;
      }
      point = next;
    }
  }
}

function copyPoint(source: Float64Array, i: number, target: Float64Array, j: number): void {
  target[j] = source[i];
  target[j + 1] = source[i + 1];
  target[j + 2] = source[i + 2];
}

/** For a few points, copying one by one is quicker than copying the whole block. */
function copyPoints(source: Float64Array, target: Float64Array, length: number): void {
  if (length > 32 * STRIDE) target.set(source);
  else for (let i = 0; i < length; i++) target[i] = source[i];
}
