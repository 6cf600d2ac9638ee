/** What the readers of PROJ's two JSON formats share. */
import * as v from 'valibot';
import type {Bounds} from '../../areas/bounds.js';
import {quote} from '../../errors.js';

/** No coordinate or factor comes near this, which keeps out the infinity that JSON's 1e999 becomes. */
export const MAX_NUMBER = 1e15;

export const number = v.pipe(v.number(), v.minValue(-MAX_NUMBER), v.maxValue(MAX_NUMBER));

/** Degrees. Longitudes may run past ±180. */
export const extent = v.pipe(
  v.object({parameters: v.object({bbox: v.strictTuple([number, number, number, number])})}),
  v.transform(({parameters}): Bounds => parameters.bbox),
);

/** Throws a `RangeError` that names the first member at fault. */
export function readMembers<Schema extends v.GenericSchema>(
  schema: Schema,
  document: unknown,
): v.InferOutput<Schema> {
  const {success, output, issues} = v.safeParse(schema, document, {abortEarly: true});
  if (success) return output;
  const [{input, expected, kind, message}] = issues;
  const member = quote(v.getDotPath(issues[0]) ?? '');
  if (input === undefined) throw new RangeError(`it has no ${member}`);
  throw new RangeError(
    `its ${member} must be ${kind === 'schema' || expected ? expected : message}`,
  );
}
