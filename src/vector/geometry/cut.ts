import {containsExtent, getBoundingExtent, type Extent} from '../../areas/extent.js';
import {BoxIntersector, MAX_TURF_VERTICES} from './intersect.js';
import type {PointTransformer} from './point-transformer.js';
import {getSignedArea} from './rings.js';
import {closeRing, FeatureError, getDimension, interpolate, LINES, POINTS} from './shape.js';
import type {Path, Position, Shape} from './shape.js';
import {clipRings} from './weiler-atherton.js';
import {Unwrapper, type UnwrappedVertex} from './unwrap.js';

/** A ring is copied once for each time that it winds round the world. */
const MAX_COPIES = 20;

export interface CutShape {
  /** As in a `Shape`. No vertex has turns. */
  readonly parts: UnwrappedVertex[][][];
  /** Otherwise the shape was whole within the window. */
  readonly isCut: boolean;
}

const countVertices = (polygons: readonly UnwrappedVertex[][][]): number =>
  polygons.flat().reduce((sum, {length}) => sum + length, 0);

export const getTargets = (path: readonly UnwrappedVertex[]): Path =>
  path.map(({target}) => target);

/**
 * Takes shapes into longitude and latitude, and keeps what shows through a window there. With the
 * whole world for a window, that cuts them at the antimeridian.
 */
export class Cutter {
  readonly unwrapper: Unwrapper;
  readonly #window: Extent;
  readonly #turn: number;
  readonly #intersector: BoxIntersector;

  /** @param spacing The finest difference that the output keeps, in the unit of the window. */
  constructor(transformer: PointTransformer, window: Extent, spacing: number) {
    this.unwrapper = new Unwrapper(transformer, window);
    this.#window = window;
    this.#turn = 2 * transformer.to.halfTurn;
    this.#intersector = new BoxIntersector(window, spacing);
  }

