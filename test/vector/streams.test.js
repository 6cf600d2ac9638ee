import fc from 'fast-check';
import {afterEach, beforeEach, describe, expect, test, vi} from 'vitest';
import {resolveCrs} from '../../src/index.js';
import {inspectLayer, reprojectStream} from '../../src/vector/index.js';
import {
  box,
  collection,
  feature,
  named,
  point,
  polygon,
  reprojectChunks,
  reprojectNamed,
  reprojectText,
} from '../support/layers.js';

beforeEach(() => vi.stubEnv('SOURCE_DATE_EPOCH', '0'));
afterEach(() => vi.unstubAllEnvs());

const TO = {to: 'EPSG:3857'};
const split = (bytes, cuts) =>
  [0, ...cuts.toSorted((a, b) => a - b)].map((start, i, all) => bytes.subarray(start, all[i + 1]));
const toLines = (features) => features.map((one) => `${JSON.stringify(one)}\n`).join('');
/** Over a megabyte: several windows. */
const MANY = Array.from({length: 8000}, (_, id) =>
  feature(point(500000 + id, 0), {id, properties: {name: 'Cañete €'.repeat(5)}}),
);
const RICH =
  '{"id":9007199254740993,"type":"Feature","properties":{"é\\u00e9\\"":[true,false,null,-1.10e+2],"𝄞":{}},"bbox":[0,0,0,0],"geometry":{"coordinates":[[[1.5e0,2],[1,3.25],[2,2,7],[1.5e0,2]]],"type":"Polygon"}}';

describe('splitting the input at any byte changes nothing', () => {
  test.each([
    [
      'a collection',
      Buffer.from(`{"features":[${RICH}, ${RICH}],"crs":"EPSG:4258","type":"FeatureCollection"}\n`),
      {},
    ],
    ['a sequence in UTF-16', Buffer.from(`\ufeff${RICH}\r\n${RICH}`, 'utf16le'), {}],
    [
      'CSV',
      Buffer.from('\ufeffname;lon;lat\r\n"a\r\n""b""";3°30\'E;40,5\r\n\r\né;1;2'),
      {from: 'EPSG:4326'},
    ],
  ])('of %s', async (_, bytes, options) => {
    const whole = await reprojectChunks([bytes], {...TO, ...options});
    const cuts = fc.oneof(fc.array(fc.nat(bytes.length)), fc.constant([...bytes.keys()]));
    await fc.assert(
      fc.asyncProperty(cuts, async (places) => {
        expect(String(await reprojectChunks(split(bytes, places), {...TO, ...options}))).toBe(
          String(whole),
        );
      }),
      {numRuns: 50},
    );
  });

  test('nor does the byte at which a window ends', async () => {
    const tail = `,${RICH}],"bbox":[1,2,3,4],"name":true}`;
    const run = async (padding) => {
      const text = `{"type":"FeatureCollection","features":[{"type":"Feature","pad":"${'~'.repeat(padding)}"}${tail}`;
      return (await reprojectText(text, TO)).replace(/~+/, '');
    };
    const expected = await run(1);
    for (let padding = 2 ** 18 - 30 - tail.length - 10; padding < 2 ** 18 - 20; padding++)
      expect(await run(padding)).toBe(expected);
  });
});

