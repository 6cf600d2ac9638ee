import {expect, test} from 'vitest';
import {resolveCrs} from '../../../src/index.js';
import {platform} from '../../../src/node/platform.js';
import {readOptions} from '../../../src/protocol/options.js';
import {PlanTable} from '../../../src/protocol/plan/plan-table.js';
import {Planner} from '../../../src/protocol/plan/planner.js';
import {serve} from '../../support/server.js';

const resolveAll = (numbers) => Promise.all(numbers.map((number) => resolveCrs(`EPSG:${number}`)));
const openPlanner = (options = {}) => Planner.open(platform, readOptions(options));

/** What decides where a point lands, whichever way the plan runs. */
function summarize(plan) {
  const getIds = ({route}) => route.ids.toSorted().join();
  return (
    plan && {
      candidates: plan.candidates.map((one) => [getIds(one), one.unusableReason]),
      hasZones: plan.zones !== undefined,
      fallback: plan.fallback && getIds(plan.fallback),
    }
  );
}

// With a mirror, every grid of the CDN is at hand. Planning reads none, so nothing is fetched.
test.each([
  ['the bundled grids', {}],
  ['every grid', {hasMirror: true}],
  ['the grids of an area', {hasMirror: true, area: [-5, 42, 8, 52]}],
])("with %s, each plan is the planner's own, whenever it is made", async (_, {hasMirror, area}) => {
  const {url, requests} = await serve((request, response) => response.end());
  // Ensembles, datums on other meridians, datums with grids and without, and operations on the map plane.
  const crss = await resolveAll([
    4326, 4258, 4230, 4807, 4275, 4171, 4314, 4805, 4312, 4277, 4289, 4313, 4267, 4269, 4152, 4202,
    4283, 7844, 4322, 4237, 23031, 25831,
  ]);
  const planner = await openPlanner({network: hasMirror && url, area});
  const table = await PlanTable.create(planner, crss, crss);
  for (const [i, source] of crss.entries()) {
    for (const target of crss.slice(i + 1)) {
      expect(summarize(table.get(source, target)), `${source.id} to ${target.id}`).toEqual(
        summarize(await planner.plan(source, target, undefined)),
      );
    }
  }
  expect(requests).toEqual([]);
});

test('among many datums, only the pairs that may use a grid at hand are planned in advance', async () => {
  const [dhdn, hd72, ...others] = await resolveAll([4314, 4237, 4322, 4222, 4263, 4301, 4248]);
  const {planned} = await PlanTable.create(await openPlanner(), [hd72], [dhdn, ...others]);
  expect(planned.map(({source, target}) => [source, target])).toEqual([[hd72, dhdn]]);
});

test('CRSs on the same two datums share one plan, in both directions', async () => {
  const crss = await resolveAll([23029, 23030, 32629, 32630]);
  const table = await PlanTable.create(await openPlanner(), crss, crss);
  expect(table.get(crss[0], crss[2]).source).toBe(crss[0].datum);
  expect(table.get(crss[3], crss[1])).toBe(table.get(crss[0], crss[2]));
  expect(table.get(crss[0], crss[1])).toBeUndefined();
});
