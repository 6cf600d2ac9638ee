// Runs the command of a built package, cut off from the machine's grids and from PROJ's CDN.
import {execFile} from 'node:child_process';
import {createHash} from 'node:crypto';
import {once} from 'node:events';
import {readFileSync} from 'node:fs';
import {createServer} from 'node:http';
import {join, resolve} from 'node:path';
import {pathToFileURL} from 'node:url';

/** The CDN's grid that `serveStandInGrid` stands in for. */
export const STAND_IN_GRID = 'es_ign_SPED2ETV2.tif';

/** Variables that would change the choice of grids, or only slow each start. */
const UNWANTED = /^(PROJ_|OL_DATUM_|NODE_EXTRA_CA_CERTS$)/;

/**
 * Resolves to the `status`, `stdout` and `stderr` of a call. The grid cache is `cache` in `cwd`.
 * @param line The arguments, with a space between each two.
 */
export function runCommand(root, line, {cwd, input = '', env}) {
  const {bin} = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const inherited = Object.entries(process.env).filter(([key]) => !UNWANTED.test(key));
  const options = {
    cwd,
    env: {
      ...Object.fromEntries(inherited),
      OL_DATUM_CACHE: resolve(cwd, 'cache'),
      OL_DATUM_PROJ_FOLDERS: '',
      ...env,
    },
  };
  return new Promise((done) => {
    const {stdin} = execFile(
      process.execPath,
      [resolve(root, bin['ol-datum']), ...line.split(' ')],
      options,
      (error, stdout, stderr) =>
        done({status: error ? (error.code ?? error.signal) : 0, stdout, stderr}),
    );
    // A call that reads no input may have ended already.
    stdin.on('error', () => {}).end(input);
  });
}

/**
 * Serves bytes of our own as a grid of the CDN, on the loopback address. The command checks what it
 * downloads, so `env` also makes it find their size and checksum in its list of grids.
 */
export async function serveStandInGrid(root, bytes) {
  const server = createServer((request, response) => response.end(bytes));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const list = pathToFileURL(resolve(root, 'dist/grids/generated/cdn.js'));
  const facts = {size: bytes.length, sha256: createHash('sha256').update(bytes).digest('hex')};
  const preload = `import grids from ${JSON.stringify(list)};
    Object.assign(grids.find(({name}) => name === '${STAND_IN_GRID}'), ${JSON.stringify(facts)});`;
  return {
    env: {
      OL_DATUM_MIRROR: `http://127.0.0.1:${server.address().port}`,
      NODE_OPTIONS: `--import data:text/javascript,${encodeURIComponent(preload)}`,
    },
    close: () => server.close(),
  };
}
