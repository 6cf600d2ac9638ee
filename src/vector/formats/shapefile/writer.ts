import {formatList, quote} from '../../../errors.js';
import type {ByteStore} from '../../../io/byte-source.js';
import {encodeText, SPACE} from '../../../io/bytes.js';
import {FLUSH_SIZE, Output} from '../../../io/output.js';
import {Conversion} from '../../attributes/conversion.js';
import {createNamer} from '../../attributes/fields.js';
import {FeatureSpool, type SpooledFeature} from '../../attributes/spool.js';
import {PolygonMerger} from '../../geometry/merge.js';
import {STRIDE} from '../../geometry/rings.js';
import {
  closeRing,
  FeatureError,
  getDimension,
  listPaths,
  POINTS,
  POLYGONS,
} from '../../geometry/shape.js';
import type {LayerReader, LayerWriter, WriteContext} from '../../layer.js';
import {FeatureNumbers} from '../../tally.js';
import {isTurnedToText, MAX_WIDTH, shortenName, toDbfField, writeValue} from './columns.js';
import {createHeader, MAX_NAME_BYTES, NUMBERING, type DbfField} from './dbf.js';
import {SHAPEFILE_WINDING, ShpWriter} from './encode.js';
import {MULTIPOINT, POINT, POLYGON, POLYLINE, WITH_Z} from './records.js';

const NOUNS = ['points', 'lines', 'polygons'];
const FILE_END = 0x1a;

/** Writes a Shapefile from another format. Its type and fields are known only after the last feature. */
export class ShapefileWriter implements LayerWriter {
  readonly winding = SHAPEFILE_WINDING;
  readonly #reader: LayerReader;
  readonly #context: WriteContext;
  readonly #conversion: Conversion;
  readonly #shapes: ShpWriter;
  readonly #spool: FeatureSpool;
  readonly #merger: PolygonMerger;
  readonly #merged = new FeatureNumbers();
  readonly #unmerged = new FeatureNumbers();
  /** That of the first shape, which all others must share. */
  #dimension?: number;
  #isMulti = false;
  /** The fewest and the most numbers in a position. */
  #fewest = Infinity;
  #most = 0;

