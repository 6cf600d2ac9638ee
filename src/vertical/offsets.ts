/** Offsets of height that follow from a few parameters. IOGP Guidance Note 7-2, section 4.10. */
import {describeAction} from '../datum/method.js';
import {ARC_SECOND, DEGREE, wrapLongitude} from '../geodesy/angles.js';
import {getEllipsoidConstants, getMeridianRadius, getNormalRadius} from '../geodesy/ellipsoid.js';
import {getParameter} from '../geodesy/parameters.js';
import {formatProjEllipsoid, formatProjTerms} from '../geodesy/proj-string.js';
import {STRIDE, type Kernel, type Step} from '../geodesy/step.js';
import type {VerticalMethod} from './method.js';

const VERTICAL_OFFSET = 8603;
const GEOID_HEIGHT = 8604;
const ORIGIN = [8618, 8617];
const INCLINATIONS = [8731, 8730];

function createOffsetKernel(offset: number): Kernel {
  return (points, length) => {
    for (let i = 0; i < length; i += STRIDE) points[i + 2] += offset;
  };
}

function createOffsetSteps(label: string, dh: number): Step[] {
  if (dh === 0) return [];
  return [
    {
      identity: {type: 'transformation', method: 'vertical-offset', parameters: {dh}},
      descriptions: describeAction('Offset the height', label),
      proj: [formatProjTerms({proj: 'geogoffset', dh})],
      forward: createOffsetKernel(dh),
      inverse: createOffsetKernel(-dh),
    },
  ];
}

/** The offset counts along the target's axis. */
export const offsetHeight: VerticalMethod = ({label, parameters, isDown}) =>
  createOffsetSteps(label, (isDown ? -1 : 1) * getParameter(parameters, VERTICAL_OFFSET));

/** h = H + N, with one N for the whole area. */
export const applyGeoidHeight: VerticalMethod = ({label, parameters, isOntoEllipsoid}) =>
  createOffsetSteps(label, (isOntoEllipsoid ? 1 : -1) * getParameter(parameters, GEOID_HEIGHT));

/** A plane that is tilted about an origin. */
export const offsetAndSlope: VerticalMethod = ({label, parameters, ellipsoid}) => {
  const dh = getParameter(parameters, VERTICAL_OFFSET);
  const [longitude, latitude] = ORIGIN.map((code) => getParameter(parameters, code));
  const [east, north] = INCLINATIONS.map((code) => getParameter(parameters, code));
  const constants = getEllipsoidConstants(ellipsoid);
  const perLongitude = east * getNormalRadius(constants, latitude);
  const perLatitude = north * getMeridianRadius(constants, latitude);
  const createKernel =
    (sign: number): Kernel =>
    (points, length) => {
      for (let i = 0; i < length; i += STRIDE) {
        const eastward = wrapLongitude(points[i] - longitude) * Math.cos(points[i + 1]);
        points[i + 2] +=
          sign * (dh + perLongitude * eastward + perLatitude * (points[i + 1] - latitude));
      }
    };
  const terms = {
    lat_0: latitude / DEGREE,
    lon_0: longitude / DEGREE,
    dh,
    slope_lat: north / ARC_SECOND,
    slope_lon: east / ARC_SECOND,
  };
  return [
    {
      identity: {type: 'transformation', method: 'vertical-slope', parameters: terms},
      descriptions: describeAction('Offset and tilt the height', label),
      proj: [`+proj=vertoffset ${formatProjTerms(terms)} ${formatProjEllipsoid(ellipsoid)}`],
      forward: createKernel(1),
      inverse: createKernel(-1),
    },
  ];
};
