/** Finds the triangle for a point, and the point's barycentric coordinates in it. */
import {BoxTree, type Search} from './box-tree.js';

/** What becomes of a point outside every triangle: it fails, or the nearest is extended to it. */
export const FALLBACKS = ['none', 'nearest_side', 'nearest_centroid'] as const;
export type Fallback = (typeof FALLBACKS)[number];

/** A point this fraction of a triangle's size outside it is on its edge: 0.1 mm in 100 km. */
const EDGE = 1e-9;

const NONE = Infinity;

export class Mesh {
  /** Of the three corners, as `locate` last found them. */
  readonly weights = new Float64Array(3);
  readonly #vertices: Float64Array;
  readonly #corners: Uint32Array;
  readonly #fallback: Fallback;
  readonly #tree: BoxTree;
  readonly #point = new Float64Array(2);
  /** Squared. The first is the reach of the search, and the second that of the triangle at hand. */
  readonly #distances = new Float64Array(2);
  readonly #inside = this.#createSearch((triangle) => {
    if (triangle < this.#found && this.#holds(triangle)) this.#found = triangle;
  });
  readonly #nearest = this.#createSearch((triangle) => {
    this.#keepIfNearer(triangle);
  });
  #found = NONE;

  /**
   * @param vertices The x and y of each.
   * @param corners Three vertices for each triangle.
   */
  constructor(vertices: Float64Array, corners: Uint32Array, fallback: Fallback) {
    this.#vertices = vertices;
    this.#corners = corners;
    this.#fallback = fallback;
    const boxes = new Float64Array((4 * corners.length) / 3);
    for (let triangle = 0; 3 * triangle < corners.length; triangle++) {
      for (let axis = 0; axis < 2; axis++) {
        const a = vertices[2 * corners[3 * triangle] + axis];
        const b = vertices[2 * corners[3 * triangle + 1] + axis];
        const c = vertices[2 * corners[3 * triangle + 2] + axis];
        const margin = 2 * EDGE * (Math.max(a, b, c) - Math.min(a, b, c));
        boxes[4 * triangle + axis] = Math.min(a, b, c) - margin;
        boxes[4 * triangle + axis + 2] = Math.max(a, b, c) + margin;
      }
    }
    this.#tree = new BoxTree(boxes);
  }

  /** The triangle for the point at `points[i]`, or -1. Of several that would do, it is the first. */
  locate(points: Float64Array, i: number): number {
    this.#point[0] = points[i];
    this.#point[1] = points[i + 1];
    this.#found = NONE;
    this.#distances[0] = 0;
    this.#tree.search(this.#inside);
    if (this.#found === NONE && this.#fallback !== 'none') {
      this.#distances[0] = Number.MAX_VALUE;
      this.#tree.search(this.#nearest);
    }
    return this.#found !== NONE && this.#weigh(this.#found) ? this.#found : -1;
  }

  #createSearch(visit: Search['visit']): Search {
    return {point: this.#point, reach: this.#distances, visit};
  }

  /** Sets the weights. Returns false for a triangle with no area. */
  #weigh(triangle: number): boolean {
    const {weights} = this;
    const vertices = this.#vertices;
    const a = 2 * this.#corners[3 * triangle];
    const b = 2 * this.#corners[3 * triangle + 1];
    const c = 2 * this.#corners[3 * triangle + 2];
    const bx = vertices[b] - vertices[a];
    const by = vertices[b + 1] - vertices[a + 1];
    const cx = vertices[c] - vertices[a];
    const cy = vertices[c + 1] - vertices[a + 1];
    const x = this.#point[0] - vertices[a];
    const y = this.#point[1] - vertices[a + 1];
    const area = bx * cy - by * cx;
    weights[1] = (x * cy - y * cx) / area;
    weights[2] = (bx * y - by * x) / area;
    weights[0] = 1 - weights[1] - weights[2];
    return Number.isFinite(weights[0]);
  }

  #holds(triangle: number): boolean {
    const {weights} = this;
    return this.#weigh(triangle) && Math.min(weights[0], weights[1], weights[2]) >= -EDGE;
  }

  #keepIfNearer(triangle: number): void {
    const distances = this.#distances;
    if (this.#fallback === 'nearest_side') this.#measureToSides(triangle);
    else this.#measureToCentroid(triangle);
    const isNearer =
      distances[1] < distances[0] || (distances[1] === distances[0] && triangle < this.#found);
    if (!isNearer || !this.#weigh(triangle)) return;
    distances[0] = distances[1];
    this.#found = triangle;
  }

  #measureToCentroid(triangle: number): void {
    this.#distances[1] = 0;
    for (let axis = 0; axis < 2; axis++) {
      let sum = 0;
      for (let k = 0; k < 3; k++) sum += this.#vertices[2 * this.#corners[3 * triangle + k] + axis];
      this.#distances[1] += (sum / 3 - this.#point[axis]) ** 2;
    }
  }

  #measureToSides(triangle: number): void {
    const vertices = this.#vertices;
    this.#distances[1] = Infinity;
    for (let k = 0; k < 3; k++) {
      const start = 2 * this.#corners[3 * triangle + k];
      const end = 2 * this.#corners[3 * triangle + ((k + 1) % 3)];
      const dx = vertices[end] - vertices[start];
      const dy = vertices[end + 1] - vertices[start + 1];
      const along =
        ((this.#point[0] - vertices[start]) * dx + (this.#point[1] - vertices[start + 1]) * dy) /
        (dx * dx + dy * dy);
      // At either end this is exactly the vertex, so the triangles that share it tie.
      const t = Math.max(0, Math.min(along, 1));
      const x = (1 - t) * vertices[start] + t * vertices[end] - this.#point[0];
      const y = (1 - t) * vertices[start + 1] + t * vertices[end + 1] - this.#point[1];
      this.#distances[1] = Math.min(this.#distances[1], x * x + y * y);
    }
  }
}
