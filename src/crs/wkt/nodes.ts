/** Reads the parts of WKT that versions 1 and 2 have in common. */
import type {Named} from '../../catalog/model.js';
import {quote} from '../../errors.js';
import type {Ellipsoid} from '../../geodesy/ellipsoid.js';
import type {Unit} from '../../geodesy/parameters.js';
import {refuseCrs} from '../errors.js';
import {createEllipsoid} from '../parsed/datum.js';
import {createUnit} from '../parsed/units.js';
import type {WktNode} from './syntax.js';

/** Nodes that describe, and cannot change a coordinate. */
const REMARKS = new Set([
  ...['ID', 'AUTHORITY', 'REMARK', 'METADATA', 'VERSION', 'OPERATIONACCURACY'],
  ...['USAGE', 'SCOPE', 'AREA', 'BBOX', 'VERTICALEXTENT', 'TIMEEXTENT'],
  ...['ANCHOR', 'ANCHOREPOCH', 'DEFININGTRANSFORMATION'],
]);

const UNIT_TYPES = new Map<string, Unit['type']>([
  ['ANGLEUNIT', 'angle'],
  ['LENGTHUNIT', 'length'],
  ['SCALEUNIT', 'scale'],
]);

export const UNITS = ['UNIT', ...UNIT_TYPES.keys()];
export const ELLIPSOIDS = ['SPHEROID', 'ELLIPSOID'];

/** Refuses anything in a node beyond so many values, the given children, and remarks. */
export function expectOnly(
  node: WktNode,
  valueCount: number,
  keywords: readonly string[] = [],
): void {
  const extra = node.values.at(valueCount);
  if (extra !== undefined) {
    refuseCrs(
      `has the extra value ${quote(String(extra))} in the ${node.keyword} ${node.location}`,
    );
  }
  for (const {keyword, location} of node.children) {
    if (keywords.includes(keyword) || REMARKS.has(keyword)) continue;
    refuseCrs(
      `has ${quote(keyword)} ${location}, which ol-datum cannot use in a ${node.keyword}`,
      'Correct or remove it.',
    );
  }
}

export function getChildren(node: WktNode, ...keywords: string[]): WktNode[] {
  return node.children.filter(({keyword}) => keywords.includes(keyword));
}

export function findChild(node: WktNode, ...keywords: string[]): WktNode | undefined {
  const children = getChildren(node, ...keywords);
  const second = children.at(1);
  if (second) refuseCrs(`has a second ${second.keyword} ${second.location}`, 'Remove one.');
  return children.at(0);
}

export function getChild(node: WktNode, ...keywords: string[]): WktNode {
  return (
    findChild(node, ...keywords) ??
    refuseCrs(`has no ${keywords[0]} in the ${node.keyword} ${node.location}`)
  );
}

export function getText({keyword, location, values}: WktNode, index = 0): string {
  return String(
    values.at(index) ?? refuseCrs(`lacks a name or word in the ${keyword} ${location}`),
  );
}

export function getNumber({keyword, location, values}: WktNode, index: number): number {
  const value = values.at(index);
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  const found = value === undefined ? 'nothing' : quote(String(value));
  return refuseCrs(`has ${found} in the ${keyword} ${location}, where a number should be`);
}

/** A node's name, and the id that it claims: EPSG's, if it has several. */
export function readNamed(node: WktNode): Named {
  const ids = getChildren(node, 'ID', 'AUTHORITY').map(
    (child) => `${getText(child).toUpperCase()}:${getText(child, 1)}`,
  );
  const id = ids.find((one) => one.startsWith('EPSG:')) ?? ids.at(0);
  return {...(id !== undefined && {id}), name: getText(node)};
}

/** Reads a unit node. `type` is that of a plain `UNIT`. */
export function readUnit(node: WktNode, type: Unit['type']): Unit {
  expectOnly(node, 2);
  return createUnit(
    getText(node),
    UNIT_TYPES.get(node.keyword) ?? type,
    getNumber(node, 1),
    node.location,
  );
}

/** The unit within a node, if it has one. */
export function findUnit(node: WktNode, type: Unit['type']): Unit | undefined {
  const child = findChild(node, ...UNITS);
  return child && readUnit(child, type);
}

export function readEllipsoid(datum: WktNode): Ellipsoid {
  const node = getChild(datum, ...ELLIPSOIDS);
  expectOnly(node, 3, ['UNIT', 'LENGTHUNIT']);
  const metres = getNumber(node, 1) * (findUnit(node, 'length')?.factor ?? 1);
  return createEllipsoid(getText(node), metres, getNumber(node, 2), node.location);
}

/** Gives the text of the one kind of `EXTENSION` that a node may have. */
export function findExtension(node: WktNode, kind: string): WktNode | undefined {
  const extension = findChild(node, 'EXTENSION');
  if (!extension || getText(extension).toUpperCase() === kind) return extension;
  return refuseCrs(
    `has the unknown EXTENSION ${quote(getText(extension))} ${extension.location}`,
    'Remove it.',
  );
}
