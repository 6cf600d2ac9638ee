/** Whether polygons are valid as OGC's Simple Features define it, which is what GEOS tests. */
import {orient2d} from 'robust-predicates';
import {GeometryBatch, PATH_ROLE} from './batch.js';
import {EdgeTree} from './edge-tree.js';
import {STRIDE} from './rings.js';
import type {Position, Shape} from './shape.js';

/** Steps that a check may take, and more for each vertex. Coastlines take about 3 a vertex. */
const BASE_BUDGET = 5e6;
const VERTEX_BUDGET = 50;
/** What it costs to note that two edges meet. */
const CONTACT_COST = 50;
/** With more rings than this, it pays to put neighbours together. */
const MAX_UNSORTED = 32;

/** `unchecked` is for rings so intricate that the budget ran out. */
export type Validity = 'valid' | 'invalid' | 'unchecked';

export type Edge = readonly [start: Position, end: Position];

/** A vertex that lies on an edge, between its ends. */
export interface Junction {
  readonly vertex: Position;
  readonly edge: Edge;
}

export interface Findings {
  readonly validity: Validity;
  /** The edges that cross or overlap another, or meet their own ring. */
  readonly faults: Edge[];
}

interface Ring {
  readonly start: number;
  /** Its last vertex, which repeats the first. */
  readonly last: number;
  /** The number of its polygon's shell. */
  readonly shell: number;
  /** 1 if it has the polygon's inside on its left, or else -1. */
  readonly side: number;
}

/** Where two rings meet: a vertex of one, and an edge of the other. */
type Touch = readonly [vertex: number, edge: number, vertexRing: number];

/** Disjoint sets, to find a circle in a graph. Returns whether the link closes one. */
function link(parents: Map<unknown, unknown>, ...nodes: [unknown, unknown]): boolean {
  const [first, second] = nodes.map((node) => {
    let root = node;
    while (parents.has(root)) root = parents.get(root);
    if (root !== node) parents.set(node, root);
    return root;
  });
  if (first !== second) parents.set(first, second);
  return first === second;
}

export class ValidityChecker {
  /** Whether edges of the last polygon that was not valid cross, rather than only touch or overlap. */
  hasCrossings = false;
  readonly #decimals?: number;
  readonly #tree = new EdgeTree();
  #rings: Ring[] = [];
  #touches: Touch[] = [];
  #faults: number[] = [];

  /** @param decimals Those that the coordinates will be rounded to. */
  constructor(decimals?: number) {
    this.#decimals = decimals;
  }

