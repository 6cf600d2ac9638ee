import fc from 'fast-check';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {createFolder, hasGdal} from '../../support/environment.js';
import {
  collection,
  feature,
  line,
  point,
  readWithGdal,
  reprojectNamed,
  reprojectText,
  writeFolder,
} from '../../support/layers.js';

/** Pesquer, Pons and Masó: ED50 (-2, 40) is (585364.32, 4428311.98) in UTM zone 30. */
const TO_UTM = {from: 'EPSG:4230', to: 'EPSG:23030', precision: 2};
const TO_DEGREES = {from: 'EPSG:23030', to: 'EPSG:4230', precision: 6};
const reproject = async (content, options) =>
  (await reprojectNamed({'a.csv': content}, options)).files['a.csv'];
const latin1 = (text) => Buffer.from(text, 'latin1');

describe('the other columns and the dialect come out as they went in', () => {
  test.each([
    ['commas', 'id,x,y\n007,@X,@Y\n', ['-2', '40']],
    ['semicolons and decimal commas', 'Lon;Lat;Name\r\n@x;@y;a,b\r\n', ['-2,0', '40']],
    ['tabs, y first and no last line break', 'LATITUDE\tLONGITUDE\n@Y\t@X', ['-2.000', '+40']],
    ['old Mac line breaks', 'x,y\r@X,@Y\r', ['-2', '40']],
    ['quotes and spaces', '"x" , "y","note"\n"@X" , @Y ,"a ""b"",\nc"\n', ['-2', '4e1']],
    ['quoted decimal commas', 'x,y\n"@x","@y"\n', ['-2,00', '40,00']],
    [
      'a title, empty rows and comments',
      'sep=;\nSurvey of 3 May, 2024\n\nx;y\n;\n@X;@Y\n\n# end\n',
      ['-2', '40'],
    ],
    ['a row without a point', 'name,x,y\na,@X,@Y\nlost,,\nTotal\n', ['-2', '40']],
    ['units in the names', 'Longitud (°);Latitud (°);Cota (m)\n@X;@Y;1.50\n', ['-2', '40']],
    ['POINT_X', 'POINT_X,POINT_Y\n@X,@Y\n', ['−2', '40']],
    ['degrees, minutes and seconds', 'lon,lat\n@X,@Y\n', ['2°00\'00"W', '39°59′60.0″ N']],
    ['letters first', 'lon;lat\n@X;@Y\n', ['W 2 00.000', 'N40']],
  ])('with %s', async (_, template, [x, y]) => {
    const fill = (values) => template.replace(/@[xy]/gi, (mark) => values[mark]);
    const given = fill({'@X': x, '@Y': y, '@x': x, '@y': y});
    const expected = fill({
      '@X': '585364.32',
      '@Y': '4428311.98',
      '@x': '585364,32',
      '@y': '4428311,98',
    });
    expect(String(await reproject(given, TO_UTM))).toBe(expected);
  });

  test.each([
    ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 BE with no mark', (text) => Buffer.from(text, 'utf16le').swap16()],
    ['a Windows code page', latin1],
  ])('in %s', async (_, encode) => {
    const write = (x, y) => encode(`x;y;Dueño\r\n${x};${y};Cañete\r\n`);
    expect(await reproject(write('2°W', '40°N'), TO_UTM)).toEqual(write(585364.32, 4428311.98));
    // Paris lies 2°20′14.025″ east of Greenwich.
    const options = {
      from: '+proj=longlat +ellps=clrk80ign +pm=paris',
      to: '+proj=longlat +ellps=clrk80ign',
      precision: 6,
    };
    expect(await reproject(write('2°00\'00"W', '40°N'), options)).toEqual(
      write('0°20\'14.025"E', '40°N'),
    );
  });

  test.each(['585.364,32;4.428.311,98', '585 364,32;4 428 311,98', '"585,364.32";"4,428,311.98"'])(
    'grouped digits are read in %s',
    async (row) => {
      expect(String(await reproject(`E;N\n${row}`, TO_DEGREES)).replaceAll('"', '')).toBe(
        'E;N\n-2;40',
      );
    },
  );

  test('whatever the other cells hold', async () => {
    const cell = fc
      .string({unit: fc.constantFrom(...'a1,;"\n\r\t é')})
      .map((text) => `"${text.replaceAll('"', '""')}"`);
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(cell, cell)),
        fc.constantFrom(...',;\t'),
        async (rows, delimiter) => {
          const write = (x, y) =>
            [['a', 'x', 'y', 'b'], ...rows.map(([a, b]) => [a, x, y, b])]
              .map((row) => row.join(delimiter))
              .join('\n');
          expect(String(await reproject(write(-2, 40), TO_UTM))).toBe(write(585364.32, 4428311.98));
        },
      ),
      {numRuns: 100},
    );
  });

  test('over many windows, with skipped rows', async () => {
    const write = (row, bad) => `x,y,note\r\n${`${row},"a\r\nb"\r\n\r\n${bad}`.repeat(30_000)}`;
    const result = await reprojectNamed(
      {'a.csv': write('-2,40', 'west,1,\r\n')},
      {...TO_UTM, onError: 'skip'},
    );
    expect(String(result.files['a.csv']) === write('585364.32,4428311.98', '')).toBe(true);
    expect(result).toMatchObject({features: 30_000, skipped: 30_000});
  });
});

