// Compares the changes of datum of IGNF's CRSs with PROJ, at a seeded point of each area.
import {buildProtocol, resolveCrs} from 'ol-datum';
import {
  WITH_GRIDS,
  askProj,
  attempt,
  judgeDistance,
  mapInSeries,
  measureDistance,
  placePoint,
  report,
  sampleFractions,
} from './oracle.js';
import {comparePinned} from './pinned.js';

const listCrss = (type) => Promise.all(askProj('ignf.py', 'list_ids', type).map(resolveCrs));

function withFractions(jobs) {
  return sampleFractions(jobs.length, 0.05).map((fractions, i) => ({...jobs[i], fractions}));
}

/** Each side chooses its own way between the two CRSs of a job. */
async function compareChosen(jobs) {
  const placed = withFractions(jobs).map((job) => ({
    source: job.source.id,
    target: job.target.id,
    point: placePoint({...job.source, areas: job.areas}, job.fractions),
  }));
  const answers = askProj('ignf.py', 'run_all', placed);
  return mapInSeries(placed, async ({source, target, point}, i) => {
    const id = `${source} to ${target}`;
    const {point: expected, by} = answers[i] ?? {};
    if (!expected) return {id, outcome: 'PROJ cannot run it'};
    if (/ballpark/i.test(by)) return {id, outcome: 'PROJ has no operation'};
    const protocol = await attempt(() => buildProtocol(source, target, WITH_GRIDS));
    if (typeof protocol === 'string') return {id, outcome: `refused: ${protocol}`};
    const actual = protocol.forward(point);
    const detail = protocol.forwardChain.dispatcher?.getOutcome(0).used?.id;
    return {id, detail, ...judgeDistance(measureDistance(protocol.target, actual, expected))};
  });
}

const geographic = await listCrss('GEOGRAPHIC_2D_CRS');
const wgs84 = await resolveCrs('EPSG:4326');
const operations = askProj('ignf.py', 'list_operations');

// The database repeats an operation for each pair of CRSs on its datums. One of each will do.
const pickOnce = (all) => [...new Map(all.map((one) => [one.id.split('_')[0], one])).values()];
const flat = pickOnce(operations.filter(({isFlat}) => isFlat));
const pinned = [...new Set([...flat, ...operations.filter(({id}) => !id.includes('_'))])];
const ends = await mapInSeries(flat, async ({source, target, bounds}) => ({
  source: await resolveCrs(source),
  target: await resolveCrs(target),
  areas: [{bounds}],
}));

report({
  'Operations, pinned': (await comparePinned(withFractions(pinned))).byCode,
  'Between the ends of each operation': await compareChosen(ends),
  'To WGS 84': await compareChosen(
    geographic.map((crs) => ({source: crs, target: wgs84, areas: crs.areas})),
  ),
});
