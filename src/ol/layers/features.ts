/** Hands OpenLayers' features to `ol-datum/vector` as GeoJSON, and takes them back. */
import type {default as Feature, FeatureLike} from 'ol/Feature.js';
import GeoJSON from 'ol/format/GeoJSON.js';
import Circle from 'ol/geom/Circle.js';
import type Geometry from 'ol/geom/Geometry.js';
import GeometryCollection from 'ol/geom/GeometryCollection.js';
import {fromCircle, type default as Polygon} from 'ol/geom/Polygon.js';
import SimpleGeometry from 'ol/geom/SimpleGeometry.js';
import RenderFeature from 'ol/render/Feature.js';
import type {Crs} from '../../crs/model.js';
import {getMetresPerUnit} from '../../crs/unit-size.js';
import type {Lineage} from '../../lineage/record.js';
import {reprojectObject} from '../../vector/formats/geojson/in-memory.js';
import type {ShapeOptions} from '../../vector/options.js';
import type {LayerTransform} from './layer-transform.js';
import {repeatedIds} from './new-feature.js';
import {mapPositions, type Coordinates} from './positions.js';
import {toFeature, withGeometry} from './render-features.js';

const [FEWEST_SIDES, MOST_SIDES] = [64, 4096];

/** Unless a tolerance is given, a circle stays one if its image is round within this share of its radius. */
const ROUNDNESS = 0.001;

interface GeoJsonGeometry {
  readonly type: string;
  readonly coordinates: Coordinates;
}

interface GeoJsonFeature {
  readonly type: 'Feature';
  readonly id?: string | number;
  readonly properties: {readonly index: number};
  readonly geometry: GeoJsonGeometry | null;
}

const format = new GeoJSON();

function getSimpleGeometries(geometry: Geometry | undefined): SimpleGeometry[] {
  if (geometry instanceof GeometryCollection)
    return geometry.getGeometriesArray().flatMap(getSimpleGeometries);
  return geometry instanceof SimpleGeometry ? [geometry] : [];
}

/** With enough sides to stay within a tolerance, in the circle's unit. */
function toPolygon(circle: Circle, tolerance = Infinity): Polygon {
  const sides = Math.ceil(Math.PI / Math.acos(Math.max(0, 1 - tolerance / circle.getRadius())));
  return fromCircle(circle, Math.max(FEWEST_SIDES, Math.min(sides, MOST_SIDES)));
}

/** GeoJSON has no circle. */
function withoutCircles(geometry: Geometry, tolerance?: number): Geometry {
  if (geometry instanceof Circle) return toPolygon(geometry, tolerance);
  if (!(geometry instanceof GeometryCollection)) return geometry;
  return new GeometryCollection(
    geometry.getGeometriesArray().map((part) => withoutCircles(part, tolerance)),
  );
}

/** A tolerance in metres, in a CRS's unit. */
function toUnit(crs: Crs, metres: number | undefined): number | undefined {
  return metres && metres / getMetresPerUnit(crs);
}

/** GeoJSON's third number is a height, so an M alone goes fourth, after no height. */
function writeGeometry(original: SimpleGeometry, tolerance: number | undefined): GeoJsonGeometry {
  const geometry = original instanceof Circle ? toPolygon(original, tolerance) : original;
  const type = geometry.getType();
  const coordinates = geometry.getCoordinates() as Coordinates;
  return {
    type: type === 'LinearRing' ? 'LineString' : type,
    coordinates:
      original.getLayout() === 'XYM'
        ? mapPositions(coordinates, ([x, y, m]) => [x, y, NaN, m])
        : coordinates,
  };
}

/** The circle that a ring is, within a tolerance. */
function findCircle(
  ring: readonly number[][],
  tolerance: number | undefined,
): [number[], number] | undefined {
  const vertices = ring.slice(1);
  const getMean = (values: number[]): number =>
    values.reduce((sum, value) => sum + value) / values.length;
  const centre = vertices[0].map((_, axis) => getMean(vertices.map((vertex) => vertex[axis])));
  const radii = vertices.map(([x, y]) => Math.hypot(x - centre[0], y - centre[1]));
  const radius = getMean(radii);
  return radii.every((one) => Math.abs(one - radius) <= (tolerance ?? ROUNDNESS * radius))
    ? [centre, radius]
    : undefined;
}

function readGeometry(
  object: GeoJsonGeometry,
  original: SimpleGeometry,
  tolerance: number | undefined,
): Geometry {
  const layout = original.getLayout();
  const coordinates =
    layout === 'XYM'
      ? mapPositions(object.coordinates, ([x, y, , m]) => [x, y, m])
      : object.coordinates;
  const circle =
    original instanceof Circle &&
    object.type === 'Polygon' &&
    findCircle(coordinates[0] as number[][], tolerance);
  if (circle) {
    const centre = original.getCenter();
    // A mean would change the last digit of a height that has been carried along.
    const isMoved = layout.includes('Z') && (coordinates[0] as number[][])[0][2] !== centre[2];
    const count = isMoved ? 3 : 2;
    return new Circle([...circle[0].slice(0, count), ...centre.slice(count)], circle[1], layout);
  }
  const isSameType =
    object.type === (original.getType() === 'LinearRing' ? 'LineString' : original.getType());
  const geometry = isSameType
    ? original.clone()
    : (format.readGeometry({...object, coordinates}) as Geometry);
  if (geometry instanceof SimpleGeometry) geometry.setCoordinates(coordinates, layout);
  return geometry;
}

