/** The `PROJECTION` and `PARAMETER` nodes of WKT1. */
import type {Parameter} from '../../geodesy/parameters.js';
import {getNames, type Wkt1Name} from '../../projections/dialects/names.js';
import type {Wkt1Output, Wkt1Parameters} from '../../projections/dialects/rule.js';
import * as rules from '../../projections/dialects/rules.js';
import {findProjectionMethod} from '../../projections/methods.js';
import {getRole, isRole, PARAMETER_ROLES} from '../../projections/parameter-roles.js';
import {getAxisOrder} from '../axes.js';
import type {Crs, ProjectedCrs} from '../model.js';
import {getImpliedUnit, getRoleValue} from '../parsed/parameters.js';
import {convertUnit, DEGREES} from '../parsed/units.js';
import {writeExtensionText} from '../proj/write.js';
import type {WktElement} from './syntax.js';

type Wkt1Dialect = 'gdal' | 'esri';

const ESRI_ORDER: readonly string[] = [
  ...['easting', 'northing', 'longitude', 'parallel', 'secondParallel', 'pseudoParallel'],
  ...['scale', 'azimuth', 'latitude', 'skew', 'height'],
];

/** In the units of the CRS and its base. */
function getValue({base, axes}: ProjectedCrs, {code, value, unit}: Parameter): number {
  const role = getRole(code);
  const units = {angle: base.axes[0].unit, length: axes[0].unit};
  return role ? convertUnit(value, unit, getImpliedUnit(role, units)) : value;
}

function createOutput(crs: ProjectedCrs): Wkt1Output {
  return {
    ellipsoid: crs.datum.ellipsoid,
    isEastNorth: getAxisOrder(crs, 'xy')[0] > 0,
    metresPerUnit: crs.axes[0].unit.factor,
    get: (role) => getRoleValue(crs.projection.parameters, role) ?? 0,
    fromDegrees: (degrees) => convertUnit(degrees, DEGREES, crs.base.axes[0].unit),
  };
}

function listNames({datum, projection}: ProjectedCrs, dialect: Wkt1Dialect): Wkt1Name[] {
  const method = findProjectionMethod(projection.method.id);
  const isPlain = method?.sharesWkt1NamesOnSphere && datum.ellipsoid.inverseFlattening === 0;
  return getNames(isPlain ? findProjectionMethod(method.sphericalFormOf) : method, dialect);
}

/** The first of the method's names that suits the CRS, with the parameters that go with it. */
function chooseName(
  crs: ProjectedCrs,
  dialect: Wkt1Dialect,
): [Wkt1Name, Wkt1Parameters] | undefined {
  for (const name of listNames(crs, dialect)) {
    const {roles, omit, constants = {}, write} = name;
    const values: Wkt1Parameters = new Map(
      crs.projection.parameters.map((one) => [
        roles?.[one.code] ?? getRole(one.code) ?? one.name,
        getValue(crs, one),
      ]),
    );
    if (omit) values.delete(omit);
    for (const [key, value] of Object.entries(constants))
      if (!values.has(key)) values.set(key, value);
    if (!write || rules[write](values, createOutput(crs))) return [name, values];
  }
  return undefined;
}

function toElements(
  {name, parameters}: Wkt1Name,
  values: Iterable<[string, number]>,
  spell = (word: string): string => word,
): WktElement[] {
  const elements = [...values].map(([key, value]): WktElement => [
    'PARAMETER',
    isRole(key) ? spell(parameters?.[key] ?? PARAMETER_ROLES[key].wkt1[0]) : key,
    value,
  ]);
  return [['PROJECTION', name], ...elements];
}

/** For a method that a dialect has no name for. GDAL writes and reads these the same way. */
function writeVerbatim(crs: ProjectedCrs): WktElement[] {
  const {method, parameters} = crs.projection;
  return [
    ['PROJECTION', method.name.replaceAll(' ', '_')],
    ...parameters.map((one): WktElement => ['PARAMETER', one.name, getValue(crs, one)]),
  ];
}

function writeOwnExtension(crs: ProjectedCrs): string | undefined {
  const extension = chooseName(crs, 'gdal')?.[0].extension;
  return extension && rules[extension](createOutput(crs));
}

/** The PROJ string by which GDAL says what the names and parameters cannot. */
export function writeGdalExtension(crs: Crs): WktElement | undefined {
  const text =
    writeExtensionText(crs) ?? (crs.type === 'projected' ? writeOwnExtension(crs) : undefined);
  return text === undefined ? undefined : ['EXTENSION', 'PROJ4', text];
}

export function writeGdalProjection(crs: ProjectedCrs): WktElement[] {
  const chosen = chooseName(crs, 'gdal');
  return chosen ? toElements(...chosen) : writeVerbatim(crs);
}

export function writeEsriProjection(crs: ProjectedCrs): WktElement[] {
  const chosen = chooseName(crs, 'esri');
  if (!chosen) return writeGdalProjection(crs);
  const [name, values] = chosen;
  const rank = (key: string): number =>
    ESRI_ORDER.includes(key) ? ESRI_ORDER.indexOf(key) : ESRI_ORDER.length;
  const ordered = [...values].sort(([one], [other]) => rank(one) - rank(other));
  return toElements(name, ordered, (word) =>
    word.replace(/(?<=^|_)./g, (letter) => letter.toUpperCase()),
  );
}
