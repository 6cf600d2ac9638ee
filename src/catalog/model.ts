import type {Bounds} from '../areas/bounds.js';
import type {Territory} from '../areas/territory.js';
import type {Ellipsoid} from '../geodesy/ellipsoid.js';
import type {Parameters} from '../geodesy/parameters.js';
import type {Polynomial} from '../geodesy/polynomial.js';
import type {Step} from '../geodesy/step.js';
import type {ResourceReference} from '../grids/reference.js';
import type {ResourceBinding} from '../grids/resource.js';

/** Something with a name and, if an authority lists it, an id such as `EPSG:4326`. */
export interface Named {
  readonly id?: string;
  readonly name: string;
}

/** How a projection or an operation computes, as `EPSG:9807` is Transverse Mercator. */
export interface Method extends Named {
  readonly id: string;
}

/** A place where a CRS is meant to be used, and the box around it. */
export interface Area {
  readonly name: string;
  readonly bounds: Bounds;
}

/** The meridian from which a datum's longitudes count. */
export interface PrimeMeridian extends Named {
  /** Degrees east of Greenwich. */
  readonly longitude: number;
}

/** A shift to another datum that a CRS's text states: `TOWGS84`, `+nadgrids`, a `BOUNDCRS`. */
export interface StatedShift {
  readonly name: string;
  readonly target: Datum;
  readonly method: Method;
  readonly parameters: Parameters;
  /** File names, tried in order. As in PROJ, `@` before one makes it optional. */
  readonly grids?: readonly string[];
}

/** A geodetic datum or reference frame. It decides which operations and grids apply to a CRS. */
export interface Datum extends Named {
  readonly ellipsoid: Ellipsoid;
  readonly primeMeridian: PrimeMeridian;
  /** The frame reference epoch of a dynamic datum, as a decimal year. */
  readonly epoch?: number;
  /** Present if this is an ensemble of realizations that agree within `accuracy` metres. */
  readonly ensemble?: {readonly accuracy: number; readonly members: readonly Named[]};
  /** @internal The id of the ensemble that this datum is a member of. */
  readonly memberOf?: string;
  readonly shift?: StatedShift;
}

/** The CRS at one end of an operation. */
export interface Endpoint extends Named {
  readonly type: 'geographic' | 'geocentric' | 'projected' | 'compound';
  readonly datum: Datum;
}

interface OperationBase {
  readonly id: string;
  readonly name: string;
  readonly source: Endpoint;
  readonly target: Endpoint;
  /** Metres. */
  readonly accuracy?: number;
  /** Whether the accuracy is not EPSG's, but the one that PROJ's database has in its place. */
  readonly isAccuracyByProj?: boolean;
  readonly areas: readonly Area[];
  /** What it is published for, within the boxes of its areas. Without one, it is for all of them. */
  readonly territory?: Territory;
  /** Whether it wins a tie of accuracy, whatever the areas. */
  readonly isPreferred?: boolean;
  /** Whether PROJ takes it to be for the sea, by the words of its area. */
  readonly isOffshore?: boolean;
  /** Whether it is our own assumption that two datums agree, and no authority's operation. */
  readonly isAssumed?: boolean;
  /** The end with the older datum. Of two global frames neither is. */
  readonly olderEnd?: 'source' | 'target';
  readonly supersededBy: readonly string[];
  readonly deprecated: boolean;
  /** What a user wrote, for an operation that is not from the tables. */
  readonly definition?: object;
}

export interface SingleOperation extends OperationBase {
  readonly method: Method;
  readonly parameters: Parameters;
  /** The files that it reads, in the order in which its method takes them. */
  readonly resources: readonly ResourceReference[];
  readonly polynomial?: Polynomial;
  /** Present if its files make it change with time: the epoch at which it runs when none is given. */
  readonly referenceEpoch?: number;
  /** Its steps, if its method is not a datum method: a height's bring their code with them. */
  readonly createSteps?: (bindings: readonly ResourceBinding[], epoch?: number) => Step[];
}

/** An operation, run in its own direction or against it. */
export interface Leg {
  readonly operation: SingleOperation;
  readonly reversed: boolean;
}

export interface ConcatenatedOperation extends OperationBase {
  readonly legs: readonly Leg[];
}

export type Operation = SingleOperation | ConcatenatedOperation;
