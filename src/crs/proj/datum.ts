/** The ellipsoid, meridian, datum and shift of a PROJ string. */
import {getEllipsoid} from '../../catalog/entries.js';
import type {Datum, PrimeMeridian, StatedShift} from '../../catalog/model.js';
import type {Ellipsoid} from '../../geodesy/ellipsoid.js';
import {refuseParameter} from '../errors.js';
import {
  areEllipsoidsNear,
  createEllipsoid,
  createMeridian,
  findMeridian,
  getInverseFlattening,
  GREENWICH,
  WGS_84,
} from '../parsed/datum.js';
import {createGridShift, createToWgs84} from '../parsed/shift.js';
import {
  getArgumentNumber,
  getArgumentText,
  lookUp,
  parseAngle,
  parseNumber,
  type ProjArgument,
  type ProjArguments,
} from './arguments.js';

/** By `+ellps`: an EPSG code, or the semi-major axis and inverse flattening. */
const ELLIPSOIDS: Readonly<Record<string, number | readonly [number, number]>> = {
  airy: 7001,
  andrae: [6377104.43, 300],
  'APL4.9': [6378137, 298.25],
  aust_SA: 7003,
  bess_nam: [6377483.865, 299.1528128],
  bessel: 7004,
  clrk66: 7008,
  clrk80: [6378249.145, 293.4663],
  clrk80ign: 7011,
  CPM: [6375738.7, 334.29],
  danish: [6377019.2563, 300],
  delmbr: [6376428, 311.5],
  engelis: [6378136.05, 298.2566],
  evrst30: 7015,
  evrst48: 7018,
  evrst56: [6377301.243, 300.8017],
  evrst69: 7056,
  evrstSS: 7016,
  fschr60: [6378166, 298.3],
  fschr60m: [6378155, 298.3],
  fschr68: [6378150, 298.3],
  GRS67: 7036,
  GRS80: 7019,
  GSK2011: 1025,
  helmert: 7020,
  hough: 7053,
  IAU76: [6378140, 298.257],
  intl: 7022,
  kaula: [6378163, 298.24],
  krass: 7024,
  lerch: [6378139, 298.257],
  MERIT: [6378137, 298.257],
  mod_airy: 7002,
  mprts: [6397300, 191],
  new_intl: [6378157.5, getInverseFlattening(6378157.5, 6356772.2)],
  NWL9D: 7025,
  plessis: [6376523, getInverseFlattening(6376523, 6355863)],
  PZ90: 7054,
  SEasia: [6378155, getInverseFlattening(6378155, 6356773.3205)],
  SGS85: [6378136, 298.257],
  sphere: [6370997, 0],
  walbeck: [6376896, getInverseFlattening(6376896, 6355834.8467)],
  WGS60: [6378165, 298.3],
  WGS66: 7025,
  WGS72: 7043,
  WGS84: 7030,
};

/** By `+datum`: the EPSG codes of the datum and its ellipsoid. */
const DATUMS: Readonly<Record<string, readonly [datum: number, ellipsoid: number]>> = {
  carthage: [6223, 7011],
  GGRS87: [6121, 7019],
  hermannskogel: [6312, 7004],
  ire65: [6299, 7002],
  NAD27: [6267, 7008],
  NAD83: [6269, 7019],
  nzgd49: [6272, 7022],
  OSGB36: [6277, 7001],
  potsdam: [6314, 7004],
  WGS84: [6326, 7030],
};

/** The meridians for which `+pm` means another longitude than EPSG now gives. */
const OWN_MERIDIANS = new Map([
  ['madrid', `3d41'16.58"W`],
  ['copenhagen', `12d34'40.35"E`],
]);

/** The inverse flattening from each way to state the shape, given the semi-major axis. */
const FLATTENINGS: Readonly<Record<string, (value: number, a: number) => number>> = {
  rf: (rf) => rf,
  f: (f) => (f === 0 ? 0 : 1 / f),
  b: (b, a) => getInverseFlattening(a, b),
  es: (es) => getInverseFlattening(1, Math.sqrt(1 - es)),
  e: (e) => getInverseFlattening(1, Math.sqrt(1 - e * e)),
};

