import {readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {pathToFileURL} from 'node:url';
import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {BlobStore} from '../../../src/io/blob-store.js';
import {createMemorySource} from '../../../src/io/memory-source.js';
import {writeZip} from '../../../src/io/zip.js';
import {inspectLayer} from '../../../src/vector/index.js';
import {
  createFolder,
  hasGdal,
  hasProj,
  hasShared,
  projData,
  shared,
} from '../../support/environment.js';
import {
  box,
  collection,
  feature,
  line,
  point,
  polygon,
  reprojectChunks,
  reprojectNamed,
} from '../../support/layers.js';
import {readAllWithOgr} from '../../support/ogr.js';
import {expectNear} from '../../support/points.js';
import {cs2cs} from '../../support/proj.js';
import {serve} from '../../support/server.js';

const wrap = (content) =>
  `<kml xmlns="http://www.opengis.net/kml/2.2"><Document>${content}</Document></kml>`;
const POINT = '<Point><coordinates>9,50</coordinates></Point>';
const mark = (content = '', geometry = POINT) => `<Placemark>${content}${geometry}</Placemark>`;
const getMessages = ({warnings}) => warnings.map(({message}) => message).join('\n');

async function read(content, options, name = 'a.kml') {
  const all = {to: 'EPSG:4326', format: 'geojson', ...options};
  const result = await reprojectNamed({[name]: content}, all);
  return {...result, ...JSON.parse(Object.values(result.files)[0])};
}

async function write(layer, options) {
  const result = await reprojectNamed({'a.geojson': layer}, {format: 'kml', ...options});
  return {...result, text: String(result.files['a.kml'])};
}

async function zip(contents) {
  const store = new BlobStore();
  const entries = Object.entries(contents).map(([name, text]) => [
    name,
    createMemorySource(Buffer.from(text)),
  ]);
  await writeZip(new Map(entries), store, new Date(2020, 0));
  return store.read(0, store.size);
}

const ring = (text) => `<LinearRing><coordinates>${text}</coordinates></LinearRing>`;
const LINE = '<LineString><coordinates>1,2 3,4</coordinates></LineString>';

test.each([
  ['<Point><coordinates>\n\t1.5, -2 ,3e1\n</coordinates></Point>', point(1.5, -2, 30)],
  ['<LineString><coordinates>1,2,0,3,4,0</coordinates></LineString>', line([1, 2, 0], [3, 4, 0])],
  [ring('0,0 1,0 1,1 0,0'), line([0, 0], [1, 0], [1, 1], [0, 0])],
  [
    `<Polygon><innerBoundaryIs>${ring('1,1 1,2 2,2 2,1')}</innerBoundaryIs><outerBoundaryIs>${ring('0,0 4,0 4,4 0,4')}</outerBoundaryIs></Polygon>`,
    polygon(box(0, 0, 4, 4), box(1, 1, 2, 2).reverse()),
  ],
  [
    `<MultiGeometry>${POINT}<MultiGeometry>${POINT}</MultiGeometry></MultiGeometry>`,
    {
      type: 'MultiPoint',
      coordinates: [
        [9, 50],
        [9, 50],
      ],
    },
  ],
  [
    `<MultiGeometry>${POINT}${LINE}</MultiGeometry>`,
    {type: 'GeometryCollection', geometries: [point(9, 50), line([1, 2], [3, 4])]},
  ],
  [
    '<Model><Location><longitude>1</longitude><latitude>2</latitude></Location></Model>',
    point(1, 2),
  ],
  ['', null],
])('%s is read', async (text, geometry) => {
  expect((await read(wrap(mark('', text)))).features[0].geometry).toEqual(geometry);
});

test('names, descriptions, times and extended data become fields', async () => {
  const schema =
    '<Schema id="s"><SimpleField name="n" type="int"/><SimpleField name="ok" type="bool"/>' +
    '<SimpleField name="r" type="xsd:double"/><SimpleField name="bad" type="int"/><SimpleField name="none" type="int"/></Schema>';
  const cells = Object.entries({r: '+.5', n: ' 7 ', ok: 1, bad: 'n/a', extra: 1}).map(
    ([name, value]) => `<SimpleData name="${name}">${value}</SimpleData>`,
  );
  const first =
    '<Placemark id="p"><name>A &amp; B</name><description>x <b>y</b></description>' +
    '<TimeSpan><begin>2020-01-02</begin><end>2021</end></TimeSpan><styleUrl>#a</styleUrl>' +
    `<ExtendedData><Data name="code"><value>007</value></Data><Data name="code"><value/></Data><SchemaData schemaUrl="#s">${cells.join('')}</SchemaData></ExtendedData>${POINT}</Placemark>`;
  const second = mark(
    '<description><![CDATA[<p>]]></description><TimeStamp><when>2020-01-02T03:04:05Z</when></TimeStamp>',
  );
  const result = await read(wrap(schema + first + second));
  expect(result.features[0]).toMatchObject({id: 'p'});
  expect(result.features[0].properties).toEqual({
    Name: 'A & B',
    description: 'x <b>y</b>',
    begin: '2020-01-02',
    end: '2021',
    code: '007',
    code_1: '',
    n: 7,
    ok: true,
    r: 0.5,
    bad: 'n/a',
    none: null,
    extra: '1',
    timestamp: null,
  });
  expect(result.features[1].properties).toMatchObject({
    description: '<p>',
    timestamp: '2020-01-02T03:04:05Z',
  });
  expect(getMessages(result)).toBe('Left out, as GeoJSON has no place for them: styles.');
});

test('bad coordinates fail their feature alone, by its line', async () => {
  const text = wrap(`${mark()}\n${mark('', '<Point><coordinates>9;50</coordinates></Point>')}`);
  await expect(read(text)).rejects.toThrow('In feature 2 at line 2: "9;50" is not a longitude');
  expect((await read(text, {onError: 'skip'})).features).toHaveLength(1);
});

const FOLDERS = wrap(
  `<name>Top</name>${mark()}<Folder><name>A</name><Folder><name>B</name>${mark()}</Folder>${mark()}${mark()}</Folder>` +
    `<Folder><name>Empty</name></Folder><Folder><name>A</name>${mark()}</Folder>${mark()}`,
);

test('each folder with features is a layer, with a lineage of its own', async () => {
  const {layers, files} = await reprojectNamed({'a.kml': FOLDERS}, {format: 'kmz'});
  const counts = {Top: 2, B: 1, A: 2, 'A (#2)': 1};
  expect(Object.fromEntries(layers.map(({name, features}) => [name, features]))).toEqual(counts);
  for (const [layer, features] of Object.entries(counts)) {
    const info = await inspectLayer(new Blob([files['a.kmz']]), {layer});
    expect(info).toMatchObject({format: 'kmz', crs: 'EPSG:4326', features});
    expect(info.lineage.processSteps[0].operations[0].points).toBe(features);
  }
});

test.each(['kml', 'kmz', 'gpx'])('%s refuses any CRS but WGS 84', async (format) => {
  const layer = collection([feature(point(9, 50))]);
  for (const to of ['EPSG:4258', 'EPSG:3857'])
    await expect(write(layer, {format, to})).rejects.toThrow('is always in WGS 84');
  await expect(
    write(layer, {format, from: 'EPSG:4326+6360', to: 'EPSG:4326+6360'}),
  ).rejects.toThrow('has heights in metres up');
});

test('it is told by its content in a stream', async () => {
  const text = `\ufeff<?xml version="1.0"?>\r\n<!-- saved -->\r\n${wrap(mark())}`;
  const bytes = await reprojectChunks([Buffer.from(text)], {to: 'EPSG:4326', format: 'geojson'});
  expect(JSON.parse(bytes).features[0].geometry).toEqual(point(9, 50));
});

test('no link, entity or DTD is ever opened', async () => {
  const {url, requests} = await serve((_, response) => response.end(wrap(mark())));
  const path = join(createFolder(), 'linked.kml');
  writeFileSync(path, wrap(mark()));
  for (const href of [`${url}/linked.kml`, pathToFileURL(path).href, path]) {
    const body = wrap(
      `<NetworkLink><Link><href>${href}</href></Link></NetworkLink>` +
        mark(
          `<styleUrl>${href}#a</styleUrl><ExtendedData><SchemaData schemaUrl="${href}#s"/></ExtendedData>`,
        ),
    );
    const text = `<!DOCTYPE kml SYSTEM "${href}" [<!ENTITY % p SYSTEM "${href}"> %p;]>${body}`;
    for (const result of [
      await read(text),
      await read(await zip({'doc.kml': text}), {}, 'a.kmz'),
    ]) {
      expect(result.features).toHaveLength(1);
      expect(getMessages(result)).toContain('network links, which are never fetched');
    }
    const entity = `<!DOCTYPE kml [<!ENTITY e SYSTEM "${href}">]>${wrap(mark('<name>&e;</name>'))}`;
    await expect(read(entity)).rejects.toThrow('entities that a DOCTYPE defines are never read');
  }
  expect(requests).toEqual([]);
});

test('links within a KMZ are followed, each once, and its other files are named as lost', async () => {
  const link = (href) => `<NetworkLink><Link><href>${href}</href></Link></NetworkLink>`;
  const kmz = await zip({
    'files/icon.png': '',
    'Map.KML': wrap(link('layers/b%20c.kml') + link('./layers/b c.kml')),
    'layers/b c.kml': wrap(mark() + link('../map.kml')),
  });
  const result = await read(kmz, {}, 'a.kmz');
  expect(result.features).toHaveLength(1);
  expect(getMessages(result)).toMatch(/: 1 other file in the KMZ\.$/);
  await expect(read(await zip({'a.txt': ''}), {}, 'a.kmz')).rejects.toThrow('holds no .kml file');
});

test('any names and values come back, and stay text in the XML', async () => {
  const text = fc.string({unit: fc.constantFrom(...'<>&"\' \n\r\t]aé東'), minLength: 1});
  const rest = fc.record({
    whole: fc.maxSafeInteger(),
    real: fc.double({noNaN: true, min: 0, max: 1e9}),
    flag: fc.boolean(),
    day: fc.constant('2020-02-29'),
  });
  await fc.assert(
    fc.asyncProperty(text, text, rest, async (name, value, others) => {
      const properties = {Name: value, description: name, [name]: value, ...others};
      const features = [feature(polygon(box(1, 2, 3, 4)), {id: value, properties})];
      expect((await read((await write(collection(features))).text)).features).toEqual(features);
    }),
    {numRuns: 30},
  );
});

test('what KML cannot hold is named', async () => {
  const properties = {big: 2 ** 40, bell: 'a\x07'};
  const result = await write(collection([feature(point(1, 2, 3, 4), {properties})]));
  expect(getMessages(result)).toMatch(/as text: "big"\.\n.*M values; control characters in "bell"/);
});

describe.skipIf(!hasProj)('altitudes', () => {
  const options = {grids: projData()};
  const at = (mode) =>
    wrap(
      mark(
        '',
        `<Point><altitudeMode>${mode}</altitudeMode><coordinates>9,50,100</coordinates></Point>`,
      ),
    );

  test('an absolute one is above EGM96, and any other is only carried along', async () => {
    const [[, , height]] = cs2cs('EPSG:9707', 'EPSG:4979', [[50, 9, 100]], options);
    const absolute = await read(at('absolute'), {...options, to: 'EPSG:4979'});
    expect(height).toBeGreaterThan(140);
    expectNear(absolute.features[0].geometry.coordinates, [9, 50, height], 1e-4);
    const relative = await read(at('relativeToGround'), {...options, to: 'EPSG:4979'});
    expect(relative.features[0].geometry).toEqual(point(9, 50, 100));
    expect(getMessages(relative)).toContain('Heights were not converted');
  });

  test('only heights above EGM96 are written as absolute', async () => {
    const layer = collection([feature(point(9, 50, 100))]);
    const [[, , height]] = cs2cs('EPSG:4979', 'EPSG:9707', [[50, 9, 100]], options);
    const [mark] = (await read((await write(layer, {...options, to: 'EPSG:4326+5773'})).text))
      .features;
    expect(mark.properties).toEqual({altitudeMode: 'absolute'});
    expectNear(mark.geometry.coordinates, [9, 50, height], 1e-4);
    expect((await write(layer)).text).not.toContain('altitudeMode');
    const ellipsoidal = await write(layer, {to: 'EPSG:4979'});
    expect(ellipsoidal.text).not.toContain('altitudeMode');
    expect(getMessages(ellipsoidal)).toContain(
      'no place to say that its heights are in ellipsoidal',
    );
  });
});

describe.skipIf(!hasGdal)('with GDAL', () => {
  test('it finds the same layers in what we write', async () => {
    const {files} = await reprojectNamed({'a.kml': FOLDERS}, {format: 'kmz'});
    const count = (layers) =>
      Object.fromEntries(
        layers.flatMap(({name, features: {length}}) => (length ? [[name, length]] : [])),
      );
    const [ours, theirs] = readAllWithOgr([files, {'a.kml': FOLDERS}]).map(count);
    expect(Object.entries(ours)).toEqual(Object.entries(theirs));
  });

  test.skipIf(!hasShared).each(['gxtrack', 'multigeometry', 'ground_overlay'])(
    '%s.kml has the vertices and fields that it finds',
    async (name) => {
      const input = {'a.kml': readFileSync(shared('samples', `${name}.kml`))};
      const {files} = await reprojectNamed(input, {to: 'EPSG:4326', format: 'flatgeobuf'});
      const [theirs, ours] = readAllWithOgr([input, files]).map(([{features}]) => features[0]);
      const getPlaces = ({paths}) =>
        paths
          .flat()
          .map(([x, y]) => `${x} ${y}`)
          .sort();
      expect(getPlaces(ours)).toEqual(getPlaces(theirs));
      // It gives these a value where the file has none.
      const stated = Object.entries(theirs.values).filter(
        ([field]) => !/^(tess|extr|visi)/.test(field),
      );
      expect(ours.values).toMatchObject(Object.fromEntries(stated));
    },
  );
});
