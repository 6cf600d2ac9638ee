/** What datum methods see of the files that an operation reads, whatever their format and layout. */
import type {Bounds} from '../areas/bounds.js';

/**
 * - `horizontal`: shifts in longitude and latitude, in radians.
 * - `geocentric`: shifts in X, Y and Z, in metres.
 * - `height`: shifts in ellipsoidal height that go with horizontal ones, in metres.
 * - `geoid`: the ellipsoidal height of a geoid or a chart datum, in metres.
 * - `vertical`: metres to add to a height in one vertical datum, to give it in another.
 * - `velocity`: metres a year to the east, to the north and up.
 * - `displacement`: east, north and up in a part of a deformation model, in the units that the model
 *   states. Those that the file leaves out are zero.
 * - `plane`: shifts in easting and northing, in metres. They are looked up at an easting and a northing
 *   in the file's own CRS.
 *
 * As in PROJ, a file of either `geoid` or `vertical` serves as both: some are labelled as the other.
 */
export type ShiftKind =
  | 'horizontal'
  | 'geocentric'
  | 'height'
  | 'geoid'
  | 'vertical'
  | 'velocity'
  | 'displacement'
  | 'plane';

/** Shifts that vary from place to place. */
export interface ShiftField {
  /** A number for each coordinate that it shifts, as `evaluate` last found them. */
  readonly shift: Float64Array;
  /**
   * Finds the shift at the longitude and latitude at `points[i]`, and returns whether the field holds
   * there. Just outside it gives a shift near the edge's; far outside, any shift or NaN.
   */
  readonly evaluate: (points: Float64Array, i: number) => boolean;
}

/** The content of one file, or of several that are parts of one whole, ready for use. */
export interface Resource {
  /** What it mainly holds. */
  readonly kind: ShiftKind;
  /** Boxes that hold it. Its shifts may jump at their edges, and longitudes may run past ±180. */
  readonly bounds: readonly Bounds[];
  /** Between its nodes, if it is a grid. */
  readonly interpolation?: 'bilinear' | 'biquadratic';
  /** The semi-major and semi-minor axes (metres) that it gives for its two datums. */
  readonly ellipsoids?: readonly [from: readonly number[], to: readonly number[]];
  /** The part of a `plane` shift that is the same everywhere: a first guess for the way back. */
  readonly constantShift?: readonly number[];
  /** Present if it has no values in some places within its boxes: whether a box may have both kinds of place. */
  readonly mayEndWithin?: (box: Bounds) => boolean;
  /** Present if only a part of it was fetched: whether that may be why it has no value at `points[i]`. */
  readonly mayBeUnfetched?: (points: Float64Array, i: number) => boolean;
  /** Its shifts of a kind, if it has any. */
  getField(kind: ShiftKind): ShiftField | undefined;
}

/** The files that were found for one of an operation's resources. */
export interface ResourceBinding {
  readonly fileNames: readonly string[];
  /** The files shift from the operation's target to its source. */
  readonly reversed: boolean;
  /** Absent where the steps are only described, never run. */
  readonly resource?: Resource;
}

/** What was fetched of a grid, where only the ranges that an area needs were. */
export interface GridPart {
  /** The `area` option. */
  readonly area: Bounds;
  /** Bytes in the whole file. */
  readonly fileSize: number;
  /** The first byte of each range, and the one after its last. */
  readonly ranges: readonly (readonly [start: number, end: number])[];
  /** Of those ranges, end to end. */
  readonly sha256: string;
  /** The published SHA-256 of a file on PROJ's CDN, where each range had that file's checksums. */
  readonly checkedAgainst?: string;
}

/** A file that was read, as lineage records it. */
export interface FileRecord {
  readonly name: string;
  /** Of the whole file. A large one on disk is hashed when this is first read. */
  readonly sha256?: string;
  /** In place of that, if not all of it was fetched. */
  readonly part?: GridPart;
}

export interface LoadedResource {
  readonly resource: Resource;
  readonly files: readonly FileRecord[];
}
