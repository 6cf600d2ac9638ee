/** Rules for the names of the world maps and the perspective views. */
import type {ParameterList, ProjRuleInput, ReadRule, RuleInput} from './rule.js';

/** Esri tells the variants of a method apart by a number. */
function chooseByOption(ids: readonly string[]): ReadRule<RuleInput> {
  return (parameters) => {
    const option = parameters.findNamed('Option');
    if (!option) return [ids[0], parameters];
    const id = Object.hasOwn(ids, option.value)
      ? ids[option.value]
      : parameters.refuse(option, `which must be a whole number from 0 to ${ids.length - 1}`);
    return [id, parameters.without(option)];
  };
}

export const chooseEsriHomolosine = chooseByOption(['PROJ:goode', 'PROJ:igh', 'PROJ:igh_o']);

export const chooseEsriPeirce = chooseByOption(['PROJ:peirce_square', 'PROJ:peirce_diamond']);

/** PROJ takes either for the sweep about y, which is the only one that GDAL writes under this name. */
export const readEsriGeostationary = chooseByOption(['PROJ:geos_y', 'PROJ:geos_y']);

export const chooseProjGeostationary: ReadRule<ProjRuleInput> = (parameters, input) => [
  `PROJ:geos_${input.takeWord('sweep', ['y', 'x'])}`,
  parameters,
];

export const chooseProjPeirce: ReadRule<ProjRuleInput> = (parameters, input) => [
  `PROJ:peirce_${input.takeWord('shape', ['diamond', 'square'])}`,
  parameters,
];

function divideScale(parameters: ParameterList, divisor: number): ParameterList {
  return parameters.map((one) =>
    one.role === 'scale' ? {...one, value: +(one.value / divisor).toPrecision(13)} : one,
  );
}

/** Esri's scale of 1 is PROJ's of √2. */
export const readSpilhaus: ReadRule<RuleInput> = (parameters, {methodId}) => [
  methodId,
  divideScale(parameters, Math.SQRT2),
];

export const readOriginAsParallel: ReadRule<RuleInput> = (parameters, {methodId}) => [
  methodId,
  parameters.withRole('latitude', 'parallel'),
];
