import fc from 'fast-check';
import {fileURLToPath} from 'node:url';
import {activateOracles} from '../../scripts/oracles/environment.js';

fc.configureGlobal({seed: 20081, numRuns: 200});

// Grids that the developer has fetched, or that PROJ has, must not change what the tests choose.
process.env.OL_DATUM_CACHE = fileURLToPath(new URL('no-cache', import.meta.url));
activateOracles();

// The tests' servers are on the loopback address, which the developer's proxy cannot reach.
process.env.no_proxy = `127.0.0.1,${process.env.no_proxy ?? process.env.NO_PROXY ?? ''}`;
