// Finds the conda environment that holds PROJ, its grids, GDAL and pyproj as environment.yml pins them.
import {existsSync, readFileSync, readdirSync} from 'node:fs';
import {homedir} from 'node:os';
import {delimiter, dirname, join, resolve} from 'node:path';
import {fileURLToPath} from 'node:url';

export const ENVIRONMENT_FILE = fileURLToPath(new URL('../../environment.yml', import.meta.url));

/** The version of each package, by its name. */
export const PINNED_VERSIONS = Object.fromEntries(
  [...readFileSync(ENVIRONMENT_FILE, 'utf8').matchAll(/^ *- ([\w-]+)=([\d.]+)/gm)].map((match) =>
    match.slice(1),
  ),
);

/** By default outside the checkout, so that clones share its 1.3 GB and no tool walks through it. */
export function getInstallPrefix({OL_DATUM_ORACLES, XDG_CACHE_HOME} = process.env) {
  return resolve(
    OL_DATUM_ORACLES || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'ol-datum-oracles'),
  );
}

/** Conda records each package that it has installed as `conda-meta/NAME-VERSION-BUILD.json`. */
function hasPinnedVersions(prefix) {
  const folder = join(prefix, 'conda-meta');
  const records = existsSync(folder) ? readdirSync(folder) : [];
  return Object.entries(PINNED_VERSIONS).every(([name, version]) =>
    records.some((record) => record.startsWith(`${name}-${version}-`)),
  );
}

/**
 * Returns the prefix of the installed environment, or else of one on `PATH`. Other versions are passed
 * over, since they have another EPSG Dataset and other grids, and so give other answers.
 */
export function findOracles(env = process.env) {
  const onPath = (env.PATH ?? '').split(delimiter).filter(Boolean).map(dirname);
  return [getInstallPrefix(env), ...onPath].find(hasPinnedVersions);
}

/** The folder of PROJ's database and of every grid of PROJ-data. */
export const getProjData = (prefix) => join(prefix, 'share/proj');

/**
 * Makes the child processes of this one run the oracles, offline, and returns their prefix if they are
 * installed. `PROJ_DATA` is unset because ol-datum reads it too; PROJ knows its own folder. ol-datum is
 * kept out of PROJ's user and system folders.
 */
export function activateOracles() {
  const {env} = process;
  delete env.PROJ_DATA;
  delete env.PROJ_LIB;
  env.OL_DATUM_PROJ_FOLDERS = '';
  const prefix = findOracles();
  if (!prefix) return undefined;
  const programs = join(prefix, 'bin');
  const others = (env.PATH ?? '').split(delimiter).filter((folder) => folder !== programs);
  env.PATH = [programs, ...others].join(delimiter);
  env.GDAL_DATA = join(prefix, 'share/gdal');
  env.PROJ_NETWORK = 'OFF';
  // PROJ looks first among the grids that its user has downloaded.
  env.PROJ_USER_WRITABLE_DIRECTORY = join(prefix, 'no-downloads');
  return prefix;
}

/** For a script that can do nothing without them. */
export function requireOracles() {
  const prefix = activateOracles();
  if (prefix) return prefix;
  throw new Error('This needs the PROJ and GDAL of environment.yml. Run `npm run oracles`.');
}
