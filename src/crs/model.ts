import type {Area, Datum, Method, Named, StatedShift} from '../catalog/model.js';
import {areEllipsoidsAlike} from '../geodesy/ellipsoid.js';
import {areParametersEqual, type Parameters, type Unit} from '../geodesy/parameters.js';

/** One coordinate of a CRS: its name, direction and unit. */
export interface Axis {
  readonly name: string;
  readonly abbreviation: string;
  /** As in ISO 19111: `east`, `north`, `west`, `south`, `up`, `geocentricX`... */
  readonly direction: string;
  /** Near a pole, the meridian along which the axis points, in degrees. */
  readonly meridian?: number;
  readonly unit: Unit;
}

/** A projection: its method, and the values of its parameters. */
export interface Conversion {
  readonly name: string;
  readonly method: Method;
  readonly parameters: Parameters;
}

/** A geoid model that a CRS's text states: `+geoidgrids`, `PROJ4_GRIDS`, a vertical `BOUNDCRS`. */
export interface StatedGeoid {
  /** File names, tried in order. As in PROJ, `@` before one makes it optional. */
  readonly grids: readonly string[];
  /** The datum whose ellipsoidal heights and positions it takes. */
  readonly datum: Datum;
}

/** Heights above a surface such as the geoid, or depths below it. */
export interface VerticalCrs extends Named {
  readonly datum: Named;
  readonly axis: Axis;
  readonly geoid?: StatedGeoid;
}

/** The rotated pole of weather and climate models. All are degrees. */
export interface RotatedPole {
  /** Where the true north pole lies in the rotated coordinates: `+o_lat_p` and `+o_lon_p`. */
  readonly latitude: number;
  readonly longitude: number;
  /** The true longitude of the rotated south pole: `+lon_0`. */
  readonly centralMeridian: number;
}

/** How a CRS counts longitudes and latitudes, where that is not as its datum does. */
export interface Graticule {
  /** Only in a geographic CRS. */
  readonly rotatedPole?: RotatedPole;
  /** `+lon_wrap`: a geographic CRS's longitudes lie within 180° of this one. */
  readonly lonWrap?: number;
  /** `+over`: longitudes are not brought back to within 180° of the central meridian. */
  readonly over?: true;
}

interface CrsBase extends Named {
  readonly datum: Datum;
  /** In the authority's order. */
  readonly axes: readonly Axis[];
  readonly areas: readonly Area[];
  readonly deprecated?: boolean;
  readonly graticule?: Graticule;
  /** Present if the CRS is compound. All else then describes its horizontal part. */
  readonly compound?: {
    readonly horizontal: Named;
    readonly vertical: VerticalCrs;
  };
}

/** A CRS of longitude and latitude, with or without a height, or of Earth-centred X, Y and Z. */
export interface GeodeticCrs extends CrsBase {
  readonly type: 'geographic' | 'geocentric';
}

/** A CRS on a map's plane, which `projection` makes from the longitudes and latitudes of `base`. */
export interface ProjectedCrs extends CrsBase {
  readonly type: 'projected';
  readonly base: GeodeticCrs;
  readonly projection: Conversion;
}

/** A coordinate reference system, as plain data. */
export type Crs = GeodeticCrs | ProjectedCrs;

/** A CRS in PROJJSON, as `JSON.parse` gives it. Its other members are checked when it is read. */
export interface ProjJson {
  readonly type: string;
  readonly name?: string;
}

/** A CRS, or a code, WKT, PROJJSON or PROJ string that names or defines one. A number is an EPSG code. */
export type CrsLike = string | number | Crs | ProjJson;

/** Names an entry in a message, as in `EPSG:4326 (WGS 84)`. */
export function getLabel({id, name}: Named): string {
  return id ? `${id} (${name})` : name;
}

/** A datum with no stated shift equals itself with any; two stated shifts must agree. */
function areShiftsAlike(first: StatedShift | undefined, second: StatedShift | undefined): boolean {
  if (!first || !second) return true;
  const isSameMethod =
    first.method.id === second.method.id && first.grids?.join() === second.grids?.join();
  return (
    isSameMethod &&
    areParametersEqual(first.parameters, second.parameters) &&
    areDatumsEqual(first.target, second.target)
  );
}

export function areDatumsEqual(first: Datum, second: Datum): boolean {
  return (
    (first.id ?? first.name) === (second.id ?? second.name) &&
    areEllipsoidsAlike(first.ellipsoid, second.ellipsoid) &&
    Math.abs(first.primeMeridian.longitude - second.primeMeridian.longitude) < 1e-8 &&
    areShiftsAlike(first.shift, second.shift)
  );
}
