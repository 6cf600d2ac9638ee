import {basename} from 'node:path';
import {DEGREE} from '../../src/geodesy/angles.js';
import {GridStore} from '../../src/grids/store.js';
import {platform} from '../../src/node/platform.js';

/** Loads a grid by its path or URL, or from `{name, data}`. */
export async function loadGrid(location, options = {}) {
  const store = await GridStore.open(platform, {grids: [location], ...options});
  return (await store.find({name: location.name ?? basename(location)})).load();
}

/** The shifts at points in degrees, or `undefined` where there are none. */
export function evaluate({resource}, points, kind = resource.kind) {
  const field = resource.getField(kind);
  const unit = kind === 'plane' ? 1 : DEGREE;
  return points.map(([x, y]) =>
    field.evaluate(Float64Array.of(x * unit, y * unit), 0) ? [...field.shift] : undefined,
  );
}
