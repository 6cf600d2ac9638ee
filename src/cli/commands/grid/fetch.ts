import {readFile} from 'node:fs/promises';
import {join} from 'node:path';
import {OlDatumError, quote} from '../../../errors.js';
import {findCdnGrid, type CdnGrid} from '../../../grids/cdn.js';
import type {DeformationModel} from '../../../grids/deformation/model.js';
import {DEFAULT_MIRROR, isIntact, parseMirror} from '../../../grids/remote/mirror.js';
import {getUsualName} from '../../../grids/reference.js';
import {JSON_FILE} from '../../../grids/sources.js';
import {downloadToCache, getCacheFolder} from '../../../node/grid-cache.js';
import {explainTransform} from '../../../protocol/builder.js';
import type {ProtocolFlags} from '../../flags.js';
import {interruptibly} from '../../interruption.js';
import {startProgress} from '../../progress.js';
import {resolveTransformFromFlags, readCrsFlag} from '../../read-flags.js';
import {printJson, printLines, printNote, printProgress} from '../../terminal.js';

interface Flags extends Partial<ProtocolFlags> {
  readonly timeout?: number;
}

async function findNamed(name: string): Promise<CdnGrid> {
  const grid = await findCdnGrid(name);
  if (grid) return grid;
  throw new OlDatumError(
    'missing-grid',
    `${quote(name)} is not a grid that can be fetched. "ol-datum grid list" shows those that can.`,
  );
}

/** The grids that would be chosen if all could be fetched, less those at hand. */
async function findNeeded(from: string, flags: ProtocolFlags): Promise<CdnGrid[]> {
  // With the network, a grid that could be fetched counts as available; resolving reads none.
  const explained = explainTransform(
    await resolveTransformFromFlags(await readCrsFlag(from), {...flags, network: true}),
  );
  const unlisted = explained.flatMap(({candidate, wouldHelp}) =>
    wouldHelp && candidate.unusableReason === 'missing-grid' ? candidate.missing : [],
  );
  for (const name of new Set(unlisted.map(getUsualName))) {
    printNote(`${name} could serve too, but only its publisher has it.`);
  }
  const uses = explained
    .filter(({chosen, isLastResort}) => chosen && !isLastResort)
    .flatMap(({candidate}) => candidate.resources);
  const files = uses.flatMap(({handle}) => (handle?.isRemote ? handle.files : []));
  const names = new Set(files.map(({name}) => name));
  return Promise.all([...names].map(findNamed));
}

async function fetchGrid(
  grid: CdnGrid,
  mirror: URL,
  timeout: number | undefined,
): Promise<{path: string; downloaded: boolean}> {
  const path = join(getCacheFolder(), grid.name);
  const cached = await readFile(path).catch(() => undefined);
  if (cached && (await isIntact(grid, cached))) return {path, downloaded: false};
  printNote(
    `Fetching ${grid.name} (${(grid.size / 1e6).toFixed(2)} MB). ${grid.agency}; licence: ${grid.licence}`,
  );
  await interruptibly(async (signal) => {
    const progress = await startProgress(grid.name);
    const onProgress = (bytes: number): void => {
      progress.update(bytes, grid.size);
    };
    await downloadToCache(grid, mirror, {signal, timeout, onProgress}).finally(progress.stop);
  });
  return {path, downloaded: true};
}

/** The grids that a file names, if it is the master file of a deformation model. */
async function listComponents(path: string): Promise<string[]> {
  if (!JSON_FILE.test(path)) return [];
  const {readJsonResource} = await import('../../../grids/formats/json.js');
  const model = readJsonResource(path, await readFile(path)) as Partial<DeformationModel>;
  return model.fileNames ?? [];
}

export async function fetchGrids(names: readonly string[], flags: Flags): Promise<void> {
  const {from, to, timeout, json} = flags;
  if (!from !== !to || (!from && names.length === 0)) {
    throw new OlDatumError(
      'invalid-option',
      'Name the grids to fetch, or give both --from and --to.',
    );
  }
  if (timeout !== undefined && !(timeout > 0 && timeout <= 86400)) {
    throw new OlDatumError(
      'invalid-option',
      'The timeout must be a number of seconds, above zero and at most a day.',
    );
  }
  const mirror = parseMirror(flags.mirror ?? DEFAULT_MIRROR);
  const needed = from && to ? await findNeeded(from, {...flags, to}) : [];
  const results = [];
  const wanted = new Set([...(await Promise.all(names.map(findNamed))), ...needed]);
  for (const grid of wanted) {
    const {path, downloaded} = await fetchGrid(grid, mirror, timeout);
    for (const name of await listComponents(path)) wanted.add(await findNamed(name));
    results.push({name: grid.name, path, sha256: grid.sha256, downloaded});
    if (!json) await printProgress([`${downloaded ? 'Fetched' : 'Already there:'} ${path}`]);
  }
  if (json) await printJson(results);
  else if (results.length === 0)
    await printLines([
      'Nothing to fetch: these CRSs use no grid that is missing and can be fetched.',
    ]);
}
