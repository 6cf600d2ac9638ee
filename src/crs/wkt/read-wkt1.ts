/** WKT1, as in OGC 01-009 and in the dialects of GDAL and Esri. */
import type {Datum, PrimeMeridian, StatedShift} from '../../catalog/model.js';
import {getEllipsoidConstants, type Ellipsoid} from '../../geodesy/ellipsoid.js';
import type {Unit} from '../../geodesy/parameters.js';
import {WEB_MERCATOR_METHOD} from '../../projections/dialects/mercator.js';
import {findProjectionMethod} from '../../projections/methods.js';
import {getHorizontalCrs, type SingleCrs} from '../compound.js';
import {refuseCrs, refuseCrsType} from '../errors.js';
import type {GeodeticCrs, Graticule} from '../model.js';
import {
  createAxes,
  getBaseAxes,
  getDefaultAxes,
  withHeight,
  type ParsedAxis,
} from '../parsed/axes.js';
import {mapHorizontal, withShift, type ParsedCrs} from '../parsed/crs.js';
import {
  areEllipsoidsNear,
  createMeridian,
  findMeridian,
  GREENWICH,
  isWebSphere,
  WGS_84,
} from '../parsed/datum.js';
import {withGraticule} from '../parsed/graticule.js';
import {getImpliedUnit, identifyParameter} from '../parsed/parameters.js';
import {createDatumOnSphere, createGridShift, createToWgs84} from '../parsed/shift.js';
import {convertUnit, DEGREES, METRE} from '../parsed/units.js';
import {readProjString} from '../proj/read.js';
import {AUXILIARY_SPHERE} from '../variously-read.js';
import {
  ELLIPSOIDS,
  expectOnly,
  findChild,
  findExtension,
  findUnit,
  getChild,
  getChildren,
  getNumber,
  getText,
  readEllipsoid,
  readNamed,
  readUnit,
} from './nodes.js';
import {readWkt1Projection} from './read-wkt1-projection.js';
import {addVertical, VERTICAL_KEYWORDS} from './read-wkt1-vertical.js';
import type {WktNode} from './syntax.js';

/** Esri's word for a compound CRS is `HVCOORDSYS`. */
const COMPOUND = ['COMPD_CS', 'HVCOORDSYS'];

export const WKT1_KEYWORDS = ['GEOGCS', 'GEOCCS', 'PROJCS', ...COMPOUND];

function readShift(datum: WktNode): StatedShift | undefined {
  // GDAL writes a Helmert shift beside a grid, for software that has no grids.
  const grids = findExtension(datum, 'PROJ4_GRIDS');
  if (grids) return createGridShift(getText(grids, 1), grids.location);
  const node = findChild(datum, 'TOWGS84');
  return (
    node &&
    createToWgs84(
      node.values.map((_, i) => getNumber(node, i)),
      node.location,
    )
  );
}

/** The standard has the meridian in the CRS's unit, but GDAL and Esri write degrees. */
function readMeridian(crs: WktNode, unit: Unit): PrimeMeridian {
  const node = findChild(crs, 'PRIMEM');
  if (!node) return GREENWICH;
  expectOnly(node, 2);
  const [name, value] = [getText(node), getNumber(node, 1)];
  const standard = convertUnit(value, unit, DEGREES);
  const isStandard = Math.abs(standard - (findMeridian(name)?.longitude ?? NaN)) < 1e-4;
  return createMeridian(name, isStandard ? standard : value, node.location);
}

function readDatum(crs: WktNode, unit: Unit): Datum {
  const node = getChild(crs, 'DATUM');
  expectOnly(node, 1, [...ELLIPSOIDS, 'TOWGS84', 'EXTENSION']);
  const shift = readShift(node);
  return {
    ...readNamed(node),
    ellipsoid: readEllipsoid(node),
    primeMeridian: readMeridian(crs, unit),
    ...(shift && {shift}),
  };
}

/** Gives none if the text has no axes, or only such as point nowhere. */
function readAxes(crs: WktNode, unit: Unit): ParsedAxis[] {
  const axes = getChildren(crs, 'AXIS').map((node) => {
    expectOnly(node, 2);
    // GeoTools spells out a polar axis: "South along 90 deg East".
    const direction = getText(node, 1)
      .toLowerCase()
      .replace(/ along .*/, '');
    return {
      name: getText(node),
      direction,
      unit: direction === 'up' && unit.type === 'angle' ? METRE : unit,
    };
  });
  return axes.every(({direction}) => ['other', 'unknown'].includes(direction)) ? [] : axes;
}

