import {OlDatumError} from '../errors.js';
import {redactLocation} from '../io/urls.js';

/** An error that names its file, which may be another than the one being worked on. */
class BlamedError extends OlDatumError {}

/** Puts a file's name before the errors that its content causes. */
export async function withFileContext<Result>(
  path: string,
  work: () => Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (cause) {
    if (cause instanceof BlamedError) throw cause;
    if (!(cause instanceof OlDatumError) || !['invalid-input', 'point-failed'].includes(cause.code))
      throw cause;
    throw new BlamedError(cause.code, `${redactLocation(path)}: ${cause.message}`, {cause});
  }
}
