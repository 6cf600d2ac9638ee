/** Rules for the names in `table/mercator.ts`. */
import {DEGREE} from '../../geodesy/angles.js';
import {getEllipsoidConstants, getParallelRadius} from '../../geodesy/ellipsoid.js';
import type {
  ExtensionRule,
  NormalizeRule,
  ProjRuleInput,
  ReadRule,
  RuleInput,
  Wkt1RuleInput,
  WriteRule,
} from './rule.js';

export const WEB_MERCATOR_METHOD = 'EPSG:1024';

/** The semi-major axis of WGS 84, in metres. */
const WEB_MERCATOR_RADIUS = 6378137;

/** Before it had a method of its own, Web Mercator was told from Mercator by its name alone. */
const WEB_MERCATOR_NAME = /(?:pseudo|web)mercator|popularvisuali[sz]ation|google/;

export const chooseMercator: ReadRule<RuleInput> = (parameters) => {
  const parallel = parameters.get('parallel');
  const latitude = parameters.find('latitude');
  if (latitude && latitude.value !== 0)
    return parameters.refuse(latitude, 'which must be 0 in a Mercator');
  const isVariantA = parallel === undefined || (parallel === 0 && parameters.isScaled);
  return [isVariantA ? 'EPSG:9804' : 'EPSG:9805', parameters];
};

export const chooseWkt1Mercator: ReadRule<Wkt1RuleInput> = (parameters, input) => {
  const {crsNameKey, ellipsoid} = input;
  if (parameters.isScaled || parameters.get('parallel')) return chooseMercator(parameters, input);
  // Early GDAL gave the parallel of true scale as the origin.
  if (parameters.get('latitude')) {
    const rest = parameters.without(parameters.find('parallel'));
    return chooseMercator(rest.withRole('latitude', 'parallel'), input);
  }
  const isSpherical =
    WEB_MERCATOR_NAME.test(crsNameKey) ||
    (parameters.findNamed('semi_minor')?.value === WEB_MERCATOR_RADIUS &&
      ellipsoid.inverseFlattening !== 0);
  return isSpherical && ellipsoid.semiMajorAxis === WEB_MERCATOR_RADIUS
    ? [WEB_MERCATOR_METHOD, parameters]
    : chooseMercator(parameters, input);
};

export const readAuxiliarySphere: ReadRule<RuleInput> = (parameters, {methodId}) => {
  const type = parameters.findNamed('Auxiliary_Sphere_Type');
  if (type && type.value !== 0)
    return parameters.refuse(type, 'but only type 0, as in Web Mercator, is read');
  return [methodId, parameters.without(type)];
};

/** The parallel whose radius is k: Snyder (1987), eq. 14-15, solved for the latitude. */
export const writeScaleAsParallel: WriteRule = (parameters, output) => {
  const scale = parameters.get('scale') ?? 0;
  if (!(scale <= 1)) return false;
  const k2 = scale ** 2;
  const sine = Math.sqrt((1 - k2) / (1 - k2 * getEllipsoidConstants(output.ellipsoid).e2));
  parameters.set('parallel', output.fromDegrees(Math.asin(sine) / DEGREE)).delete('scale');
  return true;
};

/** WKT1 cannot tell Web Mercator from Mercator. */
export const writeWebMercatorExtension: ExtensionRule = (output) => {
  const {ellipsoid, metresPerUnit} = output;
  const a = ellipsoid.semiMajorAxis;
  const origin = `+lon_0=${output.get('longitude')} +x_0=${output.get('easting')} +y_0=${output.get('northing')}`;
  const unit = metresPerUnit === 1 ? '+units=m' : `+to_meter=${metresPerUnit}`;
  return `+proj=merc +a=${a} +b=${a} +lat_ts=0 ${origin} +k=1 ${unit} +nadgrids=@null +wktext +no_defs`;
};

export const normalizeMercatorB: NormalizeRule = (normal, _, ellipsoid) => {
  const parallel = normal.get('parallel')?.value ?? 0;
  const value = getParallelRadius(getEllipsoidConstants(ellipsoid), parallel);
  normal.set('scale', {value, type: 'scale'}).delete('parallel');
};

/** Unless told otherwise, the grid of an oblique Mercator has north up at the centre. */
export const readHotine: ReadRule<RuleInput> = (parameters, {methodId}) => [
  methodId,
  parameters.withDefaults({skew: parameters.get('azimuth') ?? 0}),
];

/** Beside `+gamma`, PROJ reads a CRS with no `+alpha` as having an azimuth of zero. */
export const readProjHotine: ReadRule<ProjRuleInput> = (parameters, input) => {
  if (parameters.find('firstLongitude') ?? parameters.find('secondParallel'))
    return readTwoPoints(parameters, {methodId: 'PROJ:omerc_2p'});
  return (parameters.find('azimuth') ?? parameters.find('skew'))
    ? readHotine(parameters, input)
    : input.refuse('has +proj=omerc and no +alpha', 'Give the azimuth.');
};

/** A PROJ string has the keys of standard parallels for the latitudes of two points. */
export const readTwoPoints: ReadRule<RuleInput> = (parameters, {methodId}) => [
  methodId,
  parameters.withRole('parallel', 'firstLatitude').withRole('secondParallel', 'secondLatitude'),
];

/** Esri has other names for an oblique Mercator whose grid has north up at the centre. */
export const writeIfNorthUp: WriteRule = (parameters) =>
  parameters.get('skew') === (parameters.get('azimuth') ?? 0) && parameters.delete('skew');
