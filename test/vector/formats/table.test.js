// A format that the package does not have, to show that a driver and one row are all that one takes.
import {beforeEach, expect, test} from 'vitest';
import {Conversion} from '../../../src/vector/attributes/conversion.js';
import {VECTOR_FORMATS} from '../../../src/vector/formats/table.js';
import {GeometryBatch, PATH_ROLE} from '../../../src/vector/geometry/batch.js';
import {inspectLayer, listLayerFormats} from '../../../src/vector/index.js';
import {reprojectNamed} from '../../support/layers.js';
import {expectNear} from '../../support/points.js';

const SIGNATURE = 'MARKS\n';

function createReader({crs, fields, marks}) {
  const batch = new GeometryBatch();
  let isRead = false;
  return {
    batch,
    crs,
    offset: 0,
    progress: [0],
    findCrs: async () => crs,
    async next() {
      if (isRead) return false;
      for (const [position] of marks) {
        batch.addPosition(position);
        batch.endPath(PATH_ROLE.POINTS);
        batch.endShape('Point');
        batch.endFeature();
      }
      return (isRead = true);
    },
    describe: (index) => `mark ${index + 1}`,
    findAttributes: () => [],
    getFields: () => fields,
    getRecord: (index) => ({
      attributes: fields.map((field, i) => ({...field, value: marks[index][i + 1]})),
    }),
    listLosses: () => [],
  };
}

const driver = {
  async openDataset({main}) {
    const layers = JSON.parse(Buffer.from(await main.peek(1e6)).subarray(SIGNATURE.length));
    return {
      layers: layers.map((layer) => ({
        name: layer.name,
        open: async () => ({reader: createReader(layer)}),
      })),
    };
  },
  async createWriter(reader, context) {
    const conversion = new Conversion(reader, context);
    const marks = [];
    return {
      winding: 1,
      async write(first, end) {
        for (const {shapes, attributes} of conversion.read(first, end))
          marks.push([
            shapes[0].parts[0][0][0],
            ...attributes.map(({type, value}) => `${type} ${value}`),
          ]);
      },
      finish: async () => (await context.files.create()).write(Buffer.from(JSON.stringify(marks))),
    };
  },
};

beforeEach(() => {
  VECTOR_FORMATS.push({
    name: 'marks',
    title: 'Marks',
    // The table goes before the list of extensions that are known and refused.
    extensions: ['marks', 'dgn'],
    signature: /^MARKS\n/,
    holdsLineage: false,
    loadDriver: async () => driver,
  });
  return () => VECTOR_FORMATS.pop();
});

// echo 40.4 -3.7 | cs2cs -d 4 EPSG:4258 EPSG:25830
const [MADRID, IN_UTM] = [
  [-3.7, 40.4],
  [440598.0789, 4472390.031],
];
const FIELDS = [
  {name: 'serial', type: 'integer64'},
  {name: 'found', type: 'boolean'},
  {name: 'code', type: 'string'},
];
const MARKS =
  SIGNATURE +
  JSON.stringify([
    {
      name: 'Pillars',
      crs: 'EPSG:4258',
      fields: FIELDS,
      marks: [[MADRID, '9007199254740993', 'true', '007']],
    },
    {name: 'Bolts', crs: 'EPSG:25830', fields: [], marks: [[IN_UTM], [IN_UTM]]},
  ]);

test.each(['survey.marks', 'survey.DGN', 'survey'])('%s is read, with its types', async (name) => {
  const options = {to: 'EPSG:25830', layer: 'pillars', format: 'geojson'};
  const text = String((await reprojectNamed({[name]: MARKS}, options)).files['survey.geojson']);
  expect(text).toContain('{"serial":9007199254740993,"found":true,"code":"007"}');
  expect(JSON.parse(text).features[0].geometry.coordinates).toEqual(IN_UTM);
});

test('each layer of a dataset has its own CRS and features', async () => {
  expect(await inspectLayer(new Blob([MARKS]), {layer: 'Bolts'})).toEqual({
    format: 'marks',
    crs: 'EPSG:25830',
    features: 2,
    extent: [...IN_UTM, ...IN_UTM],
  });
});

test.each([undefined, 'Nails'])('with the layer %s, the choice is named', async (layer) => {
  await expect(inspectLayer(new Blob([MARKS]), {layer})).rejects.toThrow(
    /holds "Pillars", "Bolts"\. Choose one/,
  );
});

test('a layer that is not there is named', async () => {
  await expect(inspectLayer(new Blob([MARKS]), {layer: 'Nails'})).rejects.toThrow(
    'There is no layer "Nails".',
  );
});

test('it is written, with its lineage beside it', async () => {
  const {files} = await reprojectNamed({'a.marks': MARKS}, {to: 'EPSG:25830', layer: 'Pillars'});
  expect(Object.keys(files)).toEqual(['a.marks', 'a.lineage.json']);
  const [[position, ...values]] = JSON.parse(files['a.marks']);
  expectNear(position.slice(0, 2), IN_UTM, 1e-4);
  expect(values).toEqual(['integer64 9007199254740993', 'boolean true', 'string 007']);
});

test('it is listed, and named where a file is refused', async () => {
  expect(listLayerFormats().at(-1)).toEqual({
    name: 'marks',
    title: 'Marks',
    extensions: ['marks', 'dgn'],
  });
  await expect(inspectLayer(new File([''], 'a.dxf'))).rejects.toThrow('or Marks (.marks).');
});
