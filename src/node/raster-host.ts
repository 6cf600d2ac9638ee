import {availableParallelism} from 'node:os';
import {setImmediate} from 'node:timers/promises';
import {Worker} from 'node:worker_threads';
import {OlDatumError, type ErrorCode} from '../errors.js';
import type {RasterHost, WorkerThread} from '../raster/host.js';
import {hasOwnTransport} from '../io/http.js';
import {openUrlSource} from '../io/url-source.js';
import {openFileSource} from './file-source.js';
import {parseLocation} from './location.js';
import {platform} from './platform.js';
import {createScratch} from './scratch.js';

/** A thread's reply. An error loses its class on the way, so one of ours goes as its parts. */
export type Reply = {answer: unknown} | {code: ErrorCode; message: string};

function startThread(): WorkerThread {
  const worker = new Worker(new URL('raster-worker.js', import.meta.url), {
    // Options such as --input-type would stop a thread from starting.
    execArgv: [],
    workerData: {usesProxies: hasOwnTransport()},
    resourceLimits: {maxYoungGenerationSizeMb: 8},
  });
  const waiting: {resolve: (answer: unknown) => void; reject: (error: Error) => void}[] = [];
  let failure: Error | undefined;
  const fail = (error: Error): void => {
    failure ??= error;
    for (const {reject} of waiting.splice(0)) reject(failure);
  };
  worker.on('message', (reply: Reply) => {
    if ('code' in reply) waiting.shift()?.reject(new OlDatumError(reply.code, reply.message));
    else waiting.shift()?.resolve(reply.answer);
  });
  worker.on('error', fail).on('exit', () => {
    fail(new Error('A raster thread has stopped'));
  });
  return {
    request: (message, transfer) =>
      new Promise((resolve, reject) => {
        if (failure) throw failure;
        worker.postMessage(message, transfer);
        waiting.push({resolve, reject});
      }),
    async stop() {
      await worker.terminate();
    },
  };
}

export const host: RasterHost = {
  platform,
  open(location, signal) {
    const place = parseLocation(location);
    return place instanceof URL ? openUrlSource(place, {signal}) : openFileSource(place);
  },
  yieldToEventLoop: () => setImmediate(),
  createScratch: () => createScratch({isBlocking: true}),
  threads: {cores: availableParallelism(), start: startThread},
};
