/**
 * Fills an SQLite R*Tree through the three tables that hold it, which is many times quicker than
 * inserting its entries. Their layout is that of https://sqlite.org/rtree.html#shadow_tables.
 */
import {toView} from '../../../io/bytes.js';
import type {Envelope} from '../../geometry/envelope.js';
import {Cells} from './rtree-cells.js';
import {quoteName, type Database} from './sqlite/database.js';
import type {Statement} from './sqlite/statement.js';

/** A node has the tree's depth and its own count, and then cells: an id, and four 32-bit floats. */
const NODE_HEADER = 4;
const CELL = 24;
const ROOT = 1;
/** The entries that are packed together. It bounds the memory, and more would hardly speed up a search. */
const RUN = 1 << 18;
/** Rows in one `INSERT`. */
const ROWS = 64;
/** A number that is nudged by this share before it is rounded to 32 bits stays on its side. */
const NUDGE = 2 ** -23;

function roundOutward(value: number, side: number): number {
  const rounded = Math.fround(value);
  return side * (rounded - value) >= 0 ? rounded : value + side * Math.abs(value) * NUDGE;
}

export class RTreeLoader {
  readonly #database: Database;
  readonly #name: string;
  readonly #node: Uint8Array;
  readonly #capacity: number;
  readonly #insertNode: Statement;
  readonly #entries = new Cells();
  readonly #leaves = new Cells();
  #nodeCount = ROOT;

  /** It empties the tree, which must exist. */
  constructor(database: Database, name: string) {
    this.#database = database;
    this.#name = name;
    const size = database.getValue(
      `SELECT length(data) FROM ${this.#getTable('node')} WHERE nodeno = ${ROOT}`,
    );
    // SQLite takes the size of all nodes from the root, within these bounds.
    this.#capacity = Math.min(
      Math.max(Math.floor((Number(size ?? 0) - NODE_HEADER) / CELL), 19),
      51,
    );
    this.#node = new Uint8Array(NODE_HEADER + CELL * this.#capacity);
    for (const part of ['node', 'parent', 'rowid'])
      database.run(`DELETE FROM ${this.#getTable(part)}`);
    this.#insertNode = database.prepare(`INSERT INTO ${this.#getTable('node')} VALUES (?, ?)`);
  }

  add(id: number | bigint, {low, high}: Envelope): void {
    const entries = this.#entries;
    if (entries.count === RUN) this.#pack(entries, 0, this.#leaves);
    const at = entries.add(id);
    for (let axis = 0; axis < 2; axis++) {
      entries.boxes[at + 2 * axis] = roundOutward(low[axis], -1);
      entries.boxes[at + 2 * axis + 1] = roundOutward(high[axis], 1);
    }
  }

  finish(): void {
    let [cells, parents] = [this.#entries, this.#leaves];
    let depth = 0;
    for (; parents.count > 0 || cells.count > this.#capacity; depth++) {
      this.#pack(cells, depth, parents);
      [cells, parents] = [parents, new Cells()];
    }
    this.#writeNode(ROOT, depth, cells, cells.sort(this.#capacity));
    this.#link(cells, depth, new Uint32Array(cells.count).fill(ROOT));
    this.#insertNode.close();
  }

  #getTable(part: string): string {
    return quoteName(`${this.#name}_${part}`);
  }

  /** Writes cells as nodes, adds those to the level above, and empties the cells. */
  #pack(cells: Cells, level: number, parents: Cells): void {
    const order = cells.sort(this.#capacity);
    const owners = new Uint32Array(cells.count);
    for (let first = 0; first < order.length; first += this.#capacity) {
      const members = order.subarray(first, first + this.#capacity);
      const node = ++this.#nodeCount;
      const at = parents.add(node);
      const {boxes} = cells;
      let west = Infinity;
      let east = -Infinity;
      let south = Infinity;
      let north = -Infinity;
      for (let i = 0; i < members.length; i++) {
        const box = 4 * members[i];
        owners[members[i]] = node;
        if (boxes[box] < west) west = boxes[box];
        if (boxes[box + 1] > east) east = boxes[box + 1];
        if (boxes[box + 2] < south) south = boxes[box + 2];
        if (boxes[box + 3] > north) north = boxes[box + 3];
      }
      parents.boxes.set([west, east, south, north], at);
      this.#writeNode(node, 0, cells, members);
    }
    this.#link(cells, level, owners);
    cells.count = 0;
  }

  /** @param depth Only the root has it. */
  #writeNode(node: number, depth: number, {ids, boxes}: Cells, members: Uint32Array): void {
    const view = toView(this.#node.fill(0));
    view.setUint16(0, depth);
    view.setUint16(2, members.length);
    for (let i = 0, at = NODE_HEADER; i < members.length; i++, at += CELL) {
      view.setInt32(at, ids[2 * members[i]]);
      view.setInt32(at + 4, ids[2 * members[i] + 1]);
      for (let side = 0; side < 4; side++)
        view.setFloat32(at + 8 + 4 * side, boxes[4 * members[i] + side]);
    }
    this.#insertNode.bind(1, node);
    this.#insertNode.bind(2, this.#node);
    this.#insertNode.step();
  }

  /** Records the node that holds each cell. */
  #link(cells: Cells, level: number, owners: Uint32Array): void {
    const table =
      level === 0 ? `${this.#getTable('rowid')} (rowid, nodeno)` : this.#getTable('parent');
    let cell = 0;
    for (const rows of [ROWS, 1]) {
      const insert = this.#database.prepare(
        `INSERT INTO ${table} VALUES ${Array(rows).fill('(?, ?)').join()}`,
      );
      while (cell + rows <= cells.count) {
        for (let i = 0; i < rows; i++, cell++) {
          insert.bind(2 * i + 1, cells.getId(cell));
          insert.bind(2 * i + 2, owners[cell]);
        }
        insert.step();
      }
      insert.close();
    }
  }
}
