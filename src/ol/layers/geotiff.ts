import type {Options as SourceOptions, SourceInfo, default as GeoTIFF} from 'ol/source/GeoTIFF.js';
import {OlDatumError} from '../../errors.js';
import {checkFileEpoch} from '../../lineage/file-epoch.js';
import {warnOfUnknownOptions} from '../../options/unknown.js';
import {chooseEpoch} from '../../protocol/builder.js';
import {createNotifier} from '../../protocol/report/warning.js';
import {ensureRegistered, type MapCrs} from '../proj/map-crs.js';
import {widenExtents} from '../proj/projection.js';
import {REGISTER_OPTIONS, type RegisterOptions} from '../proj/register.js';
import {splitMapEpoch} from './layer-transform.js';

/** How to open a GeoTIFF, and to register its CRS. */
export interface GeoTiffOptions extends RegisterOptions {
  /** Overrides the CRS that the file names. */
  readonly from?: MapCrs;
  /** Options for OpenLayers' source, and for its one entry of `sources`. */
  readonly source?: Omit<SourceOptions, 'sources' | 'projection'> &
    Omit<SourceInfo, 'url' | 'blob' | 'overviews'>;
}

/**
 * Makes a GeoTIFF source that is ready to draw, registering the CRS that the file names or defines.
 * The source has the file's lineage, if any, as its `lineage` property.
 */
export async function createGeoTiffSource(
  input: string | URL | Blob,
  options: GeoTiffOptions = {},
): Promise<GeoTIFF> {
  warnOfUnknownOptions('createGeoTiffSource', options, {...REGISTER_OPTIONS, from: {}, source: {}});
  const [{describeRaster}, {AlignedGeoTiff}] = await Promise.all([
    import('../../raster/index.js'),
    import('./aligned-geotiff.js'),
  ]);
  const info = await describeRaster(input, {signal: options.signal});
  const given = options.from ? splitMapEpoch(options.from) : undefined;
  const crs = given?.crs ?? info.crs;
  if (!crs)
    throw new OlDatumError(
      'invalid-input',
      'The GeoTIFF names no CRS. Give one as the option "from".',
    );
  // Tiles are drawn through ol/proj, so the epoch is registered with the CRS.
  const epoch = chooseEpoch([options, given ?? {}]) ?? info.epoch;
  const [registered] = await ensureRegistered(
    [crs],
    epoch === undefined ? options : {...options, epoch},
  );
  const [projection] = registered.projections;
  createNotifier(options.onWarning)(checkFileEpoch(info, {source: registered.crs, epoch}));

  const {min, max, nodata, bands, ...rest} = options.source ?? {};
  const location = input instanceof Blob ? {blob: input} : {url: String(input)};
  // A server that ignores range requests is slow for a large file, but no reason to fail.
  const sourceOptions = {allowFullFile: true, ...rest.sourceOptions};
  const source = new AlignedGeoTiff({
    ...rest,
    sourceOptions,
    projection,
    sources: [{...location, min, max, nodata, bands}],
  });
  const {extent} = await source.alignTo(info.transform);
  if (extent) widenExtents(projection, () => ({extent}));
  if (info.lineage) source.set('lineage', info.lineage);
  return source;
}
