import {GeometryBatch, getRole} from '../../geometry/batch.js';
import {STRIDE} from '../../geometry/rings.js';
import {
  MAX_COLLECTION_DEPTH,
  SHAPE_TYPES,
  type Path,
  type ShapeType,
} from '../../geometry/shape.js';
import {GEOMETRY_TYPES, type GeometryTree, type GeometryType} from '../../geometry/tree-types.js';
import {addTree} from '../../geometry/tree.js';
import {DamageError, NO_VECTOR, type FlatTable} from './flat-table.js';
import type {Header} from './header.js';
import {GEOMETRY, PART_TYPES} from './schema.js';

/** By code. None for a type that only a tree holds. */
const SHAPES = GEOMETRY_TYPES.map((type) => SHAPE_TYPES.find((one) => one === type));

/** The types of what a collection may hold, where that is not any. */
const CURVES: GeometryType[] = ['LineString', 'CircularString', 'CompoundCurve'];
const MEMBERS: Partial<Record<GeometryType, readonly GeometryType[]>> = {
  MultiPolygon: ['Polygon'],
  PolyhedralSurface: ['Polygon'],
  CompoundCurve: ['LineString', 'CircularString'],
  CurvePolygon: CURVES,
  MultiCurve: CURVES,
  MultiSurface: ['Polygon', 'CurvePolygon'],
};

function toTree(type: GeometryType, paths: readonly Path[]): GeometryTree {
  const lines = paths.map((path): GeometryTree => ({type: 'LineString', path}));
  switch (type) {
    case 'Point':
    case 'LineString':
    case 'CircularString':
      return {type, path: paths.at(0) ?? []};
    case 'MultiPoint':
      return {type, members: paths.flat().map((position) => ({type: 'Point', path: [position]}))};
    case 'TIN':
      return {type, members: lines.map((ring) => ({type: 'Triangle', members: [ring]}))};
    case 'Polygon':
    case 'Triangle':
    case 'MultiLineString':
      return {type, members: lines};
    default:
      throw new DamageError('has a geometry of no type');
  }
}

/** Adds features' geometries to a batch. Plain shapes go straight in, and any other by a tree. */
export class GeometryReader {
  readonly #batch: GeometryBatch;
  readonly #header: Header;
  /** For the paths of a tree. */
  readonly #spare = new GeometryBatch();
  /** Bytes of the feature that are not yet accounted for. Parts that overlap could fill the memory. */
  #room = 0;

  constructor(batch: GeometryBatch, header: Header) {
    this.#batch = batch;
    this.#header = header;
  }

  read(table: FlatTable): void {
    const batch = this.#batch;
    const code = this.#header.geometryType || table.getUint8(GEOMETRY.type);
    const shape = SHAPES.at(code);
    this.#room = table.buffer.end - table.buffer.start;
    if (!shape) {
      addTree(batch, this.#readTree(table, code, 0));
      return;
    }
    const parts = shape === 'MultiPolygon' ? this.#getParts(table) : undefined;
    // Early writers gave a MultiPolygon of one polygon no parts.
    if (parts?.length) for (const part of parts) this.#addPaths(batch, part, shape);
    else this.#addPaths(batch, table, shape);
    batch.endShape(shape);
  }

  #claim(bytes: number): void {
    if ((this.#room -= bytes) < 0) throw new DamageError('has parts that overlap');
  }

  #getParts(table: FlatTable): FlatTable[] {
    const parts = table.getTables(GEOMETRY.parts);
    this.#claim(4 * parts.length);
    return parts;
  }

  #readTree(table: FlatTable, code: number, depth: number): GeometryTree {
    const type = GEOMETRY_TYPES.at(code);
    if (!type) throw new DamageError(`has a geometry of the unknown type ${code}`);
    if (depth > MAX_COLLECTION_DEPTH)
      throw new DamageError(
        `has collections nested over the limit of ${MAX_COLLECTION_DEPTH} levels`,
      );
    const usual = PART_TYPES[type];
    if (!usual) return toTree(type, this.#readPaths(table, type));
    const members = this.#getParts(table).map((part) =>
      this.#readTree(
        part,
        part.getUint8(GEOMETRY.type) || GEOMETRY_TYPES.indexOf(usual),
        depth + 1,
      ),
    );
    const stray = members.find((member) => MEMBERS[type]?.includes(member.type) === false);
    if (stray) throw new DamageError(`has a ${stray.type} in a ${type}`);
    return {type, members};
  }

  #readPaths(table: FlatTable, type: GeometryType): Path[] {
    const spare = this.#spare;
    const isOnePath = type === 'LineString' || type === 'CircularString';
    spare.truncate(0);
    this.#addPaths(
      spare,
      table,
      type === 'Point' ? type : isOnePath ? 'LineString' : 'MultiLineString',
    );
    spare.endShape('MultiLineString');
    return spare.getSource(0).parts.flat();
  }

  /** Adds a table's own vertices, as the paths of a shape. */
  #addPaths(batch: GeometryBatch, table: FlatTable, shape: ShapeType): void {
    const {view} = table.buffer;
    const first = batch.vertexCount;
    const count = this.#addVertices(batch, table, shape === 'Point');
    const hasEnds = shape === 'Polygon' || shape === 'MultiLineString' || shape === 'MultiPolygon';
    const ends = hasEnds ? table.getVector(GEOMETRY.ends, 4) : NO_VECTOR;
    this.#claim(4 * ends.length);
    // One path needs no end.
    for (let i = 0, done = 0; i < Math.max(ends.length, 1); i++) {
      const end = ends.length > 1 ? view.getUint32(ends.start + 4 * i, true) : count;
      if (end < done || end > count || (i === ends.length - 1 && end < count))
        throw new DamageError('has rings or lines that do not match its coordinates');
      batch.vertexCount = first + end;
      if (end > done) batch.endPath(getRole(shape, done === 0));
      done = end;
    }
  }

  /** Puts them after the batch's last, and returns how many there are. */
  #addVertices(batch: GeometryBatch, table: FlatTable, isPoint: boolean): number {
    const {view} = table.buffer;
    const xy = table.getVector(GEOMETRY.xy, 8);
    const z = this.#header.hasZ ? table.getVector(GEOMETRY.z, 8) : NO_VECTOR;
    const m = this.#header.hasM ? table.getVector(GEOMETRY.m, 8) : NO_VECTOR;
    const count = xy.length >> 1;
    if (xy.length % 2 || (z.length || count) < count || (m.length || count) < count)
      throw new DamageError('has coordinates that do not pair up');
    if (isPoint && count > 1) throw new DamageError('has a point with several positions');
    // As in WKB, that is an empty point.
    if (isPoint && count > 0 && Number.isNaN(view.getFloat64(xy.start, true))) return 0;
    this.#claim(16 * count);
    const values = batch.reserve(count);
    for (let i = 0, at = batch.vertexCount * STRIDE; i < count; i++, at += STRIDE) {
      values[at] = view.getFloat64(xy.start + 16 * i, true);
      values[at + 1] = view.getFloat64(xy.start + 16 * i + 8, true);
      values[at + 2] = z.length > 0 ? view.getFloat64(z.start + 8 * i, true) : NaN;
      values[at + 3] = m.length > 0 ? view.getFloat64(m.start + 8 * i, true) : NaN;
    }
    return count;
  }
}
