/** The CRS of a header. As in GDAL, a code goes before the WKT, which alone can hold an epoch. */
import {splitEpoch} from '../../../crs/coordinate-epoch.js';
import {formatCrs} from '../../../crs/format.js';
import type {Crs} from '../../../crs/model.js';
import {resolveCrs} from '../../../crs/resolve.js';
import {OlDatumError} from '../../../errors.js';
import type {HeaderCrs} from './header.js';

async function isKnown(id: string): Promise<boolean> {
  try {
    await resolveCrs(id);
    return true;
  } catch (error) {
    if (!(error instanceof OlDatumError)) throw error;
    return false;
  }
}

/** With any epoch. */
export async function readCrsText({
  authority = 'EPSG',
  code,
  wkt,
}: HeaderCrs): Promise<string | undefined> {
  const id = code && `${authority.toUpperCase()}:${code}`;
  if (!id || !wkt) return wkt ?? id;
  if (!(await isKnown(id))) return wkt;
  const {epoch} = splitEpoch(wkt);
  return epoch === undefined ? id : `${id}@${epoch}`;
}

export async function createHeaderCrs(crs: Crs, epoch: number | undefined): Promise<HeaderCrs> {
  const match = /^(EPSG|ESRI|IGNF|OGC):(\w+)$/.exec(crs.id ?? '');
  const wkt = await formatCrs(crs, 'wkt2');
  return {
    authority: match?.[1],
    code: match?.[2],
    name: crs.name,
    wkt: epoch === undefined ? wkt : `COORDINATEMETADATA[${wkt},EPOCH[${epoch}]]`,
  };
}
