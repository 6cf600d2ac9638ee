import {withRates} from './epochs.js';
import {shiftByGrid} from './grid-shift.js';
import {createHelmertMethod, createNineParameterMethod, mapGeocentric} from './helmert.js';
import type {DatumMethod} from './method.js';
import {createMolodenskyMethod} from './molodensky.js';
import {offsetGeographic, rotateLongitude} from './offsets.js';
import {shiftByPolynomial} from './polynomial.js';

const PV = 'position_vector';
const CF = 'coordinate_frame';

/** The usual Helmert methods have names, by which a preset takes one without the whole table. */
export const shiftByTranslations = createHelmertMethod({});
export const shiftByPositionVector = createHelmertMethod({convention: PV});
export const shiftByCoordinateFrame = createHelmertMethod({convention: CF});

export const LONGITUDE_ROTATION = 'EPSG:9601';

/**
 * The datum methods we run, with their ids. EPSG has a Helmert method for each domain (geocentric,
 * geographic 3D and 2D); here the CRSs of the protocol decide whether heights take part. Methods on
 * the map plane have their own table, in plane.ts.
 */
const ROWS: readonly (readonly [DatumMethod, ...ids: string[]])[] = [
  [shiftByTranslations, 'EPSG:1031', 'EPSG:1035', 'EPSG:9603'],
  [shiftByPositionVector, 'EPSG:1033', 'EPSG:1037', 'EPSG:9606', 'EPSG:1065'],
  [shiftByCoordinateFrame, 'EPSG:1032', 'EPSG:1038', 'EPSG:9607', 'EPSG:1066', 'EPSG:1149'],
  [withRates(shiftByPositionVector), 'EPSG:1053', 'EPSG:1054', 'EPSG:1055'],
  [withRates(shiftByCoordinateFrame), 'EPSG:1056', 'EPSG:1057', 'EPSG:1058'],
  [
    createHelmertMethod({convention: PV, isFullMatrix: true}),
    'OL-DATUM:position-vector-full-matrix',
  ],
  [
    createHelmertMethod({convention: CF, isFullMatrix: true}),
    'EPSG:1132',
    'EPSG:1140',
    'EPSG:1133',
  ],
  [
    createHelmertMethod({convention: PV, hasEvaluationPoint: true}),
    'EPSG:1061',
    'EPSG:1062',
    'EPSG:1063',
  ],
  [
    createHelmertMethod({convention: CF, hasEvaluationPoint: true}),
    'EPSG:1034',
    'EPSG:1039',
    'EPSG:9636',
  ],
  [createNineParameterMethod(PV), 'OL-DATUM:position-vector-axis-scales'],
  [createNineParameterMethod(CF), 'OL-DATUM:coordinate-frame-axis-scales'],
  [mapGeocentric, 'OL-DATUM:geocentric-affine'],
  [createMolodenskyMethod(false), 'EPSG:9604'],
  [createMolodenskyMethod(true), 'EPSG:9605'],
  [rotateLongitude, LONGITUDE_ROTATION],
  [offsetGeographic, 'EPSG:9618', 'EPSG:9619', 'EPSG:9660'],
  [shiftByGrid, 'EPSG:1074', 'EPSG:1075', 'EPSG:9613', 'EPSG:9614', 'EPSG:9615'],
  [shiftByPolynomial, 'OL-DATUM:regression-equations'],
];

/** Methods that read files and that few jobs need. Their table, protocol/plan/lazy-legs.ts, is loaded with their files. */
export const LAZY_METHOD_IDS = [
  'EPSG:1079',
  'EPSG:1087',
  'EPSG:1114',
  'EPSG:1138',
  'EPSG:1142',
  'EPSG:1143',
  'EPSG:1144',
  'EPSG:1145',
  'PROJ:gridshift',
  'PROJ:xyzgridshift',
] as const;

export const DATUM_METHODS: ReadonlyMap<string, DatumMethod> = new Map(
  ROWS.flatMap(([method, ...ids]) => ids.map((id) => [id, method] as const)),
);
