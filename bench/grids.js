// Times the whole process for one point from large grids, with all of PROJ-data at hand: through the
// command, through buildProtocol, and through PROJ's cct. Usage: node bench/grids.js [RUNS]
import {spawnSync} from 'node:child_process';
import {fileURLToPath} from 'node:url';
import {getProjData, requireOracles} from '../scripts/oracles/environment.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const RUNS = Number(process.argv[2] ?? 11);

const CASES = {
  EGM2008: ['EPSG:4979', 'EPSG:4326+3855', [10, 50, 100]],
  'NAD83 to WGS 84': ['EPSG:4269', 'EPSG:4326', [-100, 40, 0]],
  'NAD27 to NAD83(2011)': ['EPSG:4267', 'EPSG:6318', [-100, 40, 0]],
};

const PROGRAM = `
  import {buildProtocol} from 'ol-datum';
  const [from, to, point] = JSON.parse(process.argv[1]);
  console.log((await buildProtocol(from, to, {onWarning() {}})).forward(point).join(' '));`;

const PROJ_DATA = getProjData(requireOracles());
// Reading extra certificates would double Node's start-up time.
const env = {...process.env, PROJ_DATA, NODE_EXTRA_CA_CERTS: undefined};

function measure([command, input]) {
  const start = performance.now();
  const options = {env, input, cwd: ROOT, encoding: 'utf8'};
  const {status, stdout, stderr} = spawnSync('time', ['-f', '%M', ...command], options);
  if (status !== 0) throw new Error(`${command[0]} failed: ${stderr}`);
  const kilobytes = Number(stderr.trim().split('\n').at(-1));
  return {stdout, milliseconds: performance.now() - start, megabytes: kilobytes / 1000};
}

/** `cct` is given the pipeline that we chose; the others choose for themselves. */
function listContenders([from, to, point]) {
  const command = [process.execPath, 'dist/cli/main.js', 'point', '--from', from, '--to', to];
  command.push(...point.map(String));
  const {lineage} = JSON.parse(measure([[...command, '--json']]).stdout);
  const [{pipeline}] = lineage.processSteps[0].operations;
  const script = ['--input-type=module', '-e', PROGRAM, JSON.stringify([from, to, point])];
  return {
    cct: [['cct', '-d', '9', ...pipeline.split(' ')], `${point.join(' ')}\n`],
    command: [command],
    buildProtocol: [[process.execPath, ...script]],
  };
}

const toPoint = ({stdout}) => stdout.trim().split(/\s+/, 3).map(Number);
const getMedian = (values) => Math.round(values.sort((a, b) => a - b)[values.length >> 1]);

const rows = {};
for (const [name, job] of Object.entries(CASES)) {
  const contenders = Object.entries(listContenders(job));
  const rounds = Array.from({length: RUNS}, () => contenders.map(([, one]) => measure(one)));
  const [expected, ...ours] = rounds[0].map(toPoint);
  // A millimetre, in degrees and in metres.
  const isNear = (value, axis) => Math.abs(value - expected[axis]) < (axis < 2 ? 1e-8 : 0.001);
  if (!ours.every((point) => point.every(isNear)))
    throw new Error(`${name}: we give ${ours.join(' and ')}, and cct ${expected}`);
  const cells = contenders.map(([label], index) => {
    const [time, memory] = ['milliseconds', 'megabytes'].map((key) =>
      getMedian(rounds.map((round) => round[index][key])),
    );
    return [label, `${time} ms, ${memory} MB`];
  });
  rows[name] = Object.fromEntries(cells);
}
console.table(rows);