function getNamedEllipsoid(argument: ProjArgument): Ellipsoid {
  const row = lookUp(ELLIPSOIDS, argument);
  return typeof row === 'number'
    ? getEllipsoid(row)
    : createEllipsoid(getArgumentText(argument), ...row, argument.location);
}

/** Numbers override a named ellipsoid, as in PROJ. Gives the term that had the last word, too. */
function readEllipsoid(
  args: ProjArguments,
  implied?: Ellipsoid,
): [Ellipsoid, ProjArgument] | undefined {
  const name = args.take('ellps');
  const named = name ? getNamedEllipsoid(name) : implied;
  const size = args.take('R', 'a');
  const flattenings = Object.keys(FLATTENINGS).flatMap((key) => args.take(key) ?? []);
  const last = flattenings.at(0) ?? size;
  if (!last) return name && named && [named, name];
  const a = size
    ? getArgumentNumber(size)
    : (named?.semiMajorAxis ?? refuseParameter(last, 'which needs +a'));
  const ellipsoids = flattenings.map((flattening) =>
    createEllipsoid(
      'unknown',
      a,
      FLATTENINGS[flattening.name.slice(1)](getArgumentNumber(flattening), a),
      flattening.location,
    ),
  );
  const isSphere = size?.name === '+R';
  const rf = isSphere ? 0 : ((ellipsoids.at(0) ?? named)?.inverseFlattening ?? 0);
  const ellipsoid = createEllipsoid('unknown', a, rf, last.location);
  const other = ellipsoids.findIndex((one) => !areEllipsoidsNear(one, ellipsoid));
  if (other >= 0)
    refuseParameter(flattenings[other], `which contradicts ${isSphere ? '+R' : last.name}`);
  return [ellipsoid, last];
}

function readMeridian(argument: ProjArgument | undefined): PrimeMeridian {
  if (!argument) return GREENWICH;
  const text = getArgumentText(argument);
  const own = OWN_MERIDIANS.get(text.toLowerCase());
  if (own) return createMeridian(text, parseAngle(own), argument.location);
  return (
    findMeridian(text) ??
    createMeridian('unknown', getArgumentNumber(argument, parseAngle), argument.location)
  );
}

/** As in PROJ, a grid goes before a Helmert shift that stands beside it. */
export function readShift(args: ProjArguments): StatedShift | undefined {
  const [grids, helmert] = [args.take('nadgrids'), args.take('towgs84')];
  const shift =
    helmert &&
    createToWgs84(getArgumentText(helmert).split(/, */).map(parseNumber), helmert.location);
  return grids ? createGridShift(getArgumentText(grids), grids.location) : shift;
}

export interface ProjDatum {
  readonly datum: Datum;
  /** A sphere stated beside a `+datum`, on which the datum's positions are projected. */
  readonly sphere?: Ellipsoid;
}

/** @param fallback The code of the ellipsoid for a string that has none. */
export function readDatum(args: ProjArguments, fallback?: number): ProjDatum {
  const name = args.take('datum');
  const row = name && lookUp(DATUMS, name);
  const implied = row && getEllipsoid(row[1]);
  const [ellipsoid, argument] = readEllipsoid(args, implied) ?? [];
  const shift = readShift(args);
  const rest = {primeMeridian: readMeridian(args.take('pm')), ...(shift && {shift})};
  if (!name || !row || !implied) {
    // With no word on the Earth at all, PROJ takes WGS 84.
    const own = ellipsoid ?? (fallback === undefined ? undefined : getEllipsoid(fallback));
    const known = own || shift ? {name: 'unknown', ellipsoid: own ?? WGS_84.ellipsoid} : WGS_84;
    return {datum: {...known, ...rest}};
  }
  const datum = {id: `EPSG:${row[0]}`, name: getArgumentText(name), ellipsoid: implied, ...rest};
  if (!ellipsoid || !argument || areEllipsoidsNear(ellipsoid, implied)) return {datum};
  return ellipsoid.inverseFlattening === 0
    ? {datum, sphere: ellipsoid}
    : refuseParameter(argument, 'which contradicts +datum');
}
