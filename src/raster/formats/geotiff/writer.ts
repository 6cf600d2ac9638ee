/** Writes a Cloud Optimized GeoTIFF. */
import {KEY, RASTER_TYPE, createGeoKeyFields} from '../../../tiff/geokeys.js';
import {createTransformFields} from '../../../tiff/geotransform.js';
import {PREDICTOR, TAG} from '../../../tiff/tags.js';
import {writeCog} from '../../../tiff/write/cog.js';
import {
  UNCOMPRESSED,
  createSampleFields,
  encodeBlock,
  getDeflateEncoding,
  packMask,
  type BlockEncoding,
} from '../../../tiff/write/encode.js';
import {createTextField} from '../../../tiff/write/fields.js';
import type {FileAssembler, OutputRaster, TileEncoder, TileEncoding} from '../../writer.js';
import {createColourFields} from './colours.js';
import {createMetadataFields} from './metadata.js';
import {createCrsKeys} from './write-crs.js';

export const hasOverviews = true;

function getBlockEncoding({pixelFormat, isCompressed, hasPalette}: TileEncoding): BlockEncoding {
  return isCompressed ? getDeflateEncoding(pixelFormat, !hasPalette) : UNCOMPRESSED;
}

export function createTileEncoder(encoding: TileEncoding): TileEncoder {
  const {tileSize, pixelFormat} = encoding;
  const ofSamples = getBlockEncoding(encoding);
  const ofMask = {...ofSamples, predictor: PREDICTOR.none};
  return {
    encodeSamples: (samples) =>
      encodeBlock(samples, {width: tileSize, bands: pixelFormat.bands}, ofSamples),
    encodeMask: (mask) => encodeBlock(packMask(mask), {width: tileSize / 8, bands: 1}, ofMask),
  };
}

export async function prepareFile(output: OutputRaster): Promise<FileAssembler> {
  const {transform, crs, epoch, properties, encoding} = output;
  const {pixelFormat} = properties;
  const nodataText = properties.nodataText ?? pixelFormat.nodata?.toString();
  const blockEncoding = getBlockEncoding(encoding);
  const keys = (await createCrsKeys(crs)).set(KEY.rasterType, RASTER_TYPE.area);
  if (epoch !== undefined) keys.set(KEY.coordinateEpoch, [epoch]);
  return (levels, lineage) =>
    writeCog({
      levels,
      tileSize: encoding.tileSize,
      compression: blockEncoding.compression,
      sharedFields: [
        ...createSampleFields(pixelFormat, blockEncoding),
        ...createColourFields(properties),
        ...(nodataText ? [createTextField(TAG.nodata, nodataText)] : []),
      ],
      mainFields: [
        ...createTransformFields(transform),
        ...createGeoKeyFields(keys),
        ...createMetadataFields(properties, lineage),
      ],
    });
}
