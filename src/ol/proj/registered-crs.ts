import type Projection from 'ol/proj/Projection.js';
import type {Bounds} from '../../areas/bounds.js';
import type {Crs} from '../../crs/model.js';
import {createCrsSteps, type CrsSteps} from '../../protocol/run/crs-steps.js';
import {getExtents, type Extents} from './extent.js';
import {getScale} from './point-resolution.js';

/** A CRS under the code by which OpenLayers knows it. */
export class RegisteredCrs {
  readonly code: string;
  readonly crs: Crs;
  /** Whether it is EPSG:4326 or EPSG:3857, which come with OpenLayers. */
  readonly isBuiltIn: boolean;
  /** One, or for a built-in CRS one for each of its codes. */
  projections: readonly Projection[];
  #steps?: CrsSteps;

  constructor(code: string, crs: Crs, builtIns: readonly Projection[] = []) {
    this.code = code;
    this.crs = crs;
    this.isBuiltIn = builtIns.length > 0;
    this.projections = builtIns;
  }

  /** Builds them on the first call, which throws if the CRS cannot be used. */
  getSteps(): CrsSteps {
    return (this.#steps ??= createCrsSteps(this.crs, 'xy'));
  }

  /** Those of its area of use, widened to where the data is said to lie. */
  getExtents(area?: Bounds): Extents {
    return getExtents(this.getSteps(), area);
  }

  /** The metres on the ellipsoid in one unit of the map at a point. */
  getScale(point: readonly number[]): number {
    return getScale(this.getSteps(), point);
  }
}
