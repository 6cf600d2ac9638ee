import {OlDatumError} from '../../errors.js';

/** Names the file in what its reader threw. Readers throw a `RangeError` that says what is wrong. */
export function explainFailure(name: string, cause: unknown): unknown {
  if (cause instanceof RangeError) {
    return new OlDatumError(
      'invalid-grid',
      `The grid file ${name} cannot be used: ${cause.message}. Replace it with a fresh copy from ` +
        `its publisher, or take it out of the grid locations.`,
      {cause},
    );
  }
  return cause instanceof OlDatumError && cause.code === 'missing-decoder'
    ? new OlDatumError(cause.code, `The grid file ${name} cannot be read. ${cause.message}`, {
        cause,
      })
    : cause;
}
