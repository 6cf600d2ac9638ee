import {buildProtocol, formatCrs, listOperations} from '../../../dist/index.js';
import {JsonScanner} from '../../../dist/io/json/scanner.js';
import {QUIET, tolerate, useProtocol} from '../use.js';

const translation = {x: -131, y: -100.3, z: -163.4, unit: 'metre'};
const turn = {unit: 'arc-second', convention: 'position-vector'};
const rotation = {x: -1.244, y: -0.02, z: -1.144, ...turn};
const origin = {x: -110, y: -208, unit: 'metre'};

const METHODS = [
  {
    method: 'helmert',
    translation,
    rotation,
    scale: {value: 9.39, unit: 'ppm'},
    evaluationPoint: translation,
  },
  {method: 'helmert', translation, rotation, referenceEpoch: 2010, rates: {translation}},
  {
    method: 'geocentric-affine',
    translation,
    matrix: [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
  },
  {
    method: 'molodensky',
    translation,
    covariance: {
      parameters: ['translation.x', 'translation.y'],
      matrix: [
        [1, 0.5],
        [0.5, 2],
      ],
    },
  },
  {method: 'geographic-offsets', offsets: {longitude: -4, latitude: -5, unit: 'arc-second'}},
  {method: 'grid', grid: 'BETA2007.gsb', area: [6, 48, 14, 54]},
  {
    method: 'polynomial',
    origin: [-3, 40],
    k: 0.05,
    unit: 'arc-second',
    longitudeTerms: [
      [-4, 0, 0],
      [0.1, 2, 1],
    ],
    latitudeTerms: [[-5, 0, 0]],
    validity: [
      [-5, 39],
      [-2, 39],
      [-3, 43],
    ],
  },
  {method: 'similarity', origin, rotation: {value: 1.5, ...turn}, scaleFactor: 1.000001},
  {
    method: 'affine',
    origin,
    matrix: [
      [1, 0],
      [0, 1],
    ],
  },
  {method: 'concatenated', steps: ['EPSG:1133', 'EPSG:1149']},
];

const operation = {
  id: 'acme:shift',
  from: 'EPSG:23030',
  to: 'EPSG:25830',
  accuracy: 0.01,
  area: [-4, 40, -3, 41],
};
const HEIGHT_ENDS = ['EPSG:23030+5782', 'acme:soundings'];
const projJson = JSON.parse(await formatCrs('EPSG:4230', 'projjson'));

const DOCUMENTS = [
  ...METHODS.map((method) => ({operations: [{...operation, ...method}]})),
  {operations: [{...operation, ...METHODS[0], from: projJson}]},
  {
    ellipsoids: [
      {id: 'acme:shape', semiMajorAxis: {value: 6378388, unit: 'metre'}, inverseFlattening: 297},
    ],
    datums: [{id: 'acme:datum', ellipsoid: 'acme:shape', primeMeridian: {value: 1, unit: 'grad'}}],
    crss: [{id: 'EPSG:23030', name: 'Site', definition: '+proj=utm +zone=30', datum: 'acme:datum'}],
    operations: [{...operation, method: 'helmert', translation}],
  },
  {
    verticalDatums: [{id: 'acme:harbour'}],
    crss: [
      {
        id: 'acme:soundings',
        definition: 'EPSG:25830',
        heights: {datum: 'acme:harbour', unit: 'metre', direction: 'down'},
      },
    ],
    operations: [
      {
        id: 'acme:tie',
        from: HEIGHT_ENDS[0],
        to: 'acme:soundings',
        method: 'vertical-offset',
        accuracy: 0.01,
        offset: {value: 1.2, unit: 'metre'},
      },
    ],
  },
];

export const samples = DOCUMENTS.map((document) => JSON.stringify({version: 1, ...document}));
export const tokens = [
  'fullMatrix',
  'radian',
  'unity',
  'geocentric-grid',
  'triangulation',
  'geoid',
  'vertical-grid',
  'acme:shift',
  'EPSG:6230',
  'EPSG:7022',
  'EPSG:4978',
  'EPSG:4807',
];

export const runs = 100;

export async function run(text) {
  const options = {...QUIET, definitions: new JsonScanner(text).readValue(), epoch: 2020};
  const ends = ['EPSG:23030', 'EPSG:25830'];
  const points = [
    [440_000, 4_474_000, 650],
    [0, 0],
  ];
  useProtocol(await buildProtocol(...ends, options), points);
  await listOperations(...ends, options);
  const pinned = await tolerate(buildProtocol(...ends, {...options, operation: 'acme:shift'}));
  if (pinned) useProtocol(pinned, points);
  const onHeights = await tolerate(buildProtocol(...HEIGHT_ENDS, options));
  if (onHeights) useProtocol(onHeights, points);
}
