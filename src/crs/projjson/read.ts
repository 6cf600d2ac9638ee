/** PROJJSON, the JSON form of WKT2. */
import type {Area, Datum, Named} from '../../catalog/model.js';
import type {Ellipsoid} from '../../geodesy/ellipsoid.js';
import type {ParsedParameter} from '../../projections/dialects/rule.js';
import {getHorizontalCrs, type SingleCrs} from '../compound.js';
import {refuseCrs, refuseCrsType} from '../errors.js';
import type {Conversion, GeodeticCrs, StatedGeoid, VerticalCrs} from '../model.js';
import {createAxes, createAxis, getBaseAxes, type ParsedAxis} from '../parsed/axes.js';
import {createCompound, withShift, type ParsedCrs} from '../parsed/crs.js';
import {
  createArea,
  createEllipsoid,
  createMeridian,
  getInverseFlattening,
  GREENWICH,
} from '../parsed/datum.js';
import {createGeoid, findGeoidFile, withGeoid} from '../parsed/geoid.js';
import {readDerivation, withGraticule} from '../parsed/graticule.js';
import {getImpliedUnit, identifyParameter, type ImpliedUnits} from '../parsed/parameters.js';
import {createBoundShift} from '../parsed/shift.js';
import {DEGREES, METRE} from '../parsed/units.js';
import {readRemark} from '../proj/graticule.js';
import {readNamedConversion} from '../proj/named-conversion.js';
import {JsonNode} from './node.js';

const DATUM_MEMBERS = ['datum', 'datum_ensemble'];

function readIdentity(node: JsonNode): Named & {areas: Area[]} {
  const areas = [node, ...node.list('usages')].flatMap((usage) => {
    const box = usage.find('bbox');
    if (!box) return [];
    const [west, south, east, north] = [
      'west_longitude',
      'south_latitude',
      'east_longitude',
      'north_latitude',
    ].map((key) => box.get(key).number);
    return createArea(usage.find('area')?.text, [west, south, east, north], box.location);
  });
  return {...node.named, areas};
}

function readEllipsoid(node: JsonNode): Ellipsoid {
  const radius = node.find('radius');
  const minor = node.find('semi_minor_axis');
  const flatteningKey = minor ? 'semi_minor_axis' : 'inverse_flattening';
  node.expectOnly('celestial_body', ...(radius ? ['radius'] : ['semi_major_axis', flatteningKey]));
  if (radius) return createEllipsoid(node.named.name, radius.measure(METRE), 0, node.location);
  const a = node.get('semi_major_axis').measure(METRE);
  const rf = minor ? getInverseFlattening(a, minor.measure(METRE)) : node.get(flatteningKey).number;
  return createEllipsoid(node.named.name, a, rf, node.location);
}

function readDatum(crs: JsonNode): Datum {
  const node = crs.find('datum_ensemble') ?? crs.get('datum');
  node.expectOnly('ellipsoid', 'prime_meridian', 'frame_reference_epoch', 'members', 'accuracy');
  const meridian = node.find('prime_meridian');
  meridian?.expectOnly('longitude');
  const epoch = node.find('frame_reference_epoch');
  const accuracy = Number(node.find('accuracy')?.text);
  const members = node.list('members').map((member) => member.named);
  return {
    ...node.named,
    ellipsoid: readEllipsoid(node.get('ellipsoid')),
    primeMeridian: meridian
      ? createMeridian(
          meridian.named.name,
          meridian.get('longitude').measure(DEGREES),
          meridian.location,
        )
      : GREENWICH,
    ...(epoch && {epoch: epoch.number}),
    ...(Number.isFinite(accuracy) && {ensemble: {accuracy, members}}),
  };
}

function readAxes(system: JsonNode): ParsedAxis[] {
  system.expectOnly('subtype', 'axis');
  return system.list('axis').map((node) => {
    node.expectOnly(
      'abbreviation',
      'direction',
      'meridian',
      'unit',
      'minimum_value',
      'maximum_value',
      'range_meaning',
    );
    return {
      name: node.find('name')?.text,
      abbreviation: node.find('abbreviation')?.text,
      direction: node.get('direction').text,
      meridian: node.find('meridian')?.get('longitude').measure(DEGREES),
      unit: node.get('unit').unit,
    };
  });
}

function readGeodetic(node: JsonNode): GeodeticCrs & SingleCrs {
  node.expectOnly(...DATUM_MEMBERS, 'coordinate_system');
  const system = node.get('coordinate_system');
  const kind = system.get('subtype').text.toLowerCase();
  if (kind !== 'ellipsoidal' && kind !== 'cartesian')
    refuseCrsType(`a ${kind.slice(0, 60)} system`, system.location);
  const type = kind === 'cartesian' ? 'geocentric' : 'geographic';
  const axes = createAxes(type, readAxes(system), system.location);
  return {...readIdentity(node), type, datum: readDatum(node), axes};
}

/** Reads the parameters of a conversion. */
function readParameters(node: JsonNode, units: ImpliedUnits): ParsedParameter[] {
  node.expectOnly('method', 'parameters');
  return node.list('parameters').map((parameter) => {
    parameter.expectOnly('value', 'unit');
    const {id, name} = parameter.named;
    const {code, role} = identifyParameter(name, id);
    const unit = parameter.find('unit')?.unit ?? getImpliedUnit(role, units);
    return {
      name,
      location: parameter.location,
      code,
      role,
      value: parameter.get('value').number,
      unit,
    };
  });
}

function readConversion(node: JsonNode, units: ImpliedUnits): Conversion {
  const parameters = readParameters(node, units);
  return readNamedConversion(node.named.name, node.get('method').named, parameters);
}

