/** Finds a row of the table by a file's name or content, and words what the table holds. */
import {formatAlternatives, OlDatumError, quote, type ErrorCode} from '../../errors.js';
import type {Input} from '../../io/input.js';
import {getBaseName, splitName} from '../names.js';
import {FALLBACK_FORMAT, VECTOR_FORMATS, type VectorFormat} from './table.js';

/** A signature lies within this many bytes. */
const SIGNATURE_BYTES = 1000;

/** Files with these extensions are refused by name unless the table has them. None is text to try. */
const KNOWN_EXTENSIONS =
  /^\.(dbf|dgn|dwg|dxf|fgb|gdb|gml|gpx|kml|kmz|mif|ods|parquet|shx|sqlite|tab|tiff?|topojson|xlsx?)$/;

export function getFormat(name: string): VectorFormat {
  const format = VECTOR_FORMATS.find((row) => row.name === name);
  if (!format) throw new RangeError(`No vector format is named ${name}`);
  return format;
}

/** Whether a name, which may be anything that a user gave, is that of a format with several layers. */
export function holdsLayers(name: string | undefined): boolean {
  return VECTOR_FORMATS.some((row) => row.name === name && row.holdsLayers);
}

/** As in `GeoJSON (.geojson) or CSV (.csv)`. */
export function listFormats(): string {
  return formatAlternatives(
    VECTOR_FORMATS.map(({title, extensions}) => `${title} (.${extensions[0]})`),
  );
}

export function findFormatByExtension(fileName: string): VectorFormat | undefined {
  const extension = splitName(fileName).extension.slice(1);
  return VECTOR_FORMATS.find(({extensions}) => extensions.includes(extension));
}

/** The same, but it throws for the name of a format that is known and not handled. */
export function checkFileName(fileName: string, code: ErrorCode): VectorFormat | undefined {
  const format = findFormatByExtension(fileName);
  if (format || !KNOWN_EXTENSIONS.test(splitName(fileName).extension)) return format;
  throw new OlDatumError(
    code,
    `${quote(getBaseName(fileName))} is not in a format for vector layers that ol-datum handles. Use ${listFormats()}.`,
  );
}

/** By its name or, failing that, by its first bytes. */
export async function detectFormat(input: Input): Promise<VectorFormat> {
  const named = checkFileName(input.name, 'invalid-input');
  if (named) return named;
  const start = String.fromCharCode(...(await input.peek(SIGNATURE_BYTES)));
  return VECTOR_FORMATS.find(({signature}) => signature?.test(start)) ?? getFormat(FALLBACK_FORMAT);
}

/** The name of a layer's main file in a format. */
export function renameFor(fileName: string, format: VectorFormat): string {
  return findFormatByExtension(fileName) === format
    ? fileName
    : `${splitName(fileName).stem}.${format.extensions[0]}`;
}

/** Whether a file has the extension of one that lies beside a format's main file. */
export function isPartOf({parts}: VectorFormat, fileName: string): boolean {
  return Boolean(parts?.extensions.includes(splitName(fileName).extension.slice(1)));
}

/** Whether a name is that of plain text: a table where it is given, but not where a folder is listed. */
export function isPlainText(fileName: string): boolean {
  return splitName(fileName).extension === '.txt';
}
