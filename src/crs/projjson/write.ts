import type {Area, Datum, Named} from '../../catalog/model.js';
import type {Parameter, Unit} from '../../geodesy/parameters.js';
import {
  GEOID_METHOD,
  GEOID_PARAMETER,
  getGeoidOperationName,
  getGeoidTargetCrs,
  getTargetCrs,
  GRID_PARAMETER,
} from '../bound.js';
import type {AnyCrs, CompoundCrs} from '../compound.js';
import {getDerivation} from '../derived.js';
import {getParameterId, splitId} from '../ids.js';
import type {Axis, Conversion, Crs, VerticalCrs} from '../model.js';
import {getVerticalDatumName} from '../names.js';
import {areUnitsEqual, convertUnit, DEGREES} from '../parsed/units.js';
import {writeRemark} from '../proj/write.js';
import {PLAIN_UNITS, UNIT_TYPES} from './node.js';

const SCHEMA = 'https://proj.org/schemas/v0.5/projjson.schema.json';

function writeId(id: string | undefined): object {
  const parts = splitId(id);
  return parts ? {id: {authority: parts[0], code: parts[1]}} : {};
}

function writeNamed({id, name}: Named): object {
  return {name, ...writeId(id)};
}

function writeMethod({id, name}: Named): object {
  return writeNamed({name, id: id?.startsWith('EPSG:') ? id : undefined});
}

function writeUnit(unit: Unit): object | string {
  const plain = PLAIN_UNITS.find((one) => one.type === unit.type && areUnitsEqual(one, unit));
  return (
    plain?.name ?? {type: UNIT_TYPES[unit.type], name: unit.name, conversion_factor: unit.factor}
  );
}

function writeParameter({code, name, value, unit}: Parameter): object {
  return {name, value, unit: writeUnit(unit), ...writeId(getParameterId(code))};
}

function writeAreas(areas: readonly Area[]): object {
  const usages = areas.map(({name, bounds: [west, south, east, north]}) => ({
    area: name,
    bbox: {
      south_latitude: south,
      west_longitude: west,
      north_latitude: north,
      east_longitude: east,
    },
  }));
  return usages.length > 1 ? {usages} : {...usages.at(0)};
}

function writeDatum(
  {id, name, ellipsoid, primeMeridian, epoch, ensemble}: Datum,
  angle: Unit,
): object {
  const {semiMajorAxis: a, inverseFlattening: rf} = ellipsoid;
  const ellipsoidJson = {
    name: ellipsoid.name,
    ...(rf === 0 ? {radius: a} : {semi_major_axis: a, inverse_flattening: rf}),
  };
  if (ensemble) {
    const members = ensemble.members.map(writeNamed);
    return {
      datum_ensemble: {
        name,
        members,
        ellipsoid: ellipsoidJson,
        accuracy: String(ensemble.accuracy),
        ...writeId(id),
      },
    };
  }
  const value = Number(convertUnit(primeMeridian.longitude, DEGREES, angle).toPrecision(15));
  const longitude = areUnitsEqual(angle, DEGREES) ? value : {value, unit: writeUnit(angle)};
  const datum = {
    type: epoch === undefined ? 'GeodeticReferenceFrame' : 'DynamicGeodeticReferenceFrame',
    name,
    frame_reference_epoch: epoch,
    ellipsoid: ellipsoidJson,
    prime_meridian: value === 0 ? undefined : {name: primeMeridian.name, longitude},
    ...writeId(id),
  };
  return {datum};
}

function writeAxes(subtype: string, axes: readonly Axis[]): object {
  const axis = axes.map(({name, abbreviation, direction, meridian, unit}) => ({
    name,
    abbreviation,
    direction,
    meridian: meridian === undefined ? undefined : {longitude: meridian},
    unit: writeUnit(unit),
  }));
  return {coordinate_system: {subtype, axis}};
}

function writeConversion({name, method, parameters}: Conversion): object {
  return {name, method: writeMethod(method), parameters: parameters.map(writeParameter)};
}

function writeSingle(crs: Crs, areas: readonly Area[]): object {
  const {name, datum, axes} = crs;
  const isGeographic = crs.type === 'geographic';
  const end = {
    ...writeAxes(isGeographic ? 'ellipsoidal' : 'Cartesian', axes),
    ...writeAreas(areas),
    ...writeId(crs.id),
    remarks: writeRemark(crs),
  };
  const derivation = getDerivation(crs);
  if (derivation) {
    const [base, conversion] = [
      writeSingle(derivation.base, []),
      writeConversion(derivation.conversion),
    ];
    return {type: 'DerivedGeographicCRS', name, base_crs: base, conversion, ...end};
  }
  if (crs.type !== 'projected') {
    const type = isGeographic ? 'GeographicCRS' : 'GeodeticCRS';
    return {type, name, ...writeDatum(datum, isGeographic ? axes[0].unit : DEGREES), ...end};
  }
  const conversion = writeConversion(crs.projection);
  return {type: 'ProjectedCRS', name, base_crs: writeSingle(crs.base, []), conversion, ...end};
}

function writeVertical({id, name, datum, axis}: VerticalCrs): object {
  const verticalDatum = {
    type: 'VerticalReferenceFrame',
    name: getVerticalDatumName(datum),
    ...writeId(datum.id),
  };
  return {
    type: 'VerticalCRS',
    name,
    datum: verticalDatum,
    ...writeAxes('vertical', [axis]),
    ...writeId(id),
  };
}

function writeFiles({id, name}: Named, files: readonly string[]): object {
  return {name, value: files.join(), ...writeId(id)};
}

function writeBoundVertical(vertical: VerticalCrs): object {
  const {geoid} = vertical;
  const source = writeVertical(vertical);
  if (!geoid) return source;
  return {
    type: 'BoundCRS',
    source_crs: source,
    target_crs: writeSingle(getGeoidTargetCrs(geoid), []),
    transformation: {
      name: getGeoidOperationName(vertical),
      method: GEOID_METHOD,
      parameters: [writeFiles(GEOID_PARAMETER, geoid.grids)],
    },
  };
}

function writeBound(crs: Crs, areas: readonly Area[]): object {
  const {shift} = crs.datum;
  const source = writeSingle(crs, areas);
  if (!shift) return source;
  const parameters = shift.grids
    ? [writeFiles(GRID_PARAMETER, shift.grids)]
    : shift.parameters.map(writeParameter);
  return {
    type: 'BoundCRS',
    source_crs: source,
    target_crs: writeSingle(getTargetCrs(shift.target), []),
    transformation: {name: shift.name, method: writeMethod(shift.method), parameters},
  };
}

function writeCompound({id, name, areas, horizontal, vertical}: CompoundCrs): object {
  const components = [writeBound(horizontal, []), writeBoundVertical(vertical)];
  return {type: 'CompoundCRS', name, components, ...writeAreas(areas), ...writeId(id)};
}

export function writeProjJson(crs: AnyCrs): string {
  const members = crs.type === 'compound' ? writeCompound(crs) : writeBound(crs, crs.areas);
  return JSON.stringify({$schema: SCHEMA, ...members}, null, 2);
}
