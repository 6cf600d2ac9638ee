import {roundTo} from '../../../io/text/numbers.js';
import {GeometryBatch, PATH_ROLE} from '../../geometry/batch.js';
import {Envelope} from '../../geometry/envelope.js';
import {STRIDE} from '../../geometry/rings.js';
import type {Path} from '../../geometry/shape.js';
import {GEOMETRY_TYPES, type GeometryTree, type GeometryType} from '../../geometry/tree-types.js';
import {addTreeToEnvelope} from '../../geometry/tree.js';
import type {FlatBuilder} from './flat-builder.js';
import type {FlatTable} from './flat-table.js';
import {GEOMETRY, PART_TYPES} from './schema.js';

const Z = 2;
const M = 3;

export interface Dimensions {
  readonly hasZ: boolean;
  readonly hasM: boolean;
}

/** FlatGeobuf has no empty geometry that GDAL can read. */
export function dropEmpty(tree: GeometryTree): GeometryTree | undefined {
  if (!tree.members) return tree.path?.length ? tree : undefined;
  const members = tree.members.flatMap((member) => dropEmpty(member) ?? []);
  return members.length > 0 ? {type: tree.type, members} : undefined;
}

function listPaths({path = [], members}: GeometryTree): Path[] {
  return members?.flatMap(listPaths) ?? [path];
}

/** Returns the first of the links to its parts, which lie four bytes apart. */
function startCollection(builder: FlatBuilder, link: number, code: number, count: number): number {
  builder.startTable(link, GEOMETRY.parts);
  const parts = builder.addLink(GEOMETRY.parts);
  builder.addUint8(GEOMETRY.type, code);
  return builder.startVector(parts, count, 4);
}

/** Copies a geometry that we wrote, and gives it the z or m that only others had: zero, or NaN. */
export function copyGeometry(
  builder: FlatBuilder,
  link: number,
  table: FlatTable,
  {hasZ, hasM}: Dimensions,
): void {
  const code = table.getUint8(GEOMETRY.type);
  const parts = table.getTables(GEOMETRY.parts);
  if (parts.length > 0) {
    const links = startCollection(builder, link, code, parts.length);
    for (const [i, part] of parts.entries())
      copyGeometry(builder, links + 4 * i, part, {hasZ, hasM});
    return;
  }
  const slots: number[] = [GEOMETRY.xy];
  if (table.getVector(GEOMETRY.ends, 4).length > 0) slots.push(GEOMETRY.ends);
  if (hasZ) slots.push(GEOMETRY.z);
  if (hasM) slots.push(GEOMETRY.m);
  builder.startTable(link, GEOMETRY.type);
  const links = slots.map((slot) => builder.addLink(slot));
  builder.addUint8(GEOMETRY.type, code);
  const {output} = builder;
  const count = table.getVector(GEOMETRY.xy, 8).length / 2;
  slots.forEach((slot, i) => {
    const size = slot === GEOMETRY.ends ? 4 : 8;
    const {start, length} = table.getVector(slot, size);
    const at = builder.startVector(links[i], length || count, size);
    output.bytes.set(table.buffer.bytes.subarray(start, start + length * size), at);
    for (let vertex = 0; length === 0 && vertex < count; vertex++)
      output.view.setFloat64(at + 8 * vertex, slot === GEOMETRY.z ? 0 : NaN, true);
  });
}

/** Writes features' geometries, each with its own type, and with z and m if it has them. */
export class GeometryWriter implements Dimensions {
  /** Of the geometry that was written last. */
  readonly envelope = new Envelope();
  hasZ: boolean;
  hasM: boolean;
  /** Whether some vertex has had no z. */
  lacksZ = false;
  readonly #builder: FlatBuilder;
  readonly #decimals?: number;
  /** For the paths of a tree. */
  readonly #spare = new GeometryBatch();

  /** @param declared What every geometry is to have. */
  constructor(builder: FlatBuilder, declared: Dimensions | undefined, decimals?: number) {
    this.#builder = builder;
    this.hasZ = declared?.hasZ ?? false;
    this.hasM = declared?.hasM ?? false;
    this.#decimals = decimals;
  }

