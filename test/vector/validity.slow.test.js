import {expect, test} from 'vitest';
import {hasGdal} from '../support/environment.js';
import {findFaults, readCountries, WORLD_MAPS} from '../support/world.js';

test.skipIf(!hasGdal)('the countries at 1:50 million stay valid on world maps', async () => {
  const countries = readCountries('50m');
  expect(countries.length).toBeGreaterThan(230);
  for (const to of WORLD_MAPS)
    for (const densify of [undefined, 1000])
      expect(await findFaults(countries, {to, densify}), `${to} ${densify}`).toEqual([]);
});
