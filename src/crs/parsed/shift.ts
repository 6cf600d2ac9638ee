/** The shift to another datum that a text may state beside its CRS. */
import {getMethod, getParameters, getUnit} from '../../catalog/entries.js';
import type {Datum, Named, StatedShift} from '../../catalog/model.js';
import {OlDatumError, quote} from '../../errors.js';
import type {Ellipsoid} from '../../geodesy/ellipsoid.js';
import {getParameter, type Unit} from '../../geodesy/parameters.js';
import {refuseCrs, refuseParameter} from '../errors.js';
import {toNameKey} from '../names.js';
import {WGS_84} from './datum.js';
import {convertUnit, MAX_MAGNITUDE} from './units.js';

const TRANSLATIONS = 9603;
const POSITION_VECTOR = 9606;
const COORDINATE_FRAME = 9607;
const GRID = 9615;

/** The EPSG parameters of a `TOWGS84`, in metres, arc-seconds and parts per million. */
const FIRST_CODE = 8605;
const UNITS = [9001, 9001, 9001, 9104, 9104, 9104, 9202];
const SCALE = 6;

/** Between two CRSs every pair of their grids is a route. The United States have some 50. */
const MAX_GRIDS = 100;

/** EPSG lists each Helmert form once for each domain. */
const METHOD_NAMES: readonly (readonly [name: RegExp, method: number])[] = [
  [/^geocentrictranslations?(?:geo\w+domain)?$/, TRANSLATIONS],
  [/^positionvector(?:7param)?(?:transformation)?(?:geo\w+domain)?$/, POSITION_VECTOR],
  [/^coordinateframe(?:rotation)?(?:geo\w+domain)?$/, COORDINATE_FRAME],
  [/^(?:ntv[12]|horizontalshiftgtiff|ctable2)$/, GRID],
];

function createHelmert(
  name: string,
  target: Datum,
  method: number,
  values: readonly number[],
  location: string,
): StatedShift {
  if (values.some((value) => Math.abs(value) >= MAX_MAGNITUDE))
    refuseCrs(`has a shift ${location} with a number that is far too large`);
  const rows = UNITS.slice(0, method === TRANSLATIONS ? 3 : 7).map(
    (unit, i) => [FIRST_CODE + i, values.at(i) ?? 0, unit] as const,
  );
  return {name, target, method: getMethod(method), parameters: getParameters(rows)};
}

export function createToWgs84(values: readonly number[], location: string): StatedShift {
  if (![3, 7].includes(values.length) || !values.every(Number.isFinite)) {
    refuseCrs(`has a shift to WGS 84 ${location} that is not 3 or 7 numbers`);
  }
  const method = values.slice(3).some((value) => value !== 0) ? POSITION_VECTOR : TRANSLATIONS;
  return createHelmert('Stated shift to WGS 84', WGS_84, method, values, location);
}

/**
 * `list` is file names with commas between. Their folders, and a URL's query, are dropped: a CRS may come from anyone's
 * file, and goes into lineage.
 */
export function splitGridList(list: string, location: string): string[] {
  const grids = list
    .replace(/(:\/\/[^?,]*)\?[^,]*/g, '$1')
    .split(',')
    .map((grid) => grid.trim().replace(/^(@?).*[/\\]/, '$1'));
  if (grids.length > MAX_GRIDS)
    refuseCrs(`lists over ${MAX_GRIDS} grids ${location}`, 'Name fewer.');
  if (grids.some((grid) => /^@?$/.test(grid))) refuseCrs(`has a grid with no name ${location}`);
  return grids;
}

export function createGridShift(
  list: string,
  location: string,
  name = 'Stated grid to WGS 84',
  target = WGS_84,
): StatedShift {
  const grids = splitGridList(list, location);
  return {name, target, method: getMethod(GRID), parameters: [], grids};
}

