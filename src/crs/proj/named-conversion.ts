/** Conversions in WKT2 and PROJJSON, where PROJ names a method that it has no other name for by its string. */
import type {Named} from '../../catalog/model.js';
import {DEGREE} from '../../geodesy/angles.js';
import type {ParsedParameter} from '../../projections/dialects/rule.js';
import {findProjectionMethod} from '../../projections/methods.js';
import type {Conversion} from '../model.js';
import {createNamedConversion} from '../parsed/conversion.js';
import {ProjArguments} from './arguments.js';
import {readProjection} from './projection.js';

/** Reads a method such as `PROJ spilhaus` as its string would be read, and any other by its name. */
export function readNamedConversion(
  name: string,
  method: Named,
  parameters: readonly ParsedParameter[],
): Conversion {
  const named = createNamedConversion(name, method, parameters);
  const [mark, word, ...flags] = method.name.split(' ');
  const isString = mark === 'PROJ' && parameters.every((one) => /^\w+$/.test(one.name));
  if (!isString || findProjectionMethod(named.method.id)) return named;
  const terms = parameters.map(
    ({name, value, unit}) =>
      `${name}=${value * (unit.factor / (unit.type === 'angle' ? DEGREE : 1))}`,
  );
  const args = new ProjArguments([...flags, ...terms].join(' '));
  const read = readProjection(word, args, 'en');
  if (!findProjectionMethod(read.method.id)) return named;
  args.finish(method.name.slice(0, 60));
  return {...read, name};
}