/** Gives each feature a new geometry, or none of them if the job fails. Returns those that were not dropped. */
export async function reprojectGeometries<FeatureType extends FeatureLike>(
  given: readonly FeatureType[],
  {resolved, resolveAt}: LayerTransform,
  options: ShapeOptions,
  previous: unknown,
): Promise<{features: FeatureType[]; lineage: Lineage}> {
  const features = given.map(toFeature);
  const [before, after] = [resolved.source, resolved.target].map((crs) =>
    toUnit(crs, options.densify),
  );
  const originals = features.flatMap((feature) =>
    getSimpleGeometries(feature.getGeometry()).map((original) => ({feature, original})),
  );
  const objects = originals.map(({feature, original}, index): GeoJsonFeature => ({
    type: 'Feature',
    id: feature.getId(),
    properties: {index},
    geometry: writeGeometry(original, before),
  }));
  const collection = {type: 'FeatureCollection', features: objects, lineage: previous};
  const result = await reprojectObject(collection, options, resolveAt, {isDrawn: true});

  const reprojected = new Map<Geometry, Geometry>();
  for (const {
    properties: {index},
    geometry,
  } of result.features as GeoJsonFeature[]) {
    if (geometry)
      reprojected.set(
        originals[index].original,
        readGeometry(geometry, originals[index].original, after),
      );
  }
  const rebuild = (geometry: Geometry): Geometry | undefined => {
    if (!(geometry instanceof GeometryCollection)) return reprojected.get(geometry);
    const old = geometry.getGeometriesArray();
    const parts = old.flatMap((part) => rebuild(part) ?? []);
    // Clipping may take parts of a collection away; a part that fails takes the feature with it.
    const isKept = parts.length === old.length || (options.clip && parts.length > 0);
    return isKept ? new GeometryCollection(parts) : undefined;
  };
  const changes = features.map((feature) => {
    const geometry = feature.getGeometry();
    return {feature, newGeometry: geometry && rebuild(geometry), hadGeometry: Boolean(geometry)};
  });
  for (const {feature, newGeometry} of changes) if (newGeometry) feature.setGeometry(newGeometry);
  return {
    features: given.flatMap((feature, i): FeatureType[] => {
      const {newGeometry, hadGeometry} = changes[i];
      if (hadGeometry && !newGeometry) return [];
      return [
        feature instanceof RenderFeature
          ? (withGeometry(feature, newGeometry as SimpleGeometry) as FeatureType)
          : feature,
      ];
    }),
    lineage: result.lineage,
  };
}

function hasOnlyM(geometry: Geometry): boolean {
  return getSimpleGeometries(geometry).some((part) => part.getLayout() === 'XYM');
}

function writeWithM(geometry: Geometry): object {
  if (geometry instanceof GeometryCollection)
    return {type: 'GeometryCollection', geometries: geometry.getGeometriesArray().map(writeWithM)};
  return geometry instanceof SimpleGeometry && hasOnlyM(geometry)
    ? writeGeometry(geometry, undefined)
    : format.writeGeometryObject(geometry);
}

/** Puts an M alone back third, where OpenLayers writes it. */
function closeGaps(geometry: {coordinates?: Coordinates; geometries?: object[]}): void {
  geometry.geometries?.forEach(closeGaps);
  geometry.coordinates &&= mapPositions(geometry.coordinates, (position) =>
    Number.isNaN(position[2]) ? position.toSpliced(2, 1) : position,
  );
}

/** Gives a feature back the id that a source could not hold, unless the app has given it another. */
function writeFeature(feature: Feature): object {
  const object = format.writeFeatureObject(feature) as {
    id?: string | number;
    properties: object | null;
  };
  const repeated = repeatedIds.get(feature);
  if (!repeated || object.id !== undefined) return object;
  const properties = Object.entries(object.properties ?? {}).filter(
    ([name]) => name !== repeated.property,
  );
  return {...object, id: repeated.id, properties: Object.fromEntries(properties)};
}

export async function writeFeatures(
  features: readonly FeatureLike[],
  {resolved, resolveAt}: LayerTransform,
  options: ShapeOptions,
  previous: unknown,
): Promise<{type: 'FeatureCollection'; features: object[]; lineage: Lineage}> {
  const tolerance = toUnit(resolved.source, options.densify);
  const objects = features.map(toFeature).map((feature) => {
    const geometry = feature.getGeometry();
    const plain = geometry && withoutCircles(geometry, tolerance);
    const object = writeFeature(feature);
    const needsOwn = plain && (plain !== geometry || hasOnlyM(plain));
    return needsOwn ? {...object, geometry: writeWithM(plain)} : object;
  });
  const collection = {type: 'FeatureCollection', features: objects, lineage: previous} as const;
  const result = {...collection, ...(await reprojectObject(collection, options, resolveAt))};
  for (const {geometry} of result.features as GeoJsonFeature[]) if (geometry) closeGaps(geometry);
  return result;
}
