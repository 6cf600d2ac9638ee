/** The `Projection` of an ArcInfo `.prj`, from its zone or its parameters. */
import type {Datum} from '../../catalog/model.js';
import type {ParsedParameter} from '../../projections/dialects/rule.js';
import type {ParameterRole} from '../../projections/parameter-roles.js';
import {refuseCrs} from '../errors.js';
import {findCrs} from '../from-catalog.js';
import type {Conversion, ProjectedCrs} from '../model.js';
import {createConversion} from '../parsed/conversion.js';
import {createEllipsoid, GREENWICH, WGS_84} from '../parsed/datum.js';
import {ParsedParameterList} from '../parsed/parameter-list.js';
import {getDefaultUnit} from '../parsed/parameters.js';
import {DEGREES} from '../parsed/units.js';
import {findStatePlane, toFipsZone} from '../state-planes.js';
import {
  getLineAngle,
  getLineNumber,
  refuseLine,
  type ArcInfoFile,
  type ArcInfoLine,
} from './syntax.js';

export interface ArcInfoProjection {
  readonly datum: Datum;
  readonly projection: Conversion;
}

const TRANSVERSE_MERCATOR = 'EPSG:9807';
const CONE: readonly ParameterRole[] = ['parallel', 'secondParallel', 'longitude', 'latitude'];

/** Each method's parameters in their order. All end with the false easting and northing, in metres. */
const METHODS = new Map<string, readonly [method: string, roles: readonly ParameterRole[]]>([
  ['ALBERS', ['EPSG:9822', CONE]],
  ['EQUIDISTANT_CONIC', ['EPSG:1119', CONE]],
  ['LAMBERT', ['EPSG:9802', CONE]],
  ['LAMBERT_AZIMUTHAL', ['EPSG:9820', ['longitude', 'latitude']]],
  ['MERCATOR', ['EPSG:9805', ['longitude', 'parallel']]],
  ['POLAR', ['EPSG:9829', ['longitude', 'parallel']]],
  ['POLYCONIC', ['EPSG:9818', ['longitude', 'latitude']]],
  ['TRANSVERSE', [TRANSVERSE_MERCATOR, ['scale', 'longitude', 'latitude']]],
]);

/** The radius that ArcInfo takes where a file gives zero. */
const USUAL_RADIUS = 6370997;

export const SOUTHERN_FALSE_NORTHING = 1e7;

function toParameter(line: ArcInfoLine, role: ParameterRole): ParsedParameter {
  const unit = getDefaultUnit(role);
  const value = unit === DEGREES ? getLineAngle(line) : getLineNumber(line);
  return {name: line.name, location: line.location, role, value, unit};
}

function readListed(name: ArcInfoLine, file: ArcInfoFile, stated: Datum): ArcInfoProjection {
  const word = name.words.join('_');
  const [method, leading] =
    METHODS.get(word) ?? refuseLine(name, 'a projection that ol-datum does not read in this form');
  const roles: ParameterRole[] = [...leading, 'easting', 'northing'];
  let lines = file.parameters;
  let datum = stated;
  if (word === 'EQUIDISTANT_CONIC' && lines.length > 1) {
    // It starts with the number of its standard parallels.
    const [count, ...rest] = lines;
    lines = getLineNumber(count) === 1 ? [rest[0], ...rest] : rest;
  } else if (word === 'LAMBERT_AZIMUTHAL' && lines.length > roles.length) {
    const [first, ...rest] = lines;
    const radius = getLineNumber(first) || USUAL_RADIUS;
    const ellipsoid = createEllipsoid('unknown', radius, 0, first.location);
    datum = {name: 'unknown', ellipsoid, primeMeridian: GREENWICH};
    lines = rest;
  }
  // Some programs fill the list up with zeros.
  const extra = lines.slice(roles.length).find((line) => getLineAngle(line) !== 0);
  if (extra) refuseLine(extra, `a parameter more than ${word} takes`);
  if (lines.length < leading.length)
    refuseCrs(`has ${lines.length} of the ${roles.length} parameters of ${word}`);
  const parameters = lines.slice(0, roles.length).map((line, i) => toParameter(line, roles[i]));
  return {datum, projection: createConversion(word, method, parameters)};
}

/** In place of a zone, a file may give a longitude and latitude within it. */
function readUtm({entries, parameters}: ArcInfoFile): Conversion {
  const line = entries.get('ZONE');
  if (!line && parameters.length < 2) refuseCrs('has the projection UTM and no Zone');
  const [longitude, latitude] = parameters.map(getLineAngle);
  const signed = line
    ? getLineNumber(line)
    : Math.min(60, Math.floor(longitude / 6) + 31) * (latitude < 0 ? -1 : 1);
  const zone = Math.abs(signed);
  if (!Number.isInteger(zone) || zone < 1 || zone > 60)
    refuseLine(line ?? parameters[0], 'which gives no UTM zone from 1 to 60');
  const values = new ParsedParameterList().withDefaults({
    longitude: 6 * zone - 183,
    scale: 0.9996,
    easting: 500000,
    northing: signed < 0 ? SOUTHERN_FALSE_NORTHING : 0,
  });
  return createConversion(`UTM zone ${zone}`, TRANSVERSE_MERCATOR, values.all);
}

async function readStatePlane(
  {entries}: ArcInfoFile,
  datum: Datum | undefined,
): Promise<ArcInfoProjection> {
  const fips = entries.get('FIPSZONE');
  const line =
    fips ?? entries.get('ZONE') ?? refuseCrs('has the projection STATEPLANE and no Fipszone');
  const number = getLineNumber(line);
  const isOld = datum?.ellipsoid.id === 'EPSG:7008';
  const zone = fips ? number : (toFipsZone(number) ?? number);
  const listed =
    (await findStatePlane(isOld ? 'nad27' : 'nad83', zone)) ??
    refuseLine(line, `which is no State Plane zone of ${isOld ? 1927 : 1983}`);
  // The zones of 1983 serve on its later realizations too.
  return {projection: listed.projection, datum: datum?.id && !isOld ? datum : listed.datum};
}

/** `datum` is the one that the file states. As in GDAL, it is WGS 84 if the projection implies no other. */
export async function readArcInfoProjection(
  name: ArcInfoLine,
  file: ArcInfoFile,
  datum: Datum | undefined,
): Promise<ArcInfoProjection> {
  const word = name.words.join('_');
  if (word === 'STATEPLANE') return readStatePlane(file, datum);
  if (/^GREATBRIT(?:AI|IA)N_GRID$/.test(word)) return (await findCrs('EPSG:27700')) as ProjectedCrs;
  if (word === 'UTM') return {datum: datum ?? WGS_84, projection: readUtm(file)};
  return readListed(name, file, datum ?? WGS_84);
}
