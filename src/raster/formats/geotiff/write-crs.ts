/** Writes a CRS as GeoKeys: by its code, else by its parts, else as text in a citation. */
import {getHorizontalCrs} from '../../../crs/compound.js';
import {formatCrs} from '../../../crs/format.js';
import {findCrs} from '../../../crs/from-catalog.js';
import type {Crs} from '../../../crs/model.js';
import {getToWgs84} from '../../../crs/parsed/shift.js';
import {areUnitsEqual, convertUnit, DEGREES} from '../../../crs/parsed/units.js';
import {completeCrs} from '../../../crs/resolve.js';
import {needsStatedSphere} from '../../../crs/variously-read.js';
import {OlDatumError} from '../../../errors.js';
import type {Unit} from '../../../geodesy/parameters.js';
import {
  DEGREE_CODE,
  ESRI_MARK,
  KEY,
  MODEL,
  USER_DEFINED,
  type GeoKeyValue,
} from '../../../tiff/geokeys.js';
import {haveOnePlane, isSameCrs} from '../../same-crs.js';
import {createProjectionKeys} from './projection-keys.js';
import {readCrs} from './read-crs.js';

type Entries = [key: number, value: GeoKeyValue][];

/** A key has 16 bits, and the upper half is for private use. */
export function toCode(id: string | undefined): number | undefined {
  const code = Number(/^EPSG:(\d+)$/.exec(id ?? '')?.[1]);
  return code < USER_DEFINED ? code : undefined;
}

/** Its own code, unless a user has redefined that; or that of its twin, as OGC's CRS84 has. */
async function findCode(crs: Crs): Promise<number | undefined> {
  const listed = crs.id && toCode(crs.id) ? await findCrs(crs.id) : undefined;
  if (listed && isSameCrs(getHorizontalCrs(listed), crs)) return toCode(crs.id);
  const twin = await completeCrs({...crs, id: undefined, name: 'unknown'});
  return isSameCrs(twin, crs) ? toCode(twin.id) : undefined;
}

/** A bar would end the name, and a count has 16 bits. */
const toName = (name: string): string => name.replaceAll('|', '/').slice(0, 200);

function describeUnit(key: number, unit: Unit): Entries {
  const code =
    unit.type === 'angle' && areUnitsEqual(unit, DEGREES) ? DEGREE_CODE : toCode(unit.id);
  if (code) return [[key, code]];
  return [
    [key, USER_DEFINED],
    [key + 1, [unit.factor]],
  ];
}

async function describeGeographic(crs: Crs): Promise<Entries> {
  const {name, datum, axes} = crs;
  const unit = describeUnit(KEY.angleUnit, axes[0].unit);
  const code = await findCode(crs);
  if (code) return [[KEY.geographicCrs, code], ...unit];
  const {ellipsoid, primeMeridian, shift} = datum;
  const {semiMajorAxis, inverseFlattening} = ellipsoid;
  const names = {
    'GCS Name': name,
    Datum: datum.name,
    Ellipsoid: ellipsoid.name,
    Primem: primeMeridian.name,
  };
  const citation = Object.entries(names).map(([label, text]) => `${label} = ${toName(text)}|`);
  const toWgs84 = shift && getToWgs84(shift);
  return [
    [KEY.geographicCrs, USER_DEFINED],
    [KEY.geographicCitation, citation.join('')],
    [KEY.datum, toCode(datum.id) ?? USER_DEFINED],
    [KEY.ellipsoid, toCode(ellipsoid.id) ?? USER_DEFINED],
    [KEY.semiMajorAxis, [semiMajorAxis]],
    inverseFlattening
      ? [KEY.inverseFlattening, [inverseFlattening]]
      : [KEY.semiMinorAxis, [semiMajorAxis]],
    [KEY.primeMeridian, toCode(primeMeridian.id) ?? USER_DEFINED],
    [KEY.primeMeridianLongitude, [convertUnit(primeMeridian.longitude, DEGREES, axes[0].unit)]],
    ...(toWgs84 ? ([[KEY.toWgs84, toWgs84]] satisfies Entries) : []),
    ...unit,
  ];
}

async function describeParts(crs: Crs): Promise<Entries | undefined> {
  if (crs.type !== 'projected')
    return [[KEY.model, MODEL.geographic], ...(await describeGeographic(crs))];
  const {unit} = crs.axes[0];
  const projection = createProjectionKeys(crs.projection, unit);
  if (!projection || needsStatedSphere(crs)) return undefined;
  return [
    [KEY.model, MODEL.projected],
    [KEY.projectedCrs, USER_DEFINED],
    [KEY.conversion, USER_DEFINED],
    ...(await describeGeographic(crs.base)),
    ...describeUnit(KEY.lengthUnit, unit),
    ...projection,
  ];
}

/** GDAL and ArcGIS look here for what the keys cannot say. */
async function describeByText(crs: Crs, format: 'wkt1-esri' | 'wkt2'): Promise<Entries> {
  const text = (await formatCrs(crs, format)).replace(/\n\s*/g, '');
  if (text.length > 10_000) throw new OlDatumError('inexpressible-crs', 'The CRS is too long.');
  return [
    [KEY.model, USER_DEFINED],
    [KEY.projectedCitation, ESRI_MARK + text],
  ];
}

/** The first way of writing a CRS that reads back as the same. */
async function describe(crs: Crs): Promise<Entries> {
  const code = await findCode(crs);
  if (code) {
    const isProjected = crs.type === 'projected';
    return [
      [KEY.model, MODEL[crs.type]],
      [isProjected ? KEY.projectedCrs : KEY.geographicCrs, code],
      ...describeUnit(isProjected ? KEY.lengthUnit : KEY.angleUnit, crs.axes[0].unit),
    ];
  }
  const ways = [describeParts, (one: Crs) => describeByText(one, 'wkt1-esri')];
  // Esri's text has no place for a shift.
  for (const way of crs.datum.shift ? ways.slice(0, 1) : ways) {
    try {
      const entries = await way(crs);
      const again = entries && (await readCrs(new Map(entries)));
      if (again && haveOnePlane(again, crs)) return entries;
    } catch (error) {
      if (!(error instanceof OlDatumError)) throw error;
    }
  }
  return describeByText(crs, 'wkt2');
}

/** The keys of a CRS's horizontal part. */
export async function createCrsKeys(crs: Crs): Promise<Map<number, GeoKeyValue>> {
  return new Map([[KEY.citation, toName(crs.name)], ...(await describe(getHorizontalCrs(crs)))]);
}
