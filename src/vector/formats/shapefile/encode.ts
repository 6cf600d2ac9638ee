import {refuseInput} from '../../../errors.js';
import {formatCrs} from '../../../crs/format.js';
import {encodeText, toView} from '../../../io/bytes.js';
import {roundTo} from '../../../io/text/numbers.js';
import {GeometryBatch} from '../../geometry/batch.js';
import {Envelope} from '../../geometry/envelope.js';
import {STRIDE} from '../../geometry/rings.js';
import type {Shape} from '../../geometry/shape.js';
import {FLUSH_SIZE, Output} from '../../../io/output.js';
import type {WriteContext} from '../../layer.js';
import type {RecordExtras} from './decode.js';
import {
  FILE_CODE,
  FILE_HEADER,
  getBaseType,
  getRecordOffsets,
  hasZ,
  MULTIPOINT,
} from './records.js';
import {NULL_SHAPE, POINT, RECORD_HEADER, VERSION} from './records.js';

/** The sign of a shell's area: it runs clockwise. */
export const SHAPEFILE_WINDING = -1;
/** Offsets are counted in 16-bit words, as signed 32-bit integers. */
const MAX_SIZE = 2 ** 32 - 2;

/** Writes the range of an axis, which is zero where it has no values. */
function writeRange(
  view: DataView,
  at: number,
  step: number,
  envelope: Envelope,
  axis: number,
): void {
  const isKnown = envelope.has(axis);
  view.setFloat64(at, isKnown ? envelope.low[axis] : 0, true);
  view.setFloat64(at + step, isKnown ? envelope.high[axis] : 0, true);
}

function round(values: Float64Array, first: number, end: number, decimals: number): void {
  for (let i = first * STRIDE; i < end * STRIDE; i += STRIDE) {
    values[i] = roundTo(values[i], decimals);
    values[i + 1] = roundTo(values[i + 1], decimals);
  }
}

function writePoints(
  view: DataView,
  start: number,
  values: Float64Array,
  first: number,
  end: number,
): void {
  for (let i = first * STRIDE, at = start; i < end * STRIDE; i += STRIDE, at += 16) {
    view.setFloat64(at, values[i], true);
    view.setFloat64(at + 8, values[i + 1], true);
  }
}

/** Writes the Z or the M values. An M that is absent becomes the format's "no data". */
function writeAxis(
  view: DataView,
  start: number,
  values: Float64Array,
  first: number,
  end: number,
  axis: number,
): void {
  for (let i = first * STRIDE + axis, at = start; i < end * STRIDE; i += STRIDE, at += 8) {
    view.setFloat64(at, values[i], true);
    if (axis === 3 && Number.isNaN(values[i])) view.setFloat64(at, -Number.MAX_VALUE, true);
  }
}

/** Writes the `.shp`, `.shx` and `.prj` of a Shapefile. */
export class ShpWriter {
  /** That of the file. It is set before the first shape. */
  type = 0;
  count = 0;
  readonly #shp: Output;
  readonly #shx: Output;
  readonly #decimals?: number;
  readonly #whole = new Envelope();
  readonly #envelope = new Envelope();
  readonly #flat = new GeometryBatch();

  private constructor(shp: Output, shx: Output, decimals: number | undefined) {
    this.#shp = shp;
    this.#shx = shx;
    this.#decimals = decimals;
    for (const output of [shp, shx]) output.append(FILE_HEADER);
  }

  static async create({files, target, decimals, isRounded}: WriteContext): Promise<ShpWriter> {
    const projection = encodeText(await formatCrs(target, 'wkt1-esri'));
    const [shp, shx] = [new Output(await files.create()), new Output(await files.create('.shx'))];
    await (await files.create('.prj')).write(projection);
    return new ShpWriter(shp, shx, isRounded ? decimals : undefined);
  }

  addNull(): void {
    const start = this.#addRecord(4);
    this.#shp.view.setInt32(start, NULL_SHAPE, true);
  }

