import {containsExtent, extend, type Extent} from 'ol/extent.js';
import Projection from 'ol/proj/Projection.js';
import type {Options as SourceOptions, SourceInfo, default as GeoTIFF} from 'ol/source/GeoTIFF.js';
import {OlDatumError} from '../../errors.js';
import {checkFileEpoch} from '../../lineage/file-epoch.js';
import {warnOfUnknownOptions} from '../../options/unknown.js';
import {chooseEpoch} from '../../protocol/builder.js';
import {createNotifier} from '../../protocol/report/warning.js';
import {ensureRegistered, type MapCrs} from '../proj/map-crs.js';
import {widenExtents} from '../proj/projection.js';
import type {RegisteredCrs} from '../proj/registered-crs.js';
import {REGISTER_OPTIONS, type RegisterOptions} from '../proj/register.js';
import {splitMapEpoch} from './layer-transform.js';

/** How to open a GeoTIFF, and to register its CRS. */
export interface GeoTiffOptions extends RegisterOptions {
  /** Overrides the CRS that the file names. */
  readonly from?: MapCrs;
  /** The text of a world file, which overrides the header. Beside a URL, one is looked for if need be. */
  readonly worldFile?: string;
  /** Options for OpenLayers' source, and for its one entry of `sources`. */
  readonly source?: Omit<SourceOptions, 'sources' | 'projection'> &
    Omit<SourceInfo, 'url' | 'blob' | 'overviews'>;
}

/**
 * OpenLayers reprojects nothing of a raster beyond its projection's extent, and data often lies there. An
 * extent that the app has set must stay, so the source then gets a projection of its own, with the same code.
 */
function getProjectionFor(
  {code, isBuiltIn, projections}: RegisteredCrs,
  extent: Extent,
): Projection {
  const [projection] = projections;
  widenExtents(projection, () => ({extent}));
  const own = projection.getExtent() as Extent | null;
  if (isBuiltIn || !own || projection.canWrapX() || containsExtent(own, extent)) return projection;
  return new Projection({
    code,
    units: projection.getUnits(),
    metersPerUnit: projection.getMetersPerUnit(),
    axisOrientation: projection.getAxisOrientation(),
    getPointResolution: projection.getPointResolutionFunc(),
    worldExtent: projection.getWorldExtent(),
    extent: extend([...own], extent),
  });
}

/**
 * Makes a GeoTIFF source that is ready to draw, registering the CRS that the file names or defines.
 * The source has the file's lineage, if any, as its `lineage` property.
 */
export async function createGeoTiffSource(
  input: string | URL | Blob,
  options: GeoTiffOptions = {},
): Promise<GeoTIFF> {
  warnOfUnknownOptions('createGeoTiffSource', options, {
    ...REGISTER_OPTIONS,
    from: {},
    worldFile: {},
    source: {},
  });
  const [{openGeoTiff}, {AlignedGeoTiff, getImageExtent, turnNorthUp}] = await Promise.all([
    import('./geotiff-file.js'),
    import('./aligned-geotiff.js'),
  ]);
  const {min, max, nodata, bands, loader, ...rest} = options.source ?? {};
  const {signal, worldFile} = options;
  const {info, location, sourceOptions} = await openGeoTiff(input, {
    signal,
    worldFile,
    loader,
    sourceOptions: rest.sourceOptions,
  });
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
  createNotifier(options.onWarning)(checkFileEpoch(info, {source: registered.crs, epoch}));

  const extent = extend(getImageExtent(info), getImageExtent(turnNorthUp(info)));
  const source = await AlignedGeoTiff.open(info, {
    ...rest,
    sourceOptions,
    projection: getProjectionFor(registered, extent),
    sources: [{...location, min, max, nodata, bands}],
  });
  if (info.lineage) source.set('lineage', info.lineage);
  return source;
}