  private constructor(
    reader: LayerReader,
    context: WriteContext,
    shapes: ShpWriter,
    store: ByteStore,
  ) {
    this.#reader = reader;
    this.#context = context;
    this.#conversion = new Conversion(reader, context, {
      asText: ['time', 'datetime', 'binary'],
      isFiniteOnly: true,
    });
    this.#shapes = shapes;
    this.#merger = new PolygonMerger(context.decimals, context.isRounded);
    this.#spool = new FeatureSpool(store, () => this.#conversion.getDeclaredFields());
  }

  static async create(reader: LayerReader, context: WriteContext): Promise<ShapefileWriter> {
    const shapes = await ShpWriter.create(context);
    return new ShapefileWriter(reader, context, shapes, await context.scratch.create());
  }

  readonly checkFeature = (feature: number): void => {
    const {batch} = this.#reader;
    let dimension = this.#dimension;
    for (
      let shape = batch.featureStarts[feature];
      shape < batch.featureStarts[feature + 1];
      shape++
    ) {
      if (batch.getFirstVertex(shape) === batch.getFirstVertex(shape + 1)) continue;
      const own = getDimension(batch.types[shape]);
      if (own === (dimension ??= own)) continue;
      throw new FeatureError(
        `it has ${NOUNS[own]} after ${NOUNS[dimension]}, and a Shapefile cannot hold mixed geometry. ` +
          `Split the layer by type, or write GeoJSON`,
      );
    }
    if (
      dimension === POLYGONS &&
      batch.featureStarts[feature + 1] - batch.featureStarts[feature] > 1
    )
      this.#mergeCollection(feature);
    this.#dimension = dimension;
  };

  write(first: number, end: number): Promise<void> {
    for (const feature of this.#conversion.read(first, end, this.winding)) {
      const {shapes} = feature;
      let paths = listPaths(shapes);
      if (this.#dimension === POLYGONS) paths = paths.map(closeRing);
      this.#isMulti ||= paths.length > 1 || shapes.some(({type}) => type === 'MultiPoint');
      for (const path of paths) {
        for (const {length} of path) {
          this.#fewest = Math.min(this.#fewest, length);
          this.#most = Math.max(this.#most, length);
        }
      }
      this.#spool.add(feature, paths);
    }
    return this.#spool.flush();
  }

  async finish(): Promise<void> {
    const {files, options} = this.#context;
    const [shapes, dimension = POINTS] = [this.#shapes, this.#dimension];
    const base = [this.#isMulti ? MULTIPOINT : POINT, POLYLINE, POLYGON][dimension];
    shapes.type = this.#most > 2 ? base + WITH_Z : base;
    const fields = this.#createFields();
    // Many programs refuse a table with no field.
    const numbering = fields.length > 0 ? undefined : NUMBERING;
    const dbf = new Output(await files.create('.dbf'));
    dbf.copy(createHeader(numbering ? [numbering] : fields, this.#spool.rowCount));
    await this.#spool.read((row) => {
      dbf.append(1, SPACE);
      if (numbering) dbf.writeText(String(shapes.count).padStart(numbering.width));
      for (let i = 0; i < fields.length; i++)
        writeValue(dbf, fields[i], row.bytes, row.starts[i], row.ends[i]);
      this.#writeShape(row);
      if (Math.max(dbf.length, shapes.length) < FLUSH_SIZE) return undefined;
      return dbf.flush(FLUSH_SIZE).then(() => shapes.flush());
    }, options.signal);
    dbf.append(1, FILE_END);
    await dbf.drain();
    await shapes.finish();
    await (await files.create('.cpg')).write(encodeText('UTF-8'));
    if (this.#most > 4) this.#conversion.lose('the numbers of a position after its fourth');
    if (this.#most > 2 && this.#fewest === 2)
      this.#warn('Positions without a Z got zero, as others have one.');
    this.#warnOfCollections();
    this.#conversion.report('a Shapefile');
  }

  #mergeCollection(feature: number): void {
    const {batch, offset} = this.#reader;
    const shapes = batch.getResults(feature);
    if (!this.#merger.meet(shapes)) return;
    const union = this.#merger.merge(shapes);
    (union ? this.#merged : this.#unmerged).add(offset + feature + 1);
    if (!union) return;
    shapes.forEach((_, i) => {
      batch.replaced.set(batch.featureStarts[feature] + i, i > 0 ? {...union, parts: []} : union);
    });
  }

  #warnOfCollections(): void {
    const cause =
      'A Shapefile has no collections, so the polygons that overlap or share an edge in';
    if (this.#merged.count > 0) this.#warn(`${cause} ${this.#merged.format()} were merged.`);
    if (this.#unmerged.count > 0)
      this.#warn(
        `${cause} ${this.#unmerged.format()} make a shape that is not valid. Write another format.`,
      );
  }

  #writeShape({batch}: SpooledFeature): void {
    const {source, vertexCount} = batch;
    for (let i = 2; this.#most > 2 && i < vertexCount * STRIDE; i += STRIDE) source[i] ||= 0;
    if (vertexCount === 0) this.#shapes.addNull();
    else this.#shapes.addFlat(batch, source, 0, {hasM: this.#most > 3});
  }

  #warn(message: string): void {
    this.#context.warn({type: 'format-loss', message});
  }

  #createFields(): DbfField[] {
    const fields = this.#spool.getFields();
    const names = fields.map(({name}) => name);
    const short = names.map(createNamer(shortenName));
    const warnOf = (message: string, items: string[]): void => {
      if (items.length > 0)
        this.#warn(`${message}: ${items.length > 100 ? formatList(items) : items.join(', ')}.`);
    };
    warnOf(
      `A Shapefile's field names are distinct and at most ${MAX_NAME_BYTES} bytes long, so some were changed`,
      names.flatMap((name, i) =>
        name === short[i] ? [] : [`${quote(name)} to ${quote(short[i])}`],
      ),
    );
    warnOf(
      'These fields were written as text, as their values are mixed, nested or too long for a number',
      names.filter((_, i) => isTurnedToText(fields[i])).map(quote),
    );
    warnOf(
      `Values in these fields were cut to the ${MAX_WIDTH} bytes that a Shapefile holds`,
      names.filter((_, i) => fields[i].longestValue > MAX_WIDTH).map(quote),
    );
    return fields.map((field, i) => toDbfField(field, short[i]));
  }
}
