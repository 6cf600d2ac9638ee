// Checks the choice by outlines at every town of GeoNames, for every pair of the datums of its country.
// The judges are the town's country in GeoNames, and the words of each operation's area in PROJ's database.
import {buildProtocol} from 'ol-datum';
import {containsPosition} from '../../dist/areas/bounds.js';
import {groupBy} from '../tables/database.js';
import {TOWNS, listPairs, placeTown} from './countries.js';
import {WITH_GRIDS, askProj, report} from './oracle.js';

const DESCRIPTIONS = askProj('database.py', 'describe_areas');

const english = new Intl.DisplayNames('en', {type: 'region'});
const OTHER_NAMES = {
  GB: 'United Kingdom',
  IE: '(?<!Northern )Ireland',
  KR: 'South Korea',
  MX: '(?<!of |New )Mexico',
};
const REGIONS =
  /^(World|Europe - (west\.|onshore and offshore - ETRF)|(Latin|South) America - (Central|onshore))/;

/** Whether an area's words take in a country's land. They name it in a clause that is not of the sea alone. */
function isForLand(description, country) {
  if (REGIONS.test(description)) return true;
  const name = new RegExp(OTHER_NAMES[country] ?? english.of(country));
  const isAtSea =
    /offshore|North Sea/.test(description) && !/onshore|including EEZ|coastal/.test(description);
  return name.test(description) && !isAtSea && !/^Norway - offshore/.test(description);
}

function createJudge() {
  const verdicts = new Map();
  return (candidate, country) => {
    const key = `${candidate.id} ${country}`;
    if (!verdicts.has(key)) {
      const listed = candidate.route.ids.filter((id) => id in DESCRIPTIONS);
      verdicts.set(
        key,
        listed.every((id) => isForLand(DESCRIPTIONS[id], country)),
      );
    }
    return verdicts.get(key);
  };
}

const BY_COUNTRY = groupBy(TOWNS, ({country}) => country);

/** Notes, for each town of the countries that use a pair of CRSs, the first operation that it should not take. */
async function judgePair({source, target, countries}, options, faults) {
  const protocol = await buildProtocol(source, target, options);
  const {forwardChain: chain} = protocol;
  const isOwn = createJudge();
  const gridless = chain.plan.candidates.filter(
    ({canRun, resources}) => canRun && resources.length === 0,
  );
  for (const town of countries.flatMap((country) => BY_COUNTRY.get(country))) {
    chain.runPoint(placeTown(town, protocol.source));
    const {used} = chain.dispatcher.getOutcome(0);
    const couldServe = (one) =>
      isOwn(one, town.country) &&
      one.route.area.boxes.some((box) => containsPosition(box, ...town.point, 0));
    const isWrong = !isOwn(used, town.country) && gridless.some(couldServe);
    faults.set(
      town,
      faults.get(town) ?? (isWrong ? `${source} to ${target} by ${used.id}` : undefined),
    );
  }
}

async function judgeAll(areaOfUse, gridSets) {
  const faults = new Map();
  for (const pair of listPairs().filter(({source, target}) => source < target))
    for (const grids of gridSets) await judgePair(pair, {...WITH_GRIDS, grids, areaOfUse}, faults);
  return [...faults].map(([{name, country}, detail]) =>
    detail
      ? {id: `${name}, ${country}`, outcome: 'a foreign or offshore operation', detail}
      : {outcome: "its own country's"},
  );
}

report({
  'By outlines': await judgeAll('outline', [WITH_GRIDS.grids, []]),
  'By boxes, with no grids': await judgeAll('box', [[]]),
});
