/** Where PROJ keeps its grids, by its manual's page on resource files. Any of these folders may be absent. */
import {homedir} from 'node:os';
import {delimiter, join} from 'node:path';

const splitList = (list: string): string[] => list.split(delimiter).filter(Boolean);

/** PROJ_LIB is what PROJ_DATA was called before PROJ 9.1. */
export function listProjData({PROJ_DATA, PROJ_LIB} = process.env): string[] {
  return splitList(PROJ_DATA ?? PROJ_LIB ?? '');
}

/** Where `projsync` puts what it downloads. */
function getUserFolder(env: NodeJS.ProcessEnv, system: string): string {
  const native = {
    darwin: join(homedir(), 'Library', 'Application Support'),
    win32: env.LOCALAPPDATA || join(homedir(), 'AppData', 'Local'),
  }[system];
  const base = native ?? (env.XDG_DATA_HOME || join(homedir(), '.local', 'share'));
  return env.PROJ_USER_WRITABLE_DIRECTORY || join(base, 'proj');
}

/** PROJ knows where it was installed. We know only the usual places. */
function listSystemFolders(
  {CONDA_PREFIX, OSGEO4W_ROOT}: NodeJS.ProcessEnv,
  system: string,
): string[] {
  const prefixes =
    system === 'win32'
      ? [CONDA_PREFIX && join(CONDA_PREFIX, 'Library'), OSGEO4W_ROOT]
      : [CONDA_PREFIX, system === 'darwin' && '/opt/homebrew', '/usr/local', '/usr'];
  return prefixes.flatMap((prefix) => (prefix ? join(prefix, 'share', 'proj') : []));
}

/** The user's folder and, as in PROJ, the system's unless PROJ_DATA takes their place. */
export function listProjFolders(env = process.env, system: string = process.platform): string[] {
  if (env.OL_DATUM_PROJ_FOLDERS !== undefined) return splitList(env.OL_DATUM_PROJ_FOLDERS);
  const installed = listProjData(env).length > 0 ? [] : listSystemFolders(env, system);
  return [getUserFolder(env, system), ...installed];
}
