/** Vector layers. What does the work is loaded on the first call. */
import type Feature from 'ol/Feature.js';
import type RenderFeature from 'ol/render/Feature.js';
import type VectorSource from 'ol/source/Vector.js';
import type {CrsLike} from '../../crs/model.js';
import type {Lineage} from '../../lineage/record.js';
import {pickOptions, pickRows, type OptionTable} from '../../options/table.js';
import {warnOfUnknownOptions} from '../../options/unknown.js';
import type {ResolvedTransform} from '../../protocol/builder.js';
import {createNotifier} from '../../protocol/report/warning.js';
import {SHAPE_OPTIONS, type ShapeOptions} from '../../vector/options.js';
import {READ_OPTIONS, type ReadOptions} from '../../vector/read-options.js';
import {getDefaultProjection, type MapCrs} from '../proj/map-crs.js';
import {REGISTER_OPTIONS, type RegisterOptions} from '../proj/register.js';
import {resolveLayerTransform} from './layer-transform.js';

/** The property of a source that holds its lineage. */
const LINEAGE = 'lineage';

/** The options of `register` apply to the pair from then on, as if it had been called. */
interface JobOptions extends RegisterOptions, Pick<ShapeOptions, 'densify' | 'clip' | 'onError'> {}

/** The two CRSs, and the care of geometry. Options of `register` apply to the pair from then on. */
export interface ReprojectOptions extends JobOptions {
  /** The CRS that the features are in. */
  readonly from: MapCrs;
  /** The CRS to move them to. */
  readonly to: MapCrs;
}

/** How to read a layer into a map. Options of `register` apply to the pair from then on. */
export interface LoadOptions extends JobOptions, ReadOptions, Pick<ShapeOptions, 'swapXy'> {
  /** That of the features in the source: by default the user projection, or else EPSG:3857. */
  readonly projection?: MapCrs;
  /** Overrides the CRS that the file names. */
  readonly from?: MapCrs;
}

/** How to write features. Options of `register` apply to the pair from then on. */
export interface WriteOptions extends JobOptions, Pick<ShapeOptions, 'precision'> {
  /** By default the user projection, or else EPSG:3857. */
  readonly featureProjection?: MapCrs;
  /** By default WGS 84. */
  readonly to?: MapCrs;
  /** What the features have been through; by default the source's. */
  readonly lineage?: unknown;
}

const GEOMETRY_OPTIONS = pickRows(SHAPE_OPTIONS, 'densify', 'clip', 'onError', 'signal');
const JOB_OPTIONS: OptionTable<JobOptions> = {...REGISTER_OPTIONS, ...GEOMETRY_OPTIONS};
const REPROJECT_OPTIONS: OptionTable<ReprojectOptions> = {...JOB_OPTIONS, from: {}, to: {}};
const LOAD_OPTIONS: OptionTable<LoadOptions> = {
  ...JOB_OPTIONS,
  ...READ_OPTIONS,
  ...pickRows(SHAPE_OPTIONS, 'swapXy'),
  projection: {},
  from: {},
};
const WRITE_OPTIONS: OptionTable<WriteOptions> = {
  ...JOB_OPTIONS,
  ...pickRows(SHAPE_OPTIONS, 'precision'),
  featureProjection: {},
  to: {},
  lineage: {},
};

/**
 * Gives features new geometries, cut at the antimeridian and closed around the poles as a layer job
 * does. A circle stays one while its image is round. If the job fails, no feature is changed.
 * @returns The features that were not skipped or clipped away, and the lineage. A `RenderFeature` cannot
 * be changed, so a new one stands in its place.
 */
export async function reprojectFeatures<Kind extends Feature | RenderFeature>(
  features: readonly Kind[],
  options: ReprojectOptions & {readonly lineage?: unknown},
): Promise<{features: Kind[]; lineage: Lineage}> {
  warnOfUnknownOptions('reprojectFeatures', options, {...REPROJECT_OPTIONS, lineage: {}});
  const [{reprojectGeometries}, transform] = await Promise.all([
    import('./features.js'),
    resolveLayerTransform(options.from, options.to, options),
  ]);
  return reprojectGeometries(
    features,
    transform,
    pickOptions(GEOMETRY_OPTIONS, options),
    options.lineage,
  );
}

