/** The units of a PROJ string. */
import type {Unit} from '../../geodesy/parameters.js';
import {refuseParameter} from '../errors.js';
import {createUnit} from '../parsed/units.js';
import {
  getArgumentNumber,
  getArgumentText,
  lookUp,
  parseNumber,
  type ProjArguments,
} from './arguments.js';

const US_FOOT = 1200 / 3937;

/** Metres, by `+units`. */
const UNITS: Readonly<Record<string, number>> = {
  m: 1,
  km: 1000,
  dm: 0.1,
  cm: 0.01,
  mm: 0.001,
  kmi: 1852,
  in: 0.0254,
  ft: 0.3048,
  yd: 0.9144,
  mi: 1609.344,
  fath: 1.8288,
  ch: 20.1168,
  link: 0.201168,
  'us-in': US_FOOT / 12,
  'us-ft': US_FOOT,
  'us-yd': US_FOOT * 3,
  'us-ch': US_FOOT * 66,
  'us-mi': US_FOOT * 5280,
  'ind-ft': 0.30479841,
  'ind-yd': 0.91439523,
  'ind-ch': 20.11669506,
};

function parseRatio(text: string): number {
  const [dividend, divisor = 1, ...extra] = text.split('/').map(parseNumber);
  return extra.length > 0 ? NaN : dividend / divisor;
}

/** `prefix` is `v` for the vertical unit. */
export function readUnit(args: ProjArguments, prefix = ''): Unit | undefined {
  const [name, size] = [args.take(`${prefix}units`), args.take(`${prefix}to_meter`)];
  const named =
    name && createUnit(getArgumentText(name), 'length', lookUp(UNITS, name), name.location);
  if (!size) return named;
  const sized = createUnit('unknown', 'length', getArgumentNumber(size, parseRatio), size.location);
  if (named && Math.abs(named.factor / sized.factor - 1) > 1e-7) {
    refuseParameter(size, `which contradicts +${prefix}units`);
  }
  return named ?? sized;
}
