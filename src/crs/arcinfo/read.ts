/** ArcInfo's old form of a `.prj`, which starts with a line such as `Projection UTM`. */
import {getUnit} from '../../catalog/entries.js';
import type {Unit} from '../../geodesy/parameters.js';
import {getRole} from '../../projections/parameter-roles.js';
import type {SingleCrs} from '../compound.js';
import {refuseCrs} from '../errors.js';
import type {Conversion, GeodeticCrs} from '../model.js';
import {getBaseAxes, getDefaultAxes} from '../parsed/axes.js';
import type {ParsedCrs} from '../parsed/crs.js';
import {WGS_84} from '../parsed/datum.js';
import {getRoleValue} from '../parsed/parameters.js';
import {convertUnit, createUnit, DEGREES, MAX_MAGNITUDE, METRE} from '../parsed/units.js';
import {readArcInfoDatum} from './datum.js';
import {readArcInfoProjection, SOUTHERN_FALSE_NORTHING} from './projection.js';
import {getLineNumber, parseArcInfo, refuseLine, type ArcInfoFile} from './syntax.js';

const US_FOOT = 9003;

/** Writers leave `METERS` in a geographic file, where it means nothing. */
const ANGLE_UNITS = new Map(Object.entries({DD: 9102, METERS: 9102, DS: 9104, RADIANS: 9101}));

function readAngleUnit({entries}: ArcInfoFile): Unit {
  const line = entries.get('UNITS');
  if (!line) return DEGREES;
  const code = ANGLE_UNITS.get(line.words.join());
  return code ? getUnit(code) : refuseLine(line, 'where DD, DS or RADIANS should be');
}

/** A number says how many of the unit make a metre. */
function readLengthUnit({entries}: ArcInfoFile): Unit {
  const line = entries.get('UNITS');
  if (!line || /^MET(?:ER|RE)S?$/.test(line.words.join())) return METRE;
  if (line.words.join() === 'FEET') return getUnit(US_FOOT);
  return createUnit('unknown', 'length', 1 / getLineNumber(line), line.location);
}

/** `Xshift` and `Yshift` are added to the coordinates, in their unit. */
function readShifts({entries}: ArcInfoFile): number[] {
  return ['XSHIFT', 'YSHIFT'].map((keyword) => {
    const line = entries.get(keyword);
    if (!line) return 0;
    const value = getLineNumber(line);
    return Math.abs(value) < MAX_MAGNITUDE ? value : refuseLine(line, 'which is far too large');
  });
}

function addShifts(projection: Conversion, [east, north]: number[], unit: Unit): Conversion {
  // A southern UTM zone may say that it is one both by its sign and by its shift.
  const isRepeated =
    north === SOUTHERN_FALSE_NORTHING && getRoleValue(projection.parameters, 'northing') === north;
  const shifts = new Map(Object.entries({easting: east, northing: isRepeated ? 0 : north}));
  const parameters = projection.parameters.map((one) => {
    const shift = shifts.get(getRole(one.code) ?? '');
    return shift ? {...one, value: one.value + convertUnit(shift, unit, one.unit)} : one;
  });
  return {...projection, parameters};
}

async function readCrs(file: ArcInfoFile): Promise<SingleCrs> {
  const name = file.entries.get('PROJECTION') ?? refuseCrs('has no Projection');
  const quadrant = file.entries.get('QUADRANT');
  if (quadrant && quadrant.words.join() !== 'NE')
    refuseLine(quadrant, 'but ol-datum reads only the quadrant NE');
  const identity = {name: 'unknown', areas: []};
  const stated = readArcInfoDatum(file);
  const shifts = readShifts(file);
  if (name.words.join() === 'GEOGRAPHIC') {
    if (shifts.some(Boolean)) refuseCrs('adds an Xshift or Yshift to longitudes and latitudes');
    const axes = getDefaultAxes('geographic', readAngleUnit(file));
    return {...identity, type: 'geographic', datum: stated ?? WGS_84, axes};
  }
  const {datum, projection: plain} = await readArcInfoProjection(name, file, stated);
  const unit = readLengthUnit(file);
  const projection = addShifts(plain, shifts, unit);
  const base: GeodeticCrs = {...identity, type: 'geographic', datum, axes: getBaseAxes(DEGREES)};
  const axes = getDefaultAxes('projected', unit, projection);
  return {...identity, type: 'projected', datum, axes, base, projection};
}

/** `Zunits` names no height system, so the CRS is 2D, as in GDAL. */
export async function readArcInfo(text: string): Promise<ParsedCrs> {
  return {crs: await readCrs(parseArcInfo(text)), hasAxes: false, isMethodAmbiguous: false};
}
