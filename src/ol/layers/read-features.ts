/** Makes OpenLayers' features of a job's GeoJSON, where its own reader and source would lose a part. */
import type Feature from 'ol/Feature.js';
import GeoJSON from 'ol/format/GeoJSON.js';
import type Geometry from 'ol/geom/Geometry.js';
import GeometryCollection from 'ol/geom/GeometryCollection.js';
import type SimpleGeometry from 'ol/geom/SimpleGeometry.js';
import {quote} from '../../errors.js';
import type {Warning} from '../../protocol/report/warning.js';
import {formatCount} from '../../protocol/report/wording.js';
import {mapPositions, type Coordinates} from './positions.js';
import {createFeature, findFreeName, repeatedIds} from './new-feature.js';

interface GeoJsonObject {
  readonly type?: string;
  readonly id?: string | number | null;
  readonly features?: readonly GeoJsonObject[];
  readonly properties?: Readonly<Record<string, unknown>> | null;
  readonly geometry?: GeoJsonObject | null;
  readonly geometries?: readonly GeoJsonObject[];
  readonly coordinates?: Coordinates;
  /** The M of each position, from a format that has them. */
  readonly 'ol-datum:m'?: readonly (number | null)[];
}

const LONG_INTEGER = /[:,[]\s*-?\d{16,}\s*[,}\]]/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;

/** A number holds only 53 bits of an integer, and ids and keys often have 64. */
function quoteLongIntegers(text: string, warnings: Warning[]): string {
  if (!LONG_INTEGER.test(text)) return text;
  let count = 0;
  const quoted = text.replace(STRING_OR_NUMBER, (token) => {
    if (!/^-?\d+$/.test(token) || Number.isSafeInteger(Number(token))) return token;
    count++;
    return `"${token}"`;
  });
  const message = `Kept ${formatCount(count, 'integer')} as text, since a number in JavaScript would lose the last digits.`;
  if (count > 0) warnings.push({type: 'format-loss', message});
  return quoted;
}

const format = new GeoJSON();

function readGeometry({
  type,
  coordinates = [],
  geometries,
  'ol-datum:m': measures,
}: GeoJsonObject): Geometry {
  if (type === 'GeometryCollection')
    return new GeometryCollection(geometries?.map(readGeometry) ?? []);
  // The coordinates are in place, so the reader is given nothing to transform by.
  const geometry = format.readGeometry({type, coordinates}) as SimpleGeometry;
  if (!measures) return geometry;
  const hasZ = geometry.getStride() > 2;
  let index = 0;
  const addM = ([x, y, z = NaN]: number[]): number[] => [
    x,
    y,
    ...(hasZ ? [z] : []),
    measures[index++] ?? NaN,
  ];
  geometry.setCoordinates(mapPositions(coordinates, addM), hasZ ? 'XYZM' : 'XYM');
  return geometry;
}

function listFeatures(root: GeoJsonObject): readonly GeoJsonObject[] {
  if (root.type === 'FeatureCollection') return root.features ?? [];
  return [root.type === 'Feature' ? root : {geometry: root}];
}

/** A source drops a feature whose id it holds already. So the id of such a feature becomes a property. */
function moveRepeatedIds(features: readonly Feature[], warnings: Warning[]): void {
  // The source looks ids up in a plain object, which seems to hold "constructor" and the like.
  const seen = new Set(Object.getOwnPropertyNames(Object.prototype));
  const repeated = features.filter((feature) => {
    const id = feature.getId();
    return id !== undefined && seen.size === seen.add(String(id)).size;
  });
  if (repeated.length === 0) return;
  const name = findFreeName('id', (one) =>
    repeated.some(
      (feature) => ![undefined, feature.getId()].includes(feature.get(one) as string | undefined),
    ),
  );
  const example = quote(String(repeated[0].getId()));
  for (const feature of repeated) {
    const id = feature.getId() as string | number;
    repeatedIds.set(feature, {id, property: feature.get(name) === undefined ? name : undefined});
    feature.set(name, id);
    feature.setId(undefined);
  }
  const message =
    `Ids repeat, such as ${example}, and a source holds one feature for an id. All features are loaded, ` +
    `${repeated.length} of them with no id and with the file's as the property "${name}".`;
  warnings.push({type: 'format-loss', message});
}

export function readFeatures(text: string): {features: Feature[]; warnings: Warning[]} {
  const warnings: Warning[] = [];
  const root = JSON.parse(quoteLongIntegers(text, warnings)) as GeoJsonObject;
  const features = listFeatures(root).map(({id, properties, geometry}) =>
    createFeature(geometry ? readGeometry(geometry) : undefined, properties ?? {}, id ?? undefined),
  );
  moveRepeatedIds(features, warnings);
  return {features, warnings};
}
