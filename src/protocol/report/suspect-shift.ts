/** The warning of a miscopied `TOWGS84`. Such strings are all over the web, and cost tens of metres or more. */
import {getCenter} from '../../areas/bounds.js';
import type {SingleOperation} from '../../catalog/model.js';
import {getLabel, type Crs} from '../../crs/model.js';
import type {Registry} from '../../definitions/registry.js';
import {measureGap} from '../../geodesy/distance.js';
import {createLegSteps} from '../plan/legs.js';
import type {Warning} from './warning.js';
import {formatDistance} from './wording.js';

export async function warnOfSuspectShift(registry: Registry, crs: Crs): Promise<Warning[]> {
  const {shift} = crs.datum;
  if (!shift?.parameters.some(({unit, value}) => unit.type === 'angle' && value !== 0)) return [];
  const {findMiscopiedShift} = await import('../../crs/identify/miscopied-shift.js');
  const mistake = await findMiscopiedShift(crs);
  if (!mistake) return [];
  const {operation, description, code, isCodeWhole} = mistake;
  const listed = (await registry.resolveOperation(operation)) as SingleOperation;
  const stated = {...listed, method: shift.method, parameters: shift.parameters};
  const metres = measureGap(
    getCenter(listed.areas[0].bounds),
    ...[listed, stated].map((one) => createLegSteps({operation: one, reversed: false})),
  );
  const cure = isCodeWhole ? `Name the CRS as ${code} instead` : `Base the CRS on ${code} instead`;
  const message =
    `The shift that the CRS states in TOWGS84 is ${getLabel(listed)} ${description}, which puts ` +
    `points about ${formatDistance(metres)} off. It ran as stated. ${cure}.`;
  return [{type: 'suspect-shift', operation, metres: +metres.toPrecision(3), code, message}];
}