/** Esri's three-dimensional CRSs have the unit of their height in a `LINUNIT`. */
function withLinearUnit(crs: SingleCrs, node: WktNode): SingleCrs {
  const unit = findChild(node, 'LINUNIT');
  return unit ? withHeight(crs, readUnit(unit, 'length')) : crs;
}

/** Of the two extensions of a `GEOGCS`, `CENTER_LONG` only tells GDAL where a raster's longitudes wrap. */
function readGraticule(node: WktNode): Graticule {
  const extension = findChild(node, 'EXTENSION');
  if (!extension || getText(extension).toUpperCase() !== 'PROJ4') {
    findExtension(node, 'CENTER_LONG');
    return {};
  }
  const {type, graticule = {}} = getHorizontalCrs(readProjString(getText(extension, 1)).crs);
  if (type !== 'geographic') refuseCrs(`has a projection in the EXTENSION ${extension.location}`);
  return graticule;
}

function readGeographic(node: WktNode): ParsedCrs<SingleCrs> {
  expectOnly(node, 1, ['DATUM', 'PRIMEM', 'UNIT', 'LINUNIT', 'AXIS', 'EXTENSION']);
  const unit = findUnit(node, 'angle') ?? DEGREES;
  const parsedAxes = readAxes(node, unit);
  const hasAxes = parsedAxes.length > 0;
  const axes = hasAxes
    ? createAxes('geographic', parsedAxes, node.location)
    : getDefaultAxes('geographic', unit);
  const crs: SingleCrs = {
    ...readNamed(node),
    areas: [],
    type: 'geographic',
    datum: readDatum(node, unit),
    axes,
  };
  return {
    crs: withLinearUnit(withGraticule(crs, readGraticule(node)), node),
    hasAxes,
    isMethodAmbiguous: true,
  };
}

/** WKT1 has no words for geocentric directions, so its `AXIS` nodes say nothing. */
function readGeocentric(node: WktNode): ParsedCrs {
  expectOnly(node, 1, ['DATUM', 'PRIMEM', 'UNIT', 'AXIS']);
  const axes = getDefaultAxes('geocentric', readUnit(getChild(node, 'UNIT'), 'length'));
  const datum = readDatum(node, DEGREES);
  return {
    crs: {...readNamed(node), areas: [], type: 'geocentric', datum, axes},
    hasAxes: true,
    isMethodAmbiguous: true,
  };
}

/** Whether a CRS is on the very sphere that its method would take for an ellipsoid. */
function isSphereOf(crs: SingleCrs, ellipsoid: Ellipsoid): boolean {
  if (crs.type !== 'projected' || ellipsoid.inverseFlattening === 0) return false;
  const {method, parameters} = crs.projection;
  const getRadius = findProjectionMethod(method.id)?.getRadius;
  const semiMajorAxis = getRadius?.(getEllipsoidConstants(ellipsoid), parameters) ?? NaN;
  const {ellipsoid: own} = crs.datum;
  return own.inverseFlattening === 0 && Math.abs(own.semiMajorAxis - semiMajorAxis) < 1e-4;
}

/** GDAL adds a PROJ string where WKT1 cannot say what is meant, and that string then rules. */
function readProjExtension(node: WktNode, extension: WktNode, base: GeodeticCrs): ParsedCrs {
  const {crs} = readProjString(getText(extension, 1));
  const stated = getHorizontalCrs(crs);
  const {type, datum, graticule} = stated;
  if (type !== 'projected' && !graticule?.rotatedPole)
    refuseCrs(`has no projection in the EXTENSION ${extension.location}`);
  const isBaseSphere = isSphereOf(stated, base.datum.ellipsoid);
  const onBase =
    isBaseSphere || areEllipsoidsNear(datum.ellipsoid, base.datum.ellipsoid)
      ? mapHorizontal(crs, (one) => ({
          ...one,
          ...(type === 'projected' && {base}),
          datum: base.datum,
        }))
      : crs;
  const parsed = {crs: {...onBase, ...readNamed(node)}, hasAxes: true, isMethodAmbiguous: true};
  return withShift(
    parsed,
    isBaseSphere && datum.shift?.grids?.join() === '@null' ? undefined : datum.shift,
  );
}