/** Reprojects the features that a source holds, and appends to its `lineage` property. */
export async function reprojectSource(
  source: VectorSource | VectorSource<Feature | RenderFeature>,
  options: ReprojectOptions,
): Promise<Lineage> {
  warnOfUnknownOptions('reprojectSource', options, REPROJECT_OPTIONS);
  const target: VectorSource<Feature | RenderFeature> = source;
  const all = target.getFeatures();
  const {features, lineage} = await reprojectFeatures(all, {
    ...pickOptions(REPROJECT_OPTIONS, options),
    lineage: source.get(LINEAGE),
  });
  const [before, after] = [new Set(all), new Set(features)];
  target.removeFeatures(all.filter((feature) => !after.has(feature)));
  target.addFeatures(features.filter((feature) => !before.has(feature)));
  source.set(LINEAGE, lineage);
  return lineage;
}

/**
 * Loads a layer in any vector format into a source, registering the CRS that
 * it names. The source has the lineage as its `lineage` property.
 */
export async function loadVectorSource(
  input: string | URL | Blob | readonly File[],
  options: LoadOptions = {},
): Promise<VectorSource> {
  warnOfUnknownOptions('loadVectorSource', options, LOAD_OPTIONS);
  const [{convertFiles}, {readFeatures}, {default: Source}, files] = await Promise.all([
    import('../../vector/files.js'),
    import('./read-features.js'),
    import('ol/source/Vector.js'),
    typeof input === 'string' || input instanceof URL
      ? import('./fetch-layer.js').then(({fetchLayer}) => fetchLayer(input, options.signal))
      : input,
  ]);
  const {from, projection = getDefaultProjection(), ...rest} = options;
  const given = from ? await resolveLayerTransform(from, projection, options) : undefined;
  let transform = given;
  const resolveTransform = async (crs: CrsLike): Promise<ResolvedTransform> => {
    // Text is the CRS that the file names. The job comes back with an object for its epoch.
    if (!transform || (!given && typeof crs === 'string'))
      transform = await resolveLayerTransform(crs, projection, options);
    return transform.resolveAt(crs);
  };
  const {
    files: [file],
    lineage,
  } = await convertFiles(
    files,
    {...rest, from: given?.resolved.source, format: 'geojson'},
    resolveTransform,
    {isDrawn: true},
  );
  const {features, warnings} = readFeatures(await file.text());
  const notify = createNotifier(transform?.resolved.settings.onWarning);
  notify(warnings);
  const steps = lineage.processSteps.map((step, i, {length}) =>
    i < length - 1 ? step : {...step, warnings: [...step.warnings, ...warnings]},
  );
  const source = new Source({features});
  source.set(LINEAGE, {...lineage, processSteps: steps});
  return source;
}

/** Writes features as a GeoJSON object that carries their lineage, this step included. */
export async function writeGeoJson(
  input:
    VectorSource | VectorSource<Feature | RenderFeature> | readonly (Feature | RenderFeature)[],
  options: WriteOptions = {},
): Promise<{type: 'FeatureCollection'; features: object[]; lineage: Lineage}> {
  warnOfUnknownOptions('writeGeoJson', options, WRITE_OPTIONS);
  const {featureProjection = getDefaultProjection(), to = 'EPSG:4326', precision} = options;
  const [{writeFeatures}, transform] = await Promise.all([
    import('./features.js'),
    resolveLayerTransform(featureProjection, to, options),
  ]);
  const isSource = 'getFeatures' in input;
  const lineage: unknown = options.lineage ?? (isSource ? input.get(LINEAGE) : undefined);
  return writeFeatures(
    isSource ? input.getFeatures() : input,
    transform,
    {...pickOptions(GEOMETRY_OPTIONS, options), precision},
    lineage,
  );
}
