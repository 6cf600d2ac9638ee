import {BoundsIndex} from '../../areas/bounds-index.js';
import {DEGREES_OF_REMOTENESS, OWN} from '../../areas/territory.js';
import {BLOCK_SIZE, STRIDE, hasPosition} from '../../geodesy/step.js';
import type {Plan} from '../plan/plan.js';
import type {ZoneOrder} from '../plan/zone-ranking.js';
import {BY_BOX, DECIDED, FOREIGN, NONE, UNMAPPED, getSkipped, toRemark} from './tally.js';

/** An order of the candidates, as sets of the index's boxes. */
interface BoxOrder extends ZoneOrder {
  /** Those that can run, by remoteness. */
  readonly runnable: readonly Int32Array[];
  /** Those that are published for the place, cannot run, and are worth naming. */
  readonly missed: Int32Array;
}

/** First choices are remembered in this many slots, by their column, row and zone. */
const MEMO_BITS = 13;
const SLOT_SIZE = 4;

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
  readonly #runnable: Int32Array;
  /** Where the plan has no zones. */
  readonly #plainOrder: ZoneOrder;
  /** By their indexes. */
  readonly #orders: (BoxOrder | undefined)[] = [];
  /** The zone of each point of a block. */
  readonly #pointZones = new Int32Array(BLOCK_SIZE);
  /** Column and row, zone, used rank and remark. Only scattered points need it. */
  #memo?: Int32Array;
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
    this.#runnable = this.#index.createSet(this.#canRun);
    this.#plainOrder = {index: 0, remoteness: new Uint8Array(this.lastRank), isUnmapped: false};
  }

  /** The rank that a point tries first, or NONE if it has failed already. */
  chooseFirst(points: Float64Array, point: number): number {
    if (!hasPosition(points, point * STRIDE)) {
      this.remarks[point] = 0;
      return (this.used[point] = NONE);
    }
    return this.#choose(point, this.#locate(points, point), OWN, 0);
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
    const order = this.#locate(points, point);
    const refused = this.used[point];
    // A grid that was fetched only for another area counts as passed over.
    const skipped = getSkipped(this.remarks[point]);
    let unfetched = skipped !== NONE && this.#plan.candidates[skipped].canRun ? skipped : NONE;
    if (unfetched === NONE && this.#plan.candidates[refused].mayBeUnfetched(points, point * STRIDE))
      unfetched = refused;
    const firstBox = this.#ranks.lastIndexOf(refused) + 1;
    return this.#choose(point, order, order.remoteness[refused], firstBox, unfetched);
  }

  /** Chooses for every point of a block. Returns the rank that they all try first, or NONE if they differ. */
  chooseForAll(points: Float64Array, count: number): number {
    const order = this.#findCommonOrder(points, count * STRIDE);
    if (!order) return this.#chooseForEach(points, count);
    const rank = this.#choose(0, order, OWN, 0);
    this.used.fill(rank, 1, count);
    this.remarks.fill(this.remarks[0], 1, count);
    return rank;
  }

  #chooseForEach(points: Float64Array, count: number): number {
    const {used, remarks} = this;
    const {zones} = this.#plan;
    const index = this.#index;
    const pointZones = this.#pointZones;
    const memo = (this.#memo ??= new Int32Array(SLOT_SIZE << MEMO_BITS).fill(NONE));
    zones?.findZones(points, count, pointZones);
    let differences = 0;
    for (let point = 0; point < count; point++) {
      if (hasPosition(points, point * STRIDE)) {
        index.locate(points, point * STRIDE);
        const strips = (index.column << 16) | index.row;
        const zone = pointZones[point];
        const slot = SLOT_SIZE * (Math.imul(strips + (zone << 7), 0x9e3779b1) >>> (32 - MEMO_BITS));
        if (memo[slot] !== strips || memo[slot + 1] !== zone) {
          memo[slot] = strips;
          memo[slot + 1] = zone;
          memo[slot + 2] = this.#choose(point, zones?.getOrder(zone) ?? this.#plainOrder, OWN, 0);
          memo[slot + 3] = remarks[point];
        }
        used[point] = memo[slot + 2];
        remarks[point] = memo[slot + 3];
      } else this.chooseFirst(points, point);
      differences |= used[point] ^ used[0];
    }
    return differences === 0 ? used[0] : NONE;
  }

  #locate(points: Float64Array, point: number): ZoneOrder {
    const {zones} = this.#plan;
    this.#index.locate(points, point * STRIDE);
    return zones ? zones.findOrder(points, point * STRIDE) : this.#plainOrder;
  }

  #createBoxOrder(order: ZoneOrder): BoxOrder {
    const select = (canRun: boolean, remoteness: number): Int32Array =>
      this.#index.createSet(
        this.#canRun.map(
          (can, box) => can === canRun && order.remoteness[this.#ranks[box]] === remoteness,
        ),
      );
    // An operation's accuracy holds only where it is published for.
    const allowed = this.#plan.accuracy === undefined ? DEGREES_OF_REMOTENESS : [OWN];
    return {
      ...order,
      runnable: allowed.map((one) => select(true, one)),
      missed: select(false, OWN),
    };
  }

  /** Gives the located point the first candidate in an order that holds it, from a remoteness and a box on. */
  #choose(
    point: number,
    zoneOrder: ZoneOrder,
    remoteness: number,
    firstBox: number,
    unfetched = NONE,
  ): number {
    const index = this.#index;
    const order = (this.#orders[zoneOrder.index] ??= this.#createBoxOrder(zoneOrder));
    const {runnable} = order;
    let box = index.findIn(runnable[remoteness], firstBox);
    while (box < 0 && ++remoteness < runnable.length) box = index.findIn(runnable[remoteness], 0);
    const isOwn = remoteness === OWN;
    const missed = index.findIn(order.missed, 0);
    const skipped = missed >= 0 && (missed < box || !isOwn) ? this.#ranks[missed] : unfetched;
    let placement = BY_BOX;
    if (box >= 0 && this.#plan.zones) {
      if (!isOwn) placement = FOREIGN;
      else if (order.isUnmapped) placement = UNMAPPED;
      else if (order.remoteness[this.#ranks[index.findIn(this.#runnable, 0)]] !== OWN)
        placement = DECIDED;
    }
    this.remarks[point] = toRemark(skipped, placement);
    return (this.used[point] = box < 0 ? this.lastRank : this.#ranks[box]);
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
