/** A `RenderFeature` cannot be given a new geometry, so it goes through a job as a `Feature`. */
import Feature, {type FeatureLike} from 'ol/Feature.js';
import {linearRingIsClockwise} from 'ol/geom/flat/orient.js';
import type {GeometryLayout} from 'ol/geom/Geometry.js';
import LinearRing from 'ol/geom/LinearRing.js';
import LineString from 'ol/geom/LineString.js';
import MultiLineString from 'ol/geom/MultiLineString.js';
import MultiPoint from 'ol/geom/MultiPoint.js';
import MultiPolygon from 'ol/geom/MultiPolygon.js';
import Point from 'ol/geom/Point.js';
import Polygon from 'ol/geom/Polygon.js';
import type SimpleGeometry from 'ol/geom/SimpleGeometry.js';
import RenderFeature, {type Type} from 'ol/render/Feature.js';
import {createFeature} from './new-feature.js';

const LAYOUTS: readonly GeometryLayout[] = ['XY', 'XYZ', 'XYZM'];

/** Its polygons come as one list of rings, in which a ring that winds as the first does starts the next. */
function groupRings(values: number[], ends: readonly number[], stride: number): number[][] {
  const windings = ends.map((end, i) =>
    linearRingIsClockwise(values, i > 0 ? ends[i - 1] : 0, end, stride),
  );
  const polygons: number[][] = [];
  ends.forEach((end, i) => {
    if (windings[i] === windings[0]) polygons.push([end]);
    else polygons[polygons.length - 1].push(end);
  });
  return polygons;
}

/** OpenLayers' own `toGeometry` takes every position to have two values. */
function toGeometry(feature: RenderFeature): SimpleGeometry {
  const [type, stride] = [feature.getType(), feature.getStride()];
  const values = [...feature.getFlatCoordinates()];
  const ends = [...(feature.getEnds() ?? [values.length])];
  const layout = LAYOUTS[stride - 2];
  if (type === 'MultiLineString') return new MultiLineString(values, layout, ends);
  if (type !== 'Polygon')
    return new {Point, MultiPoint, LineString, LinearRing}[type](values, layout);
  const polygons = groupRings(values, ends, stride);
  return polygons.length > 1
    ? new MultiPolygon(values, layout, polygons)
    : new Polygon(values, layout, ends);
}

export function toFeature(feature: FeatureLike): Feature {
  if (feature instanceof Feature) return feature;
  return createFeature(toGeometry(feature), feature.getProperties(), feature.getId());
}

/** A copy of a render feature, with another geometry. */
export function withGeometry(original: RenderFeature, geometry: SimpleGeometry): RenderFeature {
  let type = geometry.getType();
  let values = geometry.getFlatCoordinates();
  let ends = [values.length];
  if (geometry instanceof MultiLineString) ends = geometry.getEnds();
  if (geometry instanceof Polygon || geometry instanceof MultiPolygon) {
    type = 'Polygon';
    values = geometry.getOrientedFlatCoordinates();
    ends = geometry instanceof Polygon ? geometry.getEnds() : geometry.getEndss().flat();
  }
  const copy = new RenderFeature(
    type as Type,
    values,
    ends,
    geometry.getStride(),
    original.getProperties(),
    original.getId(),
  );
  copy.styleFunction = original.styleFunction;
  return copy.enableSimplifyTransformed();
}
