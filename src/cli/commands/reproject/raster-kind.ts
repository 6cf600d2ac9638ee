import {getExtensionPattern} from '../../../raster/formats/lookup.js';
import type {FileJob, FileKind, RasterFlags} from './file-job.js';

const EXTENSION = getExtensionPattern();

export const RASTER: FileKind = {
  pattern: new RegExp(`${EXTENSION}$`, 'i'),
  async run(job: FileJob<RasterFlags>) {
    const {reprojectRasterFile} = await import('./raster-job.js');
    return reprojectRasterFile(job);
  },
};
