// Compares the choice by boxes with PROJ's at towns, for every pair of the datums that each country uses.
// Both sides have every grid of PROJ-data, and then only the three that come with the package.
import {mkdtempSync, rmSync, symlinkSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {buildProtocol, resolveCrs} from 'ol-datum';
import {listPairs, listRegionalTowns, placeTown} from './countries.js';
import {WITH_GRIDS, askProj, mapInSeries, measureDistance, report} from './oracle.js';

/** In each country; every state's largest in the USA, where each has its own grid. */
const countTowns = (country) => (country === 'US' ? 51 : 15);
const BUNDLED = ['de_adv_BETA2007.tif', 'fr_ign_ntf_r93.tif', 'nz_linz_nzgd2kgrid0005.tif'];

const isNullStep = ({grids, parameters, method}) =>
  grids.length === 0 &&
  (method.name === 'Longitude rotation' || parameters.every(({value}) => value === 0));

/** Why we differ from PROJ, going by the names and steps of the two choices. */
function explain({steps}, answer) {
  if (/Ballpark/.test(answer.name)) return 'PROJ shifts by nothing';
  if (!answer.there) return 'PROJ fails';
  const moving = steps.filter((step) => !isNullStep(step));
  if (moving.length === 1 && moving[0].grids.length > 0 && !answer.hasGrid)
    return 'a national grid, where PROJ takes a Helmert set';
  return 'another route';
}

async function judge({source, target, towns, points}, answers, grids) {
  const protocol = await buildProtocol(source, target, {...WITH_GRIDS, grids, areaOfUse: 'box'});
  return points.map((point, i) => {
    const id = `${source} to ${target} at ${towns[i].name}`;
    const {there, name} = answers[i];
    const metres = there
      ? measureDistance(protocol.target, protocol.forward(point), there)
      : undefined;
    if (metres <= 0.01) return {id, outcome: 'within 1 cm', metres};
    const operation = protocol.getOperationAt(point);
    const outcome = explain(operation, answers[i]);
    return {id, outcome, metres, detail: `${operation.name}; PROJ: ${name}`};
  });
}

const jobs = await mapInSeries(listPairs(), async ({source, target, countries}) => {
  const crs = await resolveCrs(source);
  const towns = countries.flatMap((country) => listRegionalTowns(country, countTowns(country)));
  return {source, target, towns, points: towns.map((town) => placeTown(town, crs))};
});

async function compareWith(folder, grids) {
  const answers = askProj('towns.py', 'choose', {folder, jobs});
  return (await mapInSeries(jobs, (job, i) => judge(job, answers[i], grids))).flat();
}

const bare = mkdtempSync(join(tmpdir(), 'ol-datum-'));
try {
  for (const name of ['proj.db', ...BUNDLED])
    symlinkSync(join(WITH_GRIDS.grids, name), join(bare, name));
  report({
    'With all grids': await compareWith(WITH_GRIDS.grids, WITH_GRIDS.grids),
    'With none': await compareWith(bare, []),
  });
} finally {
  rmSync(bare, {recursive: true});
}