  /** For a shape whose vertices mapped one to one, and whose holes follow their shells. */
  writeShape(link: number, batch: GeometryBatch, shape: number): void {
    const {target, pathStarts, shapeStarts, roles} = batch;
    const type = batch.types[shape];
    const first = shapeStarts[shape];
    const end = shapeStarts[shape + 1];
    this.envelope.clear();
    if (type !== 'MultiPolygon') {
      this.#writePaths(link, type, target, pathStarts, first, end);
      return;
    }
    const shells = [first];
    for (let path = first + 1; path < end; path++)
      if (roles[path] === PATH_ROLE.SHELL) shells.push(path);
    const links = startCollection(this.#builder, link, GEOMETRY_TYPES.indexOf(type), shells.length);
    shells.forEach((shell, i) => {
      this.#writePaths(
        links + 4 * i,
        'Polygon',
        target,
        pathStarts,
        shell,
        shells.at(i + 1) ?? end,
      );
    });
  }

  /** @param tree No member is empty. */
  writeTree(link: number, tree: GeometryTree): void {
    this.envelope.clear();
    this.#writeMember(link, tree);
  }

  #writeMember(link: number, tree: GeometryTree): void {
    const {type, members = []} = tree;
    if (PART_TYPES[type]) {
      const code = GEOMETRY_TYPES.indexOf(type);
      const links = startCollection(this.#builder, link, code, members.length);
      for (const [i, member] of members.entries()) this.#writeMember(links + 4 * i, member);
      return;
    }
    const spare = this.#spare;
    spare.truncate(0);
    for (const path of listPaths(tree)) {
      for (const position of path) spare.addPosition(position);
      spare.endPath(PATH_ROLE.LINE);
    }
    this.#writePaths(link, type, spare.source, spare.pathStarts, 0, spare.roles.length);
    if (type === 'CircularString') addTreeToEnvelope(this.envelope, tree);
  }

  #writePaths(
    link: number,
    type: GeometryType,
    values: Float64Array,
    pathStarts: readonly number[],
    firstPath: number,
    endPath: number,
  ): void {
    const builder = this.#builder;
    const {output} = builder;
    const first = pathStarts[firstPath];
    const count = pathStarts[endPath] - first;
    this.#measure(values, first, first + count);
    builder.startTable(link, GEOMETRY.type);
    const hasEnds = endPath - firstPath > 1 && type !== 'MultiPoint';
    const ends = hasEnds ? builder.addLink(GEOMETRY.ends) : 0;
    const xy = builder.addLink(GEOMETRY.xy);
    const z = this.hasZ ? builder.addLink(GEOMETRY.z) : 0;
    const m = this.hasM ? builder.addLink(GEOMETRY.m) : 0;
    builder.addUint8(GEOMETRY.type, GEOMETRY_TYPES.indexOf(type));
    if (ends) {
      let at = builder.startVector(ends, endPath - firstPath, 4);
      for (let path = firstPath; path < endPath; path++, at += 4)
        output.view.setUint32(at, pathStarts[path + 1] - first, true);
    }
    let at = builder.startVector(xy, 2 * count, 8);
    const {view} = output;
    for (let i = first * STRIDE; i < (first + count) * STRIDE; i += STRIDE, at += 16) {
      view.setFloat64(at, values[i], true);
      view.setFloat64(at + 8, values[i + 1], true);
    }
    if (z) this.#writeAxis(z, values, first, count, Z);
    if (m) this.#writeAxis(m, values, first, count, M);
  }

  /** Rounds some vertices if that was asked for, and notes their extent and dimensions. */
  #measure(values: Float64Array, first: number, end: number): void {
    const {envelope} = this;
    const decimals = this.#decimals;
    for (let i = first * STRIDE; decimals !== undefined && i < end * STRIDE; i += STRIDE) {
      values[i] = roundTo(values[i], decimals);
      values[i + 1] = roundTo(values[i + 1], decimals);
    }
    envelope.addVertices(values, first, end);
    this.hasZ ||= envelope.has(Z);
    this.hasM ||= envelope.has(M);
    this.lacksZ ||= !this.hasZ;
  }

  #writeAxis(link: number, values: Float64Array, first: number, count: number, axis: number): void {
    const start = this.#builder.startVector(link, count, 8);
    const {view} = this.#builder.output;
    for (let i = 0; i < count; i++) {
      const value = values[(first + i) * STRIDE + axis];
      const isMissing = axis === Z && Number.isNaN(value);
      this.lacksZ ||= isMissing;
      view.setFloat64(start + 8 * i, isMissing ? 0 : value, true);
    }
  }
}
