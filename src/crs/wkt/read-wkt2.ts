/** WKT2, as in ISO 19162:2015 and 2019. */
import type {Area, Datum, Named} from '../../catalog/model.js';
import type {Unit} from '../../geodesy/parameters.js';
import type {ParsedParameter} from '../../projections/dialects/rule.js';
import {getHorizontalCrs, type SingleCrs} from '../compound.js';
import {refuseCrs, refuseCrsType} from '../errors.js';
import type {Conversion, GeodeticCrs, StatedGeoid, VerticalCrs} from '../model.js';
import {createAxes, createAxis, getBaseAxes, type ParsedAxis} from '../parsed/axes.js';
import {createCompound, withShift, type ParsedCrs} from '../parsed/crs.js';
import {createArea, createMeridian, GREENWICH} from '../parsed/datum.js';
import {createGeoid, findGeoidFile, withGeoid} from '../parsed/geoid.js';
import {readDerivation, withGraticule} from '../parsed/graticule.js';
import {getImpliedUnit, identifyParameter, type ImpliedUnits} from '../parsed/parameters.js';
import {createBoundShift} from '../parsed/shift.js';
import {convertUnit, DEGREES, METRE} from '../parsed/units.js';
import {readRemark} from '../proj/graticule.js';
import {readNamedConversion} from '../proj/named-conversion.js';
import {
  ELLIPSOIDS,
  expectOnly,
  findChild,
  findUnit,
  getChild,
  getChildren,
  getNumber,
  getText,
  readEllipsoid,
  readNamed,
  UNITS,
} from './nodes.js';
import type {WktNode} from './syntax.js';

const GEODETIC = ['GEOGCRS', 'GEOGRAPHICCRS', 'GEODCRS', 'GEODETICCRS'];
const PROJECTED = ['PROJCRS', 'PROJECTEDCRS'];
const VERTICAL = ['VERTCRS', 'VERTICALCRS'];
const BASES = ['BASEGEOGCRS', 'BASEGEODCRS'];
const DATUMS = ['DATUM', 'GEODETICDATUM', 'TRF', 'ENSEMBLE'];
const VERTICAL_DATUMS = ['VDATUM', 'VERTICALDATUM', 'VRF', 'ENSEMBLE'];
const MERIDIANS = ['PRIMEM', 'PRIMEMERIDIAN'];
const METHODS = ['METHOD', 'PROJECTION'];
const DATUM_PARTS = [...DATUMS, ...MERIDIANS, 'DYNAMIC'];
const AXIS_PARTS = ['CS', 'AXIS', ...UNITS];

function readIdentity(node: WktNode): Named & {areas: Area[]} {
  const areas = [node, ...getChildren(node, 'USAGE')].flatMap((usage) => {
    const box = findChild(usage, 'BBOX');
    if (!box) return [];
    const area = findChild(usage, 'AREA');
    const [south, west, north, east] = [0, 1, 2, 3].map((i) => getNumber(box, i));
    return createArea(area && getText(area), [west, south, east, north], box.location);
  });
  return {...readNamed(node), areas};
}

function readDegrees(node: WktNode, index: number, implied: Unit): number {
  expectOnly(node, index + 1, ['UNIT', 'ANGLEUNIT']);
  return convertUnit(getNumber(node, index), findUnit(node, 'angle') ?? implied, DEGREES);
}

function readDatum(crs: WktNode, angleUnit: Unit): Datum {
  const node = getChild(crs, ...DATUMS);
  expectOnly(node, 1, [...ELLIPSOIDS, 'MEMBER', 'ENSEMBLEACCURACY']);
  const meridian = findChild(crs, ...MERIDIANS);
  const dynamic = findChild(crs, 'DYNAMIC');
  const accuracy = findChild(node, 'ENSEMBLEACCURACY');
  const members = getChildren(node, 'MEMBER').map(readNamed);
  return {
    ...readNamed(node),
    ellipsoid: readEllipsoid(node),
    primeMeridian: meridian
      ? createMeridian(getText(meridian), readDegrees(meridian, 1, angleUnit), meridian.location)
      : GREENWICH,
    ...(dynamic && {epoch: getNumber(getChild(dynamic, 'FRAMEEPOCH'), 0)}),
    ...(accuracy && {ensemble: {accuracy: getNumber(accuracy, 0), members}}),
  };
}

