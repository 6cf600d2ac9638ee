/** The `Datum` and `Spheroid` of an ArcInfo `.prj`. */
import {getEllipsoid} from '../../catalog/entries.js';
import type {Datum} from '../../catalog/model.js';
import type {Ellipsoid} from '../../geodesy/ellipsoid.js';
import {createEllipsoid, getInverseFlattening, GREENWICH, WGS_84} from '../parsed/datum.js';
import {createToWgs84} from '../parsed/shift.js';
import {parseNumber} from '../proj/arguments.js';
import {refuseLine, type ArcInfoFile} from './syntax.js';

/** With the EPSG codes of the datum and its ellipsoid. Those of three letters are NIMA's, each with its regions. */
const DATUMS: readonly (readonly [name: RegExp, datum: number, ellipsoid: number])[] = [
  [/^(?:NAD27|NAS(?:_\w)?)$/, 6267, 7008],
  [/^(?:NAD83|NAR(?:_\w)?)$/, 6269, 7019],
  [/^(?:HPGN|HARN)$/, 6152, 7019],
  [/^(?:WGS84|WGE)$/, 6326, 7030],
  [/^WGS72$/, 6322, 7043],
  [/^(?:ED50|EUR(?:_\w)?)$/, 6230, 7022],
  [/^ETRS89$/, 6258, 7019],
  [/^OGB(?:_\w)?$/, 6277, 7001],
  [/^GDA94$/, 6283, 7019],
  [/^(?:AGD66|AUA)$/, 6202, 7003],
  [/^(?:AGD84|AUG)$/, 6203, 7003],
  [/^(?:NZGD49|GEO)$/, 6272, 7022],
  [/^TOY(?:_\w)?$/, 6301, 7004],
];

const SPHEROIDS: readonly (readonly [name: RegExp, ellipsoid: number])[] = [
  [/^AIRY$/, 7001],
  [/^AUSTRALIAN(?:NATIONAL)?$/, 7003],
  [/^BESSEL$/, 7004],
  [/^CLARKE1866$/, 7008],
  [/^CLARKE1880$/, 7012],
  [/^EVEREST$/, 7015],
  [/^GRS(?:19)?80$/, 7019],
  [/^HELMERT$/, 7020],
  [/^INT(?:ERNATIONAL)?19(?:09|24)$/, 7022],
  [/^KRASS?O[VW]SKY$/, 7024],
  [/^SPHERE$/, 7052],
  [/^WGS72$/, 7043],
  [/^WGS84$/, 7030],
];

function readSpheroid({entries}: ArcInfoFile): Ellipsoid | undefined {
  const [named, sized] = [entries.get('SPHEROID'), entries.get('PARAMETERS')];
  if (sized?.words.length) {
    const [a, b = NaN, ...extra] = sized.words.map(parseNumber);
    if (extra.length > 0 || Number.isNaN(a + b))
      refuseLine(sized, 'where the two semi-axes of a spheroid should be');
    return createEllipsoid('unknown', a, getInverseFlattening(a, b), sized.location);
  }
  if (!named) return undefined;
  const row = SPHEROIDS.find(([pattern]) => pattern.test(named.words.join('')));
  return row ? getEllipsoid(row[1]) : refuseLine(named, 'which is no spheroid that ol-datum knows');
}

/** A known datum brings its own spheroid. Gives none if the file has no word on the Earth. */
export function readArcInfoDatum(file: ArcInfoFile): Datum | undefined {
  const line = file.entries.get('DATUM');
  const [name = 'NONE', ...rest] = line?.words ?? [];
  const row = DATUMS.find(([pattern]) => pattern.test(name));
  if (row)
    return {id: `EPSG:${row[1]}`, name, ellipsoid: getEllipsoid(row[2]), primeMeridian: GREENWICH};

  const ellipsoid = readSpheroid(file);
  if (!line || name === 'NONE') {
    if (ellipsoid?.id === WGS_84.ellipsoid.id) return WGS_84;
    return ellipsoid && {name: 'unknown', ellipsoid, primeMeridian: GREENWICH};
  }
  if (!ellipsoid) return refuseLine(line, 'a datum that ol-datum does not know, and no Spheroid');
  if (name !== 'USER_DEFINED' || rest.length === 0)
    return {name, ellipsoid, primeMeridian: GREENWICH};
  if (rest.length !== 3) refuseLine(line, 'but ol-datum reads only a shift of three numbers there');
  const shift = createToWgs84(rest.map(parseNumber), line.location);
  return {name: 'unknown', ellipsoid, primeMeridian: GREENWICH, shift};
}
