/** The header of a FlatGeobuf file. */
import type {ByteWriter} from '../../../io/byte-writer.js';
import {FlatBuilder} from './flat-builder.js';
import {DamageError, FlatTable, type FlatBuffer} from './flat-table.js';
import {DEFAULT_NODE_SIZE} from './rtree.js';
import {COLUMN, COLUMN_TYPES, CRS, HEADER, MAGIC, type ColumnType} from './schema.js';

/** Stands for a width, precision or scale that is not known. */
const UNKNOWN = -1;

export interface Column {
  readonly name: string;
  readonly type: ColumnType;
  readonly title?: string;
  readonly description?: string;
  /** The characters in a string. */
  readonly width?: number;
  /** The digits in a number, and those of them after the point. */
  readonly precision?: number;
  readonly scale?: number;
  readonly isRequired?: boolean;
  readonly isUnique?: boolean;
  readonly isPrimaryKey?: boolean;
  readonly metadata?: string;
}

export interface HeaderCrs {
  readonly authority?: string;
  readonly code?: string;
  readonly name?: string;
  readonly wkt?: string;
}

export interface Header {
  readonly name?: string;
  /** It is written, and not read. */
  readonly envelope?: readonly number[];
  /** As in WKB. Zero leaves it to each feature. */
  readonly geometryType: number;
  readonly hasZ: boolean;
  readonly hasM: boolean;
  /** Whether vertices have times. It is read, and not written. */
  readonly hasTimes?: boolean;
  readonly columns: readonly Column[];
  /** Zero if it is not known. */
  readonly featureCount: number;
  /** Zero if there is no index. */
  readonly nodeSize: number;
  readonly crs?: HeaderCrs;
  readonly title?: string;
  readonly description?: string;
  readonly metadata?: string;
}

function readColumn(table: FlatTable): Column {
  const type = COLUMN_TYPES.at(table.getUint8(COLUMN.type));
  if (!type) throw new DamageError('has a column of an unknown type');
  const getSize = (slot: number): number | undefined => {
    const size = table.getInt32(slot, UNKNOWN);
    return size < 0 ? undefined : size;
  };
  return {
    name: table.getString(COLUMN.name) ?? '',
    type,
    title: table.getString(COLUMN.title),
    description: table.getString(COLUMN.description),
    width: getSize(COLUMN.width),
    precision: getSize(COLUMN.precision),
    scale: getSize(COLUMN.scale),
    isRequired: !table.getUint8(COLUMN.isNullable, 1),
    isUnique: table.getUint8(COLUMN.isUnique) > 0,
    isPrimaryKey: table.getUint8(COLUMN.isPrimaryKey) > 0,
    metadata: table.getString(COLUMN.metadata),
  };
}

/** Those of the header, or of a feature that has its own. */
export function readColumns(owner: FlatTable, slot: number): Column[] {
  const tables = owner.getTables(slot);
  // Columns that share their strings could fill the memory from a small file.
  let room = 16 * (owner.buffer.end - owner.buffer.start);
  return tables.map((table) => {
    const column = readColumn(table);
    const {name, title = '', description = '', metadata = ''} = column;
    room -= name.length + title.length + description.length + metadata.length;
    if (room < 0) throw new DamageError('has columns that overlap');
    return column;
  });
}

function readCrs(table: FlatTable): HeaderCrs {
  const code = table.getInt32(CRS.code, 0);
  return {
    authority: table.getString(CRS.org),
    code: code > 0 ? String(code) : table.getString(CRS.codeString),
    name: table.getString(CRS.name),
    wkt: table.getString(CRS.wkt),
  };
}

