import {getHeapStatistics} from 'node:v8';

/** Bytes that objects may take. */
export function getHeapLimit(): number {
  return getHeapStatistics().heap_size_limit;
}
