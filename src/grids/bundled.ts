/**
 * The grids in the package, as modules. Every bundler follows a literal `import()`, while many lose a
 * file that is named by its URL.
 */
import {OlDatumError} from '../errors.js';
import type {GridFile} from './sources.js';

/** Bytes in a record of NTv2. A module has the first byte of every record, then the second, which compresses far better. */
export const PLANES = 16;

const MODULES = {
  'BETA2007.gsb': () => import('./generated/BETA2007.gsb.js'),
  'ntf_r93.gsb': () => import('./generated/ntf_r93.gsb.js'),
  'nzgd2kgrid0005.gsb': () => import('./generated/nzgd2kgrid0005.gsb.js'),
};

function decode({default: base64}: {readonly default: string}): Uint8Array {
  const planes = atob(base64);
  const records = planes.length / PLANES;
  return new Uint8Array(planes.length).map((_, i) =>
    planes.charCodeAt((i % PLANES) * records + Math.floor(i / PLANES)),
  );
}

export const BUNDLED_GRIDS: readonly GridFile[] = Object.entries(MODULES).map(([name, load]) => ({
  name,
  read: () =>
    load().then(decode, (cause: unknown) => {
      const message = `The module with the grid ${name} did not load. Check the connection, and reload.`;
      throw new OlDatumError('file-access', message, {cause});
    }),
}));
