// Compares heights with PROJ's: each operation on them, pinned, in both directions; then the choice by boxes
// from EPSG:4979 to each compound CRS, and between the two ends of each current operation.
import {buildProtocol, createLineage} from 'ol-datum';
import {TOWNS} from './countries.js';
import {
  WITH_GRIDS,
  askProj,
  attempt,
  judgeDistance,
  listCrss,
  mapInSeries,
  measureDistance,
  report,
} from './oracle.js';

const HEIGHT = 100;
const PLACES = TOWNS.filter(({population}) => population > 5000).map(({point}) => point);

/** Most geoids end at the coast, so a point is the town that is nearest to the middle of a box, if it has one. */
function placePoint([west, south, east, north]) {
  const unwrapped = east < west ? east + 360 : east;
  const middle = [(west + unwrapped) / 2, (south + north) / 2];
  const towns = PLACES.filter(
    (town) => town[1] > south && town[1] < north && town[0] > west && town[0] < unwrapped,
  );
  const getDistance = (town) => (town[0] - middle[0]) ** 2 + (town[1] - middle[1]) ** 2;
  const [x, y] = towns.reduce(
    (a, b) => (getDistance(b) < getDistance(a) ? b : a),
    towns[0] ?? middle,
  );
  return [x > 180 ? x - 360 : x, y, HEIGHT];
}

const getUnit = ({compound}) => compound?.vertical.axis.unit.factor ?? 1;

async function runPinned({id, ends, point}) {
  const protocol = await attempt(() => buildProtocol(...ends, {...WITH_GRIDS, operation: id}));
  if (typeof protocol === 'string') return {refusal: protocol};
  const there = protocol.forward(point);
  if (Number.isNaN(there[0])) return {};
  const [{pipeline}] = createLineage(protocol).processSteps[0].operations;
  return {there, back: protocol.inverse(there), pipeline, target: protocol.target};
}

function judgeCode({refusal, there, back}, answer) {
  const runs = typeof answer?.there === 'number';
  if (refusal) return {outcome: runs ? `refused only here: ${refusal}` : 'neither can run it'};
  if (!answer) return {outcome: 'PROJ cannot run it'};
  if (!there && !runs) return {outcome: 'outside its grid on both sides'};
  if (!there || !runs) return {outcome: `the point fails only ${there ? 'in PROJ' : 'here'}`};
  return judgeDistance(
    Math.max(Math.abs(there[2] - answer.there), Math.abs(back[2] - answer.back)),
  );
}

async function judgeChoice({id, ends, point}, answer) {
  if (!answer.there) return {id, outcome: 'PROJ cannot run it'};
  const options = {...WITH_GRIDS, areaOfUse: 'box'};
  const protocol = await attempt(() => buildProtocol(...ends, options));
  if (typeof protocol === 'string') return {id, outcome: `refused only here: ${protocol}`};
  const metres = Math.abs(protocol.forward(point)[2] - answer.there[2]) * getUnit(protocol.target);
  const detail = `${ends.join(' to ')} at ${point}: ${protocol.getOperationAt(point)?.name}; PROJ: ${answer.name}`;
  if (/ballpark vertical/.test(answer.name))
    return {
      id,
      outcome: `PROJ does not convert it, and ${metres <= 0.005 ? 'nor do we' : Number.isNaN(metres) ? 'we fail the point' : 'we do'}`,
      detail,
    };
  return {id, outcome: metres <= 0.005 ? 'within 5 mm' : 'differs', metres, detail};
}

const operations = askProj('heights.py', 'list_operations').map((one) => ({
  ...one,
  point: placePoint(one.bounds),
}));
const runs = await mapInSeries(operations, runPinned);
const answers = askProj(
  'heights.py',
  'run_operations',
  operations.map(({id, point}, i) => ({
    id,
    point,
    there: runs[i].there,
    pipeline: runs[i].pipeline,
  })),
);

const compounds = (await listCrss('COMPOUND_CRS')).filter(({deprecated}) => !deprecated);
const choices = [
  compounds.map(({id, areas}) => ({
    id,
    ends: ['EPSG:4979', id],
    point: placePoint(areas[0].bounds),
  })),
  operations.filter(({deprecated}) => !deprecated),
];
const [fromWgs84, betweenEnds] = await mapInSeries(choices, (jobs) => {
  const chosen = askProj('heights.py', 'choose', jobs);
  return mapInSeries(jobs, (job, i) => judgeChoice(job, chosen[i]));
});

report({
  'By its code': operations.map(({id}, i) => ({id, ...judgeCode(runs[i], answers[i].byCode)})),
  'By the pipeline of the lineage': operations.flatMap(({id}, i) => {
    const [{there, target}, {byPipeline}] = [runs[i], answers[i]];
    if (!there) return [];
    return byPipeline
      ? {id, ...judgeDistance(measureDistance(target, there, byPipeline))}
      : {id, outcome: 'PROJ cannot run it'};
  }),
  'From EPSG:4979': fromWgs84,
  'Between the ends of an operation': betweenEnds,
});
