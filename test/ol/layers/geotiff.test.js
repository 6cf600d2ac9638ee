import {containsExtent} from 'ol/extent.js';
import {
  addCommon,
  clearAllProjections,
  clearUserProjection,
  get,
  toLonLat,
  useGeographic,
} from 'ol/proj.js';
import GeoTIFF from 'ol/source/GeoTIFF.js';
import {apply} from 'ol/transform.js';
import {VERSION} from 'ol/util.js';
import {beforeEach, expect, onTestFinished, test} from 'vitest';
import {createGeoTiffSource, getProtocol, register} from '../../../src/ol/index.js';
import {expectNear} from '../../support/points.js';
import {createTiff} from '../../support/rasters.js';
import {sendRange, serve} from '../../support/server.js';

const quiet = {onWarning() {}};
/** That of `createTiff`'s 120 by 90 pixels of 10 m. */
const EXTENT = [3565000, 5934100, 3566200, 5935000];
const UNPLACED = {33550: undefined, 33922: undefined};
const AS_POINTS = Uint16Array.of(1, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, 2, 3072, 0, 1, 31467);

async function serveImage(options, {worldFile, isAllowed = () => true} = {}) {
  const files = {
    '/a.tif': Buffer.from(createTiff(options)),
    '/a.tfw': worldFile && Buffer.from(worldFile.join('\n')),
  };
  const {url} = await serve((request, response) => {
    if (!isAllowed(request)) response.writeHead(401).end();
    else if (files[request.url]) sendRange(request, response, files[request.url]);
    else response.writeHead(404).end();
  });
  return `${url}/a.tif`;
}

beforeEach(() => {
  clearAllProjections();
  addCommon();
});

// A world file gives the centre of the first pixel, as does a tie point where pixels are points.
test.each([
  ['a tie point at its corner', {}],
  ['a tie point elsewhere', {33922: Float64Array.of(100, 50, 0, 3566000, 5934500, 0)}],
  [
    'pixels that are points',
    {33922: Float64Array.of(0, 0, 0, 3565005, 5934995, 0), 34735: AS_POINTS},
  ],
  [
    'a matrix',
    {
      ...UNPLACED,
      34264: Float64Array.of(10, 0, 0, 3565000, 0, -10, 0, 5935000, 0, 0, 0, 0, 0, 0, 0, 1),
    },
  ],
  ['a world file', UNPLACED, [10, 0, 0, -10, 3565005, 5934995]],
])('an image that is placed by %s lands there', async (_, tags, worldFile) => {
  const source = await createGeoTiffSource(await serveImage({tags}, {worldFile}), quiet);
  const grid = source.getTileGrid();
  expect([grid.getExtent(), grid.getOrigin(0), grid.getResolutions()]).toEqual([
    EXTENT,
    [EXTENT[0], EXTENT[3]],
    [10],
  ]);
  expect(await source.getView()).toMatchObject({
    extent: EXTENT,
    center: [3565600, 5934550],
    resolutions: [20, 10, 5],
  });
  expect(source.transformMatrix).toBeFalsy();
});

test('pixels that are not square stretch their tiles', async () => {
  const worldFile = [10, 0, 0, -20, 3565005, 5934990].join('\n');
  const source = await createGeoTiffSource(await serveImage({}), {...quiet, worldFile});
  expect(source.getTileGrid().getTileCoordExtent([0, 0, 0])).toEqual([
    3565000,
    5935000 - 256 * 20,
    3565000 + 256 * 10,
    5935000,
  ]);
});

test.each([
  ['rotated', [8, 6, 6, -8]],
  ['south up', [10, 0, 0, 10]],
])(
  'an image that is %s is turned, or refused by an OpenLayers that cannot',
  async (_, [a, d, b, e]) => {
    const [x, y] = [3565000, 5935000];
    const worldFile = [a, d, b, e, x + (a + b) / 2, y + (d + e) / 2];
    const opening = createGeoTiffSource(await serveImage({tags: UNPLACED}, {worldFile}), quiet);
    if (!GeoTIFF.prototype.determineTransformMatrix)
      return expect(opening).rejects.toThrow(/rotated or mirrored/);
    const corner = [x + 120 * a + 90 * b, y + 120 * d + 90 * e];
    expectNear(apply((await opening).transformMatrix, corner), [EXTENT[2], EXTENT[1]], 1e-6);
  },
);

test('the view is in the user projection, and the extent in its own', async () => {
  useGeographic();
  onTestFinished(clearUserProjection);
  const source = await createGeoTiffSource(await serveImage({}), quiet);
  expectNear((await source.getView()).center, toLonLat([3565600, 5934550], 'EPSG:31467'), 1e-9);
  expect(get('EPSG:31467').getExtent()[0]).toBeGreaterThan(3e6);
});

test("the map keeps its pin and its extent, and the image's projection holds the image", async () => {
  const extent = [3400000, 5200000, 3500000, 5300000];
  await register(31467, {operation: 'EPSG:1777', projections: {31467: {extent}}});
  const source = await createGeoTiffSource(await serveImage({}), quiet);
  expect(getProtocol(31467, 3857).getOperationAt(EXTENT).id).toBe('EPSG:1777');
  expect(get('EPSG:31467').getExtent()).toEqual(extent);
  expect(containsExtent(source.getProjection().getExtent(), EXTENT)).toBe(true);
});

test('headers and passwords go with every request', async () => {
  const authorization = `Basic ${btoa('me:secret')}`;
  const given = [];
  const isAllowed = ({headers}) =>
    given.push(headers.authorization) && headers.authorization === authorization;
  const url = await serveImage(
    {tags: UNPLACED},
    {worldFile: [10, 0, 0, -10, 3565005, 5934995], isAllowed},
  );
  const loader = (href, headers, signal) =>
    fetch(href, {headers: {...headers, authorization}, signal});
  for (const [input, source] of [
    [url, {sourceOptions: {headers: {Authorization: authorization}}}],
    [url.replace('//', '//me:secret@')],
    ...(VERSION === '10.2.0' ? [] : [[url, {loader}]]),
  ])
    expect(
      (await createGeoTiffSource(input, {...quiet, source})).getTileGrid().getExtent(),
    ).toEqual(EXTENT);
  expect(new Set(given)).toEqual(new Set([authorization]));
});