describe('a large collection', () => {
  test('may name its CRS after its features, in a file and in a stream', async () => {
    const layer = collection(MANY, {crs: named('EPSG:32631'), name: 'last'});
    const bytes = Buffer.from(JSON.stringify(layer));
    const streamed = JSON.parse(await reprojectChunks(split(bytes, [1000, 300_000, 700_000]), TO));
    const read = JSON.parse(await reprojectText(layer, TO));
    expect(Object.keys(read)).toEqual(['type', 'features', 'crs', 'name', 'lineage']);
    expect(read.features[0].geometry.coordinates).toEqual([333958.4724, 0]); // 3° on the equator.
    expect(read.features.map(({id}) => id)).toEqual(MANY.map(({id}) => id));
    expect(streamed).toEqual(read);
  });

  test('is not misled by a property called crs', async () => {
    const features = MANY.map(({id}) =>
      feature(point(3, 0), {
        properties: {crs: id > 7000 ? 'EPSG:32631' : undefined, pad: 'x'.repeat(50)},
      }),
    );
    const {features: moved, crs} = JSON.parse(await reprojectText(collection(features), TO));
    expect([moved.at(-1).geometry.coordinates, crs]).toEqual([
      [333958.4724, 0],
      named('urn:ogc:def:crs:EPSG::3857'),
    ]);
  });

  test('keeps a leading bbox in its place in a file, and moves it to the end in a stream', async () => {
    const text = JSON.stringify(
      {type: 'FeatureCollection', bbox: [0, 0, 0, 0], crs: 'EPSG:32631', features: MANY},
      null,
      1,
    );
    const file = JSON.parse(await reprojectText(text, {to: 'EPSG:32631'}));
    const stream = JSON.parse(await reprojectChunks([Buffer.from(text)], {to: 'EPSG:32631'}));
    expect([Object.keys(file)[1], Object.keys(stream)[3], file.bbox]).toEqual([
      'bbox',
      'bbox',
      [500000, 0, 507999, 0],
    ]);
    expect(stream).toEqual(file);
    expect(
      JSON.parse(await reprojectText({bbox: [1, 2, 3, 4], ...collection([])}, TO)),
    ).not.toHaveProperty('bbox');
  });

  test('names the line of a fault far into it', async () => {
    const text = `{"type":"FeatureCollection","features":[\n${MANY.map((one) => JSON.stringify(one)).join(',\n')}]}`;
    const options = {...TO, from: 'EPSG:32631'};
    await expect(reprojectText(text.replace('507000,', '"x",'), options)).rejects.toThrow(
      /feature 7001 \(id 7000\) at line 7002, column 1\d\d:/,
    );
    await expect(reprojectText(text.slice(0, -30), options)).rejects.toThrow(
      /line 8001.*cut short/,
    );
  });

  test('may hold a feature larger than a window', async () => {
    const coordinates = Array.from({length: 100_000}, (_, i) => [i / 1000, 0]);
    const {features} = JSON.parse(
      await reprojectText(
        collection([feature({type: 'LineString', coordinates}), feature(point(180, 0))]),
        TO,
      ),
    );
    expect([features[0].geometry.coordinates.length, features[1].geometry.coordinates]).toEqual([
      100_000,
      [20037508.3428, 0],
    ]);
  });

  test('reports its progress, and stops at a signal', async () => {
    const controller = new AbortController();
    const seen = [];
    const onProgress = (...progress) =>
      seen.push(progress) === 2 && controller.abort(new Error('enough'));
    const text = JSON.stringify(collection(MANY));
    await expect(
      reprojectText(text, {...TO, from: 'EPSG:32631', onProgress, signal: controller.signal}),
    ).rejects.toThrow('enough');
    expect(seen.map(([, total]) => total)).toEqual([
      Buffer.byteLength(text),
      Buffer.byteLength(text),
    ]);
    expect(seen[0][0]).toBeLessThan(seen[1][0]);
  });
});

test('a small collection keeps its bbox in its place in a stream too', async () => {
  const write = (bbox) =>
    `{"type":"FeatureCollection","bbox":${bbox},"features":[${JSON.stringify(feature(point(1, 2)))}]`;
  const output = await reprojectChunks([Buffer.from(`${write('[0,0,0,0]')}}`)], {to: 'EPSG:4326'});
  expect(String(output)).toContain(write('[1, 2, 1, 2]'));
});

test('skipping any features of a collection leaves valid JSON with the others', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.boolean()), fc.nat(2), async (fails, indent) => {
      const features = fails.map((isBad, id) => feature(point(0, isBad ? 90 : 0), {id}));
      const text = await reprojectText(JSON.stringify(collection(features), null, indent), {
        ...TO,
        onError: 'skip',
      });
      expect(JSON.parse(text).features).toEqual(features.filter(({id}) => !fails[id]));
    }),
    {numRuns: 50},
  );
  expect(JSON.parse(await reprojectText(point(0, 90), {...TO, onError: 'skip'}))).toMatchObject(
    collection([]),
  );
});

