/** What an app says of a projection, in place of what follows from its CRS. */
import type {Extent} from 'ol/extent.js';
import type Projection from 'ol/proj/Projection.js';
import {quote, refuseOption} from '../../errors.js';
import type {RegisteredCrs} from './registered-crs.js';
import {getWideExtent, getWideWorldExtent} from './wide-extent.js';

/** Members of OpenLayers' `Projection`. Later calls leave what is given here as it is. */
export interface ProjectionOptions {
  /**
   * Tile grids and zoom levels follow from it, and no raster is reprojected beyond it. By default it is the
   * CRS's area of use. `wide` is as far as the projection is usable, and `null` is none, as with proj4js.
   */
  readonly extent?: readonly number[] | 'wide' | null;
  /** The same in degrees, for a graticule. */
  readonly worldExtent?: readonly number[] | 'wide' | null;
  /**
   * The order of the axes in WMS 1.3, WMTS and GML, such as `enu` or `neu`. By default it is the
   * authority's. Coordinates in the map stay x, y.
   */
  readonly axisOrientation?: string;
}

const MEMBERS = ['extent', 'worldExtent', 'axisOrientation'];

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isExtentOption(value: unknown): boolean {
  if (value === undefined || value === null || value === 'wide') return true;
  return (
    Array.isArray(value) &&
    value.length === 4 &&
    value.every(Number.isFinite) &&
    value[0] < value[2] &&
    value[1] < value[3]
  );
}

export function checkProjectionOptions(name: string, options: unknown): ProjectionOptions {
  const subject = `projections[${quote(name)}]`;
  if (!isRecord(options) || Object.keys(options).some((key) => !MEMBERS.includes(key)))
    throw refuseOption(`${subject} must be an object with only ${MEMBERS.join(', ')}.`);
  for (const member of ['extent', 'worldExtent']) {
    if (!isExtentOption(options[member])) {
      throw refuseOption(
        `${subject}.${member} must be [minX, minY, maxX, maxY] with the least values first, 'wide' or null.`,
      );
    }
  }
  const {axisOrientation: axes = 'enu'} = options;
  if (typeof axes !== 'string' || !/^([ew][ns]|[ns][ew])[ud]?$/.test(axes))
    throw refuseOption(`${subject}.axisOrientation must be such as 'enu' or 'neu'.`);
  return options;
}

/** For a CRS that OpenLayers knows by now. */
export function applyProjectionOptions(
  registered: RegisteredCrs,
  {extent, worldExtent, axisOrientation}: ProjectionOptions,
): void {
  const [projection] = registered.projections;
  // OpenLayers takes null for both, though its types do not say so.
  const read = (given: ProjectionOptions['extent'], getWide: typeof getWideExtent): Extent =>
    ((given === 'wide' ? getWide(registered) : given?.slice()) ?? null) as Extent;
  if (extent !== undefined) {
    projection.setExtent(read(extent, getWideExtent));
    // It was made from the old extent.
    projection.setDefaultTileGrid(
      null as unknown as Parameters<Projection['setDefaultTileGrid']>[0],
    );
  }
  if (worldExtent !== undefined) projection.setWorldExtent(read(worldExtent, getWideWorldExtent));
  if (axisOrientation !== undefined) {
    // There is no setter, and views and sources may hold this object already.
    projection.getAxisOrientation = () => axisOrientation.padEnd(3, 'u');
  }
}
