/** The Web Worker: runs the tasks that the page asks for. All geodesy happens here. */
import {OlDatumError} from 'ol-datum';
import {compare} from './compare.js';
import {convertLayer} from './convert.js';
import {findCrss} from './find-crs.js';
import {fitControl, readControl} from './fit.js';
import {findLayers, inspect} from './inspect.js';
import {transformToBounds} from './lon-lat.js';
import {convertPoints, readPoints, formatInCrs} from './points.js';
import {findOperations} from './transformation.js';
import {takeSample} from './sample.js';
import {sortFiles} from './sort-files.js';
import type {WorkerResponse, OnProgress, WorkerRequest} from './messages.js';

const tasks = {
  compare,
  convertLayer,
  findCrss,
  inspect,
  findLayers,
  transformToBounds,
  findOperations,
  sortFiles,
  takeSample,
  readPoints,
  convertPoints,
  formatInCrs,
  readControl,
  fitControl,
};

export type Tasks = typeof tasks;

addEventListener('message', ({data: {id, task, input}}: MessageEvent<WorkerRequest>) => {
  const respond = (content: WorkerResponse): void => {
    postMessage({id, ...content});
  };
  const run = tasks[task as keyof Tasks] as (
    input: unknown,
    notify: OnProgress,
  ) => Promise<unknown>;
  run(input, (done, total) => {
    if (total) respond({progress: done / total});
  })
    .then((output) => {
      respond({output});
    })
    .catch((error: unknown) => {
      const message = error instanceof Error ? error.message : String(error);
      respond({
        error: error instanceof OlDatumError ? message : `Something went wrong: ${message}`,
      });
    });
});