test('columns are given by name or by number, also without a header', async () => {
  expect(String(await reproject('A,b,x,y\n-2,40,1,1', {...TO_UTM, x: 'a', y: 'b'}))).toBe(
    'A,b,x,y\n585364.32,4428311.98,1,1',
  );
  expect(String(await reproject('Job 7\nP1;40;-2\n', {...TO_UTM, x: 3, y: '2'}))).toBe(
    'Job 7\nP1;4428311.98;585364.32\n',
  );
});

test('z changes only where the CRSs have heights', async () => {
  expect(
    String(await reproject('x,y,h\n0,0,5.50\n90,0,\n', {from: 'EPSG:4979', to: 'EPSG:4978'})),
  ).toBe('x,y,h\n6378142.5,0,0\n0,6378137,0\n');
});

test('names that now mislead are pointed out', async () => {
  expect((await reprojectNamed({'a.csv': 'lon,lat\n-2,40'}, TO_UTM)).warnings).toMatchObject([
    {type: 'stale-fields', fields: ['lon', 'lat']},
  ]);
});

test.each([
  ['', {}, /empty/],
  ['x,y\n1,2', {from: undefined}, /names no CRS.*the from option/],
  ['a,b\n1,2', {}, /no columns for x and y.*"a", "b".*the x option and the y option/],
  ['x,y,lon,lat\n1,2,3,4', {}, /"x", "lon" may hold x/],
  ['x,y\n1,2', {z: 'h'}, /no column "h"/],
  ['x,y\n-2,40\n\n-2,forty', {}, /line 4: y is "forty", which is not a number/],
  ['x,y\n-2,\n', {}, /line 2: y is ""/],
  ['x,y\n-2,5,40,5', {}, /line 2: it has 4 cells where the header has 2/],
  ['x,y\n40 N,2 W', {}, /line 2.*latitude: x and y look swapped/],
  ["x,y\n2°61'W,40", {}, /line 2: x is/],
  ['x,y,note\n-2,40,"a\n', {}, /quote on line 2 is never closed/],
  ['x;y\n585,364;428,311', TO_DEGREES, /line 2.*decimals or thousands/],
  ['x,y\n2°W,40°N', TO_DEGREES, /is an angle.*the from option/],
  ['x,y\n4428311,585364', TO_DEGREES, /look swapped: in line 2/],
  [latin1('x,y,name\n-2,40,Cañete'), {format: 'geojson'}, /line 2.*encoding: 'windows/],
])('%j is refused with its line and cure', async (text, options, message) => {
  await expect(reproject(text, {...TO_UTM, ...options})).rejects.toMatchObject({
    code: 'invalid-input',
    message: expect.stringMatching(message),
  });
});

test('damage anywhere gives a result or a typed error', async () => {
  const text = 'Title\nname;lon;lat;z\n"a;""b""";2°30\'W;40,5;1\r\n\nc;-2;40;\n';
  await fc.assert(
    fc.asyncProperty(
      fc.nat(text.length),
      fc.nat(8),
      fc.constantFrom('', ...';,"\n\r\0°-e9 '),
      fc.constantFrom('csv', 'geojson'),
      async (at, cut, extra, format) => {
        const result = await reprojectNamed(
          {'a.csv': text.slice(0, at) + extra + text.slice(at + cut)},
          {...TO_UTM, format},
        ).catch((error) => error);
        expect(result.lineage?.format ?? result.name, result.stack).toMatch(
          /^(ol-datum-lineage|OlDatumError)$/,
        );
      },
    ),
    {numRuns: 500},
  );
});

test('to GeoJSON, the other cells stay text', async () => {
  const given = latin1('Marks\nid;x;y;z;Dueño;Dueño\n007;-2;40;12,5;"Ca""ñete";\nlost;;;;;\n');
  const {files, warnings} = await reprojectNamed(
    {'a.csv': given},
    {...TO_UTM, format: 'geojson', encoding: 'windows-1252'},
  );
  expect(JSON.parse(files['a.geojson']).features).toEqual([
    feature(point(585364.32, 4428311.98, 12.5), {
      properties: {id: '007', Dueño: 'Ca"ñete', Dueño_1: ''},
    }),
    feature(null, {properties: expect.objectContaining({id: 'lost'})}),
  ]);
  expect(warnings).toMatchObject([
    {type: 'format-loss', message: expect.stringContaining('title')},
  ]);
});

describe('from GeoJSON', () => {
  test('every property gets a column, and text stays text', async () => {
    const features = [
      feature(point(-2, 40), {id: 'BIG', properties: {x: 'a,"b"\nc', note: '=1+1', depth: -5}}),
      feature(point(-2, 40, 7), {properties: {tags: {a: [1]}, depth: null}}),
      feature(null),
    ];
    const text = JSON.stringify(collection(features)).replace('"BIG"', '9007199254740993');
    const {files, warnings} = await reprojectNamed({'a.geojson': text}, {...TO_UTM, format: 'csv'});
    expect(String(files['a.csv']).split('\r\n')).toEqual([
      'X,Y,Z,x_1,note,depth,id,tags',
      '585364.32,4428311.98,,"a,""b""\nc",\'=1+1,-5,9007199254740993,',
      '585364.32,4428311.98,7,,,,,"{""a"":[1]}"',
      ',,,,,,,',
      '',
    ]);
    expect(warnings.map(({message}) => message).join()).toMatch(/"x" to "x_1".*apostrophe.*"note"/);
    if (!hasGdal) return;
    const folder = createFolder();
    writeFolder(folder, files);
    expect(readWithGdal(join(folder, 'a.csv'))[0].properties).toMatchObject({
      X: '585364.32',
      x_1: 'a,"b"\nc',
    });
  });

  test('members that have no column are reported', async () => {
    const layer = feature({...point(-2, 40), accuracy: 3}, {properties: ['a']});
    const {warnings} = await reprojectNamed({'a.json': layer}, {...TO_UTM, format: 'csv'});
    expect(warnings[0].message).toContain('"properties", "geometry.accuracy"');
  });

  test('any other geometry goes into a column of WKT', async () => {
    const geometries = [point(-2, 40, 7), null, line([-2, 40], [-2, 40])];
    const layer = collection(geometries.map((one, n) => feature(one, {properties: {n}})));
    expect((await reprojectText(layer, {...TO_UTM, format: 'csv'})).split('\r\n')).toEqual([
      'WKT,n',
      '"POINT Z (585364.32 4428311.98 7)",0',
      '"",1',
      '"LINESTRING (585364.32 4428311.98,585364.32 4428311.98)",2',
      '',
    ]);
  });
});
