// At least one CRS for each row of the table of projections, and for each aspect of a method.
import {buildProtocol, resolveCrs} from '../../src/index.js';

export const WORLD = [-180, -90, 180, 90];

const DEGREE = {name: 'degree', type: 'angle', factor: Math.PI / 180};
const METRE = {name: 'metre', type: 'length', factor: 1};
const UNITY = {name: 'unity', type: 'scale', factor: 1};

function getUnit(code) {
  if ([8805, 8815, 8819, 1038].includes(code)) return UNITY;
  return [8806, 8807, 8816, 8817, 8826, 8827, 1039, 8840, -1].includes(code) ? METRE : DEGREE;
}

/** A CRS with axes east and north, from values in degrees and metres by parameter code. */
export async function createCrs(method, values, baseCode = 'EPSG:4326') {
  const [base, {axes}] = await Promise.all([resolveCrs(baseCode), resolveCrs('EPSG:3857')]);
  const parameters = Object.entries(values).map(([code, value]) => ({
    code: Number(code),
    name: `Parameter ${code}`,
    value,
    unit: getUnit(Number(code)),
  }));
  const projection = {name: 'Test', method: {id: method, name: method}, parameters};
  return {type: 'projected', name: 'Test', datum: base.datum, base, axes, areas: [], projection};
}

/** The same CRS with some of its parameters changed, each in its own unit. */
export function withValues(crs, values) {
  const parameters = crs.projection.parameters.map((one) => ({
    ...one,
    value: values[one.code] ?? one.value,
  }));
  return {...crs, id: undefined, projection: {...crs.projection, parameters}};
}

/** From longitude and latitude in degrees, counted from Greenwich on the CRS's own ellipsoid. */
export async function createProjector(crs) {
  const protocol = await buildProtocol(crs.base, crs);
  const scale = DEGREE.factor / crs.base.axes[0].unit.factor;
  const {longitude: meridian} = crs.datum.primeMeridian;
  const toBase = ([x, y]) => [(x - meridian) * scale, y * scale];
  const fromBase = ([x, y]) => [x / scale + meridian, y / scale];
  return {
    protocol,
    toBase,
    fromBase,
    metres: crs.axes[0].unit.factor,
    forward: (point) => protocol.forward(toBase(point)),
    inverse: (point) => fromBase(protocol.inverse(point)),
  };
}

/** Metres on the ground between two nearby points in degrees. */
export function measureGround([x1, y1], [x2, y2]) {
  const across = 2 * Math.sin(((x1 - x2) * DEGREE.factor) / 2) * Math.cos(y1 * DEGREE.factor);
  return 6.4e6 * Math.hypot(across, (y1 - y2) * DEGREE.factor);
}

const CODES = [
  3857, 3408, 9311, 4087, 4088, 5514, 5221, 5224, 5516, 6201, 6247, 8859, 9549, 9895, 27701, 27702,
  27704, 10622, 27572, 2154, 3112, 31300, 3001, 3388, 2066, 3377, 8044, 27700, 29371, 28992, 5041,
  32761, 27200, 3078, 3167, 29701, 2056, 23700, 29873, 29702, 22300, 22700, 5880, 2065, 3035, 3575,
  6932, 3577, 2964, 32662, 32600, 2218, 3053, 2963, 3031, 3413, 2985, 3993, 3295, 3139, 3410, 6933,
  3785, 32663, 3752,
];

const SPHERE = 'EPSG:4047';
const CENTRED = {8802: 10, 8806: 1000, 8807: -2000};
const at = (latitude) => ({...CENTRED, 8801: latitude});
const scaledAt = (latitude) => ({...at(latitude), 8805: 0.99});
const hotine = (latitude, azimuth, angle) => ({
  ...{8811: latitude, 8812: 10, 8813: azimuth, 8814: angle, 8815: 0.999},
  ...{8806: 1000, 8807: -2000, 8816: 1000, 8817: -2000},
});

/** The maps of the world that have no parameters but a central meridian and a false origin. */
export const PLAIN_WORLDS = [
  ...[
    'eck1',
    'eck2',
    'eck3',
    'eck4',
    'eck5',
    'eck6',
    'wag1',
    'wag2',
    'wag4',
    'wag5',
    'wag6',
    'wag7',
  ],
  ...['crast', 'qua_aut', 'mbtfpq', 'hammer', 'aitoff', 'vandg', 'goode', 'igh', 'igh_o', 'times'],
  ...['natearth', 'natearth2', 'patterson', 'comill', 'gall', 'mill', 'mill_authalic'],
].map((name) => `PROJ:${name}`);
const cone = (first, second) => ({
  8821: 20,
  8822: 10,
  8823: first,
  8824: second,
  8826: 1000,
  8827: -2000,
});
const through = (lon1, lat1, lon2, lat2) => ({
  ...{'-2': lat1, '-3': lon1, '-4': lat2, '-5': lon2},
  ...{8806: 1000, 8807: -2000, 8816: 1000, 8817: -2000},
});

