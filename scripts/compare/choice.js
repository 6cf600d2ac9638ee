// Compares the choice by boxes with PROJ's: from each current 2D geographic EPSG CRS to WGS 84, at a
// seeded point of its area of use. Both sides have every grid of PROJ-data.
import {buildProtocol} from 'ol-datum';
import {
  WITH_GRIDS,
  askProj,
  listCrss,
  mapInSeries,
  measureDistance,
  placePoint,
  report,
  sampleFractions,
} from './oracle.js';

async function judge({source, target, point}, answer) {
  const protocol = await buildProtocol(source, target, {...WITH_GRIDS, areaOfUse: 'box'});
  const metres = measureDistance(protocol.target, protocol.forward(point), answer.there ?? []);
  if (metres <= 0.01) return {id: source, outcome: 'within 1 cm', metres};
  const {name, steps} = protocol.getOperationAt(point);
  const found = {id: source, metres, detail: `${name}; PROJ: ${answer.name}`};
  if (protocol.getWarnings().some(({type}) => type === 'outside-area'))
    return {...found, outcome: "outside every operation's area"};
  return {...found, steps: steps.map((step) => step.name)};
}

/** Why we took another operation than PROJ, given the names of our steps and of its candidates. */
function explain(steps, candidates) {
  if (candidates.some((name) => steps.every((step) => name.includes(step))))
    return 'another of the same candidates';
  return steps.length > 1
    ? 'a route that PROJ does not compose'
    : 'an operation that PROJ does not offer';
}

const crss = (await listCrss('GEOGRAPHIC_2D_CRS')).filter(({deprecated}) => !deprecated);
const jobs = sampleFractions(crss.length, 0.05).map((fractions, i) => ({
  source: crss[i].id,
  target: 'EPSG:4326',
  point: placePoint(crss[i], fractions),
}));
const answers = askProj('choice.py', 'choose', jobs);
const cases = await mapInSeries(jobs, (job, i) => judge(job, answers[i]));
// Listing the candidates is slow, so PROJ is asked only where it is needed.
const unexplained = cases.filter(({outcome}) => !outcome);
askProj(
  'choice.py',
  'list_candidates',
  jobs.filter((_, i) => !cases[i].outcome),
).forEach((candidates, i) => {
  unexplained[i].outcome = explain(unexplained[i].steps, candidates);
});

report({'To WGS 84': cases});
