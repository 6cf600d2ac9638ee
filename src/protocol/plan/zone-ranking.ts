/** Puts the candidates that are published for a point's place before those whose boxes merely reach it. */
import type {Bounds} from '../../areas/bounds.js';
import type {Outlines} from '../../areas/outlines.js';
import {
  getRemoteness,
  isSea,
  listDistinctZones,
  NOT_LOADED,
  UNKNOWN,
  type Zone,
} from '../../areas/territory.js';
import {STRIDE} from '../../geodesy/step.js';
import type {Candidate} from './candidate.js';
import {isNull} from './legs.js';

/** The order of the candidates in some zones: by remoteness, and then by rank. */
export interface ZoneOrder {
  /** Counts the orders of one plan. */
  readonly index: number;
  /** By rank. */
  readonly remoteness: Uint8Array;
  /** Whether outlines should have been asked there, but lie outside the given area. */
  readonly isUnmapped: boolean;
}

/** Tells the zone of a place. */
export type ZoneMap = Pick<Outlines, 'getCode' | 'findZone' | 'everyZone'>;

/** With a country given, a point keeps its state or its side of the coast. */
function moveToCountry(zone: Zone | undefined, country: string | undefined): Zone | undefined {
  if (!country || zone?.startsWith(country)) return zone;
  return zone && isSea(zone) ? `${country}~` : country;
}

function measure(candidates: readonly Candidate[], zone: Zone | undefined): Uint8Array {
  return Uint8Array.from(candidates, ({route}) =>
    zone ? getRemoteness(route.territories, zone) : 0,
  );
}

/**
 * The boxes of the candidates that change places with an overlapping one in some zone. One that moves
 * nothing counts only where it overlaps, since it is as good abroad as at home.
 */
export function findContestedBoxes(all: readonly Candidate[], country?: string): Bounds[] {
  const candidates = all.filter((one) => one.canRun || one.isWorthNaming || !one.isAccurate);
  if (candidates.length < 2) return [];
  const zones = listDistinctZones(candidates.flatMap(({route}) => route.territories));
  const moved = new Set(zones.map((zone) => moveToCountry(zone, country)));
  const [usual, ...others] = [country, ...moved].map((zone) => measure(candidates, zone));
  const contested = new Set<Candidate>();
  const boxes: Bounds[] = [];
  candidates.forEach((later, k) => {
    candidates.slice(0, k).forEach((earlier, i) => {
      if (contested.has(earlier) && contested.has(later)) return;
      const swaps = (order: Uint8Array): boolean => order[k] < order[i] !== usual[k] < usual[i];
      if (!earlier.route.area.intersects(later.route.area) || !others.some(swaps)) return;
      boxes.push(...earlier.route.area.intersect(later.route.area).boxes);
      for (const one of [earlier, later]) if (!one.route.legs.every(isNull)) contested.add(one);
    });
  });
  return [...boxes, ...[...contested].flatMap(({route}) => route.area.boxes)];
}

/** Gives the order of a plan's candidates at each place. */
export class ZoneRanking {
  /** What it goes by. */
  readonly basis: 'outline' | 'country';
  readonly #candidates: readonly Candidate[];
  readonly #outlines?: ZoneMap;
  readonly #country?: string;
  /** By the zone's number, counted from the lowest. */
  readonly #byZone: (ZoneOrder | undefined)[] = [];
  readonly #byValues = new Map<string, ZoneOrder>();

  constructor(candidates: readonly Candidate[], outlines?: ZoneMap, country?: string) {
    this.basis = country ? 'country' : 'outline';
    this.#candidates = candidates;
    this.#outlines = outlines;
    this.#country = country;
  }

  /** For the point at `points[i]`, which is finite and in radians. */
  findOrder(points: Float64Array, i: number): ZoneOrder {
    return this.getOrder(this.#outlines ? this.#outlines.findZone(points, i) : UNKNOWN);
  }

  /** Writes the zone of each point of a block, for `getOrder`. */
  findZones(points: Float64Array, count: number, zones: Int32Array): void {
    const outlines = this.#outlines;
    if (!outlines) zones.fill(UNKNOWN);
    else
      for (let point = 0; point < count; point++)
        zones[point] = outlines.findZone(points, point * STRIDE);
  }

  /** Whether a test holds for each order that is in force somewhere in a box. */
  everyOrder(box: Bounds, test: (order: ZoneOrder) => boolean): boolean {
    const passes = (zone: number): boolean => test(this.getOrder(zone));
    return this.#outlines ? this.#outlines.everyZone(box, passes) : passes(UNKNOWN);
  }

  /** The order throughout a box, unless a border that matters crosses it. */
  findCommonOrder(box: Bounds): ZoneOrder | undefined {
    let common: ZoneOrder | undefined;
    return this.everyOrder(box, (order) => order === (common ??= order)) ? common : undefined;
  }

  getOrder(zone: number): ZoneOrder {
    return (this.#byZone[zone - NOT_LOADED] ??= this.#createOrder(zone));
  }

  #createOrder(zone: number): ZoneOrder {
    const code = moveToCountry(this.#outlines?.getCode(zone), this.#country);
    const remoteness = measure(this.#candidates, code);
    const isUnmapped = zone === NOT_LOADED;
    const key = `${remoteness.join('')}${String(isUnmapped)}`;
    const order = this.#byValues.get(key) ?? {index: this.#byValues.size, remoteness, isUnmapped};
    this.#byValues.set(key, order);
    return order;
  }
}
