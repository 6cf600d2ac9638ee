/** The heights of WKT1: OGC's `VERT_CS` and Esri's `VERTCS`. */
import type {Datum, Named} from '../../catalog/model.js';
import {getHorizontalCrs, type SingleCrs} from '../compound.js';
import {refuseCrsType, refuseParameter} from '../errors.js';
import type {StatedGeoid} from '../model.js';
import {toNameKey, toWords} from '../names.js';
import {createAxis, withHeight} from '../parsed/axes.js';
import {createCompound, type ParsedCrs} from '../parsed/crs.js';
import {areEllipsoidsNear} from '../parsed/datum.js';
import {createGeoid, withGeoid} from '../parsed/geoid.js';
import {METRE} from '../parsed/units.js';
import {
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
} from './nodes.js';
import type {WktNode} from './syntax.js';

export const VERTICAL_KEYWORDS = ['VERT_CS', 'VERTCS'];

/** The types that OGC 01-009 gives a `VERT_DATUM` for heights above a geoid, and above the ellipsoid. */
export const GEOID_HEIGHT = 2005;
export const ELLIPSOIDAL_HEIGHT = 2002;

/** GDAL 1 and 2 wrote these lists into every NAVD88, whichever model the data had. PROJ ignores them too. */
const STOCK_GEOIDS = /^(?:g2003conus\.gtx,g2003alaska|g2012a_conus\.gtx,g2012a_alaska)\.gtx,/;

/** Esri's `Vertical_Shift` moves the zero of the heights off their datum. */
function readParameters(node: WktNode): {direction: string; shift: number} {
  const axis = findChild(node, 'AXIS');
  let direction = axis ? getText(axis, 1) : 'up';
  let shift = 0;
  for (const parameter of getChildren(node, 'PARAMETER')) {
    const [name, value] = [getText(parameter), getNumber(parameter, 1)];
    const key = toNameKey(name);
    if (key === 'direction' && Math.abs(value) === 1) direction = value > 0 ? 'up' : 'down';
    else if (key === 'verticalshift') shift = value;
    else {
      const {location} = parameter;
      refuseParameter({name, location}, 'which ol-datum cannot apply to heights');
    }
  }
  return {direction, shift};
}

/** As in PROJ, the model is on the datum of the horizontal CRS. */
function readGeoid(datum: WktNode, horizontalDatum: Datum): StatedGeoid | undefined {
  const extension = findExtension(datum, 'PROJ4_GRIDS');
  if (!extension || STOCK_GEOIDS.test(getText(extension, 1))) return undefined;
  return createGeoid(getText(extension, 1), horizontalDatum, extension.location);
}

/** A vertical CRS overrules the height of a `LINUNIT` or of a PROJ string in an `EXTENSION`. */
function withoutHeight({crs}: ParsedCrs): SingleCrs {
  const horizontal = getHorizontalCrs(crs);
  return horizontal.type === 'geocentric'
    ? horizontal
    : {...horizontal, axes: horizontal.axes.slice(0, 2)};
}

/** `identity` is that of the compound CRS, if the text has a node for it. */
export function addVertical(parsed: ParsedCrs, node: WktNode, identity?: Named): ParsedCrs {
  if (!VERTICAL_KEYWORDS.includes(node.keyword))
    refuseCrsType(`a compound with a ${node.keyword}`, node.location);
  expectOnly(node, 1, ['VERT_DATUM', 'VDATUM', 'DATUM', 'PARAMETER', 'UNIT', 'AXIS']);
  const horizontal = withoutHeight(parsed);
  const datumNode = getChild(node, 'VERT_DATUM', 'VDATUM', 'DATUM');
  const {direction, shift} = readParameters(node);
  const unit = findUnit(node, 'length') ?? METRE;
  const axis = createAxis('vertical', {direction, unit}, node.location);

  const isGeodetic = datumNode.keyword === 'DATUM';
  const isEllipsoidal = isGeodetic || datumNode.values[1] === ELLIPSOIDAL_HEIGHT;
  const isOnOtherEllipsoid =
    isGeodetic && !areEllipsoidsNear(readEllipsoid(datumNode), horizontal.datum.ellipsoid);
  if (isEllipsoidal && !isOnOtherEllipsoid && axis.direction === 'up' && shift === 0)
    return {...parsed, crs: withHeight(horizontal, unit)};

  // Heights that are not quite on the surface they name must not pass for a listed CRS's.
  const suffix = (isEllipsoidal ? ' ellipsoid' : '') + (shift ? ` with a shift of ${shift}` : '');
  const [own, datum] = [node, datumNode].map((one) =>
    suffix ? {name: toWords(getText(one)) + suffix} : readNamed(one),
  );
  const vertical = withGeoid({...own, datum, axis}, readGeoid(datumNode, horizontal.datum));
  return {...parsed, crs: createCompound(horizontal, vertical, identity)};
}
