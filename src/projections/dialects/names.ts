/** How a row gives its names in PROJ strings, the two dialects of WKT1 and GeoKeys. */
import type {ByRole, ParameterRole} from '../parameter-roles.js';
import type {
  ExtensionRule,
  ProjRuleInput,
  ReadRule,
  RuleInput,
  Wkt1RuleInput,
  WriteRule,
} from './rule.js';
import type * as rules from './rules.js';

type Rules = typeof rules;

/** The names of the functions in `rules.ts` that are of one type. */
export type RuleName<Rule> = {
  [Name in keyof Rules]: Rules[Name] extends Rule ? Name : never;
}[keyof Rules];

/** In GeoKeys, methods and parameters are named by numbers. */
interface DialectName<Name, Input> {
  readonly name: Name;
  /** The names of parameters, where they are not the usual ones for their roles. */
  readonly parameters?: ByRole<Name>;
  /** Chooses among the methods that share the name, or mends parameters. All who share it agree on this. */
  readonly read?: RuleName<ReadRule<Input>>;
  /** In degrees, metres or unity, for parameters that a text leaves out. Otherwise 0, or a scale of 1. */
  readonly defaults?: ByRole<number>;
}

export interface ProjName extends DialectName<string, ProjRuleInput> {
  /** The name means this method only beside a flag, in any of these spellings. */
  readonly flag?: readonly string[];
  /** The EPSG code of the ellipsoid for a string that names none, unless that is WGS 84's. */
  readonly ellipsoid?: number;
  /** The parameters that PROJ has built in. */
  readonly fixed?: ByRole<number>;
}

export interface Wkt1Name extends DialectName<string, Wkt1RuleInput> {
  /** Set if the name is read as another method, and only a CRS's code or name tells the two apart. */
  readonly isWriteOnly?: boolean;
  /** By EPSG code, the parameters that are written in another role than their own. */
  readonly roles?: Readonly<Partial<Record<number, ParameterRole>>>;
  /** A parameter that is not written. */
  readonly omit?: ParameterRole;
  /** By role or name, parameters that are written although the method lacks them. */
  readonly constants?: Readonly<Record<string, number>>;
  readonly write?: RuleName<WriteRule>;
  /** Set if GDAL tells the method only by a PROJ string beside the name. */
  readonly needsProjString?: boolean;
  readonly extension?: RuleName<ExtensionRule>;
}

export type GeoTiffName = DialectName<number, RuleInput>;

export interface NameTypes {
  proj: ProjName;
  gdal: Wkt1Name;
  esri: Wkt1Name;
  geotiff: GeoTiffName;
}

export type Dialect = keyof NameTypes;

type Name<Key extends Dialect> = NameTypes[Key]['name'] | NameTypes[Key];

/**
 * A method's name in each dialect, or a list of them: all are read, and the first that suits is
 * written. Without an `esri` name it takes its `gdal` one, and without that its name in EPSG.
 */
export type DialectNames = {readonly [Key in Dialect]?: Name<Key> | readonly Name<Key>[]};

export function getNames<Key extends Dialect>(
  method: DialectNames | undefined,
  dialect: Key,
): NameTypes[Key][] {
  const names: unknown[] = [method?.[dialect] ?? []].flat();
  return names.map((name) => (typeof name === 'object' ? name : {name}) as NameTypes[Key]);
}

/** Its first name in a PROJ string, with its flag. */
export function getProjName(method: DialectNames): string | undefined {
  const first = getNames(method, 'proj').at(0);
  return first?.flag ? `${first.name} +${first.flag[0]}` : first?.name;
}
