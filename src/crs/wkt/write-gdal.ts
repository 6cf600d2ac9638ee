/** WKT1 in GDAL's dialect. */
import type {Datum} from '../../catalog/model.js';
import type {Unit} from '../../geodesy/parameters.js';
import {getHorizontalCrs, getVerticalCrs, type AnyCrs} from '../compound.js';
import {getDerivation} from '../derived.js';
import {refuseFormat} from '../errors.js';
import {splitId} from '../ids.js';
import {areDatumsEqual, type Axis, type Crs, type GeodeticCrs, type VerticalCrs} from '../model.js';
import {getVerticalDatumName, toUnderscored} from '../names.js';
import {areEllipsoidsNear, WGS_84} from '../parsed/datum.js';
import {getToWgs84} from '../parsed/shift.js';
import {ELLIPSOIDAL_HEIGHT, GEOID_HEIGHT} from './read-wkt1-vertical.js';
import {printWkt, type WktElement, type WktValue} from './syntax.js';
import {writeGdalExtension, writeGdalProjection} from './write-wkt1-projection.js';

/** The datums that WKT1 has always called by other names than EPSG's. */
const DATUM_NAMES: Readonly<Partial<Record<string, string>>> = {
  'EPSG:6322': 'WGS_1972',
  'EPSG:6326': 'WGS_1984',
};

const GEOCENTRIC_DIRECTIONS = ['OTHER', 'OTHER', 'NORTH'];

function writeAuthority(id: string | undefined): WktValue {
  const parts = splitId(id);
  return parts && ['AUTHORITY', parts[0], String(parts[1])];
}

function writeUnit({id, name, factor}: Unit): WktElement {
  return ['UNIT', name, factor, writeAuthority(id)];
}

function writeAxis({name, direction}: Axis): WktElement {
  return ['AXIS', name.replace(/^Geodetic l/, 'L'), {word: direction.toUpperCase()}];
}

function writeShift({shift}: Datum): WktValue {
  if (!shift) return undefined;
  const values = getToWgs84(shift);
  return values ? ['TOWGS84', ...values] : ['EXTENSION', 'PROJ4_GRIDS', shift.grids?.join()];
}

/** The meridian is in degrees whatever the CRS's unit, as GDAL has it. */
function writeDatum(datum: Datum): WktElement[] {
  const {id, name, ellipsoid, primeMeridian} = datum;
  const {semiMajorAxis, inverseFlattening} = ellipsoid;
  return [
    [
      'DATUM',
      DATUM_NAMES[id ?? ''] ?? (id?.startsWith('ESRI:') ? name : toUnderscored(name)),
      ['SPHEROID', ellipsoid.name, semiMajorAxis, inverseFlattening, writeAuthority(ellipsoid.id)],
      writeShift(datum),
      writeAuthority(id),
    ],
    ['PRIMEM', primeMeridian.name, primeMeridian.longitude, writeAuthority(primeMeridian.id)],
  ];
}

function writeGeodetic(crs: GeodeticCrs, hasAxes: boolean): WktElement {
  const {id, name, type, datum, axes} = crs;
  const axisNodes = axes.map((axis, i) =>
    writeAxis(type === 'geocentric' ? {...axis, direction: GEOCENTRIC_DIRECTIONS[i]} : axis),
  );
  const keyword = type === 'geocentric' ? 'GEOCCS' : 'GEOGCS';
  return [
    keyword,
    name,
    ...writeDatum(datum),
    writeUnit(axes[0].unit),
    ...(hasAxes ? axisNodes : []),
    writeGdalExtension(crs),
    writeAuthority(id),
  ];
}

function writeSingle(crs: Crs): WktElement {
  // GDAL has a rotated pole as a projection that only its PROJ string defines.
  const unrotated = getDerivation(crs)?.base;
  if (unrotated) {
    const parts: WktValue[] = [
      ['PROJECTION', 'custom_proj4'],
      writeUnit(crs.axes[0].unit),
      writeGdalExtension(crs),
    ];
    return ['PROJCS', crs.name, writeGeodetic(unrotated, false), ...parts];
  }
  if (crs.type !== 'projected') return writeGeodetic(crs, true);
  const {id, name, base, axes} = crs;
  return [
    'PROJCS',
    name,
    writeGeodetic(base, !base.id),
    ...writeGdalProjection(crs),
    writeUnit(axes[0].unit),
    ...axes.map(writeAxis),
    writeGdalExtension(crs),
    writeAuthority(id),
  ];
}

function writeVertical({id, name, datum, axis, geoid}: VerticalCrs, type: number): WktElement {
  const datumNode: WktElement = [
    'VERT_DATUM',
    getVerticalDatumName(datum),
    type,
    geoid && ['EXTENSION', 'PROJ4_GRIDS', geoid.grids.join()],
    writeAuthority(datum.id),
  ];
  return ['VERT_CS', name, datumNode, writeUnit(axis.unit), writeAxis(axis), writeAuthority(id)];
}

/** WKT1 has no 3D CRS. As in LAS files, its height goes as a vertical CRS on the ellipsoid. */
function writeAny(crs: AnyCrs): WktElement {
  if (crs.type === 'compound') {
    const parts = [writeSingle(crs.horizontal), writeVertical(crs.vertical, GEOID_HEIGHT)];
    return ['COMPD_CS', crs.name, ...parts, writeAuthority(crs.id)];
  }
  const axis = crs.axes.at(2);
  if (!axis || crs.type === 'geocentric') return writeSingle(crs);
  const name = `Ellipsoid (${axis.unit.name})`;
  return [
    'COMPD_CS',
    `${crs.name} + ${name}`,
    writeSingle({...crs, id: undefined, axes: crs.axes.slice(0, 2)}),
    writeVertical({name, datum: {name: 'Ellipsoid'}, axis}, ELLIPSOIDAL_HEIGHT),
  ];
}

/** Whether a geoid model is as good on one datum as on the other, as on NAD83 and WGS 84. */
function areInterchangeable(one: Datum, other: Datum): boolean {
  const isShifted = ({shift}: Datum): boolean =>
    shift !== undefined && !getToWgs84(shift)?.every((value) => value === 0);
  return (
    areDatumsEqual(one, other) ||
    (areEllipsoidsNear(one.ellipsoid, other.ellipsoid) && ![one, other].some(isShifted))
  );
}

export function writeGdalWkt(crs: AnyCrs): string {
  const {datum} = getHorizontalCrs(crs);
  if (datum.shift && datum.shift.target.id !== WGS_84.id) {
    refuseFormat(crs, 'wkt1', 'can state a shift only to WGS 84');
  }
  const geoid = getVerticalCrs(crs)?.geoid;
  if (geoid && !areInterchangeable(geoid.datum, datum))
    refuseFormat(crs, 'wkt1', 'can state a geoid model only on the datum of the CRS itself');
  return printWkt(writeAny(crs), {});
}
