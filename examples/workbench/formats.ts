/** Tells dropped files apart by the library's formats. */
import {listRasterFormats, type RasterFormatInfo} from 'ol-datum/raster';
import {listLayerFormats, type LayerFormat, type LayerFormatInfo} from 'ol-datum/vector';

export function hasExtension({name}: File, extensions: readonly string[]): boolean {
  return extensions.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
}

export function findRasterFormat(file: File): RasterFormatInfo | undefined {
  return listRasterFormats().find(({extensions}) => hasExtension(file, extensions));
}

/** Whether it is a layer's main file. A `.json` may as well be a lineage beside one. */
export function isMainFile(file: File): boolean {
  const formats = [...listRasterFormats(), ...listLayerFormats()];
  return (
    !hasExtension(file, ['json']) && formats.some(({extensions}) => hasExtension(file, extensions))
  );
}

/** A download is one file, which a Shapefile is only when zipped. */
export function listOutputFormats(): LayerFormatInfo[] {
  return listLayerFormats().filter(({name}) => name !== 'shapefile');
}

export function getLayerFormatTitle(format: LayerFormat): string {
  return listLayerFormats().find(({name}) => name === format)?.title ?? format;
}
