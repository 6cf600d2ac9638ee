/** `+over`, `+lon_wrap` and the rotated pole in a PROJ string. */
import {refuseCrs, refuseParameter} from '../errors.js';
import type {Graticule, RotatedPole} from '../model.js';
import {getArgumentNumber, parseAngle, ProjArguments} from './arguments.js';

/** What PROJ puts before a string in a remark, when WKT2 cannot say all that the string does. */
export const REMARK_MARK = 'PROJ CRS string: ';

export function takeWrapping(args: ProjArguments): Graticule {
  const centre = args.take('lon_wrap');
  const lonWrap = centre && getArgumentNumber(centre, parseAngle);
  if (centre && Math.abs(lonWrap ?? 0) > 360)
    refuseParameter(centre, 'which must lie within ±360°');
  return {...(lonWrap !== undefined && {lonWrap}), ...(args.takeFlag('over') && {over: true})};
}

/** The wrapping in the remark of WKT2 or PROJJSON. */
export function readRemark(remark = ''): Graticule {
  const start = remark.indexOf(REMARK_MARK);
  const terms =
    start < 0 ? null : remark.slice(start).match(/(?<=\s)\+?(?:over|lon_wrap=\S+)(?!\S)/g);
  return takeWrapping(new ProjArguments(terms?.join(' ') ?? ''));
}

/** For `+proj=ob_tran` onto longitudes and latitudes. */
export function takeRotatedPole(args: ProjArguments): RotatedPole {
  if (!args.has('o_lat_p')) {
    refuseCrs(
      'has +proj=ob_tran and no +o_lat_p',
      'Give the pole by +o_lat_p, +o_lon_p and +lon_0.',
    );
  }
  // Older software needed this to get degrees. PROJ gives degrees whatever it says.
  for (const key of ['o_proj', 'to_meter']) args.take(key);
  const [latitude, longitude, centralMeridian] = ['o_lat_p', 'o_lon_p', 'lon_0'].map((key) => {
    const argument = args.take(key);
    return argument ? getArgumentNumber(argument, parseAngle) : 0;
  });
  return {latitude, longitude, centralMeridian};
}