  addShape(shape: Shape, extras: RecordExtras): void {
    const flat = this.#flat;
    flat.truncate(0);
    flat.addShape(shape);
    if (flat.vertexCount === 0) this.addNull();
    else this.addFlat(flat, flat.source, 0, extras);
  }

  /** Writes a shape of a batch, with the given values for its vertices. */
  addFlat(
    batch: GeometryBatch,
    values: Float64Array,
    shape: number,
    {hasM, patchTypes}: RecordExtras,
  ): void {
    const {type} = this;
    const base = getBaseType(type);
    const first = batch.getFirstVertex(shape);
    const count = batch.getFirstVertex(shape + 1) - first;
    const firstPath = batch.shapeStarts[shape];
    const partCount =
      base === POINT || base === MULTIPOINT ? 0 : batch.shapeStarts[shape + 1] - firstPath;
    const offsets = getRecordOffsets(type, partCount, count);
    const start = this.#addRecord(hasM ? offsets.sizeWithM : offsets.size);
    const {view} = this.#shp;
    const isSpatial = hasZ(type);
    const end = first + count;
    if (this.#decimals !== undefined) round(values, first, end, this.#decimals);
    view.setInt32(start, type, true);
    writePoints(view, start + offsets.points, values, first, end);
    if (isSpatial) writeAxis(view, start + offsets.z, values, first, end, 2);
    if (hasM) writeAxis(view, start + offsets.m, values, first, end, 3);
    const envelope = this.#envelope;
    envelope.clear();
    envelope.addVertices(values, first, end);
    this.#whole.addEnvelope(envelope);
    if (base === POINT) return;

    writeRange(view, start + 4, 16, envelope, 0);
    writeRange(view, start + 12, 16, envelope, 1);
    if (isSpatial) writeRange(view, start + offsets.z - 16, 8, envelope, 2);
    if (hasM) writeRange(view, start + offsets.m - 16, 8, envelope, 3);
    if (base !== MULTIPOINT) view.setInt32(start + 36, partCount, true);
    view.setInt32(start + offsets.parts - 4, count, true);
    for (let part = 0; part < partCount; part++) {
      const at = start + offsets.parts + 4 * part;
      view.setInt32(at, batch.pathStarts[firstPath + part] - first, true);
      if (patchTypes) view.setInt32(at + 4 * partCount, patchTypes[part], true);
    }
  }

  /** Bytes that wait to be flushed. */
  get length(): number {
    return this.#shp.length;
  }

  async flush(): Promise<void> {
    await this.#shp.flush(FLUSH_SIZE);
    await this.#shx.flush(FLUSH_SIZE);
  }

  async finish(): Promise<void> {
    for (const output of [this.#shp, this.#shx]) {
      const header = new Uint8Array(FILE_HEADER);
      const view = toView(header);
      view.setInt32(0, FILE_CODE);
      view.setInt32(24, output.position / 2);
      view.setInt32(28, VERSION, true);
      view.setInt32(32, this.type, true);
      [36, 44, 68, 84].forEach((at, axis) => {
        writeRange(view, at, axis < 2 ? 16 : 8, this.#whole, axis);
      });
      await output.patch(0, header);
    }
  }

  /** Adds a record, and returns where in the buffer its content, which is still to set, starts. */
  #addRecord(size: number): number {
    const shp = this.#shp;
    const shx = this.#shx;
    if (shp.position + RECORD_HEADER + size > MAX_SIZE)
      throw refuseInput(
        'The result is over the 4 GB that a Shapefile can hold. Write GeoJSON instead.',
      );
    const entry = shx.claim(RECORD_HEADER);
    shx.view.setInt32(entry, shp.position / 2);
    shx.view.setInt32(entry + 4, size / 2);
    const start = shp.claim(RECORD_HEADER + size);
    shp.view.setInt32(start, ++this.count);
    shp.view.setInt32(start + 4, size / 2);
    return start + RECORD_HEADER;
  }
}