function readAxes(crs: WktNode, type: 'angle' | 'length'): ParsedAxis[] {
  const shared = findUnit(crs, type);
  const ordered = getChildren(crs, 'AXIS').map((node, i) => {
    expectOnly(node, 2, [
      ...UNITS,
      'ORDER',
      'MERIDIAN',
      'AXISMINVALUE',
      'AXISMAXVALUE',
      'RANGEMEANING',
    ]);
    const label = getText(node);
    const bracket = label.endsWith(')') ? label.indexOf('(') : -1;
    const direction = getText(node, 1);
    const meridian = findChild(node, 'MERIDIAN');
    const order = findChild(node, 'ORDER');
    const axis = {
      name: bracket < 0 ? label : label.slice(0, bracket).trim(),
      abbreviation: bracket < 0 ? undefined : label.slice(bracket + 1, -1),
      direction,
      meridian: meridian && readDegrees(meridian, 0, DEGREES),
      unit:
        findUnit(node, /^(?:up|down)$/i.test(direction) ? 'length' : type) ??
        shared ??
        refuseCrs(`has an AXIS with no unit ${node.location}`),
    };
    return {axis, order: order ? getNumber(order, 0) : i + 1};
  });
  return ordered.sort((one, other) => one.order - other.order).map(({axis}) => axis);
}

function readGeodetic(node: WktNode): GeodeticCrs & SingleCrs {
  expectOnly(node, 1, [...DATUM_PARTS, ...AXIS_PARTS]);
  const system = getChild(node, 'CS');
  const kind = getText(system).toLowerCase();
  if (kind !== 'ellipsoidal' && kind !== 'cartesian')
    refuseCrsType(`a ${kind} system`, system.location);
  const type = kind === 'cartesian' ? 'geocentric' : 'geographic';
  const axes = createAxes(
    type,
    readAxes(node, type === 'geographic' ? 'angle' : 'length'),
    system.location,
  );
  const datum = readDatum(node, type === 'geographic' ? axes[0].unit : DEGREES);
  return {...readIdentity(node), type, datum, axes};
}

/** Reads the parameters of a conversion. */
function readParameters(node: WktNode, units: ImpliedUnits): ParsedParameter[] {
  expectOnly(node, 1, [...METHODS, 'PARAMETER']);
  return getChildren(node, 'PARAMETER').map((parameter) => {
    expectOnly(parameter, 2, UNITS);
    const {id, name} = readNamed(parameter);
    const {code, role} = identifyParameter(name, id);
    const implied = getImpliedUnit(role, units);
    const unit = findUnit(parameter, implied.type) ?? implied;
    return {name, location: parameter.location, code, role, value: getNumber(parameter, 1), unit};
  });
}

function readConversion(node: WktNode, units: ImpliedUnits): Conversion {
  const parameters = readParameters(node, units);
  return readNamedConversion(getText(node), readNamed(getChild(node, ...METHODS)), parameters);
}

/** A geographic CRS that is derived from another. Its datum is its base's. */
function readDerived(node: WktNode, base: WktNode): SingleCrs {
  const conversion = getChild(node, 'DERIVINGCONVERSION');
  expectOnly(base, 1, [...DATUM_PARTS, 'UNIT', 'ANGLEUNIT']);
  const children = [
    ...node.children.filter((child) => child !== base && child !== conversion),
    ...getChildren(base, ...DATUM_PARTS),
  ];
  const crs = readGeodetic({...node, children});
  if (crs.type !== 'geographic') refuseCrsType('a derived geocentric CRS', node.location);
  const parameters = readParameters(conversion, {angle: crs.axes[0].unit, length: METRE});
  const method = getText(getChild(conversion, ...METHODS));
  return withGraticule(crs, readDerivation(method, parameters, conversion.location));
}

function readSingle(node: WktNode): SingleCrs {
  if (PROJECTED.includes(node.keyword)) return readProjected(node);
  const base = findChild(node, ...BASES);
  return base ? readDerived(node, base) : readGeodetic(node);
}

function readProjected(node: WktNode): SingleCrs {
  expectOnly(node, 1, [...BASES, 'CONVERSION', ...AXIS_PARTS]);
  const baseNode = getChild(node, ...BASES);
  expectOnly(baseNode, 1, [...DATUM_PARTS, 'UNIT', 'ANGLEUNIT']);
  const meridian = findChild(baseNode, ...MERIDIANS);
  const angle = findUnit(baseNode, 'angle');
  const datum = readDatum(baseNode, angle ?? DEGREES);
  const baseAxes = getBaseAxes(angle ?? (meridian && findUnit(meridian, 'angle')) ?? DEGREES);
  const base: GeodeticCrs = {...readIdentity(baseNode), type: 'geographic', datum, axes: baseAxes};

  const {location} = getChild(node, 'CS');
  const parsedAxes = readAxes(node, 'length');
  const length = parsedAxes.at(0)?.unit ?? refuseCrs(`has no AXIS after the CS ${location}`);
  const projection = readConversion(getChild(node, 'CONVERSION'), {
    angle: angle ?? DEGREES,
    length,
  });
  const axes = createAxes('projected', parsedAxes, location, projection);
  return {...readIdentity(node), type: 'projected', datum, axes, base, projection};
}

