/** Geometry as well-known text, after ISO 19125 and SQL/MM. PostGIS's `POINTM` and `SRID=` are read too. */
import {quote} from '../../errors.js';
import {FeatureError, MAX_COLLECTION_DEPTH, type Path, type Position} from './shape.js';
import {GEOMETRY_TYPES, type GeometryTree, type GeometryType} from './tree-types.js';

const ABSTRACT: readonly GeometryType[] = ['Geometry', 'Curve', 'Surface'];
const TYPES = new Map(
  GEOMETRY_TYPES.filter((type) => !ABSTRACT.includes(type)).map((type) => [
    type.toUpperCase(),
    type,
  ]),
);
const CURVES: readonly GeometryType[] = ['LineString', 'CircularString', 'CompoundCurve'];

/** What each type may have for members. The first goes without its name, but in a collection. */
const MEMBERS: Readonly<Partial<Record<GeometryType, readonly GeometryType[]>>> = {
  Polygon: ['LineString'],
  Triangle: ['LineString'],
  MultiPoint: ['Point'],
  MultiLineString: ['LineString'],
  MultiPolygon: ['Polygon'],
  CompoundCurve: ['LineString', 'CircularString'],
  CurvePolygon: CURVES,
  MultiCurve: CURVES,
  MultiSurface: ['Polygon', 'CurvePolygon'],
  PolyhedralSurface: ['Polygon'],
  TIN: ['Triangle'],
  GeometryCollection: [...TYPES.values()],
};

const SRID = /^\s*SRID=(-?\d{1,9})\s*;/i;
const TAG = new RegExp(
  String.raw`\s*(${[...TYPES.keys()].join('|')})\s*(ZM|Z|M)?(?=\s*(?:\(|EMPTY))`,
  'iy',
);
const NUMBER = /\s*([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|nan)(?=[\s,)])/iy;
const EMPTY = /\s*EMPTY/iy;
const OPEN = /\s*\(/y;
const CLOSE = /\s*\)/y;
const COMMA = /\s*,/y;
const END = /\s*$/y;

/** The EPSG code that PostGIS puts before the text, if any. */
export function findSrid(text: string): number | undefined {
  const srid = Number(SRID.exec(text)?.[1]);
  return srid > 0 ? srid : undefined;
}

