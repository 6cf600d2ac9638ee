// Compares every projected CRS of EPSG, Esri and IGN with PROJ at a seeded point in its area of use, in both axis
// orders, and measures the round trip.
import {buildProtocol, resolveCrs} from 'ol-datum';
import {
  askProj,
  attempt,
  judgeDistance,
  listCrss,
  mapInSeries,
  measureDistance,
  placePoint,
  report,
  sampleFractions,
} from './oracle.js';

const QUIET = {onWarning() {}};

async function compare(crs, point, answer) {
  const named = {id: crs.id, detail: crs.projection.method.name};
  const protocol = await attempt(() => buildProtocol(crs.base, crs, QUIET));
  if (typeof protocol === 'string')
    return {forward: {...named, outcome: answer ? 'we cannot run it' : 'neither can run it'}};
  const xy = protocol.forward(point);
  if (!answer && Number.isNaN(xy[0]))
    return {forward: {...named, outcome: 'beyond the domain for both'}};
  const roundTrip = {
    ...named,
    ...judgeDistance(measureDistance(crs.base, point, protocol.inverse(xy))),
  };
  if (!answer) return {roundTrip, forward: {...named, outcome: 'PROJ cannot run it'}};
  const ordered = await buildProtocol(crs.base, crs, {...QUIET, axisOrder: 'authority'});
  const authority = ordered.forward(
    crs.base.axes[0].direction === 'north' ? point.toReversed() : point,
  );
  const metres = Math.max(
    measureDistance(crs, xy, answer.xy),
    measureDistance(crs, authority, answer.authority),
  );
  return {roundTrip, forward: {...named, ...judgeDistance(metres)}};
}

async function compareAll(crss, ids = crss.map(({id}) => id)) {
  const points = sampleFractions(crss.length).map((fractions, i) => placePoint(crss[i], fractions));
  const jobs = ids.map((id, i) => ({id, point: points[i]}));
  const answers = askProj('projections.py', 'project', jobs);
  return mapInSeries(crss, (crs, i) => compare(crs, points[i], answers[i]));
}

async function compareAuthority(authority) {
  const ids = askProj('projections.py', 'list_on_earth', authority);
  const results = await compareAll(await Promise.all(ids.map((id) => resolveCrs(id))), ids);
  return {
    [`CRSs of ${authority}`]: results.map(({forward}) => forward),
    [`Round trips of CRSs of ${authority}`]: results.flatMap(({roundTrip}) => roundTrip ?? []),
  };
}

const crss = await listCrss('PROJECTED_CRS');
const results = await compareAll(crss);
const current = results.filter((_, i) => !crss[i].deprecated);
const deprecated = results.filter((_, i) => crss[i].deprecated);

report({
  'Current CRSs': current.map(({forward}) => forward),
  'Round trips of current CRSs': current.map(({roundTrip}) => roundTrip),
  'Deprecated CRSs': deprecated.map(({forward}) => forward),
  'Round trips of deprecated CRSs': deprecated.map(({roundTrip}) => roundTrip),
  ...(await compareAuthority('ESRI')),
  ...(await compareAuthority('IGNF')),
});
