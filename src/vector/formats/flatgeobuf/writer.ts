import {getMetresPerUnit} from '../../../crs/unit-size.js';
import {PATH_ROLE} from '../../geometry/batch.js';
import {Envelope} from '../../geometry/envelope.js';
import {GEOMETRY_TYPES, type GeometryTree, type GeometryType} from '../../geometry/tree-types.js';
import {getResultTree} from '../../geometry/tree.js';
import type {LayerReader, LayerWriter, WriteContext} from '../../layer.js';
import {FeatureSorter} from './feature-sorter.js';
import type {FlatBuilder} from './flat-builder.js';
import {FlatTable, type FlatBuffer} from './flat-table.js';
import {copyGeometry, dropEmpty, GeometryWriter} from './geometry-writer.js';
import {createHeaderCrs} from './header-crs.js';
import {writeColumns, type Column, type HeaderCrs} from './header.js';
import {IndexedFile, type FeatureSink} from './indexed-file.js';
import {formatMetadata} from './metadata.js';
import {typeProperties} from './properties.js';
import {PropertyConverter, PropertyCopier, type PropertyWriter} from './property-writers.js';
import type {FlatGeobufReader} from './reader.js';
import {FEATURE} from './schema.js';

const NOWHERE = new Envelope();

/** Starts a feature's buffer, and returns the links to what is still to come. */
function startFeature(
  builder: FlatBuilder,
  hasGeometry: boolean,
  ownColumns?: readonly Column[],
): {geometry: number; properties: number} {
  builder.startTable(builder.begin(), ownColumns ? FEATURE.columns : FEATURE.properties);
  const geometry = hasGeometry ? builder.addLink(FEATURE.geometry) : 0;
  const properties = builder.addLink(FEATURE.properties);
  if (ownColumns) writeColumns(builder, builder.addLink(FEATURE.columns), ownColumns);
  return {geometry, properties};
}

interface Parts {
  readonly crs: HeaderCrs;
  readonly file: IndexedFile;
  readonly sorter?: FeatureSorter;
  readonly original?: FlatGeobufReader;
}

/** Writes FlatGeobuf with an index, from any format. */
export class FlatGeobufWriter implements LayerWriter {
  /** The format has no rule, so rings stay as they are. */
  readonly winding = 0;
  readonly holdsLineage = true;
  readonly holdsEpoch = true;
  readonly holdsTrees = true;
  readonly #reader: LayerReader;
  readonly #original?: FlatGeobufReader;
  readonly #context: WriteContext;
  readonly #crs: HeaderCrs;
  readonly #file: IndexedFile;
  /** Absent if the features can go straight into the file. */
  readonly #sorter?: FeatureSorter;
  readonly #sink: FeatureSink;
  readonly #geometries: GeometryWriter;
  readonly #properties: PropertyWriter;
  readonly #losses = new Set<string>();
  /** That of all the features so far. */
  #type?: GeometryType;

  private constructor(
    reader: LayerReader,
    context: WriteContext,
    {crs, file, sorter, original}: Parts,
  ) {
    const {isRounded, decimals, measureFields} = context;
    this.#reader = reader;
    this.#original = original;
    this.#context = context;
    this.#crs = crs;
    this.#file = file;
    this.#sorter = sorter;
    this.#sink = sorter ?? file;
    const {builder} = this.#sink;
    const rounding = isRounded ? decimals : undefined;
    this.#geometries = new GeometryWriter(builder, original?.geometry, rounding);
    this.#properties =
      original && measureFields.length === 0
        ? new PropertyCopier(original, context, builder)
        : new PropertyConverter(reader, context, builder);
  }

  /** @param original The same reader, if it is of FlatGeobuf. Its header is then kept. */
  static async create(
    reader: LayerReader,
    context: WriteContext,
    original?: FlatGeobufReader,
  ): Promise<FlatGeobufWriter> {
    const {target, epoch, scratch, measureFields} = context;
    const crs = await createHeaderCrs(target, epoch);
    const file = await IndexedFile.create(scratch);
    // Neighbours stay neighbours in another CRS, and features that keep their order keep their ids.
    const isSorted = original && original.header.nodeSize > 0 && original.header.featureCount > 0;
    const sorter =
      isSorted && measureFields.length === 0
        ? undefined
        : new FeatureSorter(
            await scratch.create(),
            isSorted ? undefined : getMetresPerUnit(target),
          );
    return new FlatGeobufWriter(reader, context, {crs, file, sorter, original});
  }

