import type {Ellipsoid, EllipsoidConstants} from '../geodesy/ellipsoid.js';
import type {Parameters} from '../geodesy/parameters.js';
import type {ProjStep} from '../geodesy/proj-string.js';
import type {RuleName, DialectNames} from './dialects/names.js';
import type {NormalizeRule} from './dialects/rule.js';
import type {ProjectionFactory} from './projection.js';

/** By their keys in a PROJ string: the values of parameters, or their EPSG codes. */
export interface ProjParameters {
  readonly lon_0: number;
  readonly x_0: number;
  readonly y_0: number;
  readonly [key: string]: number;
}

/** One use of a method, from which to write its PROJ steps. */
export interface ProjDefinition {
  /** In degrees and metres, with the false origin counted east and north. */
  readonly values: ProjParameters;
  readonly ellipsoid: EllipsoidConstants;
  readonly parameters: Parameters;
  /** Writes a step on the method's ellipsoid. */
  readonly write: (name: string, values: Readonly<Record<string, number>>) => string;
}

/** Returns the steps with which PROJ gives our result, if it can. */
export type ProjWriter = (definition: ProjDefinition) => ProjStep[] | undefined;

export interface MethodParameters {
  /** EPSG codes, in EPSG's order. */
  readonly codes: readonly number[];
  /** Those that EPSG does not give the method. A text may, and they are kept unless zero. */
  readonly extraCodes?: readonly number[];
  /** The code behind each key of a step in a pipeline, in the order that they are written. */
  readonly projKeys: ProjParameters;
}

/** How a method runs. */
interface MethodFormulas {
  readonly create: ProjectionFactory;
  readonly parameters: MethodParameters;
  /** The parameters that are zero if a CRS lacks them. */
  readonly optional?: readonly number[];
  /** -1 where the false easting counts west, or the false northing south. */
  readonly signs?: readonly [easting: number, northing: number];
  /** For a spherical method, the radius it takes on an ellipsoid. Latitudes are kept as they are. */
  readonly getRadius?: (ellipsoid: EllipsoidConstants, parameters: Parameters) => number;
  /** Set if longitudes are not brought within 180° of the central meridian, nor of Greenwich. */
  readonly isOver?: boolean;
  /** The warning to give if other software runs it otherwise on an ellipsoid. */
  readonly getCaveat?: (ellipsoid: Ellipsoid) => string | undefined;
  /** Where another method draws the same map: that one's formulas and values, so that the two cancel. */
  readonly getEquivalent?: (
    values: ProjParameters,
  ) => {create: ProjectionFactory; values: ProjParameters} | undefined;
  /**
   * Its step in a PROJ pipeline, where that is not its first `proj` name with its flag: another name,
   * or a writer if a name and `projKeys` will not do. With neither, there is no pipeline.
   */
  readonly pipeline?: string | ProjWriter;
}

/** What readers and writers need beside the names. */
interface MethodConventions {
  /** Its names in earlier versions of EPSG and PROJ. */
  readonly formerNames?: readonly string[];
  /** By code, the names that PROJ's WKT2 has for its parameters, where they are not EPSG's. */
  readonly parameterNames?: Readonly<Partial<Record<number, string>>>;
  /** The parameters that a text must give, since zero cannot stand in for them. */
  readonly required?: readonly number[];
  /** Matches the names of constants that EPSG lists as parameters but that are the method's own. */
  readonly builtIn?: RegExp;
  /** Where its axes point if a text does not say, unless east and north. */
  readonly directions?: readonly string[];
  /** The method that a PROJ string means when it gives this one, unscaled, a sphere beside its datum. */
  readonly onProjSphere?: string;
  /** Set if on an ellipsoid PROJ's versions read its names differently, so that it needs a PROJ string. */
  readonly isReadVariously?: boolean;
  /** Set if on a sphere it is written in WKT1 as the method that it is the spherical form of. */
  readonly sharesWkt1NamesOnSphere?: boolean;
}

/** The ids of the methods that a definition by this one may be identified with. */
interface MethodRelations {
  /** The same map, given the parameters that `normalize` leaves. */
  readonly formOf?: string;
  readonly normalize?: RuleName<NormalizeRule>;
  /** The same map on a sphere. WKT1 and PROJ strings confuse the two on any ellipsoid. */
  readonly sphericalFormOf?: string;
  /** Another map, but WKT1 and PROJ strings often give this one under its name. */
  readonly confusedWith?: string;
}

/** A row of the table of projections. */
export interface ProjectionMethod
  extends MethodFormulas, DialectNames, MethodConventions, MethodRelations {
  /** `EPSG:` and its code, or `PROJ:` and PROJ's name for a method that EPSG lacks. */
  readonly id: string;
  /** As in EPSG, WKT2 and PROJJSON. */
  readonly name: string;
}

/** The `getRadius` of most spherical methods. */
export function getSemiMajorAxis({a}: EllipsoidConstants): number {
  return a;
}