function readDerived(node: JsonNode): SingleCrs {
  node.expectOnly('base_crs', 'conversion', 'coordinate_system');
  const {datum} = readGeodetic(node.get('base_crs'));
  const [system, conversion] = [node.get('coordinate_system'), node.get('conversion')];
  const axes = createAxes('geographic', readAxes(system), system.location);
  const parameters = readParameters(conversion, {angle: axes[0].unit, length: METRE});
  const graticule = readDerivation(
    conversion.get('method').named.name,
    parameters,
    conversion.location,
  );
  return {...readIdentity(node), type: 'geographic', datum, axes, graticule};
}

function readProjected(node: JsonNode): SingleCrs {
  node.expectOnly('base_crs', 'conversion', 'coordinate_system');
  const geodetic = readGeodetic(node.get('base_crs'));
  const angle = geodetic.type === 'geographic' ? geodetic.axes[0].unit : DEGREES;
  const base: GeodeticCrs = {...geodetic, type: 'geographic', axes: getBaseAxes(angle)};
  const system = node.get('coordinate_system');
  const given = readAxes(system);
  const projection = readConversion(node.get('conversion'), {
    angle,
    length: given.at(0)?.unit ?? METRE,
  });
  const axes = createAxes('projected', given, system.location, projection);
  return {...readIdentity(node), type: 'projected', datum: base.datum, axes, base, projection};
}

/** A vertical CRS may be bound to another vertical one instead. The tables then join the two. */
function readBoundGeoid(node: JsonNode): StatedGeoid | undefined {
  const target = node.get('target_crs');
  if (target.get('type').text === 'VerticalCRS') return undefined;
  const file = node
    .get('transformation')
    .list('parameters')
    .map((parameter) => parameter.get('value'))
    .find(({isText}) => isText);
  if (!file) return refuseCrs(`names no geoid file ${node.location}`);
  return createGeoid(file.text, getHorizontalCrs(readNode(target).crs).datum, file.location);
}

function readGeoidModel(node: JsonNode, horizontalDatum: Datum): StatedGeoid | undefined {
  for (const model of [node.find('geoid_model') ?? [], node.list('geoid_models')].flat()) {
    const file = findGeoidFile([model.named.name]);
    if (file === undefined) continue;
    const crs = model.find('interpolation_crs');
    const datum = crs ? getHorizontalCrs(readNode(crs).crs).datum : horizontalDatum;
    return createGeoid(file, datum, model.location);
  }
  return undefined;
}

function readVertical(node: JsonNode, horizontalDatum: Datum): VerticalCrs {
  const type = node.get('type').text;
  if (type === 'BoundCRS')
    return withGeoid(readVertical(node.get('source_crs'), horizontalDatum), readBoundGeoid(node));
  if (type !== 'VerticalCRS')
    refuseCrsType(`a compound with a ${type.slice(0, 60)}`, node.location);
  node.expectOnly(...DATUM_MEMBERS, 'coordinate_system', 'geoid_model', 'geoid_models');
  const axes = readAxes(node.get('coordinate_system'));
  if (axes.length !== 1) refuseCrs(`has ${axes.length} axes ${node.location}`);
  const datum = (node.find('datum_ensemble') ?? node.get('datum')).named;
  const axis = createAxis('vertical', axes[0], node.location);
  return withGeoid({...node.named, datum, axis}, readGeoidModel(node, horizontalDatum));
}

function readCompound(node: JsonNode): ParsedCrs {
  node.expectOnly('components');
  const parts = node.list('components');
  if (parts.length !== 2) refuseCrsType(`a compound of ${parts.length} parts`, node.location);
  const parsed = readNode(parts[0]);
  const vertical = readVertical(parts[1], getHorizontalCrs(parsed.crs).datum);
  return {...parsed, crs: createCompound(parsed.crs, vertical, readIdentity(node))};
}

function readBound(node: JsonNode): ParsedCrs {
  node.expectOnly('source_crs', 'target_crs', 'transformation');
  const source = readNode(node.get('source_crs'));
  const {datum} = getHorizontalCrs(readNode(node.get('target_crs')).crs);
  const operation = node.get('transformation');
  operation.expectOnly('method', 'parameters', 'source_crs', 'accuracy');
  const parameters = operation.list('parameters').map((parameter) => {
    parameter.expectOnly('value', 'unit');
    const {id, name} = parameter.named;
    const given = parameter.get('value');
    const value = given.isText ? given.text : given.number;
    return {
      name,
      location: parameter.location,
      ...identifyParameter(name, id),
      value,
      unit: parameter.find('unit')?.unit,
    };
  });
  const method = operation.get('method').named;
  return withShift(
    source,
    createBoundShift(operation.named.name, datum, method, parameters, operation.location),
  );
}

const SINGLE_READERS = new Map([
  ['ProjectedCRS', readProjected],
  ['GeographicCRS', readGeodetic],
  ['GeodeticCRS', readGeodetic],
  ['DerivedGeographicCRS', readDerived],
]);

function readNode(node: JsonNode): ParsedCrs {
  const type = node.get('type').text;
  if (type === 'BoundCRS') return readBound(node);
  if (type === 'CompoundCRS') return readCompound(node);
  const read = SINGLE_READERS.get(type) ?? refuseCrsType(type.slice(0, 60), node.location);
  const remarks = node.find('remarks');
  return {
    crs: withGraticule(read(node), readRemark(remarks?.isText ? remarks.text : undefined)),
    hasAxes: true,
    isMethodAmbiguous: false,
  };
}

export function readProjJson(value: unknown): ParsedCrs {
  return readNode(new JsonNode(value));
}