/** Whether a text starts as a geometry does. */
export function looksLikeWkt(text: string): boolean {
  TAG.lastIndex = SRID.exec(text)?.[0].length ?? 0;
  return (
    TAG.test(text) &&
    /^\s*(?:EMPTY\b|\([\s(]*(?:[-+.\d]|[A-Z]+\s*[ZM]*\s*[(E]))/i.test(
      text.slice(TAG.lastIndex, TAG.lastIndex + 100),
    )
  );
}

/** Whether a text is only the start of a geometry, as when a wrong delimiter has split it. */
export function isCutWkt(text: string): boolean {
  return (
    /SRID=\d+$/i.test(text) ||
    (looksLikeWkt(text) && text.split('(').length !== text.split(')').length)
  );
}

class WktParser {
  readonly #text: string;
  #position: number;

  constructor(text: string) {
    this.#text = text;
    this.#position = SRID.exec(text)?.[0].length ?? 0;
  }

  parse(): GeometryTree {
    const tree = this.#readMember('GeometryCollection', false, 0);
    this.#expect(END, 'nothing more');
    return tree;
  }

  #match(pattern: RegExp): (string | undefined)[] | null {
    pattern.lastIndex = this.#position;
    const match = pattern.exec(this.#text);
    if (match) this.#position = pattern.lastIndex;
    return match;
  }

  #refuse(expected: string): FeatureError {
    const rest = this.#text.slice(this.#position, this.#position + 20).trim();
    return new FeatureError(
      `its WKT has ${rest ? quote(rest) : 'its end'} at character ${this.#position + 1}, where ${expected} should be. Correct it there`,
    );
  }

  #expect(pattern: RegExp, expected: string): void {
    if (!this.#match(pattern)) throw this.#refuse(expected);
  }

  #readList<Item>(read: () => Item): Item[] {
    if (this.#match(EMPTY)) return [];
    this.#expect(OPEN, '"("');
    const items = [read()];
    while (this.#match(COMMA)) items.push(read());
    this.#expect(CLOSE, '"," or ")"');
    return items;
  }

  /** @param isMeasured Whether a third number is an m. */
  #readPosition(isMeasured: boolean): Position {
    const position: Position = [];
    for (let match; position.length < 4 && (match = this.#match(NUMBER));)
      position.push(Number(match[1]));
    if (position.length < 2) throw this.#refuse('a number');
    return isMeasured && position.length === 3 ? position.toSpliced(2, 0, NaN) : position;
  }

  #readMember(parent: GeometryType, isMeasured: boolean, depth: number): GeometryTree {
    if (depth > MAX_COLLECTION_DEPTH)
      throw new FeatureError(`its WKT is nested over the limit of ${MAX_COLLECTION_DEPTH} levels`);
    const allowed = MEMBERS[parent] ?? [];
    const start = this.#position;
    const [, name, axes] = this.#match(TAG) ?? [];
    const type = name ? TYPES.get(name.toUpperCase()) : allowed[0];
    if (!type || !allowed.includes(type) || (!name && parent === 'GeometryCollection')) {
      this.#position = start;
      throw this.#refuse(depth > 0 ? `a member of a ${parent}` : 'a type such as POINT');
    }
    const hasOnlyM = axes ? axes.toUpperCase() === 'M' : isMeasured;
    if (MEMBERS[type])
      return {type, members: this.#readList(() => this.#readMember(type, hasOnlyM, depth + 1))};
    return {type, path: this.#readPath(type, parent, hasOnlyM)};
  }

  #readPath(type: GeometryType, parent: GeometryType, isMeasured: boolean): Path {
    // The points of a MultiPoint may go without their brackets.
    NUMBER.lastIndex = this.#position;
    if (parent === 'MultiPoint' && NUMBER.test(this.#text)) return [this.#readPosition(isMeasured)];
    const path = this.#readList(() => this.#readPosition(isMeasured));
    if (type === 'Point' && path.length > 1)
      throw new FeatureError('its WKT has a point of several positions');
    if (type === 'CircularString' && path.length > 0 && (path.length < 3 || path.length % 2 === 0))
      throw new FeatureError('its WKT has a circular string that ends within an arc');
    // Some programs write an empty point so.
    return type === 'Point' && path.at(0)?.every(Number.isNaN) ? [] : path;
  }
}

/** Throws a `FeatureError` for text that is no geometry. */
export function parseWkt(text: string): GeometryTree {
  return new WktParser(text).parse();
}

function hasAxis({path = [], members = []}: GeometryTree, axis: number): boolean {
  return (
    path.some((position) => Number.isFinite(position[axis])) ||
    members.some((member) => hasAxis(member, axis))
  );
}

/** A position that lacks the z or m which others have gets zero. */
export function formatWkt(
  geometry: GeometryTree,
  formatNumber: (value: number, axis: number) => string,
): string {
  const axes = [0, 1, 2, 3].filter((axis) => axis < 2 || hasAxis(geometry, axis));
  const suffix =
    axes.length > 2
      ? ` ${axes
          .slice(2)
          .map((axis) => 'XYZM'[axis])
          .join('')}`
      : '';
  const formatPosition = (position: Position): string =>
    axes.map((axis) => formatNumber(position[axis] || 0, axis)).join(' ');
  const format = ({type, path = [], members}: GeometryTree, parent: GeometryType): string => {
    const items = members?.map((member) => format(member, type)) ?? path.map(formatPosition);
    const body = items.length > 0 ? `(${items.join()})` : 'EMPTY';
    const isImplied = parent !== 'GeometryCollection' && MEMBERS[parent]?.[0] === type;
    return isImplied ? body : `${type.toUpperCase()}${suffix} ${body}`;
  };
  return format(geometry, 'GeometryCollection');
}
