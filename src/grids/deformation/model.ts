import {BoundsIndex} from '../../areas/bounds-index.js';
import type {Bounds} from '../../areas/bounds.js';
import type {Resource, ShiftField} from '../resource.js';
import {getFactor, type TimeFunction} from './time-functions.js';

/** One cause of motion, such as the drift of the plates or an earthquake. */
export interface Component {
  /** Of its grid of displacements. */
  readonly fileName: string;
  /** Beyond this it moves nothing. */
  readonly extent: Bounds;
  readonly isHorizontal: boolean;
  readonly isVertical: boolean;
  readonly timeFunction: TimeFunction;
}

/** What a master file holds. */
export interface ModelContent {
  /** The codes of the CRS that stays still, and of the one in which points move. */
  readonly sourceCrs: string;
  readonly targetCrs: string;
  readonly referenceEpoch: number;
  /** The first and the last at which it holds. */
  readonly epochs: readonly [number, number];
  readonly extent: Bounds;
  /** Whether displacements to the east and north are in degrees, and not in metres. */
  readonly isInDegrees: boolean;
  readonly components: readonly Component[];
}

/** A sum of grids of displacements, each times a function of time. */
export class DeformationModel implements Resource {
  readonly kind = 'displacement';
  readonly bounds: readonly Bounds[];
  readonly content: ModelContent;
  readonly mayBeUnfetched: Resource['mayBeUnfetched'];
  readonly grids: ReadonlyMap<string, Resource>;

  /** @param grids By their file names. The master file alone gives a model with none. */
  constructor(content: ModelContent, grids: ReadonlyMap<string, Resource> = new Map()) {
    this.bounds = [content.extent];
    this.content = content;
    this.grids = grids;
    const partial = [...grids.values()].filter(({mayBeUnfetched}) => mayBeUnfetched);
    if (partial.length > 0)
      this.mayBeUnfetched = (points, i) => partial.some((grid) => grid.mayBeUnfetched?.(points, i));
  }

  get fileNames(): string[] {
    return [...new Set(this.content.components.map(({fileName}) => fileName))];
  }

  /** It has none without an epoch. */
  getField(): undefined {
    return undefined;
  }

  /** The displacements east, north and up at an epoch. Throws a `RangeError` if a grid does not suit it. */
  getFieldAt(epoch: number): ShiftField {
    const terms = this.content.components.flatMap((component) => {
      const {fileName, extent, isHorizontal, isVertical, timeFunction} = component;
      const field = this.grids.get(fileName)?.getField('displacement');
      if (!field) throw new RangeError(`its component ${fileName} is no grid of displacements`);
      const factor = getFactor(timeFunction, epoch);
      if (factor === 0) return [];
      const factors = Float64Array.from([isHorizontal, isHorizontal, isVertical], (isMoved) =>
        isMoved ? factor : 0,
      );
      return {field, factors, box: new BoundsIndex([extent])};
    });
    const whole = new BoundsIndex(this.bounds);
    const {mayBeUnfetched} = this;
    const shift = new Float64Array(3);
    return {
      shift,
      evaluate(points, i) {
        shift.fill(0);
        for (let k = 0; k < terms.length; k++) {
          const {field, factors, box} = terms[k];
          if (box.find(points, i, 0) < 0) continue;
          if (!field.evaluate(points, i)) {
            // Beyond its grid a component moves nothing, but a part that was not fetched might.
            if (mayBeUnfetched?.(points, i)) return false;
            continue;
          }
          for (let axis = 0; axis < 3; axis++) shift[axis] += factors[axis] * field.shift[axis];
        }
        return whole.find(points, i, 0) >= 0;
      },
    };
  }
}
