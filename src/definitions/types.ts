/** Users' definitions, as written in a file or given to the API. See docs/definitions.md. */
import type {ANGLE_UNITS, LENGTH_UNITS, SCALE_UNITS} from './units.js';

/** The units of length that a definition may name. */
export type LengthUnit = keyof typeof LENGTH_UNITS;
/** The units of angle that a definition may name. */
export type AngleUnit = keyof typeof ANGLE_UNITS;
/**
 * The units of a scale's difference from 1: parts per million, parts per billion, or the number
 * itself.
 */
export type ScaleUnit = keyof typeof SCALE_UNITS;

/** A value in a definition. Its unit is never guessed. */
export interface Measure<Unit> {
  readonly value: number;
  readonly unit: Unit;
}

/** A value for each of three axes, in one unit. */
export interface Triple<Unit> {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly unit: Unit;
}

type MatrixRow = readonly [number, number, number];

interface WithConvention {
  readonly convention: 'position-vector' | 'coordinate-frame';
}

/** A code, WKT or a PROJ string, or PROJJSON as an object. */
export type CrsText = string | Readonly<Record<string, unknown>>;

interface DefinitionBase {
  /** `AUTHORITY:CODE`. The id of one of our entries replaces it. */
  readonly id: string;
  readonly name?: string;
  /** Who published it. */
  readonly source?: string;
}

interface WithArea {
  /** West, south, east, north in degrees. */
  readonly area?: readonly number[];
  readonly areaName?: string;
}

/** An ellipsoid of your own, for your datums to name. */
export interface EllipsoidDefinition extends DefinitionBase {
  readonly semiMajorAxis: Measure<LengthUnit>;
  /** Zero for a sphere. */
  readonly inverseFlattening: number;
}

/** A datum of your own, on the ellipsoid whose id it gives: yours or EPSG's. */
export interface DatumDefinition extends DefinitionBase {
  readonly ellipsoid: string;
  /** East of Greenwich. */
  readonly primeMeridian?: Measure<AngleUnit>;
}

/** A vertical datum of your own: the surface that heights count from. */
export type VerticalDatumDefinition = DefinitionBase;

/** The heights of a CRS of your own. */
export interface HeightsDefinition {
  /** The id of a vertical datum: yours or EPSG's. */
  readonly datum: string;
  readonly unit: LengthUnit;
  /** `down` is for depths. The default is `up`. */
  readonly direction?: 'up' | 'down';
}

/** A CRS of your own. It needs a `definition`, a `datum` or both. */
export interface CrsDefinition extends DefinitionBase, WithArea {
  /** The projection, axes and units; longitude and latitude in degrees if absent. */
  readonly definition?: CrsText;
  /** Takes the place of the datum, ellipsoid and prime meridian in `definition`. */
  readonly datum?: string;
  /** Makes it a compound CRS. */
  readonly heights?: HeightsDefinition;
}

export type MethodDefinition =
  | {
      readonly method: 'helmert';
      readonly translation: Triple<LengthUnit>;
      readonly rotation?: Triple<AngleUnit> & WithConvention & {readonly fullMatrix?: boolean};
      /** The difference from 1: the same on all axes, or one for each. */
      readonly scale?: Measure<ScaleUnit> | Triple<ScaleUnit>;
      readonly evaluationPoint?: Triple<LengthUnit>;
      /** The decimal year of these values. Without `rates`, they hold at no other. */
      readonly referenceEpoch?: number;
      /** The change in a year. The rotation's follows the convention of `rotation`. */
      readonly rates?: {
        readonly translation?: Triple<LengthUnit>;
        readonly rotation?: Triple<AngleUnit>;
        readonly scale?: Measure<ScaleUnit>;
      };
    }
  | {
      /** X' = translation + matrix X, on geocentric coordinates. */
      readonly method: 'geocentric-affine';
      readonly translation: Triple<LengthUnit>;
      readonly matrix: readonly [MatrixRow, MatrixRow, MatrixRow];
    }
  | {
      readonly method: 'molodensky' | 'abridged-molodensky';
      readonly translation: Triple<LengthUnit>;
    }
  | {readonly method: 'longitude-rotation'; readonly offset: Measure<AngleUnit>}
  | {
      readonly method: 'geographic-offsets';
      readonly offsets: {
        readonly longitude: number;
        readonly latitude: number;
        readonly unit: AngleUnit;
      };
      readonly height?: Measure<LengthUnit>;
    }
  | {readonly method: 'grid' | 'geocentric-grid'; readonly grid: string}
  | {readonly method: 'triangulation'; readonly grid: string}
  | {readonly method: 'geoid' | 'vertical-grid'; readonly grid: string}
  | {readonly method: 'vertical-offset'; readonly offset: Measure<LengthUnit>}
  | {
      readonly method: 'polynomial';
      readonly origin: readonly [longitude: number, latitude: number];
      readonly k: number;
      readonly unit: AngleUnit;
      readonly longitudeTerms: readonly (readonly [c: number, i: number, j: number])[];
      readonly latitudeTerms: readonly (readonly [c: number, i: number, j: number])[];
      readonly validity: readonly (readonly [longitude: number, latitude: number])[];
    }
  | {
      readonly method: 'plane-offsets';
      readonly offsets: {readonly east: number; readonly north: number; readonly unit: LengthUnit};
    }
  | {
      readonly method: 'similarity';
      readonly origin: Omit<Triple<LengthUnit>, 'z'>;
      readonly rotation: Measure<AngleUnit> & WithConvention;
      readonly scaleFactor: number;
    }
  | {
      readonly method: 'affine';
      readonly origin: Omit<Triple<LengthUnit>, 'z'>;
      readonly matrix: readonly [readonly [number, number], readonly [number, number]];
    };

/** How well an operation's parameters are known, in the units that the definition gives them. */
export interface Covariance {
  /** Paths into the definition, such as `translation.x`, `scale.value` or `matrix.0.1`. */
  readonly parameters: readonly string[];
  readonly matrix: readonly (readonly number[])[];
}

/**
 * An operation of your own. Given as the `operation` option it needs no id, and joins the two CRSs
 * of the call unless it names others.
 */
export type OperationDefinition = Partial<DefinitionBase> &
  WithArea & {
    readonly from?: CrsText;
    readonly to?: CrsText;
    /** Metres, or `null` if unknown. */
    readonly accuracy?: number | null;
    readonly covariance?: Covariance;
  } & (MethodDefinition | {readonly method: 'concatenated'; readonly steps: readonly string[]});

/** Your own ellipsoids, datums, CRSs and operations: the content of a definition file. */
export interface Definitions {
  readonly $schema?: string;
  readonly version: 1;
  readonly ellipsoids?: readonly EllipsoidDefinition[];
  readonly datums?: readonly DatumDefinition[];
  readonly verticalDatums?: readonly VerticalDatumDefinition[];
  readonly crss?: readonly CrsDefinition[];
  readonly operations?: readonly OperationDefinition[];
}
