import type {GridContent} from '../grid.js';
import {isBinaryNtv2} from './ntv2.js';

/** Tells the binary formats by their first 16 bytes. GTX has no signature, and goes by its name. */
export function detectFormat(name: string, start: Uint8Array): GridContent['format'] | undefined {
  const [first, second] = start;
  if (first === second && (first === 0x49 || first === 0x4d)) return 'GeoTIFF';
  if (isBinaryNtv2(start)) return 'NTv2';
  return /\.gtx$/i.test(name) ? 'GTX' : undefined;
}
