/** Where in the bytes of GeoJSON its changeable parts stand. */
import type {JsonMember} from './members.js';

/** Offsets to a vertex: the start and end of x, the start and end of y, the end of its last number. */
export const SPAN_STRIDE = 5;

/** A `bbox`, a `crs`, or the `lineage` of an outermost object. */
export interface SpecialMember extends JsonMember {
  /** Whether it belongs to the feature itself, not to a geometry within. */
  readonly isOuter: boolean;
  /** The offset of its object's `type`, and the shapes that its object holds. */
  anchor: number;
  readonly firstShape: number;
  endShape: number;
}

/** A feature, or a geometry that stands alone. */
export interface FeatureSpan {
  /** The end of what stands before it. */
  readonly before: number;
  readonly start: number;
  end: number;
  isFeature: boolean;
  typeEnd: number;
  members?: SpecialMember[];
  /** The name of a member of its geometry that GeoJSON does not define, if there is any. */
  foreign?: string;
  /** The start and end of each NaN or infinity in its properties. */
  nonFinite?: readonly [number, number][];
}

/** Where a shape's `type` and `coordinates` have their values. */
export interface ShapeSpan {
  typeStart: number;
  typeEnd: number;
  readonly start: number;
  readonly end: number;
}
