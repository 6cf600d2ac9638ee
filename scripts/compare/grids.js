// Sweeps every datum for what grids change: from each current geographic CRS to WGS 84, and to each
// datum that a grid joins it to, at towns and at seeded points of its area. At each point it also follows
// the advice that is given with no grids, and sees whether that helps.
import {join} from 'node:path';
import {buildProtocol} from 'ol-datum';
import {containsPosition} from '../../dist/areas/bounds.js';
import {TOWNS, listPairs, placeTown} from './countries.js';
import {
  WITH_GRIDS,
  askProj,
  listCrss,
  measureDistance,
  placePoint,
  report,
  sampleFractions,
} from './oracle.js';

const TOWNS_PER_CRS = 60;
const NO_GRIDS = {onWarning() {}};

const crss = (await listCrss('GEOGRAPHIC_2D_CRS')).filter(({deprecated}) => !deprecated);
const fractions = sampleFractions(10);

/** The largest town of each region, in the CRS's box. */
function listPlaces(crs) {
  const regions = new Set();
  const towns = TOWNS.filter(
    ({point, country, region}) =>
      crs.areas.some(({bounds}) => containsPosition(bounds, ...point, 0)) &&
      !regions.has(country + region) &&
      regions.add(country + region),
  );
  return [
    ...towns.slice(0, TOWNS_PER_CRS).map((town) => [town.name, placeTown(town, crs)]),
    ...fractions
      .map((one) => placePoint(crs, one))
      .map((point) => [point.map((x) => x.toFixed(2)).join(), point]),
  ];
}

function judgeChange(point, withAll, withNone) {
  const [one, other] = [withAll, withNone].map(({forwardChain}) => forwardChain.trace(point));
  if (one.used.id === other.used.id) return undefined;
  const metres = measureDistance(withAll.target, withAll.forward(point), withNone.forward(point));
  const [gained, lost] = [one, other].map(({used}) => used.route.accuracy ?? Infinity);
  const found = {metres, detail: `${one.used.label} for ${other.used.label}`};
  if (other.isFallback || other.placement === 'foreign' || one.placement === 'foreign')
    return {...found, outcome: 'one of the two is outside its area'};
  if (gained > lost) return {...found, outcome: 'a less accurate route with the grids'};
  return {
    ...found,
    outcome: metres <= gained + lost ? 'within the two accuracies' : 'beyond the two accuracies',
  };
}

async function judgeAdvice(point, withNone, build) {
  const before = withNone.inspect(point);
  const advice = before.warnings.filter(({type}) => type === 'missing-grid');
  if (advice.length === 0) return undefined;
  const [{cdnNames, grids, operation, accuracy, usedAccuracy}] = advice;
  const detail = operation;
  if (advice.length > 1) return {detail, outcome: 'several warnings'};
  if (cdnNames.length < grids.length) return {detail, outcome: 'the grid cannot be fetched'};
  const {used} = (await build(cdnNames)).forwardChain.trace(point);
  const isPadded = before.skipped.missing.some((grid) => grid.isPadded);
  if (used.id === before.used.id)
    return {
      detail,
      outcome: isPadded
        ? 'abroad, where the grid is padded with zeros'
        : 'the grid does not run there',
    };
  const wasOutside = before.isFallback || before.placement === 'foreign';
  const isBetter =
    wasOutside || Math.max(used.route.accuracy, accuracy) < (usedAccuracy ?? Infinity);
  return {detail, outcome: isBetter ? 'it helps' : 'the grid is no better'};
}

const pairs = new Set([
  ...crss.filter(({datum}) => datum.id !== 'EPSG:6326').map(({id}) => `${id} EPSG:4326`),
  ...askProj('database.py', 'list_grid_pairs').map((pair) => pair.join(' ')),
  ...listPairs().flatMap(({source, target}) =>
    source < target && source !== 'EPSG:4326' ? `${source} ${target}` : [],
  ),
]);
const [changes, advice] = [[], []];
const places = new Map();
for (const pair of pairs) {
  const [source, target] = pair.split(' ');
  const withNone = await buildProtocol(source, target, NO_GRIDS);
  if (!withNone.forwardChain.plan?.candidates.some(({resources}) => resources.length > 0)) continue;
  const withAll = await buildProtocol(source, target, WITH_GRIDS);
  const built = new Map();
  const build = (names) => {
    const grids = names.map((name) => join(WITH_GRIDS.grids, name));
    if (!built.has(`${names}`))
      built.set(`${names}`, buildProtocol(source, target, {...NO_GRIDS, grids}));
    return built.get(`${names}`);
  };
  if (!places.has(source)) places.set(source, listPlaces(withAll.source));
  for (const [name, point] of places.get(source)) {
    const id = `${source} to ${target} at ${name}`;
    const [change, verdict] = [
      judgeChange(point, withAll, withNone),
      await judgeAdvice(point, withNone, build),
    ];
    if (change) changes.push({id, datums: [withAll.source.name, withAll.target.name], ...change});
    if (verdict) advice.push({id, ...verdict});
  }
}
report({'Points that grids move': changes, 'Advice to fetch grids': advice});