  cut({type, parts}: Shape): CutShape {
    const dimension = getDimension(type);
    if (dimension === POINTS) {
      const points = parts.flat(2);
      const kept = points.flatMap((point) => this.#fit([this.unwrapper.unwrapPoint(point)]) ?? []);
      return {parts: kept.length > 0 ? [[kept]] : [], isCut: kept.length < points.length};
    }
    const unwrappedParts = parts
      .filter((part) => part.at(0)?.length)
      .map((part) =>
        dimension === LINES
          ? [this.unwrapper.unwrapLine(part[0])]
          : part
              .filter(({length}) => length > 0)
              .map((ring) => this.unwrapper.unwrapRing(closeRing(ring))),
      );
    const fitted = unwrappedParts.map((paths) => {
      const moved = paths.map((path) => this.#fit(path));
      return moved.every((path) => path !== undefined) ? moved : undefined;
    });
    return {
      parts:
        dimension === LINES
          ? unwrappedParts.flatMap(([line], i) => (fitted[i] ? [fitted[i]] : this.#cutLine(line)))
          : this.#cutPolygons(unwrappedParts, fitted),
      isCut: fitted.includes(undefined),
    };
  }

  /** Whether an edge that crosses no side of the window lies within it. */
  shows(start: UnwrappedVertex, end: UnwrappedVertex): boolean {
    return this.#findShift(start, end) !== undefined;
  }

  /** A vertex that stays is not copied, as a ring may have millions. */
  #move(path: readonly UnwrappedVertex[], shift: number): UnwrappedVertex[] {
    return path.map((vertex) =>
      vertex.turns === 0 && shift === 0
        ? vertex
        : {...vertex, target: vertex.target.with(0, this.unwrapper.getX(vertex, shift)), turns: 0},
    );
  }

  /** The turns by which a path can be moved to touch the window, the smallest first. */
  #getShifts(path: readonly UnwrappedVertex[]): number[] {
    const [west, south, east, north] = getBoundingExtent(getTargets(this.#move(path, 0)));
    if (north < this.#window[1] || south > this.#window[3]) return [];
    const first = Math.ceil((this.#window[0] - east) / this.#turn - 1e-12);
    const last = Math.floor((this.#window[2] - west) / this.#turn + 1e-12);
    return Array.from({length: last - first + 1}, (_, i) => first + i).sort(
      (a, b) => Math.abs(a + path[0].turns) - Math.abs(b + path[0].turns),
    );
  }

  #fit(path: readonly UnwrappedVertex[]): UnwrappedVertex[] | undefined {
    // One that fits spans a turn at most, and so touches the window in three places at most.
    const shifts = this.#getShifts(path);
    return (shifts.length > 3 ? [] : shifts)
      .map((shift) => this.#move(path, shift))
      .find((moved) => containsExtent(this.#window, getBoundingExtent(getTargets(moved))));
  }

  #findShift(start: UnwrappedVertex, end: UnwrappedVertex, preferred?: number): number | undefined {
    const getMiddle = (shift: number): Position => {
      const [from, to] = getTargets(this.#move([start, end], shift));
      return interpolate(from, to, 0.5);
    };
    const nearest = Math.ceil((this.#window[0] - getMiddle(0)[0]) / this.#turn);
    return [preferred ?? -start.turns, nearest].find((shift) =>
      containsExtent(this.#window, getBoundingExtent([getMiddle(shift)])),
    );
  }

  #cutLine(line: readonly UnwrappedVertex[]): UnwrappedVertex[][][] {
    const unwrappedParts: UnwrappedVertex[][] = [];
    let previous: number | undefined;
    for (let i = 1; i < line.length; i++) {
      const shift = this.#findShift(line[i - 1], line[i], previous);
      if (shift !== undefined) {
        const [start, end] = this.#move([line[i - 1], line[i]], shift);
        if (shift !== previous) unwrappedParts.push([start]);
        unwrappedParts[unwrappedParts.length - 1].push(end);
      }
      previous = shift;
    }
    return unwrappedParts.map((piece) => [piece]);
  }

  #cutPolygons(
    polygons: UnwrappedVertex[][][],
    fitted: (UnwrappedVertex[][] | undefined)[],
  ): UnwrappedVertex[][][] {
    const repeat = (ring: UnwrappedVertex[]): UnwrappedVertex[][] => {
      const shifts = this.#getShifts(ring);
      if (shifts.length <= MAX_COPIES) return shifts.map((shift) => this.#move(ring, shift));
      throw new FeatureError(
        `a ring winds round a pole over the limit of ${MAX_COPIES} times. Split it first`,
      );
    };
    const whole = fitted.filter((rings) => rings !== undefined);
    const leaving = polygons.filter((_, i) => !fitted[i]).map((rings) => rings.map(repeat));
    const crossing = leaving.flatMap(([shells, ...holes]) =>
      shells.map((shell) => [shell, ...holes.flat()]),
    );
    if (crossing.length === 0) return whole;
    if (countVertices(crossing) > MAX_TURF_VERTICES) return [...this.#clipRings(leaving), ...whole];
    // The halves of a shape that was cut in another datum now meet within the window.
    const getKey = ({target}: UnwrappedVertex): string => this.#intersector.getKey(target);
    const keys = new Set(crossing.flatMap(([shell]) => shell.map(getKey)));
    const abutting = new Set(whole.filter(([shell]) => shell.some((one) => keys.has(getKey(one)))));
    if (countVertices([...abutting]) > MAX_TURF_VERTICES) abutting.clear();
    return [
      ...this.#intersector.intersect([...crossing, ...abutting]),
      ...whole.filter((rings) => !abutting.has(rings)),
    ];
  }

  /** @param polygons For each ring, its copies on the repeating map. */
  #clipRings(polygons: UnwrappedVertex[][][][]): UnwrappedVertex[][][] {
    const sources = new Map(polygons.flat(3).map(({target, source}) => [target, source]));
    const rings = polygons.flatMap((own) =>
      own.flatMap((copies, i) =>
        copies
          .map(getTargets)
          .map((ring) => (getSignedArea(ring) > 0 === (i === 0) ? ring : ring.reverse())),
      ),
    );
    const closing = new Set([...sources.keys()].filter((target) => !sources.get(target)));
    return clipRings(rings, this.#window, closing).map((part) =>
      part.map((ring) => ring.map((target) => ({target, turns: 0, source: sources.get(target)}))),
    );
  }
}