/** Method, parameters and area. Each is run on WGS 84 and on a sphere. */
const DEFINITIONS = [
  ...PLAIN_WORLDS.map((method) => [method, CENTRED, WORLD]),
  ['PROJ:wag3', {...CENTRED, '-6': 30}, WORLD],
  ['PROJ:wink1', {...CENTRED, 8823: 50.467}, WORLD],
  ['PROJ:wink2', {...CENTRED, 8823: 50.467}, WORLD],
  ['PROJ:loxim', at(40), WORLD],
  ['PROJ:peirce_square', {...at(90), 8805: 1}, WORLD],
  ['PROJ:peirce_diamond', {...at(90), 8805: 1}, WORLD],
  ['PROJ:spilhaus', hotine(-49.56, 40.18, 45), WORLD],
  ['EPSG:1119', cone(30, 60), WORLD],
  ['EPSG:1119', cone(-40, -40), WORLD],
  ['PROJ:gstm', scaledAt(-21), [-50, -80, 70, 80]],
  ['PROJ:omerc_2p', {...through(5, 30, 25, 50), 8811: 40, 8815: 0.999}, [-30, 10, 50, 70]],
  ['PROJ:omerc_2p', {...through(170, -20, -160, -50), 8811: -30, 8815: 1}, [140, -70, 220, 10]],
  ['PROJ:tpeqd', through(-20, 10, 60, 55), [-110, -30, 130, 90]],
  ['PROJ:gnom', at(40), [-40, 0, 60, 90]],
  ['PROJ:gnom', at(-90), [-180, -90, 180, -10]],
  ['EPSG:9838', {8834: 40, 8835: 10, 8840: 3e6, 8806: 1000, 8807: -2000}, [-15, 20, 35, 60]],
  ['PROJ:geos_x', {...CENTRED, '-1': 35786023}, [-50, -60, 70, 60]],
  ['PROJ:geos_y', {...CENTRED, '-1': 35785831}, [-50, -60, 70, 60]],
  ['PROJ:moll', CENTRED, WORLD],
  ['PROJ:robin', CENTRED, WORLD],
  ['PROJ:sinu', CENTRED, WORLD],
  ['PROJ:wintri', {...CENTRED, 8823: 50.467}, WORLD],
  ['PROJ:stere', scaledAt(0), [-130, -90, 150, 90]],
  ['PROJ:stere', scaledAt(-40), [-180, -90, 180, 20]],
  ['PROJ:stere', scaledAt(90), [-180, -60, 180, 90]],
  ['EPSG:9809', scaledAt(-40), [-160, -90, 170, 20]],
  ['PROJ:ortho', at(55), [-60, 0, 80, 90]],
  ['EPSG:9840', at(0), [-70, -80, 90, 80]],
  ['EPSG:9840', at(55), [-60, 0, 80, 90]],
  ['EPSG:9840', at(-90), [-180, -90, 180, -5]],
  ['EPSG:9827', at(60), WORLD],
  ['EPSG:9827', at(-25), WORLD],
  ['EPSG:9827', at(90), WORLD],
  ['EPSG:1026', at(30), [-180, -85, 180, 85]],
  ['EPSG:1028', {...at(20), 8823: 40}, WORLD],
  ['EPSG:1125', at(0), WORLD],
  ['EPSG:1125', at(-35), WORLD],
  ['EPSG:1125', at(90), WORLD],
  ['EPSG:9820', at(0), WORLD],
  ['EPSG:9806', at(50), [0, 30, 20, 70]],
  ['EPSG:9807', scaledAt(-30), [-30, -90, 50, 90]],
  ['EPSG:9808', scaledAt(-30), [0, -60, 20, 0]],
  ['EPSG:9817', scaledAt(-40), [-20, -60, 40, -20]],
  ['EPSG:9818', at(30), [-30, -70, 50, 70]],
  ['EPSG:9826', scaledAt(-50), [-180, -90, 180, 0]],
  ['EPSG:9812', hotine(-30, -40, -35), [-30, -60, 50, 10]],
  ['EPSG:9812', hotine(47, 90, 90), [-30, 20, 50, 70]],
  ['EPSG:9815', hotine(40, 150, 150), [-30, 10, 50, 70]],
  ['EPSG:9822', {8821: 0, 8822: 10, 8823: 45, 8824: 45, 8826: 0, 8827: 0}, WORLD],
  ['EPSG:9830', {8832: 70, 8833: -45, 8826: 1000, 8827: -2000}, [-180, 0, 180, 90]],
];

async function loadCode(code) {
  const crs = await resolveCrs(`EPSG:${code}`);
  const [west, south, east, north] = crs.areas[0].bounds;
  const bounds = [west, south, east < west ? east + 360 : east, north];
  return {name: `${crs.id} (${crs.projection.method.name})`, crs, bounds};
}

async function loadDefinition([method, values, bounds], base) {
  const name = `${method} ${Object.values(values).join(' ')} on ${base}`;
  return {name, crs: await createCrs(method, values, base), bounds};
}

export const CASES = await Promise.all([
  ...CODES.map(loadCode),
  ...DEFINITIONS.flatMap((one) => ['EPSG:4326', SPHERE].map((base) => loadDefinition(one, base))),
]);
