/** What a component of a deformation model is multiplied by at an epoch: OGC Abstract Specification Topic 24. */
import * as v from 'valibot';
import {toDecimalYear} from '../../geodesy/decimal-year.js';
import {number} from '../formats/json-members.js';

/** An instant, read as a decimal year. */
export const epoch = v.pipe(
  v.string(),
  v.check(
    (text) => /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/.test(text) && !Number.isNaN(Date.parse(text)),
    'a time such as 2000-01-01T00:00:00Z',
  ),
  v.transform((text) => toDecimalYear(Date.parse(text))),
);

const extension = v.picklist(['zero', 'constant', 'linear']);

export const TIME_FUNCTION = v.variant('type', [
  v.object({type: v.literal('constant')}),
  v.object({type: v.literal('velocity'), parameters: v.object({reference_epoch: epoch})}),
  v.object({type: v.picklist(['step', 'reverse_step']), parameters: v.object({step_epoch: epoch})}),
  v.object({
    type: v.literal('piecewise'),
    parameters: v.object({
      before_first: extension,
      after_last: extension,
      model: v.pipe(
        v.array(v.object({epoch, scale_factor: number})),
        v.check(
          (knots) =>
            knots.length > 0 &&
            knots.every((knot, i) => i === 0 || knots[i - 1].epoch <= knot.epoch),
          'one or more epochs, in their order',
        ),
      ),
    }),
  }),
  v.object({
    type: v.literal('exponential'),
    parameters: v.object({
      reference_epoch: epoch,
      end_epoch: v.optional(epoch),
      relaxation_constant: v.pipe(number, v.gtValue(0)),
      before_scale_factor: number,
      initial_scale_factor: number,
      final_scale_factor: number,
    }),
  }),
]);

export type TimeFunction = v.InferOutput<typeof TIME_FUNCTION>;
type ParametersOf<Type> = Extract<TimeFunction, {type: Type; parameters: object}>['parameters'];

/** Two knots at one epoch make a step, and the second holds from then on. */
function getPiecewiseFactor(parameters: ParametersOf<'piecewise'>, time: number): number {
  const {model: knots} = parameters;
  const passed = knots.findLastIndex((knot) => knot.epoch <= time);
  const nearest = knots[Math.max(passed, 0)];
  const isBetween = passed >= 0 && passed < knots.length - 1;
  const outside = passed < 0 ? parameters.before_first : parameters.after_last;
  const course = isBetween ? 'linear' : outside;
  if (course === 'zero') return 0;
  const other = knots.at(passed < 0 ? 1 : isBetween ? passed + 1 : passed - 1) ?? nearest;
  if (course === 'constant' || other.epoch === nearest.epoch) return nearest.scale_factor;
  const slope = (other.scale_factor - nearest.scale_factor) / (other.epoch - nearest.epoch);
  return nearest.scale_factor + slope * (time - nearest.epoch);
}

function getExponentialFactor(parameters: ParametersOf<'exponential'>, time: number): number {
  const {reference_epoch: start, end_epoch: end = Infinity} = parameters;
  const {initial_scale_factor: initial, final_scale_factor: final} = parameters;
  if (time < start) return parameters.before_scale_factor;
  const left = Math.exp((start - Math.min(time, end)) / parameters.relaxation_constant);
  return final + (initial - final) * left;
}

export function getFactor(timeFunction: TimeFunction, time: number): number {
  switch (timeFunction.type) {
    case 'constant':
      return 1;
    case 'velocity':
      return time - timeFunction.parameters.reference_epoch;
    case 'step':
      return time < timeFunction.parameters.step_epoch ? 0 : 1;
    // The datum's coordinates already hold the event, so it is taken out for earlier epochs.
    case 'reverse_step':
      return time < timeFunction.parameters.step_epoch ? -1 : 0;
    case 'piecewise':
      return getPiecewiseFactor(timeFunction.parameters, time);
    case 'exponential':
      return getExponentialFactor(timeFunction.parameters, time);
  }
}