  /** Judges a polygon of a batch, with the given values for its vertices. Holes follow their shell. */
  check(batch: GeometryBatch, values: Float64Array, shape: number): Validity {
    const tree = this.#tree;
    const first = batch.shapeStarts[shape];
    const count = batch.shapeStarts[shape + 1] - first;
    const vertexCount = batch.countVertices(shape);
    if (vertexCount === 0) return 'valid';
    if (count === 1) {
      tree.clear(vertexCount + 1);
      tree.addRing(0, values, batch.pathStarts[first], batch.pathStarts[first + 1], this.#decimals);
      if (this.#isStarShaped()) return 'valid';
    }
    [this.#touches, this.#faults, this.hasCrossings] = [[], [], false];
    const hasAreas = this.#load(batch, values, shape);
    tree.findPairs(this.#compare);
    if (!hasAreas || this.#faults.length > 0) return 'invalid';
    const isValid = count === 1 || (this.#isConnected() && this.#isNested());
    return tree.budget < 0 ? 'unchecked' : isValid ? 'valid' : 'invalid';
  }

  inspect(shape: Shape): Findings {
    const batch = new GeometryBatch();
    batch.addShape(shape);
    const validity = this.check(batch, batch.source, 0);
    return {validity, faults: validity === 'valid' ? [] : this.#faults.map(this.#getEdge)};
  }

  /** @param tolerance How far from the edge the vertex may lie. */
  findJunctions(shape: Shape, tolerance: number): Junction[] {
    const batch = new GeometryBatch();
    batch.addShape(shape);
    this.#load(batch, batch.source, 0);
    const junctions: Junction[] = [];
    const {x, y} = this.#tree;
    const test = (vertex: number, edge: number): void => {
      const [dx, dy] = [x[edge + 1] - x[edge], y[edge + 1] - y[edge]];
      const [ownX, ownY] = [x[vertex] - x[edge], y[vertex] - y[edge]];
      const along = ownX * dx + ownY * dy;
      if (!(along > 0 && along < dx * dx + dy * dy)) return;
      if (Math.abs(ownX * dy - ownY * dx) > tolerance * Math.hypot(dx, dy)) return;
      this.#tree.budget -= CONTACT_COST;
      junctions.push({vertex: [x[vertex], y[vertex]], edge: this.#getEdge(edge)});
    };
    this.#tree.findPairs((i, j) => {
      for (const end of [0, 1]) {
        test(i + end, j);
        test(j + end, i);
      }
    });
    return junctions;
  }

  readonly #getEdge = (edge: number): Edge => {
    const {x, y} = this.#tree;
    return [
      [x[edge], y[edge]],
      [x[edge + 1], y[edge + 1]],
    ];
  };

  /** Positive if a point lies to the left of an edge. Its sign is exact. */
  #getSide(edge: number, pointX: number, pointY: number): number {
    const {x, y} = this.#tree;
    return Math.sign(orient2d(x[edge + 1], y[edge + 1], x[edge], y[edge], pointX, pointY));
  }

  #isSame(one: number, other: number): boolean {
    const {x, y} = this.#tree;
    return x[one] === x[other] && y[one] === y[other];
  }

  /** Whether a lone ring goes once round its middle and never turns back, as most small ones do. */
  #isStarShaped(): boolean {
    const {x, y, vertexCount} = this.#tree;
    const count = vertexCount - 1;
    let middleX = 0;
    let middleY = 0;
    for (let i = 0; i < count; i++) {
      middleX += x[i] / count;
      middleY += y[i] / count;
    }
    const side = count < 3 ? 0 : this.#getSide(0, middleX, middleY);
    let laps = 0;
    for (let i = 0; i < count; i++) {
      if (side === 0 || this.#getSide(i, middleX, middleY) !== side) return false;
      if (y[i] <= middleY && y[i + 1] > middleY) laps++;
    }
    return laps === 1;
  }

  /** Builds the tree, and returns whether each ring has an area. */
  #load(batch: GeometryBatch, values: Float64Array, shape: number): boolean {
    const {pathStarts, shapeStarts, roles} = batch;
    const first = shapeStarts[shape];
    const count = shapeStarts[shape + 1] - first;
    const tree = this.#tree;
    tree.clear(pathStarts[first + count] - pathStarts[first] + count);
    const shells: number[] = [];
    const order: number[] = [];
    for (let ring = 0; ring < count; ring++) {
      shells.push(ring > 0 && roles[first + ring] === PATH_ROLE.HOLE ? shells[ring - 1] : ring);
      if (pathStarts[first + ring] < pathStarts[first + ring + 1]) order.push(ring);
    }
    const getX = (ring: number): number => values[pathStarts[first + ring] * STRIDE];
    if (count > MAX_UNSORTED) order.sort((a, b) => getX(a) - getX(b));
    this.#rings = new Array<Ring>(count);
    let hasAreas = true;
    for (const ring of order) {
      const start = tree.vertexCount;
      const path = first + ring;
      tree.addRing(ring, values, pathStarts[path], pathStarts[path + 1], this.#decimals);
      const last = tree.vertexCount - 1;
      const turn = last - start < 3 ? 0 : this.#getTurn(start, last);
      this.#rings[ring] = {
        start,
        last,
        shell: shells[ring],
        side: shells[ring] === ring ? turn : -turn,
      };
      hasAreas &&= turn !== 0;
    }
    tree.build();
    tree.budget = BASE_BUDGET + VERTEX_BUDGET * tree.vertexCount;
    return hasAreas;
  }

  /** 1 for a simple ring that runs counterclockwise: it turns left at its westernmost vertex. */
  #getTurn(start: number, last: number): number {
    const {x, y} = this.#tree;
    let corner = last;
    for (let i = start + 1; i < last; i++)
      if (x[i] < x[corner] || (x[i] === x[corner] && y[i] < y[corner])) corner = i;
    const next = corner === last ? start + 1 : corner + 1;
    return this.#getSide(corner - 1, x[next], y[next]);
  }

  /** Notes how two edges meet, given that their boxes do. */
  readonly #compare = (i: number, j: number): void => {
    const {x, y, rings} = this.#tree;
    const ring = this.#rings[rings[i]];
    const start = this.#getSide(i, x[j], y[j]);
    const end = this.#getSide(i, x[j + 1], y[j + 1]);
    if (start === end && start !== 0) return;
    const isInLine = start === end;
    const values = x[i] === x[i + 1] ? y : x;
    const overlaps =
      isInLine &&
      Math.min(values[i], values[i + 1]) < Math.max(values[j], values[j + 1]) &&
      Math.min(values[j], values[j + 1]) < Math.max(values[i], values[i + 1]);
    if (!overlaps && (j === i + 1 || (i === ring.start && j === ring.last - 1))) return;
    const otherStart = this.#getSide(j, x[i], y[i]);
    const otherEnd = this.#getSide(j, x[i + 1], y[i + 1]);
    if (otherStart === otherEnd && !isInLine) return;
    this.#tree.budget -= CONTACT_COST;
    const crosses = overlaps || start * end * otherStart * otherEnd !== 0;
    this.hasCrossings ||= crosses && !overlaps;
    if (crosses || rings[i] === rings[j]) this.#faults.push(i, j);
    if (crosses) return;
    if (isInLine)
      this.#touches.push([this.#isSame(j, i) || this.#isSame(j, i + 1) ? j : j + 1, i, rings[j]]);
    else if (start * end === 0) this.#touches.push([start === 0 ? j : j + 1, i, rings[j]]);
    else this.#touches.push([otherStart === 0 ? i : i + 1, j, rings[i]]);
  };

  /** Rings of one polygon that touch in a circle part its inside in two. */
  #isConnected(): boolean {
    const {x, y, rings} = this.#tree;
    const parents = new Map<unknown, unknown>();
    const links = new Set<string>();
    for (const [vertex, edge, vertexRing] of this.#touches) {
      const {shell} = this.#rings[vertexRing];
      if (shell !== this.#rings[rings[edge]].shell) continue;
      const place = `${shell} ${x[vertex]} ${y[vertex]}`;
      for (const ring of [vertexRing, rings[edge]]) {
        const key = `${ring} ${place}`;
        if (!links.has(key) && link(parents, ring, place)) return false;
        links.add(key);
      }
    }
    return true;
  }

  /** Whether each hole lies in its own polygon, and each shell in none. */
  #isNested(): boolean {
    // Rings may cross where they touch, so the edges on both sides of a touch are tried too.
    const touching = this.#touches.flatMap(([vertex, , ring]) => {
      const {start, last} = this.#rings[ring];
      return [vertex === start ? last - 1 : vertex - 1, vertex === last ? start : vertex];
    });
    return (
      this.#rings.every(({start, last}) => {
        let isPlaced: boolean | undefined;
        for (let edge = start; edge < last; edge++) isPlaced ??= this.#isPlaced(edge);
        return isPlaced !== false;
      }) && touching.every((edge) => this.#isPlaced(edge) !== false)
    );
  }

  /** Judges a ring by the middle of an edge, unless another ring runs through that. */
  #isPlaced(edge: number): boolean | undefined {
    const {x, y, rings} = this.#tree;
    const {shell} = this.#rings[rings[edge]];
    const [pointX, pointY] = [(x[edge] + x[edge + 1]) / 2, (y[edge] + y[edge + 1]) / 2];
    /** How often the other rings wind round the point: all of them, and those of its polygon. */
    let [all, own] = [0, 0];
    this.#tree.findAbove(pointX, pointY, (other) => {
      if (rings[other] === rings[edge] || (x[other] - pointX) * (x[other + 1] - pointX) > 0) return;
      const side = this.#getSide(other, pointX, pointY);
      if (side === 0 && (y[other] - pointY) * (y[other + 1] - pointY) <= 0) all = NaN;
      const way = Number(x[other] > pointX) - Number(x[other + 1] > pointX);
      if (way === 0 || way !== side) return;
      const ring = this.#rings[rings[other]];
      all += way * ring.side;
      if (ring.shell === shell) own += way * ring.side;
    });
    if (Number.isNaN(all)) return undefined;
    return shell === rings[edge] ? all === own : all === 1 && own === 1;
  }
}
