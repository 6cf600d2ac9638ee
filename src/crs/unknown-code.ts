/** The error for a code that names no CRS that can stand alone. */
import {EPSG_VERSION} from '../catalog/entries.js';
import {OlDatumError} from '../errors.js';
import {getLabel} from './model.js';
import {findEllipsoidalDatum, findVerticalCrs} from './verticals.js';

export async function refuseCode(id: string): Promise<never> {
  const vertical = await findVerticalCrs(id);
  const message =
    vertical || findEllipsoidalDatum(id)
      ? `${vertical ? getLabel(vertical) : id} is a vertical CRS, which says nothing of position. ` +
        `Put the code of a horizontal CRS before it, as in EPSG:4326+${id.replace('EPSG:', '')}.`
      : `${id} is not a geographic, geocentric, projected or compound CRS in EPSG ${EPSG_VERSION} or ` +
        `among Esri's and IGNF's. Check the code at https://epsg.org, or look for it with "ol-datum crs search".`;
  throw new OlDatumError('unknown-crs', message);
}
