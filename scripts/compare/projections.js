// Compares every projected CRS of EPSG, Esri and IGN with PROJ at a seeded point in its area of use, in both axis
// orders, and measures the round trip.
import {buildProtocol} from 'ol-datum';
import {
  askProj,
  judgeDistance,
  listCrss,
  mapInSeries,
  measureDistance,
  placePoint,
  report,
  sampleFractions,
} from './oracle.js';

async function compare(crs, point, answer) {
  const protocol = await buildProtocol(crs.base, crs);
  const xy = protocol.forward(point);
  const named = {id: crs.id, detail: crs.projection.method.name};
  const roundTrip = {
    ...named,
    ...judgeDistance(measureDistance(crs.base, point, protocol.inverse(xy))),
  };
  if (!answer) return {roundTrip, forward: {...named, outcome: 'PROJ cannot run it'}};
  const ordered = await buildProtocol(crs.base, crs, {axisOrder: 'authority'});
  const authority = ordered.forward(
    crs.base.axes[0].direction === 'north' ? point.toReversed() : point,
  );
  const metres = Math.max(
    measureDistance(crs, xy, answer.xy),
    measureDistance(crs, authority, answer.authority),
  );
  return {roundTrip, forward: {...named, ...judgeDistance(metres)}};
}

const crss = await listCrss('PROJECTED_CRS');
const points = sampleFractions(crss.length).map((fractions, i) => placePoint(crss[i], fractions));
const answers = askProj(
  'projections.py',
  'project',
  crss.map(({id}, i) => ({id, point: points[i]})),
);
const results = await mapInSeries(crss, (crs, i) => compare(crs, points[i], answers[i]));
const current = results.filter((_, i) => !crss[i].deprecated);
const deprecated = results.filter((_, i) => crss[i].deprecated);

report({
  'Current CRSs': current.map(({forward}) => forward),
  'Round trips of current CRSs': current.map(({roundTrip}) => roundTrip),
  'Deprecated CRSs': deprecated.map(({forward}) => forward),
  'Round trips of deprecated CRSs': deprecated.map(({roundTrip}) => roundTrip),
});
