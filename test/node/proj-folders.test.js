import {mkdirSync, writeFileSync} from 'node:fs';
import {homedir} from 'node:os';
import {join} from 'node:path';
import {expect, test, vi} from 'vitest';
import {listProjFolders} from '../../src/node/proj-folders.js';
import {createFolder, hasProj, run} from '../support/environment.js';
import {createSpanishGrid} from '../support/ntv2.js';
import {build} from '../support/protocols.js';

test.skipIf(!hasProj).each([{}, {XDG_DATA_HOME: '/data'}, {PROJ_USER_WRITABLE_DIRECTORY: '/own'}])(
  "with %j, the user's folder is PROJ's",
  (env) => {
    const paths = run('projinfo', ['--searchpaths'], {
      env: {PATH: process.env.PATH, HOME: homedir(), ...env},
    });
    expect(listProjFolders(env)[0]).toBe(paths.split('\n')[0]);
  },
);

test("PROJ_DATA takes the place of the system's folders, and OL_DATUM_PROJ_FOLDERS of all", () => {
  const system = ['/conda', '/usr/local', '/usr'].map((prefix) => join(prefix, 'share/proj'));
  expect(listProjFolders({CONDA_PREFIX: '/conda'}, 'linux').slice(1)).toEqual(system);
  expect(listProjFolders({PROJ_DATA: '/data'}, 'linux')).toHaveLength(1);
  expect(listProjFolders()).toEqual([]);
});

test('a grid that projsync has fetched is used', async () => {
  const [folder, {name, data}] = [createFolder(), createSpanishGrid()];
  mkdirSync(join(folder, 'proj'));
  writeFileSync(join(folder, 'proj', name), data);
  vi.stubEnv('OL_DATUM_PROJ_FOLDERS', undefined);
  vi.stubEnv('PROJ_USER_WRITABLE_DIRECTORY', join(folder, 'proj'));
  vi.stubEnv('PROJ_DATA', join(folder, 'absent'));
  expect((await build('EPSG:4230', 'EPSG:4258')).getOperationAt([-2, 40]).id).toBe('EPSG:9408');
});
