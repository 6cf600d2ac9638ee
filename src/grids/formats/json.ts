/** Reads the resources that PROJ keeps as JSON: triangulations, and the master files of deformation models. */
import {OlDatumError} from '../../errors.js';
import {detectEncoding} from '../../io/text/decode.js';
import {readDeformationModel} from '../deformation/read.js';
import type {Resource} from '../resource.js';
import {MAX_JSON_MEGABYTES} from '../sources.js';
import {readTriangulation} from '../triangulation/read.js';

/** By the member `file_type`. */
const READERS = new Map<unknown, (document: unknown) => Resource>([
  ['triangulation_file', readTriangulation],
  ['deformation_model_master_file', readDeformationModel],
]);

function read(bytes: Uint8Array): Resource {
  if (bytes.length > MAX_JSON_MEGABYTES * 1e6)
    throw new RangeError(`it is over the limit of ${MAX_JSON_MEGABYTES} MB`);
  // What we use of it is ASCII, so a description in a code page does no harm.
  const text = new TextDecoder(detectEncoding(bytes)).decode(bytes);
  const document = JSON.parse(text) as {file_type?: unknown} | null;
  const readDocument = READERS.get(document?.file_type);
  if (readDocument) return readDocument(document);
  throw new RangeError(
    'it is not an NTv2 or GeoTIFF grid, and its "file_type" is not that of a triangulation or a deformation model',
  );
}

export function readJsonResource(name: string, bytes: Uint8Array): Resource {
  try {
    return read(bytes);
  } catch (cause) {
    if (!(cause instanceof RangeError || cause instanceof SyntaxError)) throw cause;
    const fault = cause instanceof RangeError ? cause.message : 'it is cut short or is not JSON';
    throw new OlDatumError(
      'invalid-grid',
      `The file ${name} cannot be used: ${fault}. Correct it, or replace it with a fresh copy ` +
        `from its publisher.`,
      {cause},
    );
  }
}
