import {BoundsIndex} from './bounds-index.js';
import {
  WORLD,
  boundsContain,
  boundsIntersect,
  getBoundsSize,
  intersectBounds,
  type Bounds,
} from './bounds.js';

/** The boxes in which an operation or a CRS may be used. */
export class AreaOfUse {
  readonly boxes: readonly Bounds[];
  readonly name: string;
  #size?: number;
  #index?: BoundsIndex;

  constructor(boxes: readonly Bounds[], name = '') {
    this.boxes = boxes;
    this.name = name;
  }

  /** The surface of its boxes on the unit sphere, by which PROJ ranks operations too. */
  get size(): number {
    return (this.#size ??= getBoundsSize(this.boxes));
  }

  get isEmpty(): boolean {
    return this.boxes.length === 0;
  }

  /** Whether it holds the point at `points[i]`, in radians. */
  holds(points: Float64Array, i: number): boolean {
    this.#index ??= new BoundsIndex(this.boxes);
    return this.#index.find(points, i, 0) >= 0;
  }

  /** What the two share, if only a line or a point, under the name of the smaller. */
  intersect(other: AreaOfUse): AreaOfUse {
    const {name} = this.size <= other.size ? this : other;
    return new AreaOfUse(intersectBounds(this.boxes, other.boxes), name);
  }

  intersects(other: AreaOfUse): boolean {
    return boundsIntersect(this.boxes, other.boxes);
  }

  /** Whether each box of the other lies within one of its own. */
  covers(other: AreaOfUse): boolean {
    return boundsContain(this.boxes, other.boxes);
  }

  /** Without those of its boxes that are lines or points. */
  withoutLines(): AreaOfUse {
    const boxes = this.boxes.filter((box) => getBoundsSize([box]) > 0);
    return boxes.length < this.boxes.length ? new AreaOfUse(boxes, this.name) : this;
  }

  /** With its largest box first, and none that lies within another. */
  withoutNestedBoxes(): AreaOfUse {
    const sorted = this.boxes.toSorted((a, b) => getBoundsSize([b]) - getBoundsSize([a]));
    const boxes = sorted.filter((box, i) => !boundsContain(sorted.slice(0, i), [box]));
    return new AreaOfUse(boxes, this.name);
  }
}

/** The areas that a CRS or an operation lists, as one. With none listed, it is the world. */
export function getAreaOfUse(
  areas: readonly {readonly name: string; readonly bounds: Bounds}[],
): AreaOfUse {
  const boxes = areas.length > 0 ? areas.map(({bounds}) => bounds) : [WORLD];
  return new AreaOfUse(boxes, areas.map(({name}) => name).join('; ') || 'World');
}
