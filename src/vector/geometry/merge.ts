/** For a format that has no collections, and so must make one polygon of several. */
import {getBoundingExtent} from '../../areas/extent.js';
import {getTargets} from './cut.js';
import {BoxIntersector, MAX_TURF_VERTICES} from './intersect.js';
import {closeRing, countPositions, FeatureError, listPaths, type Shape} from './shape.js';
import {ValidityChecker} from './validity.js';

export class PolygonMerger {
  readonly #checker: ValidityChecker;
  readonly #spacing: number;

  /** @param isRounded Whether the output has only so many decimals. */
  constructor(decimals: number, isRounded: boolean) {
    this.#checker = new ValidityChecker(isRounded ? decimals : undefined);
    this.#spacing = 10 ** -decimals;
  }

  /** Whether valid polygons overlap or share an edge, which the parts of one polygon may not. */
  meet(shapes: readonly Shape[]): boolean {
    return shapes.every((shape) => this.#isValid(shape)) && !this.#isValid(gather(shapes));
  }

  /** Their union, unless they are too large or that is not valid. */
  merge(shapes: readonly Shape[]): Shape | undefined {
    const all = gather(shapes);
    if (countPositions(all) > MAX_TURF_VERTICES) return undefined;
    const [west, south, east, north] = getBoundingExtent(listPaths([all]).flat());
    const intersector = new BoxIntersector(
      [west - 1, south - 1, east + 1, north + 1],
      this.#spacing,
    );
    const polygons = all.parts.map((rings) =>
      rings.map((ring) => closeRing(ring).map((target) => ({target, turns: 0}))),
    );
    try {
      const parts = intersector.intersect(polygons).map((rings) => rings.map(getTargets));
      const union: Shape = {type: 'MultiPolygon', parts};
      return this.#isValid(union) ? union : undefined;
    } catch (error) {
      if (error instanceof FeatureError) return undefined;
      throw error;
    }
  }

  #isValid(shape: Shape): boolean {
    return this.#checker.inspect(shape).validity !== 'invalid';
  }
}

function gather(shapes: readonly Shape[]): Shape {
  const polygons = shapes.flatMap(({parts}) => parts).filter((rings) => rings.at(0)?.length);
  return {type: 'MultiPolygon', parts: polygons};
}
