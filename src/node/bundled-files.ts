import {existsSync} from 'node:fs';
import {dirname, join} from 'node:path';
import {fileURLToPath} from 'node:url';

/** The path of a grid in the package. A server's bundle leaves the files behind, and as CommonJS it has no URL. */
export function findBundledFile(name: string): string | undefined {
  const {url} = import.meta as Partial<ImportMeta>;
  if (!url?.startsWith('file:')) return undefined;
  const path = join(dirname(fileURLToPath(url)), '../../grids', name);
  return existsSync(path) ? path : undefined;
}
