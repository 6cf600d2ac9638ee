/** KML's geometry elements as shapes. */
import {quote} from '../../../errors.js';
import {findChild, getChildren, getChildText, type XmlElement} from '../../../io/xml/element.js';
import {
  closeRing,
  FeatureError,
  getDimension,
  getType,
  listPaths,
  POINTS,
  type Path,
  type Position,
  type Shape,
} from '../../geometry/shape.js';

const COLLECTIONS = new Set(['MultiGeometry', 'MultiTrack']);

function toPosition(numbers: readonly (string | undefined)[]): Position {
  // `Number` would take a blank for zero.
  const position = numbers.map((text) => (text ? Number(text) : NaN));
  if (position.length >= 2 && position.length <= 3 && position.every(Number.isFinite))
    return position;
  throw new FeatureError(
    `${quote(numbers.join())} is not a longitude, a latitude and an optional altitude`,
  );
}

/** Many files have spaces after their commas, or only commas between their tuples. */
function readCoordinates(owner: XmlElement | undefined): Path {
  let text = getChildText(owner, 'coordinates') ?? '';
  if (/\s,|,\s/.test(text)) text = text.replace(/\s+/g, ' ').replace(/ ?, ?/g, ',');
  const path: Path = [];
  for (const tuple of text.split(/\s+/)) {
    if (tuple === '') continue;
    const numbers = tuple.split(',');
    if (numbers.at(-1) === '') numbers.pop();
    if (numbers.length <= 3 || numbers.length % 3 > 0) path.push(toPosition(numbers));
    else for (let i = 0; i < numbers.length; i += 3) path.push(toPosition(numbers.slice(i, i + 3)));
  }
  return path;
}

const toParts = (path: Path): Path[][] => (path.length > 0 ? [[path]] : []);

function readPoint(element: XmlElement): Shape {
  const path = readCoordinates(element);
  return {type: path.length > 1 ? 'MultiPoint' : 'Point', parts: toParts(path)};
}

function readLine(element: XmlElement): Shape {
  return {type: 'LineString', parts: toParts(readCoordinates(element))};
}

function readPolygon(element: XmlElement): Shape {
  const [shells, holes] = ['outerBoundaryIs', 'innerBoundaryIs'].map((side) =>
    getChildren(element, side)
      .flatMap((boundary) => getChildren(boundary, 'LinearRing'))
      .map((ring) => closeRing(readCoordinates(ring)))
      .filter(({length}) => length > 0),
  );
  if (shells.length === 1) return {type: 'Polygon', parts: [[...shells, ...holes]]};
  if (holes.length > 0)
    throw new FeatureError(`its polygon has holes, and ${shells.length} outer boundaries`);
  return {type: shells.length > 1 ? 'MultiPolygon' : 'Polygon', parts: shells.map((one) => [one])};
}

/** A time at which the position is not known has an empty `coord`. */
function readTrack(element: XmlElement): Shape {
  const texts = getChildren(element, 'coord').map(({text}) => text.trim());
  const path = texts.filter(Boolean).map((text) => toPosition(text.split(/[\s,]+/)));
  return {type: 'LineString', parts: toParts(path)};
}

function readModel(element: XmlElement): Shape {
  const location = findChild(element, 'Location');
  if (!location) return {type: 'Point', parts: []};
  const [x, y, z] = ['longitude', 'latitude', 'altitude'].map((name) =>
    getChildText(location, name),
  );
  return {type: 'Point', parts: [[[toPosition(z ? [x, y, z] : [x, y])]]]};
}

function readBox(element: XmlElement): Shape {
  const [west, south, east, north] = ['west', 'south', 'east', 'north'].map((name) =>
    getChildText(element, name),
  );
  const corners = [east, west, west, east].map((x, i) => toPosition([x, i < 2 ? north : south]));
  return {type: 'Polygon', parts: [[closeRing(corners)]]};
}

function readQuad(element: XmlElement): Shape {
  return {type: 'Polygon', parts: toParts(closeRing(readCoordinates(element)))};
}

const READERS = new Map(
  Object.entries({
    Point: readPoint,
    LineString: readLine,
    LinearRing: readLine,
    Polygon: readPolygon,
    Track: readTrack,
    Model: readModel,
    LatLonBox: readBox,
    LatLonQuad: readQuad,
  }),
);

export function isGeometry({name}: XmlElement): boolean {
  return READERS.has(name) || COLLECTIONS.has(name);
}

/** The geometries within a feature, however deep in collections they lie. */
export function listGeometries({children}: XmlElement): XmlElement[] {
  return children
    .filter(isGeometry)
    .flatMap((child) => (COLLECTIONS.has(child.name) ? listGeometries(child) : child));
}

/** The members of a collection make one shape if they are all of a kind. Throws a `FeatureError`. */
export function readShapes(feature: XmlElement): Shape[] {
  const shapes = listGeometries(feature).flatMap((one) => READERS.get(one.name)?.(one) ?? []);
  const isCollection = feature.children.some(({name}) => COLLECTIONS.has(name));
  if (shapes.length < (isCollection ? 1 : 2)) return shapes;
  const dimension = getDimension(shapes[0].type);
  if (shapes.some(({type}) => getDimension(type) !== dimension)) return shapes;
  const parts =
    dimension === POINTS ? toParts(listPaths(shapes).flat()) : shapes.flatMap((one) => one.parts);
  return [{type: getType(dimension, true), parts}];
}
