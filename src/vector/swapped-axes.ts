/** Notices a layer that has y before x, by where its first vertices lie either way. */
import {containsPosition} from '../areas/bounds.js';
import {getLabel, type Crs} from '../crs/model.js';
import {refuseInput} from '../errors.js';
import {DEGREE} from '../geodesy/angles.js';
import {inCallersTerms} from '../options/names.js';
import type {Warning} from '../protocol/report/warning.js';
import {CrsPlane} from './geometry/crs-plane.js';
import {PointTransformer} from './geometry/point-transformer.js';
import {STRIDE} from './geometry/rings.js';
import type {Position} from './geometry/shape.js';
import type {FeatureBatch} from './layer.js';

const SAMPLE = 200;
/** Degrees. Data often lies somewhat beyond the area of use of its CRS. */
const MARGIN = 5;

export function swapAxes(values: Float64Array, vertices: number): void {
  for (let i = 0; i < vertices * STRIDE; i += STRIDE) {
    const x = values[i];
    values[i] = values[i + 1];
    values[i + 1] = x;
  }
}

function isNear([longitude, latitude]: Position, {areas}: Crs, margin: number): boolean {
  const [x, y] = [longitude / DEGREE, latitude / DEGREE];
  if (areas.length === 0) return !Number.isNaN(x);
  return areas.some(({bounds}) => containsPosition(bounds, x, y, margin));
}

export function describeSwapCure(): string {
  return inCallersTerms({
    library: 'Set the swapXy option to true to swap them, or to false if they are right.',
    command: 'Add --swap-xy to swap them, or --no-swap-xy if they are right.',
  });
}

/** Throws if only the swapped vertices suit the source CRS; warns if only they suit the target. */
export function checkAxes(features: FeatureBatch, {from, to}: PointTransformer): Warning[] {
  const {batch} = features;
  const [source, target] = [from.steps.crs, to.steps.crs];
  if (source.type === 'geocentric') return [];
  const transformer = new PointTransformer(from, CrsPlane.createInternal(source));
  const step = Math.ceil(batch.vertexCount / SAMPLE);
  const positions = Array.from({length: Math.ceil(batch.vertexCount / step)}, (_, i) =>
    batch.getPosition(batch.source, i * step).slice(0, 2),
  );
  const given = positions.map((position) => transformer.tryTransform(position));
  const swapped = positions.map((position) => transformer.tryTransform(position.toReversed()));
  const looksSwapped = (crs: Crs): boolean =>
    !given.some((position) => isNear(position, crs, MARGIN)) &&
    swapped.filter((position) => isNear(position, crs, MARGIN / 5)).length > 0.9 * swapped.length;
  const suspect = [source, target].find(looksSwapped);
  if (!suspect) return [];
  const feature = batch.featureStarts.findIndex((shape) => batch.getFirstVertex(shape) > 0) - 1;
  const message =
    `x and y look swapped: in ${features.describe(feature)}, the position ${positions[0].join(', ')} ` +
    `lies far outside the area of ${getLabel(suspect)}, and the other way round the data lies within ` +
    `it. ${describeSwapCure()}`;
  if (suspect === source) throw refuseInput(message);
  return [{type: 'axes-suspect', message}];
}
