import {expect, test} from 'vitest';
import {toId} from '../../src/catalog/entries.js';
import operationIndex from '../../src/catalog/generated/operation-index.js';
import {
  getGridLinks,
  getOperationsBetween,
  getPlaneLinks,
  loadDatums,
} from '../../src/catalog/links.js';
import {findOperation, getLegs} from '../../src/catalog/operations.js';
import {loadAllCrsShards} from '../../src/catalog/shards.js';
import {getFileNames} from '../../src/grids/reference.js';
import {resolveCrs} from '../../src/index.js';
import {createCrsSteps, hasSupportedProjection} from '../../src/protocol/run/crs-steps.js';

/** The last two shards have the operations that run only when pinned, and IGNF's. */
const CHOSEN = operationIndex.shards.slice(0, -2).flat();

async function resolveAll() {
  const keys = (await loadAllCrsShards()).flatMap(([, keys]) => keys);
  return Promise.all(keys.map((key) => resolveCrs(toId(key))));
}

test('every CRS resolves, with named parameters in known units', async () => {
  const crss = (await resolveAll()).filter(({id}) => id.startsWith('EPSG:'));
  const current = crss.filter(
    ({type, deprecated, compound}) => type === 'projected' && !deprecated && !compound,
  );
  expect(new Set(current.map(({id}) => id)).size).toBe(5346);
  const parameters = crss.flatMap(({projection}) => projection?.parameters ?? []);
  expect(
    parameters.filter(({name, value, unit}) => !name || !Number.isFinite(value * unit.factor)),
  ).toEqual([]);
});

test('every operation is found by its code and by its datums', async () => {
  const ids = CHOSEN.map(toId);
  expect(ids.length).toBeGreaterThan(2600);
  for (const id of ids) {
    const {source, target} = await findOperation(id);
    await loadDatums([source.datum.id, target.datum.id]);
    const between = getOperationsBetween(target.datum.id, source.datum.id);
    expect(between.filter((operation) => operation.id === id)).toHaveLength(1);
  }
});

test("every one of EPSG's CRSs whose method is built can run, so a map need not try it first", async () => {
  const crss = (await resolveAll()).filter(
    (crs) => crs.id.startsWith('EPSG:') && hasSupportedProjection(crs),
  );
  expect(crss.length).toBeGreaterThan(7000);
  for (const crs of crss) createCrsSteps(crs, 'xy');
});

test('the links of a datum tell of every current grid and every operation on the plane', async () => {
  const operations = await Promise.all(CHOSEN.map(toId).map(findOperation));
  const untold = [];
  let files = 0;
  for (const operation of operations) {
    const {id, source, target, deprecated} = operation;
    const ends = [source.datum.id, target.datum.id];
    await loadDatums(ends);
    const isPlane = getPlaneLinks(ends[0]).some(
      (ids) => ids.join() === `${source.id},${target.id}`,
    );
    if (isPlane !== [source.type, target.type].includes('projected')) untold.push(id);
    const grids = deprecated
      ? []
      : getLegs(operation, false).flatMap((leg) => leg.operation.resources);
    for (const file of grids.flatMap((grid) => [...getFileNames(grid), ...(grid.parts ?? [])])) {
      files++;
      for (const [one, other] of [ends, ends.toReversed()])
        if (!getGridLinks(one, (name) => name === file).includes(other)) untold.push(id);
    }
  }
  expect(files).toBeGreaterThan(300);
  expect(untold).toEqual([]);
});

test('text beyond ASCII comes through', async () => {
  expect((await resolveCrs('EPSG:32631')).areas[0].name).toContain('0°E to 6°E');
});

test('sexagesimal angles are decimal degrees', async () => {
  const {projection} = await resolveCrs('EPSG:31370');
  expect(projection.parameters.find(({code}) => code === 8822).value).toBeCloseTo(
    4 + 22 / 60 + 2.952 / 3600,
    13,
  );
  expect((await resolveCrs('EPSG:4803')).datum.primeMeridian.longitude).toBeCloseTo(
    -(9 + 7 / 60 + 54.862 / 3600),
    13,
  );
});

test('ensembles, deprecated and compound CRSs, supersession and grid names are there', async () => {
  expect((await resolveCrs('EPSG:4326')).datum.ensemble).toMatchObject({accuracy: 2});
  expect(await resolveCrs('EPSG:27582')).toMatchObject({
    deprecated: true,
    datum: {id: 'EPSG:6807'},
  });
  expect(await resolveCrs('EPSG:7405')).toMatchObject({
    type: 'projected',
    compound: {horizontal: {id: 'EPSG:27700'}, vertical: {id: 'EPSG:5701'}},
  });
  expect(await findOperation('EPSG:15932')).toMatchObject({
    accuracy: 0.2,
    supersededBy: ['EPSG:9408', 'EPSG:9409'],
    resources: [{cdn: 'es_ign_SPED2ETV2.tif'}],
  });
});
