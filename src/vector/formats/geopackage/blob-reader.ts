import {toView} from '../../../io/bytes.js';
import {PATH_ROLE, type GeometryBatch} from '../../geometry/batch.js';
import {STRIDE} from '../../geometry/rings.js';
import {
  MAX_COLLECTION_DEPTH,
  FeatureError,
  type Path,
  type Position,
} from '../../geometry/shape.js';
import {addTree} from '../../geometry/tree.js';
import {GEOMETRY_TYPES, type GeometryTree, type GeometryType} from '../../geometry/tree-types.js';
import {countAxes, ENVELOPE_SIZES, FLAGS, HAS_M, HAS_Z, hasRings, HEADER, MAGIC} from './blob.js';

/** The byte order and the type. */
const WKB_HEADER = 5;
/** How programs marked Z and M before ISO's codes. */
const OLD_Z = 1 << 31;
const OLD_M = 1 << 30;

const CURVES: readonly GeometryType[] = ['LineString', 'CircularString', 'CompoundCurve'];
/** What each may hold. A `GeometryCollection` holds anything. */
const MEMBERS: Partial<Record<GeometryType, readonly GeometryType[]>> = {
  MultiPoint: ['Point'],
  MultiLineString: ['LineString'],
  MultiPolygon: ['Polygon'],
  CompoundCurve: ['LineString', 'CircularString'],
  CurvePolygon: CURVES,
  MultiCurve: CURVES,
  MultiSurface: ['Polygon', 'CurvePolygon'],
  PolyhedralSurface: ['Polygon'],
  TIN: ['Triangle'],
};
const ABSTRACT: readonly GeometryType[] = ['Geometry', 'Curve', 'Surface'];

function refuse(cause: string): FeatureError {
  return new FeatureError(`its geometry is damaged, as ${cause}`);
}

/** Reads geometry blobs into a batch. */
export class BlobReader {
  /** `HAS_Z` and `HAS_M`, as the last blob declared them in any of its parts. */
  dimensions = 0;
  readonly #batch: GeometryBatch;
  #buffer?: ArrayBufferLike;
  #view = toView(new Uint8Array(0));
  #at = 0;
  #end = 0;
  /** Those of the part that is being read. */
  #isLittleEndian = true;
  #dimensions = 0;

  constructor(batch: GeometryBatch) {
    this.#batch = batch;
  }

  /** Adds a feature. One whose blob is damaged gets no shape, and an entry in `featureErrors`. */
  read(blob: Uint8Array): void {
    const batch = this.#batch;
    // Blobs lie in SQLite's memory, and one view serves for them all.
    if (blob.buffer !== this.#buffer) this.#view = new DataView((this.#buffer = blob.buffer));
    this.#at = blob.byteOffset;
    this.#end = this.#at + blob.length;
    this.dimensions = 0;
    try {
      this.#skipHeader();
      this.#addGeometry(this.#readType());
    } catch (error) {
      if (!(error instanceof FeatureError)) throw error;
      batch.truncate(batch.featureCount);
      batch.featureErrors.set(batch.featureCount, error.message);
    }
    batch.endFeature();
  }

  /** Returns where some bytes start, and goes past them. */
  #take(size: number): number {
    if (this.#at + size > this.#end) throw refuse('it is cut short');
    return (this.#at += size) - size;
  }

  /** @param least The bytes that each of the items must have. */
  #readCount(least: number): number {
    const count = this.#view.getUint32(this.#take(4), this.#isLittleEndian);
    if (this.#at + count * least > this.#end) throw refuse('it is cut short');
    return count;
  }

  #skipHeader(): void {
    const start = this.#take(HEADER);
    const flags = this.#view.getUint8(start + 3);
    const envelope = ENVELOPE_SIZES.at((flags >> 1) & 7);
    if (this.#view.getUint16(start) !== MAGIC || this.#view.getUint8(start + 2) !== 0)
      throw refuse('it does not start as that of a GeoPackage does');
    if (flags & FLAGS.EXTENDED)
      throw new FeatureError("its geometry is of a program's own kind, outside the standard");
    if (envelope === undefined) throw refuse('its envelope is of no known kind');
    this.#take(envelope);
  }

  /** @param parent The geometry that this one is a member of. */
  #readType(parent?: GeometryType): GeometryType {
    const start = this.#take(WKB_HEADER);
    const order = this.#view.getUint8(start);
    const marked = this.#view.getInt32(start + 1, (this.#isLittleEndian = order === 1));
    const code = marked & ~(OLD_Z | OLD_M);
    const type = GEOMETRY_TYPES.at(code % 1000);
    if (order > 1 || code >= 4000 || !type || ABSTRACT.includes(type))
      throw refuse(`it has the unknown type ${marked >>> 0}`);
    if (parent && MEMBERS[parent]?.includes(type) === false)
      throw refuse(`a ${parent} holds a ${type}`);
    this.#dimensions =
      Math.floor(code / 1000) | (marked & OLD_Z ? HAS_Z : 0) | (marked & OLD_M ? HAS_M : 0);
    this.dimensions |= this.#dimensions;
    return type;
  }

  #readVertices(values: Float64Array, first: number, count: number): void {
    const view = this.#view;
    const order = this.#isLittleEndian;
    const dimensions = this.#dimensions;
    const size = 8 * countAxes(dimensions);
    let at = this.#take(size * count);
    for (let i = first * STRIDE; i < (first + count) * STRIDE; i += STRIDE, at += size) {
      values[i] = view.getFloat64(at, order);
      values[i + 1] = view.getFloat64(at + 8, order);
      values[i + 2] = dimensions & HAS_Z ? view.getFloat64(at + 16, order) : NaN;
      values[i + 3] = dimensions & HAS_M ? view.getFloat64(at + size - 8, order) : NaN;
    }
  }

