/** WKT1 in Esri's dialect, as in a Shapefile's `.prj`. It has no codes, so the names must be Esri's. */
import {toKey} from '../../catalog/entries.js';
import names from '../../catalog/generated/esri-names.js';
import type {Datum, Named} from '../../catalog/model.js';
import type {EsriNames} from '../../catalog/rows.js';
import type {Unit} from '../../geodesy/parameters.js';
import {getHorizontalCrs, type AnyCrs} from '../compound.js';
import {refuseFormat} from '../errors.js';
import {areDatumsEqual, type Axis, type Crs, type ProjectedCrs} from '../model.js';
import {toUnderscored} from '../names.js';
import {WGS_84} from '../parsed/datum.js';
import {isNullShift} from '../parsed/shift.js';
import {AUXILIARY_SPHERE, needsStatedSphere} from '../variously-read.js';
import {printWkt, type WktElement} from './syntax.js';
import {writeEsriProjection} from './write-wkt1-projection.js';

const ANGLE_NAMES: Readonly<Partial<Record<string, string>>> = {
  'EPSG:9101': 'Radian',
  'EPSG:9102': 'Degree',
  'EPSG:9105': 'Grad',
};

function getName(table: keyof EsriNames, {id, name}: Named, prefix = ''): string {
  if (id?.startsWith('ESRI:')) return name;
  return (
    (id?.startsWith('EPSG:') ? names[table][toKey(id)] : undefined) ?? prefix + toUnderscored(name)
  );
}

function writeUnit(unit: Unit, keyword = 'UNIT'): WktElement {
  return [keyword, ANGLE_NAMES[unit.id ?? ''] ?? getName('units', unit), unit.factor];
}

function writeDatum(datum: Datum): WktElement {
  const {ellipsoid} = datum;
  const ellipsoidNode: WktElement = [
    'SPHEROID',
    getName('ellipsoids', ellipsoid),
    ellipsoid.semiMajorAxis,
    ellipsoid.inverseFlattening,
  ];
  return ['DATUM', getName('datums', datum, 'D_'), ellipsoidNode];
}

function writeGeographic(crs: Crs): WktElement {
  const {primeMeridian} = crs.datum;
  const height = crs.axes.at(2);
  return [
    'GEOGCS',
    getName('crss', crs, 'GCS_'),
    writeDatum(crs.datum),
    ['PRIMEM', toUnderscored(primeMeridian.name), primeMeridian.longitude],
    writeUnit(crs.axes[0].unit),
    height && writeUnit(height.unit, 'LINUNIT'),
  ];
}

/** Esri's text has no place for a PROJ string, but its datums have one for WGS 84 on a sphere. */
function getBase(crs: ProjectedCrs): Crs {
  if (!needsStatedSphere(crs) || !areDatumsEqual(crs.datum, WGS_84)) return crs.base;
  return {...crs.base, id: undefined, name: AUXILIARY_SPHERE.name, datum: AUXILIARY_SPHERE};
}

function writeSingle(crs: Crs): WktElement {
  if (crs.type !== 'projected') return writeGeographic(crs);
  const unit = writeUnit(crs.axes[0].unit);
  return [
    'PROJCS',
    getName('crss', crs),
    writeGeographic({...getBase(crs), axes: crs.base.axes.slice(0, 2)}),
    ...writeEsriProjection(crs),
    unit,
  ];
}

function writeVertical(name: string, datum: WktElement, {direction, unit}: Axis): WktElement {
  return [
    'VERTCS',
    name,
    datum,
    ['PARAMETER', 'Vertical_Shift', 0],
    ['PARAMETER', 'Direction', direction === 'down' ? -1 : 1],
    writeUnit(unit),
  ];
}

/** Esri puts heights after the CRS, and states those above an ellipsoid by their geodetic datum. */
function writeElements(crs: AnyCrs): WktElement[] {
  if (crs.type === 'compound') {
    const {horizontal, vertical} = crs;
    const datum: WktElement = ['VDATUM', getName('datums', vertical.datum)];
    return [
      writeSingle(horizontal),
      writeVertical(getName('crss', vertical), datum, vertical.axis),
    ];
  }
  if (crs.type !== 'projected' || crs.axes.length === 2) return [writeSingle(crs)];
  const name = toUnderscored(getName('datums', crs.datum));
  return [writeSingle(crs), writeVertical(name, writeDatum(crs.datum), crs.axes[2])];
}

export function writeEsriWkt(crs: AnyCrs): string {
  const {type, datum} = getHorizontalCrs(crs);
  if (type === 'geocentric')
    refuseFormat(crs, 'wkt1-esri', 'has no geocentric CRSs', 'wkt1, wkt2 or projjson');
  // A listed datum is found again by its name. Any other but a plain sphere has only its shift to place it.
  const isSphere = datum.ellipsoid.inverseFlattening === 0;
  if (datum.shift && !datum.id && !(isNullShift(datum.shift) && isSphere)) {
    refuseFormat(
      crs,
      'wkt1-esri',
      'cannot state the shift that places its datum',
      'wkt1, wkt2 or projjson',
    );
  }
  return writeElements(crs)
    .map((element) => printWkt(element, {hasPoints: true}))
    .join(',');
}
