/** The zones of the United States' State Plane Coordinate System, by their numbers. */
import {toId} from '../catalog/entries.js';
import index from '../catalog/generated/state-planes.js';
import {findCrs} from './from-catalog.js';
import type {ProjectedCrs} from './model.js';

/** ArcInfo's older numbers start at 3101 and go up by 25. These are the FIPS numbers in that order. */
const FIPS_ZONES = [
  101, 102, 201, 202, 203, 301, 302, 401, 402, 403, 404, 405, 406, 407, 501, 502, 503, 600, 700,
  903, 901, 902, 1001, 1002, 1101, 1102, 1103, 1201, 1202, 1301, 1302, 1401, 1402, 1501, 1502, 1601,
  1602, 1701, 1702, 1801, 1802, 1900, 2001, 2002, 2101, 2102, 2103, 2201, 2202, 2203, 2301, 2302,
  2401, 2402, 2403, 2501, 2502, 2503, 2601, 2602, 2701, 2702, 2703, 2800, 2900, 3001, 3002, 3003,
  3101, 3102, 3103, 3104, 3200, 3301, 3302, 3401, 3402, 3501, 3502, 3601, 3602, 3701, 3702, 3800,
  3901, 3902, 4001, 4002, 4100, 4201, 4202, 4203, 4204, 4205, 4301, 4302, 4303, 4400, 4501, 4502,
  4601, 4602, 4701, 4702, 4801, 4802, 4803, 4901, 4902, 4903, 4904, 5101, 5102, 5103, 5104, 5105,
  5201, 5200, 5201, 5202, 5001, 5002, 5003, 5004, 5005, 5006, 5007, 5008, 5009, 5010, 2111, 2112,
  2113,
];

export function toFipsZone(arcInfoZone: number): number | undefined {
  const position = (arcInfoZone - 3101) / 25;
  return Number.isInteger(position) && position >= 0 ? FIPS_ZONES.at(position) : undefined;
}

/** The zone of 1927 in US survey feet, or that of 1983 in metres. */
export async function findStatePlane(
  system: 'nad27' | 'nad83',
  fipsZone: number,
): Promise<ProjectedCrs | undefined> {
  const key = index[system][fipsZone];
  const crs = key === undefined ? undefined : await findCrs(toId(key));
  return crs?.type === 'projected' ? crs : undefined;
}
