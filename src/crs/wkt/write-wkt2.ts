/** WKT2, as in ISO 19162:2019. */
import type {Area, Datum, Named, StatedShift} from '../../catalog/model.js';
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
import {getHelmertValues} from '../parsed/shift.js';
import {convertUnit, DEGREES, METRE} from '../parsed/units.js';
import {writeRemark} from '../proj/write.js';
import {printWkt, type WktElement, type WktValue} from './syntax.js';

const UNIT_KEYWORDS = {
  angle: 'ANGLEUNIT',
  length: 'LENGTHUNIT',
  scale: 'SCALEUNIT',
  time: 'TIMEUNIT',
};

function writeId(id: string | undefined): WktValue {
  const parts = splitId(id);
  return parts && ['ID', ...parts];
}

function writeUnit({type, name, factor}: Unit): WktElement {
  return [UNIT_KEYWORDS[type], name, factor];
}

function writeUsage({name, bounds: [west, south, east, north]}: Area): WktElement {
  return ['USAGE', ['SCOPE', 'unknown'], ['AREA', name], ['BBOX', south, west, north, east]];
}

function writeDatum(
  {id, name, ellipsoid, primeMeridian, epoch, ensemble}: Datum,
  angle: Unit,
): WktValue[] {
  const ellipsoidNode: WktElement = [
    'ELLIPSOID',
    ellipsoid.name,
    ellipsoid.semiMajorAxis,
    ellipsoid.inverseFlattening,
    writeUnit(METRE),
  ];
  const members = ensemble?.members.map((member): WktElement => ['MEMBER', member.name]) ?? [];
  const datum: WktElement = ensemble
    ? [
        'ENSEMBLE',
        name,
        ...members,
        ellipsoidNode,
        ['ENSEMBLEACCURACY', ensemble.accuracy],
        writeId(id),
      ]
    : ['DATUM', name, ellipsoidNode, writeId(id)];
  return [
    epoch === undefined ? undefined : ['DYNAMIC', ['FRAMEEPOCH', epoch]],
    datum,
    [
      'PRIMEM',
      primeMeridian.name,
      convertUnit(primeMeridian.longitude, DEGREES, angle),
      writeUnit(angle),
    ],
  ];
}

function writeAxes(kind: string, axes: readonly Axis[]): WktElement[] {
  const axisNodes = axes.map(({name, abbreviation, direction, meridian, unit}, i): WktElement => [
    'AXIS',
    `${name.replace(/^./, (letter) => letter.toLowerCase())} (${abbreviation})`,
    {word: direction},
    meridian === undefined ? undefined : ['MERIDIAN', meridian, writeUnit(DEGREES)],
    ['ORDER', i + 1],
    writeUnit(unit),
  ]);
  return [['CS', {word: kind}, axes.length], ...axisNodes];
}

function writeMethod({id, name}: Named): WktElement {
  return ['METHOD', name, id?.startsWith('EPSG:') ? writeId(id) : undefined];
}

function writeParameter({code, name, value, unit}: Parameter): WktElement {
  return ['PARAMETER', name, value, writeUnit(unit), writeId(getParameterId(code))];
}

function writeConversion(keyword: string, {name, method, parameters}: Conversion): WktElement {
  return [keyword, name, writeMethod(method), ...parameters.map(writeParameter)];
}

function writeSingle(crs: Crs, areas: readonly Area[]): WktElement {
  const {name, datum, axes} = crs;
  const remark = writeRemark(crs);
  const end: WktValue[] = [
    ...areas.map(writeUsage),
    writeId(crs.id),
    remark === undefined ? undefined : ['REMARK', remark],
  ];
  const derivation = getDerivation(crs);
  if (derivation) {
    return [
      'GEOGCRS',
      name,
      ['BASEGEOGCRS', derivation.base.name, ...writeDatum(datum, DEGREES)],
      writeConversion('DERIVINGCONVERSION', derivation.conversion),
      ...writeAxes('ellipsoidal', axes),
      ...end,
    ];
  }
  if (crs.type !== 'projected') {
    return crs.type === 'geographic'
      ? [
          'GEOGCRS',
          name,
          ...writeDatum(datum, axes[0].unit),
          ...writeAxes('ellipsoidal', axes),
          ...end,
        ]
      : ['GEODCRS', name, ...writeDatum(datum, DEGREES), ...writeAxes('Cartesian', axes), ...end];
  }
  const {base, projection} = crs;
  const angle = base.axes[0].unit;
  return [
    'PROJCRS',
    name,
    ['BASEGEOGCRS', base.name, ...writeDatum(datum, angle), writeId(base.id)],
    writeConversion('CONVERSION', projection),
    ...writeAxes('Cartesian', axes),
    ...end,
  ];
}

function writeVertical({id, name, datum, axis}: VerticalCrs): WktElement {
  const datumNode: WktElement = ['VDATUM', getVerticalDatumName(datum), writeId(datum.id)];
  return ['VERTCRS', name, datumNode, ...writeAxes('vertical', [axis]), writeId(id)];
}

function writeFiles({id, name}: Named, files: readonly string[]): WktElement {
  return ['PARAMETERFILE', name, files.join(), writeId(id)];
}

function writeBoundVertical(vertical: VerticalCrs): WktElement {
  const {geoid} = vertical;
  const source = writeVertical(vertical);
  if (!geoid) return source;
  return [
    'BOUNDCRS',
    ['SOURCECRS', source],
    ['TARGETCRS', writeSingle(getGeoidTargetCrs(geoid), [])],
    [
      'ABRIDGEDTRANSFORMATION',
      getGeoidOperationName(vertical),
      writeMethod(GEOID_METHOD),
      writeFiles(GEOID_PARAMETER, geoid.grids),
    ],
  ];
}

/** Here parameters have no units: they are as in a `TOWGS84`, but for the scale, which is a ratio. */
function writeTransformation(shift: StatedShift): WktElement {
  const values = getHelmertValues(shift);
  values[6] = 1 + values[6] / 1e6;
  const parameters = shift.parameters.map(({code, name}, i): WktElement => [
    'PARAMETER',
    name,
    values[i],
    writeId(getParameterId(code)),
  ]);
  const file = shift.grids && writeFiles(GRID_PARAMETER, shift.grids);
  return ['ABRIDGEDTRANSFORMATION', shift.name, writeMethod(shift.method), ...parameters, file];
}

function writeBound(crs: Crs, areas: readonly Area[]): WktElement {
  const {shift} = crs.datum;
  const source = writeSingle(crs, areas);
  if (!shift) return source;
  return [
    'BOUNDCRS',
    ['SOURCECRS', source],
    ['TARGETCRS', writeSingle(getTargetCrs(shift.target), [])],
    writeTransformation(shift),
  ];
}

function writeCompound({id, name, areas, horizontal, vertical}: CompoundCrs): WktElement {
  const components = [writeBound(horizontal, []), writeBoundVertical(vertical)];
  return ['COMPOUNDCRS', name, ...components, ...areas.map(writeUsage), writeId(id)];
}

export function writeWkt2(crs: AnyCrs): string {
  const element = crs.type === 'compound' ? writeCompound(crs) : writeBound(crs, crs.areas);
  return printWkt(element, {isIndented: true});
}
