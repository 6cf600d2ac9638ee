// Times the whole process of `ol-datum point` beside an empty Node script. Usage: node bench/startup.js [RUNS]
import {execFileSync} from 'node:child_process';
import {mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {fileURLToPath} from 'node:url';
import './peers.js';

const COMMAND = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const GRIDS = fileURLToPath(new URL('../grids', import.meta.url));
const RUNS = Number(process.argv[2] ?? 31);

/** PROJ is given each operation by its parameters, so that its own grids cannot change the choice. */
const CASES = {
  'a projection': {
    call: '--from EPSG:4258 --to EPSG:25830 -3.7 40.4',
    proj: '+proj=longlat +ellps=GRS80 +to +proj=utm +zone=30 +ellps=GRS80',
  },
  'UTM, Helmert, UTM': {
    call: '--from EPSG:23030 --to EPSG:32630 585364.32 4428311.98',
    proj: '+proj=utm +zone=30 +ellps=intl +towgs84=-131,-100.3,-163.4,-1.244,-0.02,-1.144,9.39 +to +proj=utm +zone=30 +datum=WGS84',
  },
  'Gauss-Krüger, NTv2, UTM': {
    call: '--from EPSG:31467 --to EPSG:25832 3566000 5934000',
    proj: '+proj=tmerc +lon_0=9 +x_0=3500000 +ellps=bessel +nadgrids=./BETA2007.gsb +to +proj=utm +zone=32 +ellps=GRS80 +towgs84=0,0,0',
  },
};

const folder = mkdtempSync(join(tmpdir(), 'ol-datum-bench-'));
// Options or extra certificates would add the same time to both sides, and flatter the ratio.
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([key]) => !/^(NODE|PROJ)_/.test(key))),
  OL_DATUM_CACHE: folder,
  OL_DATUM_PROJ_FOLDERS: '',
};

function time(args) {
  const start = performance.now();
  const output = execFileSync(process.execPath, args, {env, encoding: 'utf8', stdio: 'pipe'});
  return {output, milliseconds: performance.now() - start};
}

function check(name, output) {
  const {call, proj} = CASES[name];
  const input = `${call.split(' ').slice(-2).join(' ')}\n`;
  const expected = execFileSync('cs2cs', ['-d', '4', ...proj.split(' ')], {input, cwd: GRIDS});
  const [[x, y], [projX, projY]] = [output, expected].map((text) => `${text}`.split(/\s+/));
  if (!(Math.hypot(x - projX, y - projY) <= 0.001))
    throw new Error(`${name}: we give ${x} ${y}, and cs2cs ${projX} ${projY}`);
}

try {
  const empty = join(folder, 'empty.js');
  writeFileSync(empty, '');
  const jobs = [{name: 'an empty script', args: [empty], times: []}];
  for (const [name, {call}] of Object.entries(CASES)) {
    const args = [COMMAND, 'point', ...call.split(' ')];
    check(name, time(args).output);
    jobs.push({name, args, times: []});
  }
  // Taking turns spreads any change in the machine's load over all of them.
  for (let run = 0; run < RUNS; run++)
    for (const {args, times} of jobs) times.push(time(args).milliseconds);
  const medians = jobs.map(({times}) => times.sort((a, b) => a - b)[RUNS >> 1]);
  const rows = jobs.map(({name}, i) => [
    name,
    {'median (ms)': Math.round(medians[i]), '× empty': +(medians[i] / medians[0]).toFixed(2)},
  ]);
  console.table(Object.fromEntries(rows));
} finally {
  rmSync(folder, {recursive: true});
}
