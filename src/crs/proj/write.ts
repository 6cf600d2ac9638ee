/**
 * The PROJ string that goes beside WKT or PROJJSON when those cannot say all that PROJ must know. It does
 * not ask the projection's step, since a bundler would then split that from the code that every page loads.
 */
import {getEllipsoidConstants} from '../../geodesy/ellipsoid.js';
import {getParameter, type Parameters} from '../../geodesy/parameters.js';
import {formatProjEllipsoid, formatProjTerms} from '../../geodesy/proj-string.js';
import {getNames, getProjName} from '../../projections/dialects/names.js';
import type {ProjDefinition, ProjectionMethod, ProjParameters} from '../../projections/method.js';
import {findProjectionMethod} from '../../projections/methods.js';
import {getRole} from '../../projections/parameter-roles.js';
import {getAxisOrder} from '../axes.js';
import {getPoleTerms} from '../graticule-steps.js';
import type {Crs, ProjectedCrs} from '../model.js';
import {WGS_84} from '../parsed/datum.js';
import {getDefaultUnit} from '../parsed/parameters.js';
import {getToWgs84} from '../parsed/shift.js';
import {needsStatedSphere} from '../variously-read.js';
import {REMARK_MARK} from './graticule.js';

/** By their keys, in degrees, metres and unity, with the false origin counted east and north. */
function getValues(
  {parameters: {projKeys}, signs = [1, 1]}: ProjectionMethod,
  parameters: Parameters,
): ProjParameters {
  const entries = Object.entries(projKeys).map(([key, code]) => {
    const unit = getDefaultUnit(getRole(code));
    return [key, getParameter(parameters, code, 0) / unit.factor] as const;
  });
  const {lon_0, x_0, y_0, ...rest} = Object.fromEntries(entries);
  return {...rest, lon_0, x_0: signs[0] * x_0, y_0: signs[1] * y_0};
}

/** With the figure that it runs on. Nothing, if PROJ has no single step for it. */
function writeProjection({
  projection: {
    method: {id},
    parameters,
  },
  datum,
}: ProjectedCrs): string | undefined {
  const method = findProjectionMethod(id);
  if (!method) return undefined;
  const radius = method.getRadius?.(getEllipsoidConstants(datum.ellipsoid), parameters);
  const figure = radius ? {name: '', semiMajorAxis: radius, inverseFlattening: 0} : datum.ellipsoid;
  const write: ProjDefinition['write'] = (proj, terms) =>
    [formatProjTerms({proj, ...terms}), formatProjEllipsoid(figure)].join(' ');
  const values = getValues(method, parameters);
  const {pipeline = getProjName(method)} = method;
  if (typeof pipeline === 'string') return write(pipeline, values);
  const steps = pipeline?.({values, ellipsoid: getEllipsoidConstants(figure), parameters, write});
  return steps?.length === 1 && typeof steps[0] === 'string' ? steps[0] : undefined;
}

function writeGeographic({graticule, datum}: Crs): string {
  const pole = graticule?.rotatedPole;
  const terms = pole
    ? {proj: 'ob_tran', o_proj: 'longlat', ...getPoleTerms(pole)}
    : {proj: 'longlat'};
  return `${formatProjTerms(terms)} ${formatProjEllipsoid(datum.ellipsoid)}`;
}

/** On another figure than the datum's, a shift would move latitudes from the one to the other. */
function writeShift({datum}: Crs, method: string): string | undefined {
  const {id, shift, ellipsoid} = datum;
  if (!method.endsWith(formatProjEllipsoid(ellipsoid)))
    return id === WGS_84.id ? '+nadgrids=@null' : undefined;
  const values = shift && getToWgs84(shift);
  return values && `+towgs84=${values.join()}`;
}

export function writeProjString(crs: Crs): string | undefined {
  const method = crs.type === 'projected' ? writeProjection(crs) : writeGeographic(crs);
  if (!method) return undefined;
  const {longitude} = crs.datum.primeMeridian;
  const {factor} = crs.axes[0].unit;
  const {lonWrap, over} = crs.graticule ?? {};
  const axis = getAxisOrder(crs, 'xy')
    .map((one) => 'sw en'[one + 2])
    .join('');
  const terms = [
    method,
    writeShift(crs, method),
    longitude !== 0 && formatProjTerms({pm: longitude}),
    crs.type === 'projected' && factor !== 1 && formatProjTerms({to_meter: factor}),
    axis !== 'en' && `+axis=${axis}u`,
    lonWrap !== undefined && `+lon_wrap=${lonWrap}`,
    over && '+over',
  ];
  return terms.filter(Boolean).join(' ');
}

/** The `EXTENSION` of GDAL's WKT1, for a CRS that needs one. */
export function writeExtensionText(crs: Crs): string | undefined {
  const method =
    crs.type === 'projected' ? findProjectionMethod(crs.projection.method.id) : undefined;
  const isNeeded =
    Boolean(crs.graticule) ||
    needsStatedSphere(crs) ||
    getNames(method, 'gdal').at(0)?.needsProjString;
  const text = isNeeded ? writeProjString(crs) : undefined;
  return text && `${text} +wktext`;
}

/** The remark of WKT2 and PROJJSON, for a CRS that needs one. They can state a rotated pole themselves. */
export function writeRemark(crs: Crs): string | undefined {
  const {rotatedPole, lonWrap, over} = crs.graticule ?? {};
  const isNeeded = needsStatedSphere(crs) || (!rotatedPole && (over ?? lonWrap) !== undefined);
  const text = isNeeded ? writeProjString(crs) : undefined;
  return text && REMARK_MARK + text;
}