function readProjected(node: WktNode): ParsedCrs {
  expectOnly(node, 1, [
    'GEOGCS',
    'PROJECTION',
    'PARAMETER',
    'UNIT',
    'LINUNIT',
    'AXIS',
    'EXTENSION',
  ]);
  const geographic = readGeographic(getChild(node, 'GEOGCS')).crs;
  const angle = geographic.axes[0].unit;
  let base: GeodeticCrs = {...geographic, type: 'geographic', axes: getBaseAxes(angle)};
  const extension = findExtension(node, 'PROJ4');
  if (extension) return readProjExtension(node, extension, base);

  const length = findUnit(node, 'length') ?? METRE;
  const parameters = getChildren(node, 'PARAMETER').map((parameter) => {
    expectOnly(parameter, 2);
    const {id, name} = readNamed(parameter);
    const {code, role} = identifyParameter(name, id);
    const unit = getImpliedUnit(role, {angle, length});
    return {name, location: parameter.location, code, role, value: getNumber(parameter, 1), unit};
  });
  const identity = readNamed(node);
  const axisNodes = readAxes(node, length);
  const {projection, directions, sphere} = readWkt1Projection(
    getText(getChild(node, 'PROJECTION')),
    parameters,
    {
      crsName: identity.name,
      ellipsoid: base.datum.ellipsoid,
      directions: axisNodes.map(({direction}) => direction),
    },
  );
  // The sphere in early definitions of Web Mercator was a way to get its formulas, not a datum.
  const isAuxiliary =
    projection.method.id === WEB_MERCATOR_METHOD ||
    (findProjectionMethod(projection.method.id)?.isReadVariously &&
      base.datum.name.endsWith(AUXILIARY_SPHERE.name));
  if (isAuxiliary && isWebSphere(base.datum.ellipsoid)) {
    base = {name: 'WGS 84', areas: [], type: 'geographic', datum: WGS_84, axes: base.axes};
  }
  if (sphere)
    base = {
      ...base,
      id: undefined,
      name: 'unknown',
      datum: createDatumOnSphere(base.datum, sphere),
    };
  const parsedAxes = directions?.map((direction) => ({direction, unit: length})) ?? axisNodes;
  const hasAxes = parsedAxes.length > 0;
  const axes = hasAxes
    ? createAxes('projected', parsedAxes, node.location, projection)
    : getDefaultAxes('projected', length, projection);
  const crs: SingleCrs = {
    ...identity,
    areas: [],
    type: 'projected',
    datum: base.datum,
    axes,
    base,
    projection,
  };
  return {crs: withLinearUnit(crs, node), hasAxes, isMethodAmbiguous: true};
}

function readCompound(node: WktNode): ParsedCrs {
  const parts = node.children.filter(({keyword}) => keyword.endsWith('CS'));
  expectOnly(
    node,
    1,
    parts.map(({keyword}) => keyword),
  );
  if (parts.length !== 2) refuseCrsType(`a compound of ${parts.length} parts`, node.location);
  return addVertical(readWkt1(parts[0]), parts[1], readNamed(node));
}

/** `following` is a vertical CRS written after the CRS. Other software writes it inside. */
export function readWkt1(node: WktNode, following?: WktNode): ParsedCrs {
  if (COMPOUND.includes(node.keyword) && !following) return readCompound(node);
  const vertical = following ?? findChild(node, ...VERTICAL_KEYWORDS);
  if (vertical) {
    const children = node.children.filter((child) => child !== vertical);
    if (following && children.some(({keyword}) => VERTICAL_KEYWORDS.includes(keyword)))
      refuseCrs(`has a second vertical CRS ${following.location}`, 'Remove one.');
    return addVertical(readWkt1({...node, children}), vertical);
  }
  if (node.keyword === 'PROJCS') return readProjected(node);
  if (node.keyword === 'GEOGCS') return readGeographic(node);
  return node.keyword === 'GEOCCS'
    ? readGeocentric(node)
    : refuseCrsType(node.keyword, node.location);
}
