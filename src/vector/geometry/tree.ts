/** Puts any geometry into a batch, and takes its result out: curves, surfaces, nested collections. */
import {PATH_ROLE, type GeometryBatch} from './batch.js';
import {findArcExtremes, lineariseArcs} from './curves.js';
import type {Envelope} from './envelope.js';
import {STRIDE} from './rings.js';
import {getDimension, getType, isSameXy, LINES, POINTS, POLYGONS, SHAPE_TYPES} from './shape.js';
import type {Path, Shape, ShapeType} from './shape.js';
import type {GeometryTree, GeometryType} from './tree-types.js';

/** Those whose members are shapes of their own in a batch. */
const COLLECTIONS: readonly GeometryType[] = ['GeometryCollection', 'MultiCurve', 'MultiSurface'];

function isShapeType(type: GeometryType): type is ShapeType {
  return (SHAPE_TYPES as readonly string[]).includes(type);
}

/** The geometries that have a path, in their order. */
function listLeaves(tree: GeometryTree): GeometryTree[] {
  return tree.members?.flatMap(listLeaves) ?? [tree];
}

function hasArcs(tree: GeometryTree): boolean {
  return listLeaves(tree).some(({type, path = []}) => type === 'CircularString' && path.length > 0);
}

function toLine({type, path = [], members}: GeometryTree): Path {
  if (!members) return type === 'CircularString' ? lineariseArcs(path) : path;
  const line: Path = [];
  for (const piece of members.map(toLine))
    for (const [i, position] of piece.entries())
      if (i > 0 || line.length === 0 || !isSameXy(position, line[line.length - 1]))
        line.push(position);
  return line;
}

/** The nearest that plain shapes come to a geometry. A collection gives one for each member. */
export function toShapes(tree: GeometryTree): Shape[] {
  const {type, members = []} = tree;
  const toRings = (surface: GeometryTree): Path[] => surface.members?.map(toLine) ?? [];
  const create = (dimension: number, isMulti: boolean, parts: Path[][]): Shape[] => [
    {type: getType(dimension, isMulti), parts: parts.filter((part) => part.at(0)?.length)},
  ];
  switch (type) {
    case 'GeometryCollection':
      return members.flatMap(toShapes);
    case 'Point':
    case 'MultiPoint':
      return create(POINTS, type !== 'Point', [[listLeaves(tree).flatMap(toLine)]]);
    case 'LineString':
    case 'CircularString':
    case 'CompoundCurve':
      return create(LINES, false, [[toLine(tree)]]);
    case 'MultiLineString':
    case 'MultiCurve':
      return create(
        LINES,
        true,
        members.map((member) => [toLine(member)]),
      );
    case 'Polygon':
    case 'CurvePolygon':
    case 'Triangle':
      return create(POLYGONS, false, [toRings(tree)]);
    default:
      return create(POLYGONS, true, members.map(toRings));
  }
}

function addShapes(batch: GeometryBatch, tree: GeometryTree): void {
  for (const shape of toShapes(tree)) batch.addShape(shape);
}

function addKept(batch: GeometryBatch, tree: GeometryTree): void {
  if (COLLECTIONS.includes(tree.type)) {
    for (const member of tree.members ?? []) addKept(batch, member);
  } else if (isShapeType(tree.type)) {
    addShapes(batch, tree);
  } else {
    for (const {path = []} of listLeaves(tree)) {
      for (const position of path) batch.addPosition(position);
      batch.endPath(PATH_ROLE.CONTROL);
    }
    batch.endShape('MultiLineString');
  }
}

function toTree({type, parts}: Shape): GeometryTree {
  const dimension = getDimension(type);
  const toLineString = (path: Path): GeometryTree => ({type: 'LineString', path});
  const members = parts.flatMap((part): GeometryTree[] => {
    if (dimension === POLYGONS) return [{type: 'Polygon', members: part.map(toLineString)}];
    if (dimension === LINES) return part.map(toLineString);
    return part.flat().map((position) => ({type: 'Point', path: [position]}));
  });
  if (type === getType(dimension, true)) return {type, members};
  return members.at(0) ?? (dimension === POLYGONS ? {type, members} : {type, path: []});
}

function withPaths({type, members}: GeometryTree, paths: Iterator<Path, undefined>): GeometryTree {
  if (!members) return {type, path: paths.next().value};
  return {type, members: members.map((member) => withPaths(member, paths))};
}

/** The reverse of `addKept`. It gives nothing for what was clipped away. */
function restore(tree: GeometryTree, shapes: Iterator<Shape, undefined>): GeometryTree[] {
  const {type} = tree;
  if (COLLECTIONS.includes(type)) {
    const members = (tree.members ?? []).flatMap((member) => restore(member, shapes));
    // A member that was cut in two is two members.
    const spread = (one: GeometryTree): readonly GeometryTree[] =>
      type !== 'GeometryCollection' && one.type.startsWith('Multi') ? (one.members ?? []) : [one];
    return [{type, members: members.flatMap(spread)}];
  }
  const shape = shapes.next().value;
  const wasEmpty = listLeaves(tree).every(({path = []}) => path.length === 0);
  if (wasEmpty) return [tree];
  if (!shape || shape.parts.length === 0) return [];
  return [isShapeType(type) ? toTree(shape) : withPaths(tree, shape.parts.flat().values())];
}

/** Adds one of several geometries of a feature, with its curves. Returns what gives its result. */
export function keepTree(batch: GeometryBatch, tree: GeometryTree): () => GeometryTree {
  const first = batch.types.length;
  addKept(batch, tree);
  const {length} = batch.types;
  return () => {
    const shapes = Array.from({length: length - first}, (_, i) => batch.getResult(first + i));
    return restore(tree, shapes.values()).at(0) ?? {type: tree.type, members: []};
  };
}

/**
 * Adds the geometry of the feature that is being read; the reader then ends the feature. If the
 * writer holds trees, arcs go in by their control points. Otherwise they are linearised.
 */
export function addTree(batch: GeometryBatch, tree: GeometryTree): void {
  if (!batch.keepsTrees || isShapeType(tree.type)) {
    if (hasArcs(tree)) batch.linearised++;
    addShapes(batch, tree);
    return;
  }
  const feature = batch.featureCount;
  const getResult = keepTree(batch, tree);
  if (hasArcs(tree)) batch.curved++;
  batch.trees.set(feature, {getResult, getShapes: () => toShapes(getResult())});
}

/** A feature's result, whether or not it came as a tree. None if it has no geometry. */
export function getResultTree(batch: GeometryBatch, feature: number): GeometryTree | undefined {
  const kept = batch.trees.get(feature);
  if (kept) return kept.getResult();
  const members = batch.getResults(feature).map(toTree);
  return members.length > 1 ? {type: 'GeometryCollection', members} : members.at(0);
}

/** An arc may reach beyond its control points. */
export function addTreeToEnvelope(envelope: Envelope, tree: GeometryTree): void {
  const vertex = new Float64Array(STRIDE);
  for (const {type, path = []} of listLeaves(tree)) {
    for (const position of type === 'CircularString' ? path.concat(findArcExtremes(path)) : path) {
      vertex.fill(NaN).set(position.slice(0, STRIDE));
      envelope.addVertices(vertex, 0, 1);
    }
  }
}
