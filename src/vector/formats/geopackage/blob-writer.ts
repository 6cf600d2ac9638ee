import {ByteWriter} from '../../../io/byte-writer.js';
import {joinBytes, toView} from '../../../io/bytes.js';
import {roundTo} from '../../../io/text/numbers.js';
import {PATH_ROLE, type GeometryBatch} from '../../geometry/batch.js';
import {Envelope} from '../../geometry/envelope.js';
import {STRIDE} from '../../geometry/rings.js';
import {
  closeRing,
  getDimension,
  getType,
  POINTS,
  POLYGONS,
  type Path,
  type ShapeType,
} from '../../geometry/shape.js';
import {addTreeToEnvelope, getResultTree} from '../../geometry/tree.js';
import type {GeometryTree, GeometryType} from '../../geometry/tree-types.js';
import {
  countAxes,
  ENVELOPE_SIZES,
  FLAGS,
  getTypeCode,
  HAS_M,
  HAS_Z,
  hasRings,
  HEADER,
  MAGIC,
} from './blob.js';

/** The WKB starts here, so that a header of any size fits before it. */
const START = HEADER + ENVELOPE_SIZES[2];
/** From a type's code to that of its plural. */
const TO_PLURAL = 3;

export interface BlobOptions {
  readonly srsId: number;
  /** Those to round x and y to, if any. */
  readonly decimals?: number;
}

/** The type of a feature's geometry, if the batch's arrays hold it just as WKB does. */
function getPlainType(batch: GeometryBatch, feature: number): ShapeType | undefined {
  const {featureStarts, shapeStarts, pathStarts, roles, target, isOrdered} = batch;
  const shape = featureStarts[feature];
  const paths = shapeStarts[shape + 1] - shapeStarts[shape];
  if (featureStarts[feature + 1] !== shape + 1 || paths === 0) return undefined;
  if (batch.replaced.has(shape) || batch.trees.has(feature)) return undefined;
  for (let path = shapeStarts[shape]; path < shapeStarts[shape + 1]; path++) {
    const first = pathStarts[path] * STRIDE;
    const last = (pathStarts[path + 1] - 1) * STRIDE;
    const isClosed = target[first] === target[last] && target[first + 1] === target[last + 1];
    if (last < first || roles[path] >= (isOrdered ? PATH_ROLE.STRIP : PATH_ROLE.HOLE))
      return undefined;
    if (roles[path] >= PATH_ROLE.SHELL && !isClosed) return undefined;
  }
  // A Shapefile does not tell a line or polygon from its plural.
  const dimension = getDimension(batch.types[shape]);
  return isOrdered || dimension === POINTS ? batch.types[shape] : getType(dimension, paths > 1);
}

/** Makes the results of a batch's features into little-endian geometry blobs. */
export class BlobWriter {
  /** What the last blob holds: its extent, its type, and `HAS_Z` and `HAS_M`. */
  readonly envelope = new Envelope();
  type: GeometryType = 'Geometry';
  dimensions = 0;
  /** The types of all members so far, at any depth. */
  readonly memberTypes = new Set<GeometryType>();
  /** Whether a vertex without a Z has got zero, as others of its geometry have one. */
  hasFilledZ = false;
  readonly #output = new ByteWriter();
  readonly #options: BlobOptions;
  #fillsZ = false;

  constructor(options: BlobOptions) {
    this.#options = options;
  }

  /**
   * The bytes hold until the next call. A feature with no geometry gives `null`.
   * @param declared `HAS_Z` and `HAS_M`, if the geometry is to have them even with no values.
   */
  write(batch: GeometryBatch, feature: number, declared: number): Uint8Array | null {
    const {envelope} = this;
    const shape = batch.featureStarts[feature];
    this.#output.length = START;
    envelope.clear();
    const type = getPlainType(batch, feature);
    if (type) {
      const first = batch.getFirstVertex(shape);
      const end = batch.getFirstVertex(shape + 1);
      this.#round(batch.target, first, end);
      envelope.addVertices(batch.target, first, end);
      this.#setKind(type, declared);
      this.#writeShape(batch, shape, type);
    } else {
      const tree = getResultTree(batch, feature);
      if (!tree) return null;
      const rounded = this.#roundTree(tree);
      addTreeToEnvelope(envelope, rounded);
      this.#setKind(tree.type, declared);
      this.#writeTree(rounded);
    }
    return this.#addHeader();
  }

