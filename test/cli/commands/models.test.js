// Triangulations and deformation models on the command line.
import {execFile} from 'node:child_process';
import {readFileSync, readdirSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {promisify} from 'node:util';
import {expect, test} from 'vitest';
import {COMMAND, createFolder, hasProj, olDatum, projData} from '../../support/environment.js';
import {createTriangulation} from '../../support/models.js';
import {serve} from '../../support/server.js';

const MASTER = 'nz_linz_nzgd2000-20180701.json';
const NEW_ZEALAND = '--from EPSG:7907 --to EPSG:4959 --epoch 2020';

/** Runs the command without blocking this process, whose server it calls. */
function call(args, cache = createFolder()) {
  const env = {...process.env, OL_DATUM_CACHE: cache};
  return promisify(execFile)(process.execPath, [COMMAND, ...args.split(' ')], {env});
}

test('a JSON file is told from a definition by its content', () => {
  const path = join(createFolder(), 'site.json');
  const move = (x, y) => [x - 3_000_100, y - 1900];
  writeFileSync(path, JSON.stringify(createTriangulation([35e5, 58e5, 36e5, 59e5], 1, move)));
  const args = 'point --from EPSG:31467 --to EPSG:25832 3560000 5890000 --operation'.split(' ');
  expect(olDatum([...args, path]).stdout).toBe('559900.0000 5888100.0000\n');
});

test('explain gives the steps and the pipeline of a model without reading it', async () => {
  const {url, requests} = await serve((_, response) => response.end());
  const {stdout} = await call(`explain ${NEW_ZEALAND} --network --mirror ${url} --json`);
  expect(requests).toEqual([]);
  expect(stdout).toContain(`+proj=set +v_4=2020 +step +inv +proj=defmodel +model=${MASTER}`);
});

test.skipIf(!hasProj).each([MASTER, NEW_ZEALAND])(
  'fetch %s brings every component',
  async (args) => {
    const {url} = await serve((request, response) =>
      response.end(readFileSync(projData(request.url))),
    );
    const cache = createFolder();
    await call(`grid fetch --mirror ${url} ${args}`, cache);
    const {components} = JSON.parse(readFileSync(projData(MASTER), 'utf8'));
    const names = [MASTER, ...components.map((one) => one.spatial_model.filename)];
    expect(readdirSync(cache).sort()).toEqual(names.sort());
  },
);

test.skipIf(!hasProj)('grid list and grid info know them', () => {
  const ask = (args) =>
    JSON.parse(olDatum(`grid ${args} --json`, {env: {PROJ_DATA: projData()}}).stdout);
  const {vertices, triangles} = JSON.parse(readFileSync(projData('fi_nls_n43_n60.json'), 'utf8'));
  expect(ask('info fi_nls_n43_n60.json')).toMatchObject({
    kind: 'vertical',
    vertices: vertices.length,
    triangles: triangles.length,
  });
  expect(ask(`info ${MASTER}`)).toMatchObject({from: 'EPSG:4959', epochs: [1900, 2050]});
  expect(ask('list --present schema')).toEqual([]);
  expect(ask('list --present n43_n60')).toHaveLength(1);
});