/** As in MODIS and weather models: a datum's longitudes and latitudes, taken as they are onto a sphere. */
export function createDatumOnSphere(datum: Datum, sphere: Ellipsoid): Datum {
  const isUnshifted = !datum.shift || getToWgs84(datum.shift)?.every((value) => value === 0);
  if (!isUnshifted && !isNullShift(datum.shift))
    refuseCrs('states both a sphere beside its datum and a shift', 'Remove one.');
  const target = {...datum, shift: undefined};
  const shift = createGridShift('@null', 'by default', 'No shift from the sphere', target);
  return {name: 'unknown', ellipsoid: sphere, primeMeridian: datum.primeMeridian, shift};
}

/** Whether a shift is by PROJ's grid `null`, which keeps longitudes and latitudes as they are. */
export function isNullShift(shift: StatedShift | undefined): boolean {
  return /^@?null$/.test(shift?.grids?.join() ?? '');
}

/** A parameter of a bound CRS's transformation. Without a unit it is as in a `TOWGS84`. */
export interface ParsedShiftParameter {
  readonly name: string;
  readonly location: string;
  readonly code?: number;
  readonly value: number | string;
  readonly unit?: Unit;
}

export function createBoundShift(
  name: string,
  target: Datum,
  parsedMethod: Named,
  parameters: readonly ParsedShiftParameter[],
  location: string,
): StatedShift {
  const method =
    METHOD_NAMES.find(([pattern]) => pattern.test(toNameKey(parsedMethod.name)))?.[1] ??
    METHOD_NAMES.find(([, code]) => parsedMethod.id === `EPSG:${code}`)?.[1];
  if (!method) {
    throw new OlDatumError(
      'unsupported-method',
      `The CRS is bound to another by the method ${quote(parsedMethod.name)} ${location}. ol-datum reads ` +
        `only translations, position vector, coordinate frame and grids there. Give the source ` +
        `CRS alone, and name the operation.`,
    );
  }
  if (method === GRID) {
    const [file, extra] = [parameters.at(0), parameters.at(1)];
    if (extra) refuseParameter(extra, 'but a grid shift takes only its file');
    if (typeof file?.value !== 'string') return refuseCrs(`names no grid file ${location}`);
    return createGridShift(file.value, location, name, target);
  }
  const count = method === TRANSLATIONS ? 3 : 7;
  const values = new Map<number, number>();
  for (const parameter of parameters) {
    const {code = 0, value, unit} = parameter;
    const index = code - FIRST_CODE;
    if (index < 0 || index >= count || typeof value !== 'number' || values.has(index)) {
      return refuseParameter(
        parameter,
        `which ${quote(parsedMethod.name)} does not take, or not twice`,
      );
    }
    const usual = getUnit(UNITS[index]);
    if (unit && unit.type !== usual.type)
      refuseParameter(parameter, `which cannot be in ${quote(unit.name)}`);
    // ISO 19162 has the scale as a ratio here, but some software writes parts per million.
    const isRatio = index === SCALE && !unit && Math.abs(value - 1) < 1e-3;
    const plain = isRatio ? Number(((value - 1) * 1e6).toFixed(9)) : value;
    values.set(index, unit ? convertUnit(value, unit, usual) : plain);
  }
  if (values.size < count)
    refuseCrs(`has ${values.size} of the ${count} parameters of its shift ${location}`);
  return createHelmert(
    name,
    target,
    method,
    UNITS.map((_, i) => values.get(i) ?? 0),
    location,
  );
}

/** A Helmert shift's seven numbers in the units of a `TOWGS84`, and in its own convention. */
export function getHelmertValues({parameters}: StatedShift): number[] {
  return UNITS.map((unit, i) =>
    Number((getParameter(parameters, FIRST_CODE + i, 0) / getUnit(unit).factor).toPrecision(15)),
  );
}

/** The numbers of a `TOWGS84`, which turns as a position vector; none for another kind of shift. */
export function getToWgs84(shift: StatedShift): number[] | undefined {
  if (shift.grids || shift.target.id !== WGS_84.id) return undefined;
  const sign = shift.method.id === `EPSG:${COORDINATE_FRAME}` ? -1 : 1;
  return getHelmertValues(shift).map((value, i) =>
    i >= 3 && i < SCALE ? sign * value + 0 : value,
  );
}
