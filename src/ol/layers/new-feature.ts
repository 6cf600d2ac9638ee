import Feature from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';

/** The name, or else the first of `name_1`, `name_2` and so on that is not taken. */
export function findFreeName(name: string, isTaken: (name: string) => boolean): string {
  let free = name;
  for (let count = 1; isTaken(free); count++) free = `${name}_${count}`;
  return free;
}

/** OpenLayers keeps the geometry among the properties. It makes way for one that is named `geometry`. */
export function createFeature(
  geometry: Geometry | undefined,
  properties: Readonly<Record<string, unknown>>,
  id: string | number | undefined,
): Feature {
  const feature = new Feature();
  const name = findFreeName('geometry', (one) => Object.hasOwn(properties, one));
  if (name !== 'geometry') feature.setGeometryName(name);
  feature.setGeometry(geometry);
  feature.setProperties(properties, true);
  if (id !== undefined) feature.setId(id);
  return feature;
}

/** A source holds one feature for an id. The others keep theirs here, and in `property` if none had it already. */
export const repeatedIds = new WeakMap<
  Feature,
  {readonly id: string | number; readonly property?: string}
>();
