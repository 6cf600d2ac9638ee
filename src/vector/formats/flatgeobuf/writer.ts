import {getMetresPerUnit} from '../../../crs/unit-size.js';
import type {ByteStore} from '../../../io/byte-source.js';
import {PATH_ROLE} from '../../geometry/batch.js';
import {Envelope} from '../../geometry/envelope.js';
import {GEOMETRY_TYPES, type GeometryTree, type GeometryType} from '../../geometry/tree-types.js';
import {getResultTree} from '../../geometry/tree.js';
import type {LayerReader, LayerWriter, WriteContext} from '../../layer.js';
import type {FlatBuilder} from './flat-builder.js';
import type {FlatTable} from './flat-table.js';
import {copyGeometry, dropEmpty, GeometryWriter} from './geometry-writer.js';
import {createHeaderCrs} from './header-crs.js';
import {readColumns, writeColumns, type Column, type HeaderCrs} from './header.js';
import {IndexedFile} from './indexed-file.js';
import {formatMetadata} from './metadata.js';
import {typeProperties} from './properties.js';
import {PropertyConverter, PropertyCopier, type PropertyWriter} from './property-writers.js';
import type {FlatGeobufReader} from './reader.js';
import {FEATURE} from './schema.js';

const NOWHERE = new Envelope();

/** Writes a feature's buffer. Its geometry and properties come from the given functions. */
function writeFeature(
  builder: FlatBuilder,
  ownColumns: readonly Column[] | undefined,
  writeGeometry: ((link: number) => void) | undefined,
  writeProperties: () => void,
): void {
  builder.startTable(builder.begin(), FEATURE.columns);
  const geometryLink = writeGeometry ? builder.addLink(FEATURE.geometry) : 0;
  const propertiesLink = builder.addLink(FEATURE.properties);
  if (ownColumns?.length) writeColumns(builder, builder.addLink(FEATURE.columns), ownColumns);
  writeGeometry?.(geometryLink);
  const properties = builder.startVector(propertiesLink, 0, 1);
  writeProperties();
  builder.endBytes(properties);
  builder.end();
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
  readonly #geometries: GeometryWriter;
  readonly #properties: PropertyWriter;
  readonly #losses = new Set<string>();
  /** That of all the features so far. */
  #type?: GeometryType;

  private constructor(
    reader: LayerReader,
    context: WriteContext,
    {store, crs, original}: {store: ByteStore; crs: HeaderCrs; original?: FlatGeobufReader},
  ) {
    const {target, isRounded, decimals, measureFields} = context;
    // Neighbours stay neighbours in another CRS, and features that keep their order keep their ids.
    const isSorted = original && original.header.nodeSize > 0 && original.header.featureCount > 0;
    this.#reader = reader;
    this.#original = original;
    this.#context = context;
    this.#crs = crs;
    this.#file = new IndexedFile(context, store, isSorted ? undefined : getMetresPerUnit(target));
    const {builder} = this.#file;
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
    const crs = await createHeaderCrs(context.target, context.epoch);
    const store = await context.scratch.create();
    return new FlatGeobufWriter(reader, context, {store, crs, original});
  }

  write(first: number, end: number): Promise<void> {
    const {dropped, extras} = this.#reader.batch;
    if (extras.size > 0) this.#losses.add('the numbers of a position after its fourth');
    for (let feature = first; feature < end; feature++)
      if (!dropped.has(feature)) this.#writeFeature(feature);
    return this.#file.flush();
  }

  async finish(getLineage: (indent: string) => string): Promise<void> {
    const {hasZ, hasM, lacksZ, isUniform} = this.#geometries;
    const {header, metadata} = this.#original ?? {};
    const columns = this.#properties.finish([...this.#losses]);
    if (hasZ && lacksZ) {
      const message = 'Positions without a Z got zero, as others have one.';
      this.#context.warn({type: 'format-loss', message});
    }
    const type = this.#type ?? this.#reader.geometry?.type ?? 'Geometry';
    const finish = (builder: FlatBuilder, feature: FlatTable): void => {
      this.#finishFeature(builder, feature, columns);
    };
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
      isUniform && !this.#properties.isProvisional ? undefined : finish,
    );
  }

  /** The number of a feature's only shape, if its paths can be written as they lie in the batch. */
  #findPlainShape(feature: number): number | undefined {
    const {batch} = this.#reader;
    const {featureStarts, shapeStarts, pathStarts, roles} = batch;
    const shape = featureStarts[feature];
    if (!batch.isOrdered || featureStarts[feature + 1] !== shape + 1) return undefined;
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
    const {builder} = this.#file;
    const shape = this.#findPlainShape(feature);
    const tree = shape === undefined ? this.#getTree(feature) : undefined;
    const type = shape === undefined ? tree?.type : batch.types[shape];
    const writeGeometry = (link: number): void => {
      if (tree) this.#geometries.writeTree(link, tree);
      else if (shape !== undefined) this.#geometries.writeShape(link, batch, shape);
    };
    this.#file.begin();
    writeFeature(builder, this.#properties.getOwnColumns?.(feature), type && writeGeometry, () => {
      this.#properties.write(feature);
    });
    this.#file.end(type ? this.#geometries.envelope : NOWHERE);
    if (type) this.#type = type === (this.#type ?? type) ? type : 'Geometry';
  }

  /** Gives a feature the dimensions and the types of the whole layer. */
  #finishFeature(builder: FlatBuilder, feature: FlatTable, columns: readonly Column[]): void {
    const {buffer} = feature;
    const geometry = feature.getTable(FEATURE.geometry);
    const text = feature.getVector(FEATURE.properties, 1);
    const writeGeometry =
      geometry &&
      ((link: number): void => {
        copyGeometry(builder, link, geometry, this.#geometries);
      });
    writeFeature(builder, readColumns(feature, FEATURE.columns), writeGeometry, () => {
      if (this.#properties.isProvisional) typeProperties(builder.output, buffer, text, columns);
      else builder.output.copy(buffer.bytes, text.start, text.start + text.length);
    });
  }
}
