import {OlDatumError} from '../errors.js';
import {redactUrls} from '../io/urls.js';

const CAUSES: Readonly<Partial<Record<string, string>>> = {
  EACCES: 'permission is denied. Check who may use it',
  EDQUOT: 'the disk quota is used up. Free some space',
  EEXIST: 'it exists. Add --overwrite to replace it',
  EFBIG: 'it is larger than this disk or account allows. Choose another place',
  EISDIR: 'it is a folder. Name a file',
  ENOENT: 'there is no such file or folder. Check the path',
  ENOSPC: 'the disk is full. Free some space',
  ENOTDIR: 'part of the path is not a folder. Check the path',
  EPERM: 'the system does not permit it. Check who may use it',
  EROFS: 'the disk is read-only. Choose another place',
};

export function getErrorCode(error: unknown): string | undefined {
  return error instanceof Error && 'syscall' in error
    ? (error as NodeJS.ErrnoException).code
    : undefined;
}

/** Words a system error as "Cannot <action>: <cause and cure>", and leaves any other as it is. */
export function explainFileError(action: string, cause: unknown): unknown {
  const code = getErrorCode(cause);
  if (!code) return cause;
  if (/\w\w:\/\//.test(action)) {
    // The system's error repeats all of the URL, so it is not kept as the cause.
    const message = `Cannot ${redactUrls(action)}: this takes a path. Only grids, and rasters to reproject, are read from a URL, which must be a valid http or https one.`;
    return new OlDatumError('file-access', message);
  }
  return new OlDatumError('file-access', `Cannot ${action}: ${CAUSES[code] ?? code}.`, {cause});
}

/** Runs file work, and words any system error. */
export async function withFileErrors<Result>(
  action: string,
  work: () => Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (cause) {
    throw explainFileError(action, cause);
  }
}
