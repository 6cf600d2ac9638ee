/** Writes a CRS as GeoKeys: by its code, else by its parts, else as text in a citation. */
import {getHorizontalCrs} from '../../../crs/compound.js';
import {formatCrs} from '../../../crs/format.js';
import {findCrs} from '../../../crs/from-catalog.js';
import type {Crs} from '../../../crs/model.js';
import {getToWgs84} from '../../../crs/parsed/shift.js';
import {areUnitsEqual, convertUnit, DEGREES, METRE} from '../../../crs/parsed/units.js';
import {completeCrs} from '../../../crs/resolve.js';
import {needsStatedSphere} from '../../../crs/variously-read.js';
import {
  getCrsWithHeights,
  getHeights,
  haveSameHeights,
  type Heights,
} from '../../../crs/with-heights.js';
import {getCrsWithoutHeights} from '../../../crs/without-heights.js';
import {OlDatumError} from '../../../errors.js';
import type {Unit} from '../../../geodesy/parameters.js';
import {
  DEGREE_CODE,
  ESRI_MARK,
  KEY,
  MODEL,
  USER_DEFINED,
  getText,
  type GeoKeyValue,
} from '../../../tiff/geokeys.js';
import {haveOnePlane, isSameCrs} from '../../same-crs.js';
import {createProjectionKeys} from './projection-keys.js';
import {readCrs, readHeights} from './read-crs.js';

type Entries = [key: number, value: GeoKeyValue][];

/** A key has 16 bits, and the upper half is for private use. */
function toCode(id: string | undefined): number | undefined {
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

/** GeoTIFF 1.1 names ellipsoidal heights by the code of the geographic 3D CRS. */
async function describeHeights(flat: Crs, {vertical, axis}: Heights): Promise<Entries> {
  const unit: Entries = [[KEY.verticalUnit, toCode(axis.unit.id) ?? USER_DEFINED]];
  if (!vertical) {
    const base = flat.type === 'projected' ? flat.base : flat;
    const {id} = await getCrsWithHeights(base, {axis: {...axis, unit: METRE}});
    const code = toCode(id);
    return code ? [[KEY.verticalCrs, code], ...(areUnitsEqual(axis.unit, METRE) ? [] : unit)] : [];
  }
  const code = toCode(vertical.id);
  if (code) return [[KEY.verticalCrs, code]];
  return [
    [KEY.verticalCrs, USER_DEFINED],
    [KEY.verticalCitation, toName(vertical.name)],
    [KEY.verticalDatum, toCode(vertical.datum.id) ?? USER_DEFINED],
    ...unit,
  ];
}

/** Where the keys alone cannot say all, the whole CRS is written as text too. */
async function describeWithHeights(crs: Crs, heights: Heights): Promise<Entries> {
  const flat = await getCrsWithoutHeights(crs);
  const entries = [...(await describe(flat)), ...(await describeHeights(flat, heights))];
  const addText = async (format: 'wkt1-esri' | 'wkt2'): Promise<Entries> => [
    ...entries,
    ...(await describeByText(crs, format)),
  ];
  // Beside a text, GDAL reads no keys for heights.
  const text = getText(new Map(entries), KEY.projectedCitation);
  if (text && !text.startsWith(`${ESRI_MARK}PROJCS`)) return addText('wkt2');
  try {
    const first = text ? await addText('wkt1-esri') : entries;
    const again = await readHeights(new Map(first));
    if (again && haveSameHeights(await getCrsWithHeights(flat, again), crs)) return first;
  } catch (error) {
    if (!(error instanceof OlDatumError)) throw error;
  }
  return addText('wkt2');
}

export async function createCrsKeys(crs: Crs): Promise<Map<number, GeoKeyValue>> {
  const heights = getHeights(crs);
  const entries = await (heights ? describeWithHeights(crs, heights) : describe(crs));
  return new Map([[KEY.citation, toName(crs.name)], ...entries]);
}
