// Runs every benchmark, or those named, each in a process of its own. Usage: npm run bench [NAME...]
import {spawnSync} from 'node:child_process';
import {fileURLToPath} from 'node:url';

/** With the sizes at which each has a peer; by themselves, the layer benchmarks go on to larger ones. */
const BENCHMARKS = {
  points: [],
  register: [],
  vector: ['100'],
  raster: ['6000'],
  startup: [],
  grids: [],
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown) {
  console.error(
    `There is no benchmark ${unknown}. Choose from ${Object.keys(BENCHMARKS).join(', ')}.`,
  );
  process.exit(2);
}
for (const name of names) {
  console.log(`\n${name}`);
  const script = fileURLToPath(new URL(`${name}.js`, import.meta.url));
  const {status} = spawnSync(process.execPath, [script, ...BENCHMARKS[name]], {stdio: 'inherit'});
  if (status !== 0) process.exitCode = 1;
}
