import {BoundsIndex} from '../../areas/bounds-index.js';
import {OWN} from '../../areas/territory.js';
import {BLOCK_SIZE, STRIDE, hasPosition} from '../../geodesy/step.js';
import type {Plan} from '../plan/plan.js';
import type {ZoneOrder} from '../plan/zone-ranking.js';
import {NONE, toRemark, type Placement} from './tally.js';

/** First choices are remembered in this many slots, by their column, row and order. */
const MEMO_SLOTS = 1024;
const SLOT_SIZE = 5;

/** Of the single points outside the cached box, one in this many tries to widen it. */
const WIDENING = 16;

/**
 * Gives each point of a block the rank of the best candidate that holds it and can run. The rank
 * after the last candidate stands for the fallback.
 */
export class AreaLookup {
  /** For each point: the rank that it takes, and the tally's remark on that. */
  readonly used = new Int32Array(BLOCK_SIZE);
  readonly remarks = new Int32Array(BLOCK_SIZE);
  readonly lastRank: number;
  readonly #plan: Plan;
  readonly #index: BoundsIndex;
  /** For each box of the index: its candidate's rank, and whether that can run. */
  readonly #ranks: Int32Array;
  readonly #canRun: readonly boolean[];
  /** Where the plan has no zones. */
  readonly #plainOrder: ZoneOrder;
  /** Column, row, order, used rank and remark. */
  readonly #memo = new Int32Array(SLOT_SIZE * MEMO_SLOTS).fill(NONE);
  /** Two corners of a box in which single points are known to choose alike, and what they choose. */
  readonly #cachedBox = new Float64Array(2 * STRIDE).fill(NaN);
  #cachedUsed = NONE;
  #cachedRemark = 0;
  #misses = 0;

  constructor(plan: Plan) {
    const boxes = plan.candidates.flatMap(({canRun, isWorthNaming, reach}, rank) =>
      canRun || isWorthNaming ? reach.boxes.map((bounds) => ({bounds, rank, canRun})) : [],
    );
    this.lastRank = plan.candidates.length;
    this.#plan = plan;
    this.#index = new BoundsIndex(boxes.map(({bounds}) => bounds));
    this.#ranks = Int32Array.from(boxes, ({rank}) => rank);
    this.#canRun = boxes.map(({canRun}) => canRun);
    this.#plainOrder = {index: 0, remoteness: new Uint8Array(this.lastRank), isUnmapped: false};
  }

  /** The rank that a point tries first, or NONE if it has failed already. */
  chooseFirst(points: Float64Array, point: number): number {
    if (!hasPosition(points, point * STRIDE)) {
      this.remarks[point] = 0;
      return (this.used[point] = NONE);
    }
    const memo = this.#memo;
    const order = this.#locate(points, point);
    const {column, row} = this.#index;
    const slot = SLOT_SIZE * ((column + 37 * row + 331 * order.index) & (MEMO_SLOTS - 1));
    if (memo[slot] !== column || memo[slot + 1] !== row || memo[slot + 2] !== order.index) {
      memo[slot] = column;
      memo[slot + 1] = row;
      memo[slot + 2] = order.index;
      memo[slot + 3] = this.#choose(point, order, NONE);
      memo[slot + 4] = this.remarks[point];
    }
    this.remarks[point] = memo[slot + 4];
    return (this.used[point] = memo[slot + 3]);
  }

  /** The same for a block of one point. Those of a map mostly lie where the last ones did. */
  chooseAlone(point: Float64Array): number {
    const box = this.#cachedBox;
    const x = point[0];
    const y = point[1];
    if (x >= box[0] && y >= box[1] && x <= box[STRIDE] && y <= box[STRIDE + 1]) {
      this.remarks[0] = this.#cachedRemark;
      return (this.used[0] = this.#cachedUsed);
    }
    const rank = this.chooseFirst(point, 0);
    this.#misses = (this.#misses + 1) % WIDENING;
    if (this.#misses === 0 && rank !== NONE) this.#widenCache(point);
    return rank;
  }

  /** The rank that a point tries when its present one has turned it down. */
  chooseAgain(points: Float64Array, point: number): number {
    return this.#choose(point, this.#locate(points, point), this.used[point]);
  }

  /** The rank that all the points try first, or NONE unless their extent shows that they agree. */
  chooseForAll(points: Float64Array, count: number): number {
    const order = this.#findCommonOrder(points, count * STRIDE);
    if (!order) return NONE;
    const rank = this.#choose(0, order, NONE);
    this.used.fill(rank, 1, count);
    this.remarks.fill(this.remarks[0], 1, count);
    return rank;
  }

  #locate(points: Float64Array, point: number): ZoneOrder {
    const {zones} = this.#plan;
    this.#index.locate(points, point * STRIDE);
    return zones ? zones.findOrder(points, point * STRIDE) : this.#plainOrder;
  }

  /** Gives the located point the first candidate in an order that holds it, after one that refused it. */
  #choose(point: number, {remoteness, isUnmapped}: ZoneOrder, refused: number): number {
    const index = this.#index;
    const {lastRank} = this;
    const isBefore = (one: number, other: number): boolean =>
      remoteness[one] < remoteness[other] || (remoteness[one] === remoteness[other] && one < other);
    let used = lastRank;
    let byBoxes = lastRank;
    let skipped = NONE;
    for (let box = index.findNext(0); box >= 0; box = index.findNext(box + 1)) {
      const rank = this.#ranks[box];
      const isOwn = remoteness[rank] === OWN;
      if (!this.#canRun[box]) {
        if (isOwn && skipped === NONE) skipped = rank;
      } else if (refused === NONE || isBefore(refused, rank)) {
        byBoxes = Math.min(byBoxes, rank);
        // An operation's accuracy holds only where it is published for.
        if (!isOwn && this.#plan.accuracy !== undefined) continue;
        if (used === lastRank || isBefore(rank, used)) used = rank;
        if (isOwn) break;
      }
    }
    let placement: Placement = used === byBoxes ? 'box' : 'decided';
    if (used === lastRank) placement = 'box';
    else if (remoteness[used] !== OWN) placement = 'foreign';
    else if (isUnmapped) placement = 'unmapped';
    this.remarks[point] = toRemark(skipped, placement);
    return (this.used[point] = used);
  }

  /** Locates a corner of some points, and gives their order if their extent shows that they choose alike. */
  #findCommonOrder(points: Float64Array, length: number): ZoneOrder | undefined {
    const index = this.#index;
    const {zones} = this.#plan;
    if (!index.measure(points, length)) return undefined;
    const order = zones ? zones.findCommonOrder(index.getMeasuredBounds()) : this.#plainOrder;
    const endsSearch = (box: number): boolean =>
      this.#canRun[box] && order?.remoteness[this.#ranks[box]] === OWN;
    return order && index.locateMeasured(endsSearch) ? order : undefined;
  }

  /** Takes a point that has just chosen into the cached box, or else starts anew from it. */
  #widenCache(point: Float64Array): void {
    const box = this.#cachedBox;
    for (let axis = 0; axis < 2; axis++) {
      box[axis] = Math.min(box[axis], point[axis]);
      box[STRIDE + axis] = Math.max(box[STRIDE + axis], point[axis]);
    }
    if (this.#findCommonOrder(box, box.length)) return;
    box[0] = box[STRIDE] = point[0];
    box[1] = box[STRIDE + 1] = point[1];
    this.#cachedUsed = this.used[0];
    this.#cachedRemark = this.remarks[0];
  }
}