function getBoundPart(node: WktNode, keyword: string): WktNode {
  const {children, location} = getChild(node, keyword);
  return children.length === 1
    ? children[0]
    : refuseCrs(`needs one CRS in the ${keyword} ${location}`);
}

/** A vertical CRS may be bound to another vertical one instead. The tables then join the two. */
function readBoundGeoid(node: WktNode): StatedGeoid | undefined {
  const target = getBoundPart(node, 'TARGETCRS');
  if (VERTICAL.includes(target.keyword)) return undefined;
  const file = getChild(getChild(node, 'ABRIDGEDTRANSFORMATION'), 'PARAMETERFILE');
  const {datum} = getHorizontalCrs(readWkt2(target).crs);
  return createGeoid(getText(file, 1), datum, file.location);
}

function readVertical(node: WktNode, horizontalDatum: Datum): VerticalCrs {
  if (node.keyword === 'BOUNDCRS') {
    const source = readVertical(getBoundPart(node, 'SOURCECRS'), horizontalDatum);
    return withGeoid(source, readBoundGeoid(node));
  }
  if (!VERTICAL.includes(node.keyword))
    refuseCrsType(`a compound with a ${node.keyword}`, node.location);
  expectOnly(node, 1, [...VERTICAL_DATUMS, ...AXIS_PARTS, 'DYNAMIC', 'GEOIDMODEL']);
  const axes = readAxes(node, 'length');
  if (axes.length !== 1)
    refuseCrs(`has ${axes.length} axes in the ${node.keyword} ${node.location}`);
  const datum = readNamed(getChild(node, ...VERTICAL_DATUMS));
  const file = findGeoidFile(getChildren(node, 'GEOIDMODEL').map((model) => getText(model)));
  return withGeoid(
    {...readNamed(node), datum, axis: createAxis('vertical', axes[0], node.location)},
    file === undefined ? undefined : createGeoid(file, horizontalDatum, node.location),
  );
}

function readCompound(node: WktNode): ParsedCrs {
  const parts = node.children.filter(({keyword}) => keyword.endsWith('CRS'));
  expectOnly(
    node,
    1,
    parts.map(({keyword}) => keyword),
  );
  if (parts.length !== 2) refuseCrsType(`a compound of ${parts.length} parts`, node.location);
  const parsed = readWkt2(parts[0]);
  const vertical = readVertical(parts[1], getHorizontalCrs(parsed.crs).datum);
  return {...parsed, crs: createCompound(parsed.crs, vertical, readIdentity(node))};
}

function readBound(node: WktNode): ParsedCrs {
  expectOnly(node, 0, ['SOURCECRS', 'TARGETCRS', 'ABRIDGEDTRANSFORMATION']);
  const source = readWkt2(getBoundPart(node, 'SOURCECRS'));
  const {datum} = getHorizontalCrs(readWkt2(getBoundPart(node, 'TARGETCRS')).crs);
  const operation = getChild(node, 'ABRIDGEDTRANSFORMATION');
  expectOnly(operation, 1, ['METHOD', 'PARAMETER', 'PARAMETERFILE']);
  const parameters = getChildren(operation, 'PARAMETER', 'PARAMETERFILE').map((parameter) => {
    expectOnly(parameter, 2, UNITS.slice(1));
    const {id, name} = readNamed(parameter);
    const value =
      parameter.keyword === 'PARAMETER' ? getNumber(parameter, 1) : getText(parameter, 1);
    return {
      name,
      location: parameter.location,
      ...identifyParameter(name, id),
      value,
      unit: findUnit(parameter, 'scale'),
    };
  });
  const method = readNamed(getChild(operation, 'METHOD'));
  return withShift(
    source,
    createBoundShift(getText(operation), datum, method, parameters, operation.location),
  );
}

export function readWkt2(node: WktNode): ParsedCrs {
  const {keyword, location} = node;
  if (keyword === 'BOUNDCRS') return readBound(node);
  if (keyword === 'COMPOUNDCRS') return readCompound(node);
  if (keyword === 'COORDINATEMETADATA') {
    refuseCrs(`comes with a coordinate epoch ${location}`, 'Give the CRS within it alone.');
  }
  if (![...GEODETIC, ...PROJECTED].includes(keyword)) refuseCrsType(keyword.slice(0, 60), location);
  const remarks = getChildren(node, 'REMARK').flatMap(({values}) => values);
  const crs = withGraticule(readSingle(node), readRemark(remarks.join(' ')));
  return {crs, hasAxes: true, isMethodAmbiguous: false};
}
