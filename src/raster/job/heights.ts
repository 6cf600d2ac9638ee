/** Decides what becomes of a raster's heights, and so which CRS the result states. */
import type {Crs} from '../../crs/model.js';
import {getCrsWithHeights, getHeights, type Heights} from '../../crs/with-heights.js';
import {quote} from '../../errors.js';
import {isFloat} from '../../io/samples.js';
import type {ResolvedTransform} from '../../protocol/builder.js';
import {chooseOutputCrs, warnOfUnstatedHeights, type OutputCrs} from '../../protocol/output-crs.js';
import type {Warning} from '../../protocol/report/warning.js';
import {isHeightUsed} from '../../protocol/run/chain.js';
import type {RasterProperties} from '../dataset.js';
import {findElevationObstacle, readBandScaling, withHeightUnit} from '../elevation.js';
import type {HeightScaling} from '../warp/height-converter.js';

export interface HeightChoice {
  readonly output: OutputCrs;
  /** Those of the result. */
  readonly properties: RasterProperties;
  /** Present if the values are converted. */
  readonly scaling?: HeightScaling;
  readonly warnings: readonly Warning[];
}

/** Values go into a 2D target as they are. A vertical CRS holds on any datum, so it stays too. */
async function keepHeights(
  resolved: ResolvedTransform,
  properties: RasterProperties,
  own: Heights | undefined,
): Promise<HeightChoice> {
  const crs = own?.vertical ? await getCrsWithHeights(resolved.target, own) : resolved.target;
  const isLost = own && !own.vertical && !findElevationObstacle(properties);
  const warnings = isLost ? [warnOfUnstatedHeights(own, resolved)] : [];
  return {output: {crs, resolved}, properties, warnings};
}

/** @param source The job's source, with the file's heights even where the plan leaves them out. */
export async function chooseHeights(
  resolved: ResolvedTransform,
  source: Crs,
  properties: RasterProperties,
): Promise<HeightChoice> {
  const [own, asked] = [source, resolved.target].map(getHeights);
  if (!asked) return keepHeights(resolved, properties, own);
  const obstacle = findElevationObstacle(properties);
  const output = await chooseOutputCrs(
    resolved,
    obstacle && `No heights were converted, as the image is no elevation model: ${obstacle}.`,
  );
  const unchanged = {output, properties, warnings: []};
  if (!own || obstacle || resolved.settings.heights === 'keep') return unchanged;

  const {unit} = own.axis;
  const {scale, offset, unitName, metres} = readBandScaling(properties, unit);
  const factor = (metres ?? unit.factor) / unit.factor;
  const isShifted = resolved.plan && isHeightUsed([source, resolved.target]);
  if (!resolved.heights && !isShifted && Math.abs(factor - 1) < 1e-11) return unchanged;

  const warnings: Warning[] = [];
  if (unitName && metres === undefined) {
    const message = `The unit of the band, ${quote(unitName)}, is no length that ol-datum knows. Its values were taken as heights in the unit of the CRS, ${unit.name}.`;
    warnings.push({type: 'crs-overridden', message});
  }
  if (!isFloat(properties.pixelFormat.type)) {
    const message =
      `The image holds whole numbers, so its new heights were rounded to ${Math.abs(scale)} ${asked.axis.unit.name}. ` +
      `To keep their fractions, convert it first: gdal_translate -ot Float32.`;
    warnings.push({type: 'format-loss', message});
  }
  const scaling = {scale, offset, factor};
  return {output, properties: withHeightUnit(properties, asked.axis.unit), scaling, warnings};
}
