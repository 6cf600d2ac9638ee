/** PROJ strings, such as `+proj=utm +zone=30 +ellps=intl +towgs84=-87,-98,-121`. */
import type {Datum} from '../../catalog/model.js';
import {quote} from '../../errors.js';
import type {Unit} from '../../geodesy/parameters.js';
import {WEB_MERCATOR_METHOD} from '../../projections/dialects/mercator.js';
import {findProjectionMethod} from '../../projections/methods.js';
import {getRole} from '../../projections/parameter-roles.js';
import {getHorizontalCrs, type AnyCrs, type SingleCrs} from '../compound.js';
import {refuseCrs, refuseCrsType, refuseParameter} from '../errors.js';
import type {Conversion, GeodeticCrs} from '../model.js';
import {cleanName} from '../names.js';
import {createAxes, getBaseAxes, getDefaultAxes, withUnit} from '../parsed/axes.js';
import {createConversion} from '../parsed/conversion.js';
import {mapHorizontal, withShift, type ParsedCrs} from '../parsed/crs.js';
import {isWebSphere, WGS_84} from '../parsed/datum.js';
import {withGraticule} from '../parsed/graticule.js';
import {getRoleValue} from '../parsed/parameters.js';
import {createDatumOnSphere, isNullShift} from '../parsed/shift.js';
import {DEGREES, METRE} from '../parsed/units.js';
import {getArgumentText, ProjArguments, type ProjArgument} from './arguments.js';
import {readDatum, readShift, type ProjDatum} from './datum.js';
import {takeRotatedPole, takeWrapping} from './graticule.js';
import {addHeights, takeHeights} from './heights.js';
import {getDefaultEllipsoid, readProjection} from './projection.js';
import {readUnit} from './units.js';

const GEOGRAPHIC = ['longlat', 'latlong', 'lonlat', 'latlon'];
const GEOCENTRIC = ['geocent', 'cart'];
const OPERATIONS = ['pipeline', 'helmert', 'hgridshift', 'axisswap', 'unitconvert', 'noop'];

const DIRECTIONS: Readonly<Record<string, string>> = {e: 'east', w: 'west', n: 'north', s: 'south'};

function readAxisLetters(args: ProjArguments): {letters: string; location: string} {
  const argument = args.take('axis');
  const isCzech = args.takeFlag('czech');
  if (!argument) return {letters: isCzech ? 'wsu' : 'enu', location: 'by default'};
  const letters = getArgumentText(argument).toLowerCase();
  if (isCzech) refuseParameter(argument, 'which cannot be combined with +czech');
  if (!/^(?:[ew][ns]|[ns][ew])[ud]$/.test(letters)) {
    refuseParameter(argument, `whose value ${quote(letters)} is not like enu, neu or wsu`);
  }
  return {letters, location: argument.location};
}

/**
 * Web Mercator is written as Mercator on a sphere with no shift from WGS 84. Orthographic on a
 * sphere beside a datum is a method of its own too.
 */
function resolveSphere({datum, sphere}: ProjDatum, projection: Conversion): [Datum, Conversion] {
  const {ellipsoid, primeMeridian, shift} = datum;
  const {method, parameters} = projection;
  const restate = (id: string): Conversion => {
    const args = parameters.map((one) => ({...one, location: '', role: getRole(one.code)}));
    const conversion = createConversion('', id, args);
    return {...conversion, name: conversion.method.name};
  };
  const isUnscaled =
    (getRoleValue(parameters, 'scale') ?? 1) === 1 && !getRoleValue(parameters, 'parallel');
  const spherical = isUnscaled ? findProjectionMethod(method.id)?.onProjSphere : undefined;
  const isUnshifted = isNullShift(shift);
  const isOnWgs84 =
    isUnshifted && isWebSphere(sphere ?? ellipsoid) && (!sphere || datum.id === WGS_84.id);
  if (spherical === WEB_MERCATOR_METHOD && isOnWgs84)
    return [{...WGS_84, primeMeridian}, restate(spherical)];
  if (!sphere) return [datum, projection];
  if (spherical && sphere.semiMajorAxis === ellipsoid.semiMajorAxis)
    return [datum, restate(spherical)];
  return [createDatumOnSphere(datum, sphere), projection];
}

