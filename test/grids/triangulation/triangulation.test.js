import {readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {readJsonResource} from '../../../src/grids/formats/json.js';
import {createLineage} from '../../../src/index.js';
import {createFolder, hasProj, projData} from '../../support/environment.js';
import {createTriangulation} from '../../support/models.js';
import {MILLIMETRE, expectNear, pointIn, samplePoints} from '../../support/points.js';
import {cct} from '../../support/proj.js';
import {build} from '../../support/protocols.js';

const SITE = [3_560_000, 5_890_000, 3_570_000, 5_900_000];
const AROUND = [3_550_000, 5_880_000, 3_580_000, 5_910_000];
const ENDS = ['EPSG:31467', 'EPSG:25832'];
const bend = (x, y) => [x - 3_000_100 + Math.sin(y / 2000), y - 1900 + Math.cos(x / 3000)];

const toBytes = (document) => new TextEncoder().encode(JSON.stringify(document));
const pin = (data, ends = ENDS) =>
  build(...ends, {operation: 'site.json', grids: {name: 'site.json', data}});

function save(document) {
  const path = join(createFolder(), 'site.json');
  writeFileSync(path, toBytes(document));
  return path;
}

test('a linear shift is exact, and a point outside every triangle fails', async () => {
  const move = (x, y) => [x * 0.9999 + y * 1e-5 - 3e6, y * 1.0001 - x * 1e-5];
  const protocol = await pin(toBytes(createTriangulation(SITE, 12, move)));
  for (const point of [...samplePoints(SITE, 200), SITE.slice(0, 2), SITE.slice(2)])
    expectNear(protocol.forward(point), move(...point), 1e-7);
  expect(protocol.forward([SITE[0] - 0.01, SITE[1]])).toEqual([NaN, NaN]);
  expect(protocol.inverse([0, 0])).toEqual([NaN, NaN]);
});

test('points come back', async () => {
  const protocol = await pin(toBytes(createTriangulation(SITE, 12, bend)));
  fc.assert(
    fc.property(pointIn(SITE), (point) => {
      expectNear(protocol.inverse(protocol.forward(point)), point, 1e-7);
    }),
  );
});

test('a file that names its CRSs runs in either direction, and for others on their datums', async () => {
  const members = {input_crs: ENDS[0], output_crs: ENDS[1]};
  const data = toBytes(createTriangulation(SITE, 1, bend, members));
  const corner = SITE.slice(0, 2);
  expectNear((await pin(data, ENDS.toReversed())).forward(bend(...corner)), corner, 1e-7);
  const degrees = (await build(ENDS[0], 'EPSG:4314')).forward(corner);
  expectNear((await pin(data, ['EPSG:4314', ENDS[1]])).forward(degrees), bend(...corner), 1e-7);
  await expect(pin(data, ['EPSG:23030', 'EPSG:25830'])).rejects.toMatchObject({
    code: 'operation-mismatch',
  });
});

test('a definition makes it the automatic choice between its CRSs', async () => {
  const [from, to] = ENDS;
  const operation = {id: 'acme:tin', from, to, accuracy: 0.02, method: 'triangulation'};
  const protocol = await build(to, from, {
    definitions: {version: 1, operations: [{...operation, grid: 'site.json'}]},
    grids: {name: 'site.json', data: toBytes(createTriangulation(SITE, 1, bend))},
  });
  expectNear(protocol.forward(bend(SITE[2], SITE[1])), [SITE[2], SITE[1]], 1e-7);
  expect(createLineage(protocol).processSteps[0].operations[0].steps).toMatchObject([
    {id: 'acme:tin', reversed: true, grids: [{name: 'site.json'}]},
  ]);
});

test.each([
  ['a byte-order mark and CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['a code page', (text) => Buffer.from(text, 'latin1')],
])('a file saved with %s reads alike', async (_, encode) => {
  const document = createTriangulation(SITE, 1, bend, {description: 'Lüneburg'});
  const protocol = await pin(encode(JSON.stringify(document, null, 2)));
  expectNear(protocol.forward(SITE.slice(2)), bend(...SITE.slice(2)), 1e-7);
});

test.each([
  [{file_type: 'other'}, '"file_type" is not that of a triangulation'],
  [{format_version: '2.0'}, 'its "format_version" must be ("1.0" | "1.1")'],
  [{fallback_strategy: 'nearest'}, 'its "fallback_strategy" must be'],
  [{vertices: undefined}, 'it has no "vertices"'],
  [{vertices: {}}, 'its "vertices" must be a list'],
  [{triangles: []}, 'it has no triangles'],
  [{triangles: [[0, 1]]}, 'row 0 of its triangles is not a list of 3 values'],
  [{triangles: [[0, 1, 4]]}, 'triangle 0 names the vertex 4, but they count from 0 to 3'],
  [{triangles: Array(2_000_001).fill(0)}, 'over the limit of 2,000,000 triangles'],
  [{vertices: [[0, '1', 0, 0]]}, 'row 0 of its vertices has no usable number for source_y'],
  [{transformed_components: ['vertical']}, 'its vertices have no column source_z'],
])('fault %# is named', async (members, words) => {
  await expect(pin(toBytes(createTriangulation(SITE, 1, bend, members)))).rejects.toMatchObject({
    code: 'invalid-grid',
    message: expect.stringContaining(words),
  });
});

test('a file that is cut short, or too large, is refused', () => {
  const bytes = toBytes(createTriangulation(SITE, 1, bend));
  expect(() => readJsonResource('a.json', bytes.subarray(0, 99))).toThrow('cut short');
  expect(() => readJsonResource('a.json', new Uint8Array(100e6 + 1))).toThrow('limit of 100 MB');
});

describe.skipIf(!hasProj)('beside PROJ', () => {
  test.each(['none', 'nearest_side', 'nearest_centroid'])('the fallback %s', async (strategy) => {
    const path = save(createTriangulation(SITE, 6, bend, {fallback_strategy: strategy}));
    const protocol = await build(...ENDS, {operation: path});
    const points = samplePoints(AROUND, 300);
    for (const direction of ['forward', 'inverse']) {
      const inverse = direction === 'inverse';
      const given = inverse ? points.map((point) => bend(...point)) : points;
      cct(`+proj=tinshift +file=${path}`, given, {inverse}).forEach((expected, i) => {
        const result = protocol[direction](given[i]);
        if (Number.isNaN(expected[0])) expect(result).toEqual([NaN, NaN]);
        else expectNear(result, expected, 1e-6);
      });
    }
  });

  test('in degrees, and with heights that neither we nor the pipeline apply', async () => {
    const move = (x, y) => [x + Math.sin(y) / 1000, y - Math.cos(x) / 1000, 5];
    const path = save(createTriangulation([9, 50, 11, 52], 4, move));
    const points = samplePoints([9.1, 50.1, 10.9, 51.9], 20).map((point) => [...point, 30]);
    const protocol = await build('EPSG:4314', 'EPSG:4258', {operation: path});
    const results = points.map((point) => protocol.forward(point));
    cct(`+proj=tinshift +file=${path}`, points).forEach(([x, y], i) =>
      expectNear(results[i], [x, y, 30], MILLIMETRE / 1000),
    );
    const [{pipeline}] = createLineage(protocol).processSteps[0].operations;
    cct(pipeline, points, {grids: [join(path, '..')]}).forEach((point, i) =>
      expectNear(results[i], point, MILLIMETRE / 1000),
    );
  });

  test.each(['fi_nls_n43_n60.json', 'fi_nls_n60_n2000.json'])('the heights of %s', (name) => {
    const resource = readJsonResource(name, readFileSync(projData(name)));
    const {shift, evaluate} = resource.getField('vertical');
    const points = samplePoints([3_300_000, 6_750_000, 3_550_000, 7_000_000], 100);
    const results = cct(
      `+proj=tinshift +file=${name}`,
      points.map((point) => [...point, 0]),
    );
    points.forEach((point, i) => {
      expect(evaluate(Float64Array.from(point), 0)).toBe(true);
      expectNear([...shift], [results[i][2]], 1e-9);
    });
  });
});
