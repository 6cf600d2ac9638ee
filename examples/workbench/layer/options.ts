/** Reads the layer tab's two forms of options. An empty field leaves the library's default. */
import type {WriteOptions} from '../worker/convert.js';
import type {LayerInfo, Layer} from '../worker/inspect.js';

function readText(form: HTMLFormElement, name: string): string | undefined {
  return (new FormData(form).get(name) as string | null)?.trim() || undefined;
}

function readNumber(form: HTMLFormElement, name: string): number | undefined {
  const text = readText(form, name);
  return text === undefined ? undefined : Number(text.replace(',', '.'));
}

export function getReadOptions(form: HTMLFormElement): Layer['readOptions'] {
  const [x, y, z, encoding, order] = ['x', 'y', 'z', 'encoding', 'order'].map((name) =>
    readText(form, name),
  );
  // A table's name may start or end with a space.
  const layer = (new FormData(form).get('layer') as string | null) ?? undefined;
  return {x, y, z, encoding, layer, swapXy: order === undefined ? undefined : order === 'yx'};
}

export function getWriteOptions(form: HTMLFormElement, {format}: LayerInfo): WriteOptions {
  const onError = readText(form, 'skip') ? 'skip' : 'stop';
  return {
    vector: {
      // A download is one file.
      format: (readText(form, 'format') ??
        (format === 'shapefile' ? 'zip' : undefined)) as WriteOptions['vector']['format'],
      onError,
      clip: !!readText(form, 'clip'),
      densify: readNumber(form, 'densify'),
      areaField: readText(form, 'area'),
      perimeterField: readText(form, 'perimeter'),
      lengthField: readText(form, 'length'),
    },
    raster: {
      resampling: readText(form, 'resampling') as WriteOptions['raster']['resampling'],
      resolution: readNumber(form, 'resolution'),
      onError,
    },
  };
}
