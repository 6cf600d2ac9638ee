// Compiles src/ into a clean dist/.
import {spawnSync} from 'node:child_process';
import {copyFileSync, rmSync} from 'node:fs';
import {createRequire} from 'node:module';
import {pruneDeclarations} from './api/prune.js';
import {bundleForBrowsers} from './bundle-browser.js';
import {bundleCommand} from './bundle-command.js';
import {writeLicences} from './bundled-licences.js';
import {embedGrids} from './embed-grids.js';
import {embedSqlite} from './embed-sqlite.js';
import {joinModules} from './join-modules.js';
import {writePresetLibrary} from './preset-library.js';
import {ignoreUnusedModules} from './unused-modules.js';

const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');

rmSync('dist', {recursive: true, force: true});
const {status} = spawnSync(process.execPath, [compiler], {stdio: 'inherit'});
if (status !== 0) process.exit(status ?? 1);
copyFileSync('src/ol/ol.css', 'dist/ol/ol.css');
await embedGrids();
await writePresetLibrary();
writeLicences([...(await embedSqlite()), ...(await bundleForBrowsers())]);
await bundleCommand();
await joinModules();
pruneDeclarations('.');
ignoreUnusedModules();