  /** An empty point is written as NaN, NaN. */
  #addPoint(): void {
    const batch = this.#batch;
    const values = batch.reserve(1);
    const i = batch.vertexCount * STRIDE;
    this.#readVertices(values, batch.vertexCount, 1);
    if (!Number.isNaN(values[i]) || !Number.isNaN(values[i + 1])) batch.vertexCount++;
  }

  /** Says whether it had vertices. */
  #addPath(role: number): boolean {
    const batch = this.#batch;
    const count = this.#readCount(16);
    if (count === 0) return false;
    this.#readVertices(batch.reserve(count), batch.vertexCount, count);
    batch.vertexCount += count;
    batch.endPath(role);
    return true;
  }

  #addRings(): void {
    let role: number = PATH_ROLE.SHELL;
    for (let rings = this.#readCount(4); rings > 0; rings--)
      if (this.#addPath(role)) role = PATH_ROLE.HOLE;
  }

  #addPart(type: GeometryType): void {
    if (type === 'Point') this.#addPoint();
    else if (type === 'LineString') this.#addPath(PATH_ROLE.LINE);
    else this.#addRings();
  }

  /** The plain types go straight into the batch's arrays. */
  #addGeometry(type: GeometryType): void {
    const batch = this.#batch;
    const first = batch.vertexCount;
    if (type === 'Point' || type === 'LineString' || type === 'Polygon') this.#addPart(type);
    else if (type === 'MultiPoint' || type === 'MultiLineString' || type === 'MultiPolygon') {
      for (let count = this.#readCount(WKB_HEADER); count > 0; count--)
        this.#addPart(this.#readType(type));
    } else {
      addTree(batch, this.#readTree(type, 1));
      return;
    }
    if ((type === 'Point' || type === 'MultiPoint') && batch.vertexCount > first)
      batch.endPath(PATH_ROLE.POINTS);
    batch.endShape(type);
  }

  #readPath(count: number): Path {
    const values = new Float64Array(count * STRIDE);
    this.#readVertices(values, 0, count);
    return Array.from({length: count}, (_, i): Position => this.#batch.getPosition(values, i, -1));
  }

  #readTree(type: GeometryType, depth: number): GeometryTree {
    if (depth > MAX_COLLECTION_DEPTH)
      throw new FeatureError(
        `its collections are nested over the limit of ${MAX_COLLECTION_DEPTH} deep`,
      );
    if (type === 'Point')
      return {
        type,
        path: this.#readPath(1).filter(([x, y]) => !Number.isNaN(x) || !Number.isNaN(y)),
      };
    if (type === 'LineString' || type === 'CircularString')
      return {type, path: this.#readPath(this.#readCount(16))};
    const members = Array.from({length: this.#readCount(4)}, () =>
      this.#readTree(hasRings(type) ? 'LineString' : this.#readType(type), depth + 1),
    );
    return {type, members};
  }
}
