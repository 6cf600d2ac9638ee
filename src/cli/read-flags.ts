/** Turns the shared flags into what the library takes, reading the files that they name. */
import {stat} from 'node:fs/promises';
import {dirname} from 'node:path';
import {parseCode} from '../catalog/codes.js';
import type {CrsLike} from '../crs/model.js';
import {findCdnGrid} from '../grids/cdn.js';
import {GRID_FILE, JSON_FILE, MAX_JSON_MEGABYTES} from '../grids/sources.js';
import {withStatedGrids} from '../grids/stated.js';
import {getFileName, parseWebUrl} from '../io/urls.js';
import {platform} from '../node/platform.js';
import {readTextFile} from '../node/text-file.js';
import {pickOptions} from '../options/table.js';
import {resolveTransform, type ResolvedTransform} from '../protocol/builder.js';
import {PROTOCOL_OPTIONS, type ProtocolOptions} from '../protocol/options.js';
import {withFileContext} from './file-context.js';
import type {ProtocolFlags} from './flags.js';
import {printWarning} from './terminal.js';

const MAX_CRS_MEGABYTES = 1;

/** A code is never taken for a file, even if one has its name. */
async function isFile(text: string): Promise<boolean> {
  return !parseCode(text) && Boolean((await stat(text).catch(() => undefined))?.isFile());
}

/** A CRS flag's text or, if it names a file, that file's. */
export async function readCrsFlag(text: string): Promise<string> {
  if (!/^[^=[{]*\.(?:prj|qpj|wkt|json|txt)$/i.test(text) && !(await isFile(text))) return text;
  // A code page touches only the names, so a wrong guess can at worst leave a datum unidentified.
  const read = (encoding?: string): Promise<string> =>
    readTextFile(text, MAX_CRS_MEGABYTES, encoding);
  return withFileContext(text, () => read().catch(() => read('windows-1252')));
}

/** Whether a JSON file is a triangulation or a deformation model. No definition has a `file_type`. */
async function isModelFile(path: string): Promise<boolean> {
  if (!JSON_FILE.test(path)) return false;
  if (!(await isFile(path))) return Boolean(await findCdnGrid(path));
  // One that cannot be read is left to the reader of definitions, which says why.
  const text = await readTextFile(path, MAX_JSON_MEGABYTES, 'windows-1252').catch(() => '');
  return /"file_type"\s*:/.test(text);
}

/** The options of `buildProtocol` that the flags stand for. */
export async function readProtocolOptions(flags: Partial<ProtocolFlags>): Promise<ProtocolOptions> {
  // The flags' own text is asked, so a path inside a file that one names opens nothing.
  const {
    grids = [],
    operation,
    definitions = [],
    mirror,
  } = await withStatedGrids(platform, flags, flags.from, flags.to);
  const options = {
    ...pickOptions(PROTOCOL_OPTIONS, flags),
    grids,
    definitions: undefined,
    network: flags.network && (mirror ?? true),
    onWarning: printWarning,
  };
  const url = parseWebUrl(operation ?? '');
  if (url) {
    // A URL names a grid or a model, never a definition.
    const isUrlOfModel = JSON_FILE.test(getFileName(url));
    url.pathname = url.pathname.replace(/[^/]*$/, '');
    if (isUrlOfModel) options.grids = [...grids, url.href];
  }
  const isModel = operation !== undefined && !url && (await isModelFile(operation));
  // The components of a deformation model lie beside it.
  if (isModel) options.grids = [...grids, dirname(operation)];
  const isDefinition =
    operation &&
    !url &&
    !isModel &&
    !GRID_FILE.test(operation) &&
    (/\.json$/i.test(operation) || (await isFile(operation)));
  if (!isDefinition && definitions.length === 0) return options;

  const {readDefinitionFiles} = await import('./definition-files.js');
  const read = await readDefinitionFiles(
    definitions,
    isDefinition ? operation : undefined,
    flags.encoding,
  );
  // The grids that a definition names may lie beside it.
  const folders = [...definitions, ...(isDefinition ? [operation] : [])].map((path) =>
    dirname(path),
  );
  return {
    ...options,
    grids: [...options.grids, ...new Set(folders)],
    definitions: read.definitions,
    operation: read.operation ?? operation,
  };
}

export async function resolveTransformFromFlags(
  source: CrsLike,
  flags: ProtocolFlags,
  target?: CrsLike,
): Promise<ResolvedTransform> {
  return resolveTransform(
    platform,
    source,
    target ?? (await readCrsFlag(flags.to)),
    await readProtocolOptions(flags),
  );
}
