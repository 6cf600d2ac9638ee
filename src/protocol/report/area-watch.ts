/** Notices a job whose data lies far from where its CRSs are used, as with a wrong zone or swapped axes. */
import {boundsIntersect, clampToBounds, containsPosition, wrapBounds} from '../../areas/bounds.js';
import {bufferExtent, createEmptyExtent, extendXY} from '../../areas/extent.js';
import {getLabel, type Crs} from '../../crs/model.js';
import {DEGREE} from '../../geodesy/angles.js';
import {measureArc} from '../../geodesy/distance.js';
import {STRIDE, reverseSteps, runSteps, type Step} from '../../geodesy/step.js';
import type {Chain} from '../run/chain.js';
import type {Warning} from './warning.js';
import {formatDistance} from './wording.js';

/** Degrees beyond the target's area. Countries stretch one UTM zone by about half its width. */
const FAR = 3;

/** Degrees beyond an area, from which it counts that the swapped position would lie within it. */
const OUTSIDE = 0.5;

/** Of each array of points, no more than this many are looked at. */
const SAMPLE = 200;

/** Longitude and latitude in degrees. */
type Position = readonly [number, number];

function isNear({areas}: Crs, position: Position, margin: number): boolean {
  return areas.some(({bounds}) => containsPosition(bounds, ...position, margin));
}

/** What the points so far say of one CRS. */
interface Evidence {
  readonly crs: Crs;
  /** Once a point lies in its area, the axes are taken to be right. */
  isMet: boolean;
  /** The points that would lie in it if swapped. */
  swappedWithin: number;
}

export class AreaWatch {
  readonly #toPosition: readonly Step[];
  readonly #target: Crs;
  readonly #ends: readonly Evidence[];
  /** What to do about swapped axes; absent if they are not to be looked for. */
  readonly #swapCure?: string;
  #points = 0;
  /** In degrees. An image or a polygon may reach the target between its points. */
  readonly #extent = createEmptyExtent();
  /** The least distance from the target's area; zero once the data is not far from it. */
  #metres: number;

  constructor({source, target}: Chain, swapCure?: string) {
    this.#toPosition = reverseSteps(source.steps);
    this.#target = target.crs;
    this.#swapCure = source.crs.type === 'geocentric' ? undefined : swapCure;
    this.#ends = [source.crs, target.crs].map((crs) => ({
      crs,
      isMet: !this.#swapCure || crs.areas.length === 0,
      swappedWithin: 0,
    }));
    this.#metres = target.crs.areas.length === 0 ? 0 : Infinity;
  }

  /** Takes source coordinates, `stride` numbers to a point. */
  add(coordinates: ArrayLike<number>, stride: number): void {
    const step = stride * Math.ceil(coordinates.length / stride / SAMPLE);
    for (let i = 0; i < coordinates.length && !this.#isSettled; i += step) {
      const [x, y, z] = [coordinates[i], coordinates[i + 1], stride > 2 ? coordinates[i + 2] : 0];
      const [given, swapped] = [this.#locate(x, y, z), this.#locate(y, x, z)];
      if (Number.isNaN(given[0])) continue;
      this.#points++;
      for (const end of this.#ends) {
        end.isMet ||= isNear(end.crs, given, OUTSIDE);
        if (isNear(end.crs, swapped, 0)) end.swappedWithin++;
      }
      extendXY(this.#extent, ...given);
      const boxes = this.#target.areas.map(({bounds}) => bounds);
      const distances = boxes.map((box) => measureArc(given, clampToBounds(box, ...given)));
      const isFar = !boundsIntersect(boxes, [wrapBounds(bufferExtent(this.#extent, FAR))]);
      this.#metres = isFar ? Math.min(this.#metres, ...distances) : 0;
    }
  }

  /** At most one, since swapped axes explain the distance. */
  getWarnings(): Warning[] {
    if (this.#points === 0) return [];
    const suspect = this.#ends.find(
      ({isMet, swappedWithin}) => !isMet && swappedWithin > 0.9 * this.#points,
    );
    if (suspect) {
      const message =
        `x and y look swapped: the data lies outside the area of ${getLabel(suspect.crs)}, and the ` +
        `other way round it lies within it. ${String(this.#swapCure)}`;
      return [{type: 'axes-suspect', message}];
    }
    if (this.#metres === 0) return [];
    const names = this.#target.areas.map(({name}) => name).join('; ');
    const message =
      `The data lies far outside the area of the target, ${getLabel(this.#target)}: ` +
      `${formatDistance(this.#metres)} from ${names}. Check both CRSs, and their zones.`;
    return [{type: 'far-from-target', kilometres: Math.round(this.#metres / 1000), message}];
  }

  get #isSettled(): boolean {
    return this.#metres === 0 && this.#ends.every(({isMet}) => isMet);
  }

  /** On the source's datum, which is near enough. */
  #locate(x: number, y: number, z: number): Position {
    const point = Float64Array.of(x, y, Number.isFinite(z) ? z : 0);
    runSteps(this.#toPosition, point, STRIDE);
    const latitude = point[1] / DEGREE;
    return [Math.abs(latitude) <= 90 ? point[0] / DEGREE : NaN, latitude];
  }
}
