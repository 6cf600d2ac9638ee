/** What the rules of the dialects are given, and what they return. */
import type {Ellipsoid} from '../../geodesy/ellipsoid.js';
import type {Parameters, Unit} from '../../geodesy/parameters.js';
import type {ByRole, ParameterRole} from '../parameter-roles.js';

/** A parameter as a text gives it. */
export interface ParsedParameter {
  readonly name: string;
  /** As in `at line 1, column 9`. */
  readonly location: string;
  readonly code?: number;
  readonly role?: ParameterRole;
  readonly value: number;
  readonly unit: Unit;
}

/** The parameters of a projection in a text. Plain numbers are in degrees, metres or unity. */
export interface ParameterList {
  readonly all: readonly ParsedParameter[];
  /** Whether there is a scale other than 1. */
  readonly isScaled: boolean;
  find(role: ParameterRole): ParsedParameter | undefined;
  /** Finds a parameter by its name, in any spelling. */
  findNamed(name: string): ParsedParameter | undefined;
  get(role: ParameterRole): number | undefined;
  map(change: (parameter: ParsedParameter) => ParsedParameter): ParameterList;
  without(...parameters: (ParsedParameter | undefined)[]): ParameterList;
  /** Gives the parameters in one role another. */
  withRole(from: ParameterRole, to: ParameterRole): ParameterList;
  /** Adds values for the roles that the text leaves out. */
  withDefaults(values: ByRole<number>): ParameterList;
  /** These values alone. The text may repeat them, or give other parameters as zero. */
  withFixed(values: ByRole<number>): ParameterList;
  refuse(parameter: ParsedParameter, reason: string): never;
}

/** The method that a name means with the parameters given, and those as the method takes them. */
export type MethodVariant = readonly [
  methodId: string,
  parameters: ParameterList,
  /** Present if the parameters settle where the axes point. */
  directions?: readonly string[],
];

export interface RuleInput {
  /** That of the row in which the name was found. */
  readonly methodId: string;
}

export interface ProjRuleInput extends RuleInput {
  /** The first two letters of `+axis`. */
  readonly axes: string;
  /** These use up an argument of the string, which is refused if any is left. */
  takeFlag(key: string): boolean;
  takeNumber(key: string): ParsedParameter | undefined;
  /** Takes a term whose value is one of some words. If it is absent, the first is meant. */
  takeWord<Word extends string>(key: string, words: readonly Word[]): Word;
  ignore(key: string): void;
  /** `problem` has the string as its subject. */
  refuse(problem: string, cure: string): never;
}

export interface Wkt1RuleInput extends RuleInput {
  /** The CRS's name in lower case, without spaces or punctuation. */
  readonly crsNameKey: string;
  readonly ellipsoid: Ellipsoid;
  /** Those of the `AXIS` nodes, in lower case. */
  readonly directions: readonly string[];
}

export type ReadRule<Input> = (parameters: ParameterList, input: Input) => MethodVariant;

/** By role, or else by name, in the units of the CRS and its base. */
export type Wkt1Parameters = Map<string, number>;

/** The CRS that is being written. */
export interface Wkt1Output {
  readonly ellipsoid: Ellipsoid;
  readonly isEastNorth: boolean;
  /** Metres in the unit of its axes. */
  readonly metresPerUnit: number;
  /** A parameter in degrees, metres or unity. */
  get(role: ParameterRole): number;
  /** Converts to the angular unit of its base. */
  fromDegrees(degrees: number): number;
}

/** Changes the parameters to those that go with a name. Returns false if the name does not suit. */
export type WriteRule = (parameters: Wkt1Parameters, output: Wkt1Output) => boolean;

/** Gives the PROJ string that GDAL adds to WKT1. */
export type ExtensionRule = (output: Wkt1Output) => string;

/** By role, in radians, metres or unity. */
export type NormalParameters = Map<string, {value: number; type: Unit['type']}>;

/** Changes a method's parameters to those of the method that it is a form of. */
export type NormalizeRule = (
  normal: NormalParameters,
  parameters: Parameters,
  ellipsoid: Ellipsoid,
) => undefined;