  #setKind(type: GeometryType, declared: number): void {
    const {envelope} = this;
    this.type = type;
    this.dimensions = declared | (envelope.has(2) ? HAS_Z : 0) | (envelope.has(3) ? HAS_M : 0);
    this.#fillsZ = !(declared & HAS_Z);
  }

  #round(values: Float64Array, first: number, end: number): void {
    const {decimals} = this.#options;
    for (let i = first * STRIDE; decimals !== undefined && i < end * STRIDE; i += STRIDE) {
      values[i] = roundTo(values[i], decimals);
      values[i + 1] = roundTo(values[i + 1], decimals);
    }
  }

  #roundTree(tree: GeometryTree): GeometryTree {
    const {decimals} = this.#options;
    if (decimals === undefined) return tree;
    return {
      type: tree.type,
      members: tree.members?.map((member) => this.#roundTree(member)),
      path: tree.path?.map((position) =>
        position.map((value, axis) => (axis < 2 ? roundTo(value, decimals) : value)),
      ),
    };
  }

  #writeCount(count: number): void {
    const at = this.#output.claim(4);
    this.#output.view.setUint32(at, count, true);
  }

  #writeType(type: GeometryType): void {
    this.#output.append(1, 1);
    this.#writeCount(1000 * this.dimensions + getTypeCode(type));
  }

  #writeVertices(values: Float64Array, first: number, end: number): void {
    const {dimensions} = this;
    const size = 8 * countAxes(dimensions);
    let at = this.#output.claim(size * (end - first));
    const {view} = this.#output;
    for (let i = first * STRIDE; i < end * STRIDE; i += STRIDE, at += size) {
      view.setFloat64(at, values[i], true);
      view.setFloat64(at + 8, values[i + 1], true);
      if (dimensions & HAS_Z) {
        const isFilled = this.#fillsZ && Number.isNaN(values[i + 2]);
        this.hasFilledZ ||= isFilled;
        view.setFloat64(at + 16, isFilled ? 0 : values[i + 2], true);
      }
      if (dimensions & HAS_M) view.setFloat64(at + size - 8, values[i + 3], true);
    }
  }

  #writeShape(
    {shapeStarts, pathStarts, roles, target}: GeometryBatch,
    shape: number,
    type: ShapeType,
  ): void {
    const first = shapeStarts[shape];
    const end = shapeStarts[shape + 1];
    const isMulti = type.startsWith('Multi');
    if (isMulti) this.#writeType(type);
    if (getDimension(type) === POINTS) {
      if (isMulti) this.#writeCount(pathStarts[end] - pathStarts[first]);
      for (let vertex = pathStarts[first]; vertex < pathStarts[end]; vertex++) {
        this.#writeType('Point');
        this.#writeVertices(target, vertex, vertex + 1);
      }
      return;
    }
    let parts = 0;
    for (let path = first; path < end; path++) if (roles[path] !== PATH_ROLE.HOLE) parts++;
    if (isMulti) this.#writeCount(parts);
    for (let path = first; path < end; path++) {
      if (getDimension(type) !== POLYGONS) this.#writeType('LineString');
      else if (roles[path] !== PATH_ROLE.HOLE) {
        let next = path + 1;
        while (next < end && roles[next] === PATH_ROLE.HOLE) next++;
        this.#writeType('Polygon');
        this.#writeCount(next - path);
      }
      this.#writeCount(pathStarts[path + 1] - pathStarts[path]);
      this.#writeVertices(target, pathStarts[path], pathStarts[path + 1]);
    }
  }

  #writePath(path: Path): void {
    const values = new Float64Array(path.length * STRIDE).fill(NaN);
    for (const [i, position] of path.entries())
      for (let axis = 0; axis < STRIDE && axis < position.length; axis++)
        values[i * STRIDE + axis] = position[axis];
    this.#writeVertices(values, 0, path.length);
  }

  #writeTree({type, path = [], members}: GeometryTree): void {
    this.#writeType(type);
    if (type === 'Point') {
      this.#writePath(path.length > 0 ? path : [[]]);
      return;
    }
    this.#writeCount((members ?? path).length);
    if (!members) this.#writePath(path);
    for (const member of members ?? []) {
      if (hasRings(type)) {
        const ring = closeRing(member.path ?? []);
        this.#writeCount(ring.length);
        this.#writePath(ring);
      } else {
        this.memberTypes.add(member.type);
        this.#writeTree(member);
      }
    }
  }

  /** A point needs no envelope. Others get the one that GDAL gives them, so that most blobs keep their size. */
  #addHeader(): Uint8Array {
    const {envelope} = this;
    const {bytes, view, length} = this.#output;
    const axes = envelope.isEmpty || this.type === 'Point' ? 0 : envelope.has(2) ? 3 : 2;
    const start = START - HEADER - 16 * axes;
    const kind = envelope.isEmpty ? FLAGS.EMPTY : Math.max(axes - 1, 0) << 1;
    view.setUint16(start, MAGIC);
    view.setUint16(start + 2, FLAGS.LITTLE_ENDIAN | kind);
    view.setInt32(start + 4, this.#options.srsId, true);
    for (let axis = 0; axis < axes; axis++) {
      view.setFloat64(start + HEADER + 16 * axis, envelope.low[axis], true);
      view.setFloat64(start + HEADER + 16 * axis + 8, envelope.high[axis], true);
    }
    return bytes.subarray(start, length);
  }
}

/** Makes a point, line or polygon that a `BlobWriter` wrote into its plural. Any other gives nothing. */
export function toPlural(blob: Uint8Array): Uint8Array | undefined {
  const start = HEADER + ENVELOPE_SIZES[(blob[3] >> 1) & 7];
  const code = toView(blob).getUint32(start + 1, true);
  if (code % 1000 > TO_PLURAL) return undefined;
  const isEmpty = Boolean(blob[3] & FLAGS.EMPTY);
  const plural = Uint8Array.of(1, 0, 0, 0, 0, Number(!isEmpty), 0, 0, 0);
  toView(plural).setUint32(1, code + TO_PLURAL, true);
  return joinBytes([blob.subarray(0, start), plural, blob.subarray(isEmpty ? blob.length : start)]);
}
