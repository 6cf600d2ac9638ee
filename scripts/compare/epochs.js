// Compares with PROJ every operation that depends on time: pinned, in both directions, at two
// epochs and at none. Then the choice by boxes between the geocentric CRSs that they join.
import {buildProtocol, resolveCrs} from 'ol-datum';
import {
  WITH_GRIDS,
  askProj,
  judgeDistance,
  mapInSeries,
  measureDistance,
  report,
  sampleFractions,
} from './oracle.js';
import {comparePinned, dependsOnTime, listOperations} from './pinned.js';

const EPOCHS = [1995.25, 2031.5, undefined];

async function judgeChoice({id, source, target, point, epoch}, answer) {
  if (!answer.there) return {id, outcome: 'PROJ cannot run it'};
  const protocol = await buildProtocol(source, target, {...WITH_GRIDS, epoch, areaOfUse: 'box'});
  const metres = measureDistance(protocol.target, protocol.forward(point), answer.there);
  const {name} = protocol.getOperationAt(point);
  return {
    id,
    ...judgeDistance(metres),
    detail: `at ${epoch ?? 'no epoch'}: ${name}; PROJ: ${answer.name}`,
  };
}

const operations = listOperations().filter(dependsOnTime);
const jobs = sampleFractions(operations.length, 0.05).flatMap((fractions, i) =>
  EPOCHS.map((epoch) => ({...operations[i], fractions, epoch})),
);
const {points, byCode, byPipeline} = await comparePinned(jobs);

const sources = await Promise.all(jobs.map(({source}) => resolveCrs(source)));
const choices = jobs
  .map((job, i) => ({...job, point: points[i]}))
  .filter(({point}, i) => point && sources[i].type === 'geocentric');
const answers = askProj('choice.py', 'choose', choices);

report({
  'By its code': byCode,
  'By the pipeline of the lineage': byPipeline,
  'The automatic choice': await mapInSeries(choices, (job, i) => judgeChoice(job, answers[i])),
});
