import {describe, expect, test} from 'vitest';
import {inspectLayer} from '../../../src/vector/index.js';
import {hasGdal} from '../../support/environment.js';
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

const wrap = (content) =>
  '<gpx version="1.1" creator="a" xmlns="http://www.topografix.com/GPX/1/1" xmlns:x="urn:x">' +
  `${content}</gpx>`;
const WAYPOINT =
  '<wpt lat="50.5" lon="9.25"><ele>10.5</ele><time>2020-01-02T03:04:05Z</time><name>A &amp; B</name>' +
  '<link href="a.html?b&amp;c"><text>More</text></link><sym>Flag</sym><fix>3d</fix><sat>7</sat><hdop>1.5</hdop>' +
  '<extensions><x:depth>2.5</x:depth></extensions></wpt>';
const ROUTE =
  '<rte><name>Way</name><number>3</number><rtept lat="1" lon="2"><name>Start</name></rtept><rtept lat="3" lon="4"/></rte>';
const timed = (lat, lon) =>
  `<trkpt lat="${lat}" lon="${lon}"><ele>${lat}</ele><time>2020-01-02T03:04:0${lat}Z</time></trkpt>`;
const TRACKS =
  `<trk><name>Walk</name><trkseg>${timed(9, 1)}${timed(2, 80)}</trkseg><trkseg>${timed(3, 7)}${timed(4, 3)}</trkseg></trk>` +
  `<trk><name>Back</name><trkseg>${timed(5, 50)}${timed(6, 2)}</trkseg></trk>`;
const ALL = {'a.gpx': wrap(WAYPOINT + ROUTE + TRACKS)};
const TO_GEOJSON = {to: 'EPSG:4326', format: 'geojson'};

const getMessages = ({warnings}) => warnings.map(({message}) => message).join('\n');
const read = async (files, layer) =>
  JSON.parse(Object.values((await reprojectNamed(files, {...TO_GEOJSON, layer})).files)[0])
    .features;
const write = (features, options) =>
  reprojectNamed({'a.geojson': collection(features)}, {format: 'gpx', ...options});

test('a file with only tracks is one layer, and the job names what their points have', async () => {
  const warnings = [];
  const options = {...TO_GEOJSON, onWarning: ({message}) => warnings.push(message)};
  const {features} = JSON.parse(await reprojectChunks([Buffer.from(wrap(TRACKS))], options));
  expect(features.map(({properties}) => properties.name)).toEqual(['Walk', 'Back']);
  expect(features[1].geometry).toEqual({
    type: 'MultiLineString',
    coordinates: [
      [
        [50, 5, 5],
        [2, 6, 6],
      ],
    ],
  });
  expect(warnings).toEqual([
    expect.stringContaining(`"time" of each point, which layer: 'track_points' reads`),
  ]);
  expect(await read({'a.gpx': wrap(TRACKS)}, 'waypoints')).toEqual([]);
});

test('nested extensions and the elements of GPX 1.0 become fields', async () => {
  const children =
    '<speed>1.5</speed><url>a</url><extensions><x:all><x:hr>140</x:hr><x:code>007</x:code></x:all></extensions>';
  const [{properties}] = await read({'a.gpx': wrap(`<wpt lat="1" lon="2">${children}</wpt>`)});
  expect(properties).toEqual({speed: 1.5, url: 'a', x_hr: 140, x_code: '007'});
});

test('a point with no place fails, and so does its track', async () => {
  const files = {
    'a.gpx': wrap(`<trk><trkseg>${timed(1, 2)}\n<trkpt lat="" lon="2"/></trkseg></trk>`),
  };
  for (const layer of ['tracks', 'track_points'])
    await expect(read(files, layer)).rejects.toThrow('lat="" and lon="2", on line 2, are not two');
});

test('another format under its name is refused', async () => {
  await expect(read({'a.gpx': '<kml/>'})).rejects.toThrow('It is not GPX: its root is "kml"');
});

test('values that GPX has no element for go in extensions, under names that XML allows', async () => {
  const properties = {
    NAME: '<a>',
    sat: 'many',
    time: '2020-01-02',
    '1 "b"': 2.5,
    ele: 7,
    code: '007',
  };
  const result = await write([feature(point(190, 1e-7), {properties})]);
  expect(String(result.files['a.gpx'])).toContain(
    '<wpt lat="0.0000001" lon="-170"><ele>7</ele><name>&lt;a&gt;</name><extensions>',
  );
  expect((await read(result.files))[0].properties).toEqual({
    ele: 7,
    name: '<a>',
    sat_1: 'many',
    time_1: '2020-01-02',
    _1__b_: 2.5,
    code: '007',
  });
  expect(getMessages(result)).toContain(
    '"sat" to "sat_1", "time" to "time_1", "1 \\"b\\"" to "_1__b_"',
  );
});

test('each type of geometry finds its layer, and the lineage with it', async () => {
  const points = {
    type: 'MultiPoint',
    coordinates: [
      [1, 2],
      [3, 4],
    ],
  };
  const result = await write(
    [polygon(box(0, 0, 1, 1)), line([1, 2], [3, 4]), points].map((one) => feature(one)),
  );
  expect(getMessages(result)).toMatch(/GPX has no polygons[^]*written as several/);
  for (const [layer, features] of Object.entries({
    waypoints: 2,
    routes: 1,
    tracks: 1,
    track_points: 5,
  })) {
    const info = await inspectLayer(new Blob([result.files['a.gpx']]), {layer});
    expect(info).toMatchObject({format: 'gpx', features, lineage: result.lineage});
  }
  await expect(write([feature(null)])).rejects.toThrow('it has no geometry');
});

test('numbered points make their tracks again, in whatever order they come', async () => {
  const {files} = await reprojectNamed(ALL, {
    to: 'EPSG:4326',
    format: 'flatgeobuf',
    layer: 'track_points',
  });
  const expected = await read(ALL, 'track_points');
  expect(await read(files)).not.toEqual(expected);
  expect(await read((await reprojectNamed(files, {format: 'gpx'})).files, 'track_points')).toEqual(
    expected,
  );
});

describe.skipIf(!hasGdal)('with GDAL', () => {
  const summarize = ({name, features}) => [
    name,
    features.map(({values, paths}) => ({
      values,
      paths: paths.map((path) => path.map(([x, y]) => [x, y])),
    })),
  ];

  test('its five layers have the same names, features and fields', async () => {
    const {files} = await reprojectNamed(ALL, TO_GEOJSON);
    const sets = Object.entries(files).map(([name, bytes]) => ({[name]: bytes}));
    const [theirs, ...ours] = readAllWithOgr([ALL, ...sets]);
    expect(ours.flat().map(summarize)).toEqual(theirs.map(summarize));
  });

  test('they come back through KML as one route and two tracks, with their times', async () => {
    const {files} = await reprojectNamed(ALL, {format: 'kml'});
    const back = await reprojectNamed(files, {format: 'gpx'});
    const withoutStamps = (layer) => ({
      ...layer,
      // KML has each time twice, as its own stamp and as the field.
      features: layer.features.map((one) => ({
        ...one,
        values: {...one.values, timestamp: undefined},
      })),
    });
    const [ours, theirs] = readAllWithOgr([back.files, ALL]);
    expect(ours.map(withoutStamps).map(summarize)).toEqual(theirs.map(summarize));
  });
});
