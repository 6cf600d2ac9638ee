/** Reads the files of PROJ's `tinshift`, as its triangulation.schema.json describes them. */
import * as v from 'valibot';
import {MAX_NUMBER, extent, readMembers} from '../formats/json-members.js';
import {FALLBACKS} from './mesh.js';
import {Triangulation} from './triangulation.js';

/** Of vertices, and of triangles. Norway's file has 52,151 triangles. */
const MAX_ROWS = 2_000_000;

const rows = v.pipe(
  v.unknown(),
  v.check(Array.isArray, 'a list'),
  v.transform((list) => list as unknown[]),
);
const names = v.array(v.string());
const SCHEMA = v.object({
  format_version: v.picklist(['1.0', '1.1']),
  transformed_components: v.pipe(v.array(v.picklist(['horizontal', 'vertical'])), v.minLength(1)),
  fallback_strategy: v.optional(v.picklist(FALLBACKS), 'none'),
  extent: v.optional(extent),
  input_crs: v.optional(v.string()),
  output_crs: v.optional(v.string()),
  vertices_columns: names,
  triangles_columns: names,
  vertices: rows,
  triangles: rows,
});

type Members = v.InferOutput<typeof SCHEMA>;

/** The numbers in some columns of a table, row after row. */
function readColumns(
  members: Members,
  table: 'vertices' | 'triangles',
  wanted: readonly string[],
): Float64Array {
  const [rows, names] = [members[table], members[`${table}_columns`]];
  if (rows.length === 0) throw new RangeError(`it has no ${table}`);
  if (rows.length > MAX_ROWS)
    throw new RangeError(`it is over the limit of ${MAX_ROWS.toLocaleString('en')} ${table}`);
  const columns = wanted.map((name) => {
    if (!names.includes(name)) throw new RangeError(`its ${table} have no column ${name}`);
    return names.indexOf(name);
  });
  const values = new Float64Array(rows.length * columns.length);
  rows.forEach((row, i) => {
    if (!Array.isArray(row) || row.length !== names.length)
      throw new RangeError(`row ${i} of its ${table} is not a list of ${names.length} values`);
    columns.forEach((column, k) => {
      const value: unknown = row[column];
      if (typeof value !== 'number' || Math.abs(value) > MAX_NUMBER)
        throw new RangeError(`row ${i} of its ${table} has no usable number for ${wanted[k]}`);
      values[i * columns.length + k] = value;
    });
  });
  return values;
}

function readHeights(members: Members): Float64Array {
  const read = (name: string): Float64Array => readColumns(members, 'vertices', [name]);
  if (members.vertices_columns.includes('offset_z')) return read('offset_z');
  const sources = read('source_z');
  return read('target_z').map((height, i) => height - sources[i]);
}

function readCorners(members: Members): Uint32Array {
  const corners = readColumns(members, 'triangles', ['idx_vertex1', 'idx_vertex2', 'idx_vertex3']);
  const count = members.vertices.length;
  const i = corners.findIndex((index) => !Number.isInteger(index) || index < 0 || index >= count);
  if (i < 0) return new Uint32Array(corners);
  throw new RangeError(
    `triangle ${Math.floor(i / 3)} names the vertex ${corners[i]}, but they count from 0 to ${count - 1}`,
  );
}

export function readTriangulation(document: unknown): Triangulation {
  const members = readMembers(SCHEMA, document);
  const components = members.transformed_components;
  return new Triangulation({
    sources: readColumns(members, 'vertices', ['source_x', 'source_y']),
    targets: components.includes('horizontal')
      ? readColumns(members, 'vertices', ['target_x', 'target_y'])
      : undefined,
    heights: components.includes('vertical') ? readHeights(members) : undefined,
    corners: readCorners(members),
    fallback: members.fallback_strategy,
    // Some give it in their own CRS.
    extent: members.extent?.every((value) => Math.abs(value) <= 360) ? members.extent : undefined,
    sourceCrs: members.input_crs,
    targetCrs: members.output_crs,
  });
}