export function readHeader(buffer: FlatBuffer): Header {
  const table = new FlatTable(buffer);
  const crs = table.getTable(HEADER.crs);
  const nodeSize = table.getUint16(HEADER.nodeSize, DEFAULT_NODE_SIZE);
  if (nodeSize === 1) throw new DamageError('gives its index one child to a node');
  return {
    name: table.getString(HEADER.name),
    geometryType: table.getUint8(HEADER.geometryType),
    hasZ: table.getUint8(HEADER.hasZ) > 0,
    hasM: table.getUint8(HEADER.hasM) > 0,
    hasTimes: table.getUint8(HEADER.hasT) + table.getUint8(HEADER.hasTm) > 0,
    columns: readColumns(table, HEADER.columns),
    featureCount: table.getUint64(HEADER.featureCount),
    nodeSize,
    crs: crs && readCrs(crs),
    title: table.getString(HEADER.title),
    description: table.getString(HEADER.description),
    metadata: table.getString(HEADER.metadata),
  };
}

function writeColumn(builder: FlatBuilder, link: number, column: Column): void {
  builder.startTable(link, COLUMN.metadata);
  builder.addUint8(COLUMN.type, COLUMN_TYPES.indexOf(column.type));
  builder.addUint8(COLUMN.isNullable, Number(!column.isRequired));
  builder.addUint8(COLUMN.isUnique, Number(column.isUnique ?? false));
  builder.addUint8(COLUMN.isPrimaryKey, Number(column.isPrimaryKey ?? false));
  builder.addInt32(COLUMN.width, column.width ?? UNKNOWN);
  builder.addInt32(COLUMN.precision, column.precision ?? UNKNOWN);
  builder.addInt32(COLUMN.scale, column.scale ?? UNKNOWN);
  builder.addStrings([
    [COLUMN.name, column.name],
    [COLUMN.title, column.title],
    [COLUMN.description, column.description],
    [COLUMN.metadata, column.metadata],
  ]);
}

export function writeColumns(builder: FlatBuilder, link: number, columns: readonly Column[]): void {
  const links = builder.startVector(link, columns.length, 4);
  for (const [i, column] of columns.entries()) writeColumn(builder, links + 4 * i, column);
}

function writeCrs(builder: FlatBuilder, link: number, crs: HeaderCrs): void {
  const isNumber = /^[1-9]\d{0,8}$/.test(crs.code ?? '');
  builder.startTable(link, CRS.codeString);
  if (isNumber) builder.addInt32(CRS.code, Number(crs.code));
  builder.addStrings([
    [CRS.org, crs.authority],
    [CRS.name, crs.name],
    [CRS.wkt, crs.wkt],
    [CRS.codeString, isNumber ? undefined : crs.code],
  ]);
}

/** With the magic bytes before it. */
export function writeHeader(output: ByteWriter, header: Header): void {
  const {envelope, columns, crs} = header;
  const builder = new FlatBuilder(output);
  output.copy(MAGIC);
  builder.startTable(builder.begin(), HEADER.metadata);
  builder.addUint64(HEADER.featureCount, header.featureCount);
  builder.addUint16(HEADER.nodeSize, header.nodeSize);
  builder.addUint8(HEADER.geometryType, header.geometryType);
  builder.addUint8(HEADER.hasZ, Number(header.hasZ));
  builder.addUint8(HEADER.hasM, Number(header.hasM));
  const envelopeLink = envelope ? builder.addLink(HEADER.envelope) : 0;
  const columnsLink = columns.length > 0 ? builder.addLink(HEADER.columns) : 0;
  const crsLink = crs ? builder.addLink(HEADER.crs) : 0;
  builder.addStrings([
    [HEADER.name, header.name],
    [HEADER.title, header.title],
    [HEADER.description, header.description],
    [HEADER.metadata, header.metadata],
  ]);
  if (envelope) {
    const start = builder.startVector(envelopeLink, envelope.length, 8);
    for (const [i, bound] of envelope.entries()) output.view.setFloat64(start + 8 * i, bound, true);
  }
  if (columnsLink) writeColumns(builder, columnsLink, columns);
  if (crs) writeCrs(builder, crsLink, crs);
  builder.end();
}