  write(first: number, end: number): Promise<void> {
    const {dropped, extras} = this.#reader.batch;
    if (extras.size > 0) this.#losses.add('the numbers of a position after its fourth');
    for (let feature = first; feature < end; feature++)
      if (!dropped.has(feature)) this.#writeFeature(feature);
    return this.#sink.flush();
  }

  async finish(getLineage: (indent: string) => string): Promise<void> {
    const {hasZ, hasM, lacksZ} = this.#geometries;
    const {header, metadata} = this.#original ?? {};
    const columns = this.#properties.finish([...this.#losses]);
    if (hasZ && lacksZ) {
      const message = 'Positions without a Z got zero, as others have one.';
      this.#context.warn({type: 'format-loss', message});
    }
    const type = this.#type ?? this.#reader.geometry?.type ?? 'Geometry';
    const rewrite = (feature: FlatBuffer): void => {
      this.#rewriteFeature(feature, columns);
    };
    // A copy is in its final form: its header has told the dimensions and the types.
    const isFinal = this.#properties instanceof PropertyCopier;
    await this.#sorter?.moveTo(
      this.#file,
      isFinal ? undefined : rewrite,
      this.#context.options.signal,
    );
    await this.#file.write(
      {
        name: header?.name ?? this.#context.layerName,
        title: header?.title,
        description: header?.description,
        geometryType: GEOMETRY_TYPES.indexOf(type),
        hasZ,
        hasM,
        columns,
        crs: this.#crs,
        metadata: formatMetadata(getLineage(''), metadata?.others ?? []),
      },
      this.#context,
    );
  }

  /** The number of a feature's only shape, if its paths can be written as they lie in the batch. */
  #findPlainShape(feature: number): number | undefined {
    const {batch} = this.#reader;
    const {featureStarts, shapeStarts, pathStarts, roles} = batch;
    const shape = featureStarts[feature];
    if (featureStarts[feature + 1] !== shape + 1) return undefined;
    if (!batch.isOrdered && shapeStarts[shape + 1] > shapeStarts[shape] + 1) return undefined;
    if (batch.trees.has(feature) || batch.replaced.has(shape)) return undefined;
    for (let path = shapeStarts[shape]; path < shapeStarts[shape + 1]; path++)
      if (pathStarts[path] === pathStarts[path + 1] || roles[path] > PATH_ROLE.HOLE)
        return undefined;
    return shapeStarts[shape] < shapeStarts[shape + 1] ? shape : undefined;
  }

  #getTree(feature: number): GeometryTree | undefined {
    const result = getResultTree(this.#reader.batch, feature);
    const tree = result && dropEmpty(result);
    if (result && !tree) this.#losses.add('empty geometries, which became nulls');
    return tree;
  }

  #writeFeature(feature: number): void {
    const {batch} = this.#reader;
    const {builder} = this.#sink;
    const shape = this.#findPlainShape(feature);
    const tree = shape === undefined ? this.#getTree(feature) : undefined;
    const type = shape === undefined ? tree?.type : batch.types[shape];
    this.#sink.begin();
    const links = startFeature(builder, Boolean(type), this.#properties.getOwnColumns?.(feature));
    if (tree) this.#geometries.writeTree(links.geometry, tree);
    else if (shape !== undefined) this.#geometries.writeShape(links.geometry, batch, shape);
    const properties = builder.startVector(links.properties, 0, 1);
    this.#properties.write(feature);
    builder.endBytes(properties);
    builder.end();
    this.#sink.end(type ? this.#geometries.envelope : NOWHERE);
    if (type) this.#type = type === (this.#type ?? type) ? type : 'Geometry';
  }

  /** Gives a feature the dimensions and the types of the whole layer. */
  #rewriteFeature(buffer: FlatBuffer, columns: readonly Column[]): void {
    const {builder} = this.#file;
    const feature = new FlatTable(buffer);
    const geometry = feature.getTable(FEATURE.geometry);
    const text = feature.getVector(FEATURE.properties, 1);
    const links = startFeature(builder, Boolean(geometry));
    if (geometry) copyGeometry(builder, links.geometry, geometry, this.#geometries);
    const properties = builder.startVector(links.properties, 0, 1);
    typeProperties(builder.output, buffer, text, columns);
    builder.endBytes(properties);
    builder.end();
  }
}
