/** A `LOCAL_CS` or `ENGCRS` with a code. GDAL writes these where it cannot find its tables. */
import {getHorizontalCrs} from '../compound.js';
import {refuseCrs} from '../errors.js';
import {findCrs} from '../from-catalog.js';
import {getLabel} from '../model.js';
import {isPlaceholder} from '../names.js';
import type {ParsedCrs} from '../parsed/crs.js';
import {areUnitsEqual} from '../parsed/units.js';
import {getChildren, getText, readNamed, readUnit, UNITS} from './nodes.js';
import {parseWkt} from './syntax.js';

export async function readLocalWkt(text: string): Promise<ParsedCrs> {
  const [node, ...rest] = parseWkt(text);
  if (rest.length > 0) refuseCrs(`is followed by more WKT ${rest[0].location}`, 'Give one CRS.');
  const {id} = readNamed(node);
  const crs = id === undefined ? undefined : await findCrs(id);
  if (!crs) {
    return refuseCrs(
      `is given as ${node.keyword} ${node.location}, a local system that has no place on the Earth`,
      'Give the code of the CRS that it stands for, or tie it to one with "ol-datum fit".',
    );
  }
  const {type, axes} = getHorizontalCrs(crs);
  const unitNode = [node, ...getChildren(node, 'AXIS')]
    .flatMap((one) => getChildren(one, ...UNITS))
    .at(0);
  // GDAL puts a metre named "unknown" where it found no unit.
  const unit = unitNode && !isPlaceholder(getText(unitNode)) && readUnit(unitNode, 'length');
  if (unit && type !== 'geographic' && !areUnitsEqual(unit, axes[0].unit)) {
    refuseCrs(
      `has the code of ${getLabel(crs)}, but is in ${unit.name} rather than ${axes[0].unit.name}`,
      'Give the code of the CRS that the coordinates are in.',
    );
  }
  return {crs, hasAxes: false, isMethodAmbiguous: false};
}