describe('a sequence', () => {
  const features = [feature(point(90, 0), {id: 1}), feature(null)];

  test('names its CRS in each feature, and keeps its lineage beside it, over two jobs', async () => {
    const {files} = await reprojectNamed({'a.geojsonl': toLines(features)}, TO);
    expect(Object.keys(files)).toEqual(['a.geojsonl', 'a.lineage.json']);
    const back = await reprojectNamed(files, {to: 'EPSG:4326', precision: 6});
    expect(String(back.files['a.geojsonl'])).toBe(toLines(features));
    expect(JSON.parse(back.files['a.lineage.json']).processSteps).toMatchObject([
      {target: {id: 'EPSG:3857'}},
      {source: {id: 'EPSG:3857'}},
    ]);
  });

  test('keeps its record separators, and may be empty', async () => {
    const text = features.map((one) => `\x1e${JSON.stringify(one, null, 1)}\n`).join('');
    expect(await reprojectText(text, {to: 'EPSG:4326'}, 'a.json')).toBe(text);
    expect(await reprojectText('\n', TO, 'a.ndjson')).toBe('');
  });

  test('turns into a collection and back, with a word on what has no place', async () => {
    const text = await reprojectText(
      toLines([...features, point(1, 2)]),
      {to: 'EPSG:4326', format: 'geojson'},
      'a.geojsonl',
    );
    expect(JSON.parse(text).features).toEqual([...features, feature(point(1, 2))]);
    const {files, warnings} = await reprojectNamed(
      {'a.json': JSON.stringify(collection(features, {licence: 'CC0'}), null, 2)},
      {to: 'EPSG:4326', format: 'geojsonseq'},
    );
    expect(
      String(files['a.geojsonl'])
        .trim()
        .split('\n')
        .map((one) => JSON.parse(one)),
    ).toEqual(features);
    expect(warnings).toMatchObject([
      {type: 'format-loss', message: expect.stringContaining('"licence"')},
    ]);
  });
});

test('a CRS with no code is named by its WKT, which the next job reads', async () => {
  const to = '+proj=tmerc +lon_0=3.5 +datum=WGS84';
  const text = await reprojectText(point(3.5, 0), {to});
  expect((await resolveCrs(JSON.parse(text).crs.properties.name)).type).toBe('projected');
  expect(JSON.parse(await reprojectText(text, {to: 'EPSG:4326'})).coordinates).toEqual([3.5, 0]);
});

test.each([
  ['csv', 'id,x,y\n', (i) => `${i},3,0\n`, (i) => `${i},500000,0\n`],
  ['geojsonseq', '', () => '{"type":"Point","coordinates":[3,0]}\n'],
])('%s is read no further ahead than a megabyte', async (format, head, getRow, getResult) => {
  const rows = (get, first) => Array.from({length: 1000}, (_, i) => get(first + i)).join('');
  const count = format === 'csv' ? 300_000 : 80_000;
  const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];
  let [read, written, lead, text] = [0, 0, 0, ''];
  const input = new ReadableStream({
    pull(controller) {
      if (read === count) return controller.close();
      controller.enqueue(encoder.encode((read ? '' : head) + rows(getRow, read)));
      read += 1000;
      lead = Math.max(lead, (read - written) * getRow(read).length);
    },
  });
  const output = new WritableStream({
    write(bytes) {
      written += bytes.filter((byte) => byte === 10).length;
      text += decoder.decode(bytes);
    },
  });
  const {features} = await reprojectStream(input, output, {from: 'EPSG:4326', to: 'EPSG:32631'});
  expect(features).toBe(count);
  expect(lead).toBeLessThan(1e6);
  if (getResult)
    expect(text === head + Array.from({length: count}, (_, i) => getResult(i)).join('')).toBe(true);
});

test('a failure cancels the input stream and aborts the output', async () => {
  const [cancel, abort] = [vi.fn(), vi.fn()];
  const input = new ReadableStream({
    pull: (controller) => controller.enqueue(Buffer.from('{"a":'.repeat(1000))),
    cancel,
  });
  await expect(reprojectStream(input, new WritableStream({abort}), TO)).rejects.toThrow(
    /nested more than 500 deep/,
  );
  await vi.waitFor(() =>
    expect([cancel, abort].map(({mock}) => mock.calls.length)).toEqual([1, 1]),
  );
});

test('a layer is inspected without being changed', async () => {
  const blob = new Blob([
    JSON.stringify(
      collection([feature(polygon(box(1, 2, 3, 4))), feature(null)], {lineage: 'scanned'}),
    ),
  ]);
  expect(await inspectLayer(blob)).toEqual({
    format: 'geojson',
    crs: 'OGC:CRS84',
    features: 2,
    extent: [1, 2, 3, 4],
    lineage: 'scanned',
  });
});

test.each([
  {densify: 0},
  {precision: 1.5},
  {onError: 'ignore'},
  {format: 'gml'},
  {axisOrder: 'authority'},
  {areaField: 'a', lengthField: 'A'},
  {format: 'shapefile'},
])('the option %j is refused for a stream', async (option) => {
  await expect(reprojectChunks([Buffer.from(RICH)], {...TO, ...option})).rejects.toMatchObject({
    code: 'invalid-option',
  });
});
