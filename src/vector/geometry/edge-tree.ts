import {roundTo} from '../../io/text/numbers.js';
import {STRIDE} from './rings.js';

/** Edges in a leaf. */
const LEAF = 4;
/** A bit for each of east, west, north and south in which some edge of a node fails to advance. */
const ALL_WAYS = 15;

type EdgeVisitor = (edge: number) => void;
type PairVisitor = (edge: number, later: number) => void;

/**
 * The edges of some rings, under a binary tree of boxes. Edges that follow one another lie close, so
 * the tree needs no sorting. An edge has the number of the vertex that it starts at.
 */
export class EdgeTree {
  x = new Float64Array(0);
  y = new Float64Array(0);
  /** By edge. The last vertex of a ring starts none, and has -1. */
  rings = new Int32Array(0);
  vertexCount = 0;
  /** Visits of nodes that are left. A search that uses them up ends early. */
  budget = 0;
  /** West, south, east and north by node. Node 1 is the root, and node n has 2n and 2n + 1 below it. */
  #boxes = new Float64Array(0);
  #ways = new Uint8Array(0);
  #firstLeaf = 1;

  /** Forgets all rings, and makes room for so many vertices. */
  clear(capacity: number): void {
    this.vertexCount = 0;
    if (capacity <= this.x.length) return;
    const length = Math.ceil(1.2 * capacity);
    [this.x, this.y] = [new Float64Array(length), new Float64Array(length)];
    this.rings = new Int32Array(length);
  }

  /** Adds a ring, closed and without repeated vertices. It may take one place more than it has. */
  addRing(ring: number, values: Float64Array, first: number, end: number, decimals?: number): void {
    const {x, y, rings, vertexCount: start} = this;
    let count = start;
    for (let vertex = first; vertex <= end; vertex++) {
      const i = (vertex < end ? vertex : first) * STRIDE;
      x[count] = decimals === undefined ? values[i] : roundTo(values[i], decimals);
      y[count] = decimals === undefined ? values[i + 1] : roundTo(values[i + 1], decimals);
      if (count === start || x[count] !== x[count - 1] || y[count] !== y[count - 1])
        rings[count++] = ring;
    }
    rings[count - 1] = -1;
    this.vertexCount = count;
  }

  /** Makes the boxes, once all rings are added. */
  build(): void {
    let firstLeaf = 1;
    while (firstLeaf * LEAF < this.vertexCount) firstLeaf *= 2;
    this.#firstLeaf = firstLeaf;
    if (this.#ways.length < 2 * firstLeaf) {
      this.#boxes = new Float64Array(8 * firstLeaf);
      this.#ways = new Uint8Array(2 * firstLeaf);
    }
    const [boxes, ways] = [this.#boxes, this.#ways];
    for (let node = firstLeaf; node < 2 * firstLeaf; node++) this.#buildLeaf(node);
    for (let node = firstLeaf - 1; node > 0; node--) {
      for (let i = 4 * node, j = 8 * node; i < 4 * node + 2; i++, j++) {
        boxes[i] = Math.min(boxes[j], boxes[j + 4]);
        boxes[i + 2] = Math.max(boxes[j + 2], boxes[j + 6]);
      }
      ways[node] = ways[2 * node] | ways[2 * node + 1];
    }
  }

  /** Visits each pair of edges that may have more in common than the vertex between neighbours. */
  findPairs(visit: PairVisitor, node = 1): void {
    // A run of edges that always advances in one direction cannot meet itself.
    if (this.#ways[node] !== ALL_WAYS) return;
    if (node >= this.#firstLeaf) {
      this.#pairLeaves(visit, node, node);
      return;
    }
    this.findPairs(visit, 2 * node);
    this.findPairs(visit, 2 * node + 1);
    this.#pairNodes(visit, 2 * node, 2 * node + 1);
  }

  /** Visits the edges that may meet the ray that runs north from a point. */
  findAbove(x: number, y: number, visit: EdgeVisitor, node = 1): void {
    const boxes = this.#boxes;
    const i = 4 * node;
    if (x < boxes[i] || x > boxes[i + 2] || y > boxes[i + 3] || --this.budget < 0) return;
    if (node < this.#firstLeaf) {
      this.findAbove(x, y, visit, 2 * node);
      this.findAbove(x, y, visit, 2 * node + 1);
      return;
    }
    for (let edge = this.#getStart(node); edge < this.#getEnd(node); edge++)
      if (this.rings[edge] >= 0) visit(edge);
  }

  #getStart(leaf: number): number {
    return (leaf - this.#firstLeaf) * LEAF;
  }

  #getEnd(leaf: number): number {
    return Math.min(this.#getStart(leaf) + LEAF, this.vertexCount - 1);
  }

  #buildLeaf(node: number): void {
    const {x, y, rings} = this;
    let west = Infinity;
    let south = Infinity;
    let east = -Infinity;
    let north = -Infinity;
    let ways = 0;
    for (let i = this.#getStart(node), end = this.#getEnd(node); i < end; i++) {
      if (rings[i] < 0) {
        ways = ALL_WAYS;
        continue;
      }
      west = Math.min(west, x[i], x[i + 1]);
      south = Math.min(south, y[i], y[i + 1]);
      east = Math.max(east, x[i], x[i + 1]);
      north = Math.max(north, y[i], y[i + 1]);
      ways |= Number(x[i + 1] <= x[i]) | (Number(x[i + 1] >= x[i]) << 1);
      ways |= (Number(y[i + 1] <= y[i]) << 2) | (Number(y[i + 1] >= y[i]) << 3);
    }
    this.#boxes[4 * node] = west;
    this.#boxes[4 * node + 1] = south;
    this.#boxes[4 * node + 2] = east;
    this.#boxes[4 * node + 3] = north;
    this.#ways[node] = ways;
  }

  /** The two nodes are of one depth. */
  #pairNodes(visit: PairVisitor, node: number, later: number): void {
    const boxes = this.#boxes;
    const i = 4 * node;
    const j = 4 * later;
    if (boxes[i] > boxes[j + 2] || boxes[j] > boxes[i + 2]) return;
    if (boxes[i + 1] > boxes[j + 3] || boxes[j + 1] > boxes[i + 3] || --this.budget < 0) return;
    if (later === node + 1 && (this.#ways[node] | this.#ways[later]) !== ALL_WAYS) return;
    if (node >= this.#firstLeaf) {
      this.#pairLeaves(visit, node, later);
      return;
    }
    for (let pair = 0; pair < 4; pair++)
      this.#pairNodes(visit, 2 * node + (pair >> 1), 2 * later + (pair & 1));
  }

  #pairLeaves(visit: PairVisitor, node: number, later: number): void {
    const {x, y, rings} = this;
    const [laterStart, laterEnd] = [this.#getStart(later), this.#getEnd(later)];
    for (let i = this.#getStart(node), end = this.#getEnd(node); i < end; i++) {
      if (rings[i] < 0) continue;
      const west = Math.min(x[i], x[i + 1]);
      const east = Math.max(x[i], x[i + 1]);
      const south = Math.min(y[i], y[i + 1]);
      const north = Math.max(y[i], y[i + 1]);
      for (let j = Math.max(i + 1, laterStart); j < laterEnd; j++) {
        if ((x[j] < west && x[j + 1] < west) || (x[j] > east && x[j + 1] > east)) continue;
        if ((y[j] < south && y[j + 1] < south) || (y[j] > north && y[j + 1] > north)) continue;
        if (rings[j] >= 0) visit(i, j);
      }
    }
  }
}
