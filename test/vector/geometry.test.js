import fc from 'fast-check';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {reprojectGeoJson} from '../../src/vector/index.js';
import {createFolder, hasGdal, hasProj} from '../support/environment.js';
import {
  box,
  checkWithGeos,
  collection,
  feature,
  getArea,
  line,
  point,
  polygon,
  reprojectText,
  writeFolder,
} from '../support/layers.js';
import {between, expectNear, MILLIMETRE, pointIn} from '../support/points.js';
import {cs2cs} from '../support/proj.js';
import {build} from '../support/protocols.js';

const reproject = (input, from, to, more) =>
  reprojectGeoJson(input, {from, to, onWarning() {}, ...more});
const getStep = ({lineage}) => lineage.processSteps.at(-1);
const getPolygons = ({type, coordinates}) => (type === 'Polygon' ? [coordinates] : coordinates);
const getTotalArea = (geometry) =>
  getPolygons(geometry)
    .flat()
    .reduce((sum, ring) => sum + getArea(ring), 0);
const getBox = (positions) =>
  [Math.min, Math.max].flatMap((pick) =>
    [0, 1].map((axis) => pick(...positions.map((one) => one[axis]))),
  );
const circle = (radius, count = 36, [x, y] = [0, 0], turn = 0.05) =>
  Array.from({length: count + 1}, (_, i) => {
    const angle = turn + (2 * Math.PI * (i % count)) / count;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
/** Web Mercator's x of 180°, and its y of 85.06°, where EPSG ends its area of use. */
const HALF_WORLD = Math.PI * 6378137;
const MERCATOR_LIMIT = 6378137 * Math.asinh(Math.tan((85.06 * Math.PI) / 180));

/** Antarctica as Natural Earth has it, closed along the antimeridian and the pole. */
const ANTARCTICA = polygon([
  [-180, -90],
  [180, -90],
  ...Array.from({length: 37}, (_, i) => [180 - 10 * i, -70 - 3 * (i % 2)]),
  [-180, -90],
]);
/** In UTM zone 60 south the antimeridian runs near x = 820 km. */
const FIJI = polygon(
  box(700e3, 8000e3, 950e3, 8200e3),
  box(800e3, 8050e3, 850e3, 8100e3).reverse(),
  box(900e3, 8050e3, 920e3, 8100e3).reverse(),
);

describe('densifying', () => {
  const getDistance = ([x, y], path) =>
    Math.min(
      ...path.slice(1).map((end, i) => {
        const [dx, dy] = [end[0] - path[i][0], end[1] - path[i][1]];
        const along = ((x - path[i][0]) * dx + (y - path[i][1]) * dy) / (dx * dx + dy * dy || 1);
        const share = Math.max(0, Math.min(1, along));
        return Math.hypot(x - path[i][0] - share * dx, y - path[i][1] - share * dy);
      }),
    );

  test('keeps every edge within the tolerance, alike in both directions', async () => {
    const {forward} = await build('EPSG:4326', 'EPSG:32631');
    const place = pointIn([-3, -40, 9, 60]);
    await fc.assert(
      fc.asyncProperty(place, place, between(0.5, 100), async (a, b, densify) => {
        const options = {densify, swapXy: false};
        const {coordinates} = await reproject(line(a, b), 'EPSG:4326', 'EPSG:32631', options);
        const back = await reproject(line(b, a), 'EPSG:4326', 'EPSG:32631', options);
        expect(back.coordinates.reverse()).toEqual(coordinates);
        for (let share = 0.003; share < 1; share += 0.0137) {
          const image = forward(a.map((value, i) => value + share * (b[i] - value)));
          expect(getDistance(image, coordinates)).toBeLessThanOrEqual(densify);
        }
      }),
      {numRuns: 30},
    );
  });

  test('interpolates z and m, counts the new vertices, and leaves straight edges alone', async () => {
    const bent = await reproject(
      line([0, 50, 0, 100], [6, 50, 60, 160]),
      'EPSG:4326',
      'EPSG:32631',
      {densify: 2000},
    );
    expect(bent.coordinates.map((position) => position.slice(2))).toEqual([
      [0, 100],
      [30, 130],
      [60, 160],
    ]);
    expect(getStep(bent)).toMatchObject({
      description: expect.stringMatching(/densified to 2000 m/),
      operations: [{points: 3}],
      warnings: [],
    });
    const straight = await reproject(polygon(box(0, 0, 40, 60)), 'EPSG:4326', 'EPSG:3857', {
      densify: 0.01,
    });
    expect(straight.coordinates[0]).toHaveLength(5);
  });

  test.skipIf(!hasProj)(
    'is called for by a warning that tells how far an edge strays',
    async () => {
      const [end, middle] = cs2cs('OGC:CRS84', 'EPSG:32631', [
        [0, 50],
        [3, 50],
      ]);
      const layer = collection(
        [line([3, 50], [3.001, 50]), line([0, 50], [6, 50])].map((one) => feature(one)),
      );
      const [warning] = getStep(await reproject(layer, 'EPSG:4326', 'EPSG:32631')).warnings;
      expect(warning).toMatchObject({
        type: 'edges-bend',
        message: expect.stringMatching(/feature 2.*the densify option/),
      });
      expect(warning.metres).toBe(Number((end[1] - middle[1]).toPrecision(2)));
    },
  );

  test.each([{}, {clip: true}, {densify: 10}])(
    'a shape across the rim of a map is cut, with %j',
    async (options) => {
      const result = await reproject(FIJI, 'EPSG:32760', 'EPSG:3857', options);
      const {coordinates} = result;
      expect(getStep(result).warnings.map(({type}) => type)).not.toContain('edges-torn');
      expect(
        coordinates.map(([shell]) =>
          Math.round(
            getBox(shell)
              .map(Math.abs)
              .sort((a, b) => b - a)[0],
          ),
        ),
      ).toEqual([20037508, 20037508]);
    },
  );
});

describe('into a geographic CRS', () => {
  test('a line is cut where its true course meets the antimeridian, with its z', async () => {
    const result = await reproject(
      line([700e3, 8000e3, 0], [950e3, 8200e3, 250]),
      'EPSG:32760',
      'EPSG:4326',
    );
    expect(result.type).toBe('MultiLineString');
    const [[, west], [east]] = result.coordinates;
    expect([west[0], east]).toEqual([180, [-180, ...west.slice(1)]]);
    const [x, y] = (await build('EPSG:4326', 'EPSG:32760')).forward(west);
    expectNear([y, west[2]], [8000e3 + 0.8 * (x - 700e3), (x - 700e3) / 1000], 1e-4);
    expect(getStep(result).description).toMatch(/cut 1 feature at the antimeridian/);
  });

  test('a polygon is cut with its holes, and its bbox runs across the antimeridian', async () => {
    const text = await reprojectText(
      {bbox: [0, 0, 0, 0], ...FIJI},
      {from: 'EPSG:32760', to: 'EPSG:4326'},
    );
    const {type, coordinates, bbox} = JSON.parse(text);
    expect(type).toBe('MultiPolygon');
    expect(coordinates.map((rings) => rings.map((ring) => Math.sign(getArea(ring))))).toEqual([
      [1, -1],
      [1],
    ]);
    expect([bbox[0], bbox[2]].map(Math.round)).toEqual([179, -179]);
  });

  test('vertices in a row, and their z and m, outlive the cut', async () => {
    const ring = [
      [170, 0, 1, 5],
      [175, 0, 2, 6],
      [190, 0, 5, 9],
      [190, 10, 5, 9],
      [170, 10, 1, 5],
      [170, 0, 1, 5],
    ];
    const {coordinates} = await reproject(polygon(ring), 'EPSG:4326', 'EPSG:4326');
    const expected = [
      [170, 0, 1, 5],
      [175, 0, 2, 6],
      [180, 0, 3, 7],
      [180, 10, 3, 7],
      [170, 10, 1, 5],
    ];
    expect(coordinates[1][0].slice(1).sort()).toEqual(
      expected.sort().map((one) => one.map((value) => expect.closeTo(value, 9))),
    );
  });

  test.each([
    ['EPSG:3031', -90],
    ['EPSG:3413', 90],
  ])(
    'in %s a polygon around the pole is closed through it, unless a hole is there',
    async (crs, pole) => {
      const [, latitude] = (await build(crs, 'EPSG:4326')).forward([2e6, 0]);
      const [, inner] = (await build(crs, 'EPSG:4326')).forward([1e6, 0]);
      for (const ring of [circle(2e6), circle(2e6).reverse()]) {
        const cap = await reproject(polygon(ring), crs, 'EPSG:4326');
        expect(cap.type).toBe('Polygon');
        expect(getTotalArea(cap)).toBeCloseTo(360 * Math.abs(pole - latitude), 0);
        expect(cap.coordinates[0]).toEqual(
          expect.arrayContaining([
            [-180, pole],
            [180, pole],
          ]),
        );
      }
      const band = await reproject(polygon(circle(2e6), circle(1e6)), crs, 'EPSG:4326');
      expect(band.coordinates).toHaveLength(1);
      expect(getTotalArea(band)).toBeCloseTo(360 * Math.abs(inner - latitude), 0);
      const pierced = await reproject(
        polygon(circle(2e6), circle(1e5, 8, [1e6, 2e5])),
        crs,
        'EPSG:4326',
      );
      expect(pierced.coordinates.map((ring) => Math.sign(getArea(ring)))).toEqual([1, -1]);
    },
  );

  test('a sector that ends at the pole, and an edge that runs over it, open along it', async () => {
    const sector = await reproject(
      polygon([
        [0, 0],
        [1e6, 0],
        [0, 1e6],
        [0, 0],
      ]),
      'EPSG:3031',
      'EPSG:4326',
    );
    expectNear(getBox(sector.coordinates[0]).slice(0, 3), [0, -90, 90], 1e-9);
    expect(sector.coordinates[0]).toHaveLength(5);
    const half = await reproject(
      polygon([
        [-1e6, 0],
        [2e6, 0],
        [0, 1e6],
        [-1e6, 0],
      ]),
      'EPSG:3031',
      'EPSG:4326',
    );
    expectNear(getBox(half.coordinates[0]).slice(0, 3), [-90, -90, 90], 1e-6);
  });

  test.each([
    ['EPSG:4326', box(-180, -90, 180, 90), 'EPSG:4326', 360 * 180],
    ['EPSG:4326', box(-180, -60, 179.99, 60), 'EPSG:4258', 359.99 * 120],
    ['EPSG:4326', box(0, -90, 360, 90), 'EPSG:4326', 360 * 180],
    ['EPSG:4230', box(-180, -90, 180, 90), 'EPSG:4326', 360 * 180],
    ['EPSG:4230', box(-180, -60, 180, 60), 'EPSG:4326', 360 * 120],
    ['EPSG:4326', box(-180, -60, 180, 60), 'EPSG:4807', (400 * 120) / 0.9],
    [
      'EPSG:3857',
      box(-HALF_WORLD, -HALF_WORLD, HALF_WORLD, HALF_WORLD),
      'EPSG:4326',
      720 * 85.0511,
    ],
    [
      'EPSG:3857',
      box(-20037508.343, -HALF_WORLD, 20037508.343, HALF_WORLD),
      'EPSG:4326',
      720 * 85.0511,
    ],
    ['EPSG:3832', box(-HALF_WORLD, 0, HALF_WORLD, 1e3), 'EPSG:4326', 360 * 0.0090437],
    [
      '+proj=eqc +R=6378137',
      box(-HALF_WORLD, -HALF_WORLD / 2, HALF_WORLD, HALF_WORLD / 2),
      'EPSG:4326',
      360 * 180,
    ],
  ])('a world-wide rectangle stays so: %s %j to %s', async (from, ring, to, area) => {
    const result = await reproject(polygon(ring), from, to);
    expect(result.type).toBe('Polygon');
    expect(getTotalArea(result) / area).toBeCloseTo(1, 3);
  });

  test('halves that were cut in another datum are joined and cut anew', async () => {
    const halves = {
      type: 'MultiPolygon',
      coordinates: [[box(179, 51, 180, 52)], [box(-180, 51, -179, 52)]],
    };
    const result = await reproject(halves, 'EPSG:4230', 'EPSG:4326', {operation: 'EPSG:1133'});
    expect(result.coordinates).toHaveLength(2);
    expect(getTotalArea(result)).toBeCloseTo(2, 3);
  });
});

describe('halves that meet again in the target', () => {
  const halves = {
    type: 'MultiPolygon',
    coordinates: [
      [box(179, -18, 180, -17)],
      [box(-180, -18, -179, -17)],
      [box(178, -19, 178.5, -18.5)],
    ],
  };

  test.each([{}, {clip: true}])('are joined, with %j', async (options) => {
    const result = await reproject(halves, 'EPSG:4326', 'EPSG:3832', options);
    expect(result.coordinates.map(([shell]) => shell.length)).toEqual([7, 5]);
    expect(getStep(result).description).toMatch(/joined the halves of 1 feature/);
  });

  test('stay apart where the map ends between them', async () => {
    expect((await reproject(halves, 'EPSG:4326', 'EPSG:3857')).coordinates).toHaveLength(3);
  });

  test('lose the slit to the pole, but not their few vertices', async () => {
    const [shell] = (await reproject(ANTARCTICA, 'EPSG:4326', 'EPSG:3031')).coordinates;
    expect(shell).toHaveLength(37);
    expect(
      (await reproject(polygon(box(-180, -90, 180, -60)), 'EPSG:4326', 'EPSG:3031')).coordinates[0],
    ).toHaveLength(5);
  });
});

test('a world map is clipped at its own edge', async () => {
  const result = await reproject(polygon(box(-40, 60, -20, 70)), 'EPSG:4326', 'EPSG:8859', {
    clip: true,
  });
  const sides = result.coordinates.map(([shell]) => [...new Set(shell.map(([x]) => Math.sign(x)))]);
  expect(sides).toEqual([[-1], [1]]);
});

describe('winding', () => {
  test.each([
    ['EPSG:4326', 'EPSG:32633'],
    ['EPSG:4156', 'EPSG:5513'], // Its axes point south and west, which mirrors the plane.
  ])('from %s to %s shells run counterclockwise and holes clockwise', async (from, to) => {
    const withZ = (ring) => ring.map(([x, y]) => [x, y, 100 * x + y]);
    const rings = [box(15, 49, 15.01, 49.01), box(15.002, 49.002, 15.004, 49.004)].map(withZ);
    const {forward} = await build(from, to);
    for (const given of [rings, rings.map((ring) => ring.toReversed())]) {
      const {coordinates} = JSON.parse(await reprojectText(polygon(...given), {from, to}));
      expect(coordinates.map((ring) => Math.sign(getArea(ring)))).toEqual([1, -1]);
      coordinates.forEach((ring, i) => {
        const moved = rings[i].map(forward);
        expectNear(
          ring.flat(),
          (getArea(moved) * getArea(ring) > 0 ? moved : moved.reverse()).flat(),
          1e-4,
        );
      });
    }
  });
});

describe('beyond the domain of the target', () => {
  const world = collection([
    feature(point(0, 0)),
    feature(ANTARCTICA, {id: 'AQ'}),
    feature(point(5, 88)),
  ]);

  test('the job stops, naming the feature and the ways on', async () => {
    await expect(reproject(world, 'EPSG:4326', 'EPSG:3857')).rejects.toMatchObject({
      code: 'point-failed',
      message: expect.stringMatching(
        /feature 2 \(id "AQ"\).*-180, -90.*onError: 'skip'.*clip: true/,
      ),
    });
  });

  test('skipping drops the feature, reports it, and does not count its vertices', async () => {
    const result = await reproject(world, 'EPSG:4326', 'EPSG:3857', {onError: 'skip'});
    expect(result.features.map(({geometry}) => geometry.type)).toEqual(['Point', 'Point']);
    expect(getStep(result)).toMatchObject({
      operations: [{points: 2}],
      warnings: [{type: 'features-skipped', count: 1, features: [2]}],
    });
  });

  test('clipping cuts to the area of use, and leaves out what lies beyond', async () => {
    const result = await reproject(world, 'EPSG:4326', 'EPSG:3857', {clip: true});
    expect(result.features).toHaveLength(2);
    expectNear(
      getBox(result.features[1].geometry.coordinates[0]).slice(0, 3),
      [-HALF_WORLD, -MERCATOR_LIMIT, HALF_WORLD],
      1e-4,
    );
    expect(getStep(result).warnings).toContainEqual(
      expect.objectContaining({type: 'features-clipped', clipped: 1, outside: 1}),
    );
  });

  test('a cut follows the curved border of the area, and lines fall into pieces', async () => {
    const {forward} = await build('EPSG:32631', 'EPSG:4326');
    const zone = await reproject(polygon(box(-100, 30, 100, 60)), 'EPSG:4326', 'EPSG:32631', {
      clip: true,
      densify: 1,
    });
    const ring = zone.coordinates[0];
    const middles = ring
      .slice(1)
      .map(([x, y], i) => forward([(x + ring[i][0]) / 2, (y + ring[i][1]) / 2]));
    const getOffset = ([x, y]) =>
      Math.min(Math.abs(x) / 2, Math.abs(x - 6) / 2, Math.abs(y - 30), Math.abs(y - 60));
    expect(Math.max(...middles.map(getOffset))).toBeLessThan(1010 * MILLIMETRE);
    const zigzag = await reproject(line([3, 40], [9, 42], [3, 44]), 'EPSG:4326', 'EPSG:32631', {
      clip: true,
    });
    expectNear(
      zigzag.coordinates.flat().flatMap(forward),
      [3, 40, 6, 41, 6, 43, 3, 44],
      MILLIMETRE,
    );
  });

  test('an area across the antimeridian keeps a shape there whole', async () => {
    const result = await reproject(polygon(box(170, -70, 190, -10)), 'EPSG:4326', 'EPSG:3994', {
      clip: true,
    });
    expect(result.type).toBe('Polygon');
    const {forward} = await build('EPSG:3994', 'EPSG:4326');
    const places = result.coordinates[0].map(forward).map(([x, y]) => [(x + 360) % 360, y]);
    expectNear(getBox(places), [170, -60, 190, -25], MILLIMETRE);
  });

  test('what a pinned grid does not reach is clipped away, not failed', async () => {
    const result = await reproject(line([9, 50], [40, 50]), 'EPSG:4314', 'EPSG:25832', {
      clip: true,
      operation: 'EPSG:15948',
    });
    const {forward} = await build('EPSG:25832', 'EPSG:4258');
    expect(forward(result.coordinates[1])[0]).toBeCloseTo(12.01, 6);
    expect(getStep(result).operations).toMatchObject([{id: 'EPSG:15948', points: 2}]);
  });
});

test.skipIf(!hasGdal)('GEOS finds cut and clipped shapes valid', async () => {
  const star = (centre, size) =>
    fc.array(between(0.2, 1), {minLength: 8, maxLength: 40}).map((radii) => {
      const shell = circle(1, radii.length).map((position, i) =>
        position.map((value, axis) => centre[axis] + value * size * radii[i % radii.length]),
      );
      return polygon(shell, circle(0.1 * size, 5, centre).reverse());
    });
  const stars = (bounds, size) =>
    fc.sample(fc.noBias(pointIn(bounds).chain((centre) => star(centre, size))), 25);
  const jobs = [
    [[FIJI, ...stars([750e3, 7e6, 900e3, 9e6], 2e5)], 'EPSG:32760', 'EPSG:4326', {}],
    [stars([-1e6, -1e6, 1e6, 1e6], 2e6), 'EPSG:3031', 'EPSG:4326', {densify: 5000}],
    [stars([-1e5, -1e5, 1e5, 1e5], 2e6), 'EPSG:3413', 'EPSG:4326', {}],
    [stars([-1e6, -1e6, 1e6, 1e6], 2e6), 'EPSG:3031', 'EPSG:3857', {clip: true, densify: 20000}],
    [stars([-2, 0, 8, 10], 5), 'EPSG:4326', 'EPSG:32631', {clip: true, densify: 100}],
    [[ANTARCTICA, polygon(box(-180, -90, 180, 90))], 'EPSG:4326', 'EPSG:3857', {clip: true}],
    [[ANTARCTICA, polygon(box(-180, -60, 180, 60))], 'EPSG:4230', 'EPSG:4326', {}],
    [[ANTARCTICA], 'EPSG:4230', 'EPSG:3857', {clip: true}],
    [[ANTARCTICA], 'EPSG:4326', 'EPSG:3031', {}],
    [[polygon(box(100, 50, 170, 70))], 'EPSG:4326', 'EPSG:3413', {clip: true, densify: 100}],
  ];
  const features = [];
  for (const [shapes, from, to, options] of jobs) {
    const text = await reprojectText(collection(shapes.map((one) => feature(one))), {
      from,
      to,
      ...options,
    });
    features.push(...JSON.parse(text).features);
  }
  const folder = createFolder();
  writeFolder(folder, {'layer.geojson': collection(features)});
  expect(features.length).toBeGreaterThan(120);
  expect(checkWithGeos(join(folder, 'layer.geojson'))).toEqual(
    features.map(() => 'Valid Geometry'),
  );
});

test.skipIf(!hasGdal)('rings too large for Turf are cut as their coarse twins are', async () => {
  const wavy = (count, radius, centre) =>
    circle(1, count).map(([x, y]) =>
      [x, y].map(
        (value, axis) => centre[axis] + value * radius * (1 + 0.3 * Math.sin(7 * Math.atan2(y, x))),
      ),
    );
  const getCap = (count) => {
    const coast = Array.from({length: count + 1}, (_, i) => [
      180 - (360 * i) / count,
      -70 + Math.cos((14 * Math.PI * i) / count),
    ]);
    return [[-180, -90], [180, -90], ...coast, [-180, -90]];
  };
  const jobs = [
    [
      (count) => [
        wavy(count, 1e5, [900e3, 8e6]),
        wavy(99, 2e4, [870e3, 8e6]),
        wavy(99, 5e3, [940e3, 8e6]),
      ],
      'EPSG:32760',
      'EPSG:4326',
      {},
    ],
    [
      (count) => [wavy(count, 2e6, [0, 1e5]), wavy(500, 2e5, [1e6, 0])],
      'EPSG:3031',
      'EPSG:4326',
      {},
    ],
    [(count) => [wavy(count, 2e6, [0, 1e5]), wavy(500, 5e5, [0, 0])], 'EPSG:3413', 'EPSG:4326', {}],
    [(count) => [getCap(count)], 'EPSG:4230', 'EPSG:4326', {operation: 'EPSG:1133'}],
    [(count) => [getCap(count)], 'EPSG:4326', 'EPSG:8859', {clip: true}],
    [(count) => [wavy(count, 4, [3, 2])], 'EPSG:4326', 'EPSG:32631', {clip: true}],
    [
      (count) => [wavy(count, 30, [6, 50]), wavy(99, 0.1, [6, 49.8])],
      'EPSG:4326',
      'EPSG:2169',
      {clip: true, operation: 'EPSG:1643'},
    ],
  ];
  const features = [];
  for (const [getRings, from, to, options] of jobs) {
    const [coarse, fine] = await Promise.all(
      [1500, 21_000].map((count) => reproject(polygon(...getRings(count)), from, to, options)),
    );
    const getRingCounts = (shape) =>
      getPolygons(shape)
        .map(({length}) => length)
        .sort();
    expect(getRingCounts(fine)).toEqual(getRingCounts(coarse));
    expect(getTotalArea(fine) / getTotalArea(coarse)).toBeCloseTo(1, 3);
    features.push(feature({type: fine.type, coordinates: fine.coordinates}));
  }
  const folder = createFolder();
  writeFolder(folder, {'layer.geojson': collection(features)});
  expect(checkWithGeos(join(folder, 'layer.geojson'))).toEqual(jobs.map(() => 'Valid Geometry'));
});

test('any shape, however tangled, gives closed finite rings or a typed error', async () => {
  const along = (limit) =>
    fc.oneof(
      fc.constantFrom(-limit, 0, limit),
      between(-1.2 * limit, 1.2 * limit).map((value) => Math.max(-limit, Math.min(value, limit))),
    );
  const sources = [
    ['EPSG:4326', 180, 90],
    ['EPSG:4230', 360, 90],
    ['EPSG:3857', HALF_WORLD, 2e7],
    ['EPSG:3031', 3e6, 3e6],
    ['EPSG:32760', 1e6, 1e7],
  ];
  const jobs = fc.constantFrom(...sources).chain(([from, x, y]) =>
    fc.record({
      from: fc.constant(from),
      paths: fc.array(fc.array(fc.tuple(along(x), along(y)), {maxLength: 6}), {maxLength: 3}),
      type: fc.constantFrom('Polygon', 'MultiLineString'),
      to: fc.constantFrom('EPSG:4326', 'EPSG:3857', 'EPSG:3413', 'EPSG:3832'),
      clip: fc.boolean(),
      densify: fc.constantFrom(undefined, 1e5),
    }),
  );
  await fc.assert(
    fc.asyncProperty(jobs, async ({from, to, paths, type, ...options}) => {
      const coordinates = paths.map((path) => [...path, ...path.slice(0, 1)]);
      const result = await reproject({type, coordinates}, from, to, {
        ...options,
        swapXy: false,
      }).catch((error) => error);
      if (result instanceof Error)
        return void expect(result.name, result.stack).toBe('OlDatumError');
      if (!result.coordinates) return void expect(result.features).toEqual([]);
      const numbers = result.coordinates.flat(3);
      expect(
        numbers.every((value) => Math.abs(value) <= (to === 'EPSG:4326' ? 180 : Number.MAX_VALUE)),
      ).toBe(true);
      for (const ring of type === 'Polygon' ? getPolygons(result).flat() : [])
        expect(ring.at(-1)).toEqual(ring[0]);
    }),
    {numRuns: Number(process.env.RUNS ?? 60)},
  );
});

test('there and back through projections and a pinned grid returns each vertex within 1 mm', async () => {
  const path = fc.array(pointIn([3400e3, 5400e3, 3650e3, 5900e3]), {minLength: 2, maxLength: 20});
  await fc.assert(
    fc.asyncProperty(
      path,
      fc.constantFrom('EPSG:25832', 'EPSG:4258', 'EPSG:3034'),
      async (positions, to) => {
        const operation = 'EPSG:15948';
        const there = await reprojectText(line(...positions), {from: 'EPSG:31467', to, operation});
        const back = JSON.parse(await reprojectText(there, {to: 'EPSG:31467', operation}));
        expectNear(back.coordinates.flat(), positions.flat(), 0.001);
      },
    ),
    {numRuns: 30},
  );
});

describe('x and y that look swapped', () => {
  const swapped = feature(point(4428311.98, 585364.32));

  test('are refused, and put right or taken as they are on request', async () => {
    await expect(reproject(swapped, 'EPSG:25830', 'EPSG:4258')).rejects.toThrow(
      /look swapped.*feature 1.*the swapXy option/,
    );
    const {geometry} = await reproject(swapped, 'EPSG:23030', 'EPSG:4230', {swapXy: true});
    expectNear(geometry.coordinates, [-2, 40], 1e-7); // Pesquer, Pons and Masó.
    expect(
      (await reproject(swapped, 'EPSG:25830', 'EPSG:4258', {swapXy: false})).geometry
        .coordinates[1],
    ).toBeLessThan(6);
  });

  test('are warned of where only the target tells', async () => {
    expect(
      getStep(await reproject(point(28, -16), 'EPSG:4326', 'EPSG:32628')).warnings,
    ).toMatchObject([{type: 'axes-suspect'}]);
  });

  test('are warned of where they put the data only a little outside, as in the Dutch grid', async () => {
    const warn = async (options) =>
      getStep(await reproject(point(487000, 121000), 'EPSG:28992', 'EPSG:4289', options)).warnings;
    expect(await warn()).toMatchObject([
      {type: 'axes-suspect', message: expect.stringMatching(/swapXy/)},
    ]);
    expect(await warn({swapXy: true})).toEqual([]);
    expect(await warn({swapXy: false})).toEqual([]);
  });

  test('are not blamed for a wrong zone', async () => {
    // PROJ's geod gives 1,331 km from Madrid to the meridian of 12° E.
    expect(
      getStep(await reproject(point(-3.7, 40.4), 'EPSG:4326', 'EPSG:32633')).warnings,
    ).toMatchObject([{type: 'far-from-target', kilometres: expect.closeTo(1331, -1)}]);
  });
});

test('an object in memory is copied, with its other members, and never changed', async () => {
  const properties = JSON.parse('{"__proto__": 1, "coordinates": [1, 2]}');
  const layer = collection(
    [feature(point(180, 0, 1, 2, 3), {properties, bbox: [0, 0, 0, 0], when: new Date(0)})],
    {bbox: [0, 0, 0, 0]},
  );
  const before = structuredClone(layer);
  const result = await reproject(layer, undefined, 'EPSG:3857', {precision: 1});
  expect(layer).toEqual(before);
  expect(result).toMatchObject({
    bbox: [20037508.3, 0, 20037508.3, 0],
    crs: {properties: {name: 'urn:ogc:def:crs:EPSG::3857'}},
    features: [{geometry: point(20037508.3, 0, 1, 2, 3), when: new Date(0)}],
  });
  expect(result.features[0].properties).toBe(properties);
  const back = await reproject(result, undefined, 'EPSG:4326');
  expect([back.crs, back.lineage.processSteps.length]).toEqual([undefined, 2]);
  await expect(
    reproject(collection([feature(point('1', 2))]), undefined, 'EPSG:3857'),
  ).rejects.toThrow(/feature 1: expected a position/);
});
