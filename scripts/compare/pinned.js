// Runs the operations of PROJ's database one by one, here and in PROJ, for operations.js and epochs.js.
import {buildProtocol, createLineage, resolveCrs} from 'ol-datum';
import {
  WITH_GRIDS,
  askProj,
  attempt,
  judgeDistance,
  mapInSeries,
  measureDistance,
  placePoint,
} from './oracle.js';

const HEIGHT = 100;

export const listOperations = () => askProj('database.py', 'list_operations');

const TIMED_METHOD = /^Time-|Deformation Model|^Geocentric translations using NEU|\+t_epoch=/;

export const dependsOnTime = ({methods}) => methods.some((name) => TIMED_METHOD.test(name));

/** A point of the source CRS, at given fractions of the operation's area. */
async function placeInSource(source, bounds, fractions) {
  const wgs84 = await resolveCrs('OGC:CRS84h');
  const geographic = {...wgs84, id: undefined, datum: source.datum, areas: [{bounds}]};
  const {forward} = await buildProtocol(geographic, source, {axisOrder: 'authority'});
  return forward([...placePoint(geographic, fractions), HEIGHT]).slice(0, source.axes.length);
}

async function runHere({id, source, target, bounds, fractions, epoch}) {
  const options = {...WITH_GRIDS, operation: id, epoch, axisOrder: 'authority'};
  const protocol = await attempt(() => buildProtocol(source, target, options));
  if (typeof protocol === 'string') return {refusal: protocol};
  const point = await placeInSource(protocol.source, bounds, fractions);
  // Between a 2D and a 3D CRS, only what both have can be compared.
  const there = protocol.forward(point).slice(0, protocol.target.axes.length);
  const ends = [protocol.source, protocol.target];
  if (Number.isNaN(there[0])) return {point, ends};
  const [{pipeline}] = createLineage(protocol).processSteps[0].operations;
  return {point, ends, there, back: protocol.inverse(there), pipeline};
}

function judgeCode({refusal, ends, there, back}, answer) {
  if (refusal) return {outcome: answer ? `refused only here: ${refusal}` : 'neither can run it'};
  if (!answer) return {outcome: 'PROJ cannot run it'};
  if (!there && !answer.there) return {outcome: 'outside its grid on both sides'};
  if (!there || !answer.there)
    return {outcome: `the point fails only ${there ? 'in PROJ' : 'here'}`};
  const forward = judgeDistance(measureDistance(ends[1], there, answer.there, 'authority'));
  if (forward.outcome === 'differs') return forward;
  const inverse = judgeDistance(measureDistance(ends[0], back, answer.back ?? [], 'authority'));
  if (inverse.outcome === 'differs') return {...inverse, outcome: 'differs in reverse'};
  return judgeDistance(Math.max(forward.metres, inverse.metres));
}

function judgePipeline({ends, there, pipeline}, result) {
  if (!pipeline) return {outcome: 'no pipeline'};
  if (!result) return {outcome: 'PROJ cannot run it'};
  return judgeDistance(measureDistance(ends[1], there, result, 'authority'));
}

/**
 * Compares each job, an operation with `fractions` of its area and perhaps an `epoch`, with PROJ running
 * it `byCode` in both directions, and running the pipeline of our lineage. Also returns the `points`.
 */
export async function comparePinned(jobs) {
  const runs = await mapInSeries(jobs, runHere);
  const answers = askProj(
    'pinned.py',
    'run_operations',
    runs.map(({point, there, pipeline}, i) => ({
      id: jobs[i].id,
      epoch: jobs[i].epoch,
      point,
      there,
      pipeline,
    })),
  );
  const getName = ({id, methods, epoch}) => ({
    id,
    detail: methods.join(' + ') + (epoch ? ` at ${epoch}` : ''),
  });
  return {
    points: runs.map(({point}) => point),
    byCode: runs.map((run, i) => ({...getName(jobs[i]), ...judgeCode(run, answers[i].byCode)})),
    byPipeline: runs.flatMap((run, i) =>
      run.there ? {...getName(jobs[i]), ...judgePipeline(run, answers[i].byPipeline)} : [],
    ),
  };
}
