/** The projection of a PROJ string. */
import type {ProjName} from '../../projections/dialects/names.js';
import type {
  ParsedParameter,
  ParameterList,
  ProjRuleInput,
} from '../../projections/dialects/rule.js';
import * as rules from '../../projections/dialects/rules.js';
import {getRoleEntries, PARAMETER_ROLES} from '../../projections/parameter-roles.js';
import {refuseParameter, refuseCrs} from '../errors.js';
import type {Conversion} from '../model.js';
import {createUnlistedConversion, createConversion} from '../parsed/conversion.js';
import {listNamedMethods, readVariant, type NamedMethod} from '../parsed/methods.js';
import {ParsedParameterList} from '../parsed/parameter-list.js';
import {getDefaultUnit} from '../parsed/parameters.js';
import {DEGREES, UNITY} from '../parsed/units.js';
import {getArgumentNumber, lookUp, parseAngle, type ProjArguments} from './arguments.js';

const PROJ_NAMES = listNamedMethods('proj');

/** A projection takes its parallel by this key unless its row names another. PROJ ignores the other. */
const USUAL_PARALLEL_KEY = 'lat_1';

function takeParameters(rest: ProjArguments): ParsedParameter[] {
  return getRoleEntries(PARAMETER_ROLES).flatMap(([role, {proj}]) =>
    proj.flatMap((keys) => {
      const argument = rest.take(...[keys].flat());
      if (!argument) return [];
      const unit = getDefaultUnit(role);
      const value = getArgumentNumber(argument, unit === DEGREES ? parseAngle : undefined);
      return {name: argument.name, location: argument.location, role, value, unit};
    }),
  );
}

/** Takes the flag, if any, that tells apart the methods of one name. */
function findMethod(word: string, rest: ProjArguments): NamedMethod<'proj'> | undefined {
  const named = PROJ_NAMES.filter(({name}) => name.name === word);
  return (
    named.find(({name: {flag}}) => flag && rest.takeFlag(...flag)) ??
    named.find(({name}) => !name.flag)
  );
}

function readUnlisted(
  word: string,
  parameters: readonly ParsedParameter[],
  rest: ProjArguments,
): Conversion {
  const others = rest.takeRest().map(({name, location, text}) => {
    return {name, location, value: parseAngle(text ?? ''), unit: UNITY};
  });
  const numbers = others.filter(({value}) => !Number.isNaN(value));
  const words = others.filter(({value}) => Number.isNaN(value)).map(({name}) => name);
  const method = {id: `PROJ:${word}`, name: [`+proj=${word}`, ...words].join(' ')};
  return createUnlistedConversion('unknown', method, [...parameters, ...numbers]);
}

function dropIgnoredParallel(
  {name, parameters}: ProjName,
  given: readonly ParsedParameter[],
): ParameterList {
  const used = parameters?.parallel ?? USUAL_PARALLEL_KEY;
  const ignored = given.filter((one) => one.role === 'parallel' && one.name !== `+${used}`);
  const stray = ignored.find(({value}) => value !== 0);
  if (stray) refuseParameter(stray, `which +proj=${name} does not take`);
  return new ParsedParameterList(given).without(...ignored);
}

function createRuleInput(methodId: string, rest: ProjArguments, axes: string): ProjRuleInput {
  return {
    methodId,
    axes,
    takeFlag: (key) => rest.takeFlag(key),
    takeNumber(key) {
      const argument = rest.take(key);
      return argument && {...argument, value: getArgumentNumber(argument), unit: UNITY};
    },
    takeWord(key, words) {
      const argument = rest.take(key);
      return argument
        ? lookUp(Object.fromEntries(words.map((word) => [word, word])), argument)
        : words[0];
    },
    ignore: (key) => void rest.take(key),
    refuse: refuseCrs,
  };
}

/** The EPSG code of the ellipsoid that a projection is on if the string names none, unless WGS 84. */
export function getDefaultEllipsoid(word: string): number | undefined {
  return PROJ_NAMES.find(({name}) => name.name === word)?.name.ellipsoid;
}

/** Takes the projection's arguments. Call it last: a projection that we do not know takes them all. */
export function readProjection(word: string, rest: ProjArguments, axes: string): Conversion {
  const given = takeParameters(rest);
  const found = findMethod(word, rest);
  if (!found) return readUnlisted(word, given, rest);
  const {method, name} = found;
  const used = dropIgnoredParallel(name, given);
  const [id, parameters] = readVariant(
    name,
    name.read && rules[name.read],
    name.fixed ? used.withFixed(name.fixed) : used,
    createRuleInput(method.id, rest, axes),
  );
  const conversion = createConversion('unknown', id, parameters.all);
  return {...conversion, name: conversion.method.name};
}
