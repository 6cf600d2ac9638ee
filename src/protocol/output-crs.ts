/** The CRS that a job's output may state: never one with heights that its values are not in. */
import {getLabel, type Crs} from '../crs/model.js';
import {
  areHeightAxesEqual,
  getCrsWithHeights,
  getHeights,
  getHeightsName,
  haveSameHeights,
  type Heights,
} from '../crs/with-heights.js';
import {getCrsWithoutHeights} from '../crs/without-heights.js';
import {nameOption, nameSetting} from '../options/names.js';
import type {ResolvedTransform} from './builder.js';
import type {Protocol} from './protocol.js';
import type {Warning} from './report/warning.js';
import type {HeightPlan} from './run/height-stage.js';

export interface OutputCrs {
  readonly crs: Crs;
  /** What the job is to run by. */
  readonly resolved: ResolvedTransform;
  /** Present if the values are not in the target's heights: what the output is in, as a sentence. */
  readonly note?: string;
  /** Why that is, unless the protocol will say so. */
  readonly cause?: string;
}

/** Why a job leaves its heights as they are, and how to have them converted. */
function explainKept({source, settings}: ResolvedTransform): string {
  if (settings.heights === 'keep')
    return `Heights were not converted, as asked with ${nameSetting('heights', 'keep')}.`;
  const example = source.id ? `${source.id}+CODE with the code of a vertical CRS, or ` : '';
  return (
    `Heights were not converted, as ${getLabel(source)} does not say what they are. To convert them, ` +
    `give ${nameOption('from')} a CRS that does, such as ${example}EPSG:4979 for GNSS positions.`
  );
}

function isInTargetHeights({source, target, heights, settings}: ResolvedTransform): boolean {
  if (heights) return heights.isConverted;
  // X, Y and Z give an ellipsoidal height, whatever is asked.
  if (source.type === 'geocentric') return !getHeights(target)?.vertical;
  return (
    Boolean(getHeights(source)) && (settings.heights !== 'keep' || haveSameHeights(source, target))
  );
}

/** One cause gives one warning, so the plan's own tells what the output is in. */
function addNote(plan: HeightPlan, note: string): HeightPlan {
  const extend = (warning: Warning): Warning => ({
    ...warning,
    message: `${warning.message} ${note}`,
  });
  return {
    ...plan,
    addWarnings: (others, outcomes) =>
      plan.addWarnings(others, outcomes).map((one) => (others.includes(one) ? one : extend(one))),
  };
}

/** @param obstacle If the data has nothing that could be converted: a sentence that says so. */
export async function chooseOutputCrs(
  resolved: ResolvedTransform,
  obstacle?: string,
): Promise<OutputCrs> {
  const {source, target, heights, settings} = resolved;
  const [own, asked] = [source, target].map(getHeights);
  const isInTarget = obstacle ? haveSameHeights(source, target) : isInTargetHeights(resolved);
  if (!asked || isInTarget) return {crs: target, resolved};

  // Where no operation can run, the unit and direction are still converted.
  const plan = obstacle || settings.heights === 'keep' ? undefined : heights;
  const isKept = own && (!plan || areHeightAxesEqual(own.axis, asked.axis));
  const flat = await getCrsWithoutHeights(target);
  const crs = isKept && own.vertical ? await getCrsWithHeights(flat, own) : flat;
  const note = `The output is in ${getLabel(crs)}, and does not claim ${getHeightsName(asked)}.`;
  if (plan) return {crs, note, resolved: {...resolved, heights: addNote(plan, note)}};
  const cause = obstacle ?? explainKept(resolved);
  return {crs, note, cause, resolved: obstacle ? {...resolved, heights: undefined} : resolved};
}

/** Once a job has run, says what its output is in, unless that is the target or has been said. */
export function reportOutputCrs(protocol: Protocol, {note, cause}: OutputCrs): void {
  if (!note || protocol.getWarnings().some(({message}) => message.endsWith(note))) return;
  const message = `${cause ?? 'No operation on heights can run between these CRSs.'} ${note}`;
  protocol.addWarning({type: 'vertical-ignored', message});
}

/** For heights that go unchanged into a 2D target, whose file then does not say what they are. */
export function warnOfUnstatedHeights(
  heights: Heights,
  {source, target}: Pick<Protocol, 'source' | 'target'>,
): Warning {
  const code = heights.vertical?.id?.replace(/^EPSG:/, '');
  const example = code && target.id ? `, such as ${target.id}+${code}` : '';
  const name = getHeightsName(heights) + (heights.vertical ? '' : ` on ${source.datum.name}`);
  const message =
    `Heights are still in ${name}, which the output does not state. To state or convert them, give ` +
    `${nameOption('to')} a CRS with heights${example}.`;
  return {type: 'vertical-ignored', message};
}