function readHorizontal(
  proj: ProjArgument,
  args: ProjArguments,
  letters: string,
  location: string,
): SingleCrs {
  const name = getArgumentText(proj).toLowerCase();
  const parsedDatum = readDatum(args, getDefaultEllipsoid(name));
  const isRotated =
    name === 'ob_tran' && GEOGRAPHIC.includes(args.peek('o_proj')?.toLowerCase() ?? '');
  const identity = {name: 'unknown', areas: []};
  const getAxes = (unit: Unit): {direction: string; unit: Unit}[] =>
    [0, 1].map((i) => ({direction: DIRECTIONS[letters[i]], unit}));

  if (isRotated || GEOGRAPHIC.includes(name) || GEOCENTRIC.includes(name)) {
    const {datum: stated, sphere} = parsedDatum;
    const datum = sphere ? createDatumOnSphere(stated, sphere) : stated;
    if (GEOCENTRIC.includes(name)) {
      if (letters !== 'enu') refuseCrs(`has +axis ${location}, which a geocentric CRS cannot take`);
      const axes = getDefaultAxes('geocentric', readUnit(args) ?? METRE);
      return {...identity, type: 'geocentric', datum, axes};
    }
    // Some programs write the origin of a projection that is not there.
    if (!isRotated) {
      for (const key of ['lat_0', 'lon_0', 'x_0', 'y_0']) args.takeIfEqual(key, 0);
      args.takeIfEqual('to_meter', 1);
    }
    // proj4js has +units=degrees here, and many strings a +units=m that PROJ ignores.
    const units = args.take('units');
    if (units && !/^(?:m|deg|degrees?)$/i.test(getArgumentText(units))) {
      refuseParameter(units, 'but longitudes and latitudes are in degrees');
    }
    return {
      ...identity,
      type: 'geographic',
      datum,
      axes: createAxes('geographic', getAxes(DEGREES), location),
      ...(isRotated && {graticule: {rotatedPole: takeRotatedPole(args)}}),
    };
  }
  const unit = readUnit(args) ?? METRE;
  const [datum, projection] = resolveSphere(
    parsedDatum,
    readProjection(name, args, letters.slice(0, 2)),
  );
  const base: GeodeticCrs = {...identity, type: 'geographic', datum, axes: getBaseAxes(DEGREES)};
  const axes = createAxes('projected', getAxes(unit), location, projection);
  return {...identity, type: 'projected', datum, axes, base, projection};
}

/** A title may hold spaces without quotes, as in proj4js. */
const TITLE = /(?<=^|\s)\+title=(.*?)(?=\s\+|$)/s;

/** An entry of PROJ's init files has its name in `<>` before it, `<>` after it, and comments. */
const WRAPPING = /<[\w.-]*>|(?<=^|\s)#.*|;$/g;

/** Keeps the places of the terms after it, for messages. */
const toBlanks = (text: string): string => ' '.repeat(text.length);

/** Beside an `+init` with no `+proj`, a string may add a shift or heights, or change the unit. */
function readInit(listed: AnyCrs, args: ProjArguments): ParsedCrs {
  const shift = readShift(args);
  const horizontal = getHorizontalCrs(listed);
  const unit = horizontal.type === 'geographic' ? undefined : readUnit(args);
  const heights = takeHeights(args);
  const wrapping = takeWrapping(args);
  args.finish('+init alone');
  const crs = mapHorizontal(listed, (one) =>
    withGraticule(unit ? withUnit(one, unit) : one, wrapping),
  );
  return withShift({crs: addHeights(crs, heights), hasAxes: true, isMethodAmbiguous: false}, shift);
}

/** `listed` is the CRS that the string's `+init` names, if it has one. */
export function readProjString(text: string, listed?: AnyCrs): ParsedCrs {
  const title = TITLE.exec(text);
  const plain = (title ? text.replace(title[0], toBlanks) : text).replace(WRAPPING, toBlanks);
  const operation = /(?<=^|\s)\+?proj=(\w+)/.exec(plain);
  if (operation && OPERATIONS.includes(operation[1])) {
    refuseCrsType(`the operation +proj=${operation[1]}`, `at character ${operation.index + 1}`);
  }
  const args = new ProjArguments(plain);
  const init = args.take('init');
  if (init && !listed)
    refuseParameter(init, 'which must name a listed CRS, as in +init=epsg:25830');
  for (const harmless of ['no_defs', 'wktext']) args.take(harmless);
  const type = args.take('type');
  if (type && type.text !== 'crs') refuseParameter(type, 'which must be crs');
  const proj = args.take('proj');
  if (!proj) {
    return listed
      ? readInit(listed, args)
      : refuseCrs('has no +proj', 'Add one, as in +proj=longlat.');
  }

  const {letters, location} = readAxisLetters(args);
  const heights = takeHeights(args);
  const wrapping = takeWrapping(args);
  const horizontal = withGraticule(readHorizontal(proj, args, letters, location), wrapping);
  args.finish(`+proj=${getArgumentText(proj).slice(0, 60)}`);

  const name = cleanName(title?.[1] ?? '')
    .replace(/^"(.*)"$/, '$1')
    .trim();
  // R writes the code and then its definition. As in WKT, the code is only a claim.
  const id = listed && getHorizontalCrs(listed).id;
  const crs = {...horizontal, ...(id && {id}), ...(name && {name})};
  return {
    crs: addHeights(crs, heights, letters.endsWith('d')),
    hasAxes: true,
    isMethodAmbiguous: true,
  };
}
