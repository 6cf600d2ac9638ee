/** A thread that makes tiles. */
import {parentPort, workerData} from 'node:worker_threads';
import {OlDatumError} from '../errors.js';
import {createMessageHandler} from '../raster/job/worker-pool.js';
import {useProxies} from './proxy.js';
import {host, type Reply} from './raster-host.js';

if ((workerData as {usesProxies?: boolean} | null)?.usesProxies) useProxies();

const respond = createMessageHandler(host);

async function reply(message: unknown): Promise<void> {
  try {
    const {answer, transfer} = await respond(message);
    parentPort?.postMessage({answer} satisfies Reply, transfer);
  } catch (error) {
    if (!(error instanceof OlDatumError)) throw error;
    parentPort?.postMessage({code: error.code, message: error.message} satisfies Reply);
  }
}

let queue = Promise.resolve();
parentPort?.on('message', (message) => {
  queue = queue.then(() => reply(message));
});
