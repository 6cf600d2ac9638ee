/** The layout of the generated tables. `scripts/tables` writes it. */
import type {Territory} from '../areas/territory.js';
import type {ResourceReference} from '../grids/reference.js';
import type {Key, PackedTable} from './packed-table.js';

export type {Key};

type Table<Row> = Readonly<Record<Key, Row>>;

/** That of a method which we lack goes by its name. Others have one only if the common table does not. */
export type ParameterRow = readonly [
  code: number | string,
  value: number,
  unit: Key,
  name?: string,
];

export type EllipsoidRow = readonly [name: string, metres: number, inverseFlattening: number];

/** EPSG's ellipsoids are in the common table. Esri has one for each of many counties. */
export type EllipsoidReference = number | readonly [key: string, ...EllipsoidRow];

export type VerticalRow = readonly [
  key: Key,
  name: string,
  datum: Key,
  datumName: string,
  axes: Key,
];

export type AreaRow = readonly [
  name: string,
  west: number,
  south: number,
  east: number,
  north: number,
];

export interface DatumRow {
  readonly name: string;
  readonly ellipsoid: EllipsoidReference;
  readonly meridian: Key;
  /** The frame reference epoch of a dynamic datum. */
  readonly epoch?: number;
  /** Of an ensemble. */
  readonly accuracy?: number;
  readonly members?: readonly (readonly [key: Key, name: string])[];
  /** Of a member. */
  readonly ensemble?: Key;
}

interface EntryRow {
  readonly name: string;
  readonly areas: readonly Key[];
  readonly deprecated?: true;
}

export type CrsRow = EntryRow &
  (
    | {readonly type: 'geographic' | 'geocentric'; readonly datum: Key; readonly axes: Key}
    | {
        readonly type: 'projected';
        readonly base: Key;
        readonly axes: Key;
        readonly projection: readonly [
          name: string,
          method: Key,
          readonly ParameterRow[],
          methodName?: string,
        ];
      }
    | {
        readonly type: 'compound';
        readonly base: Key;
        readonly vertical: VerticalRow;
      }
  );

export type OperationRow = EntryRow & {
  readonly source: Key;
  readonly target: Key;
  readonly accuracy?: number;
  readonly accuracyByProj?: true;
  readonly preferred?: true;
  readonly offshore?: true;
  readonly assumed?: true;
  /** The end with the older datum: 0 for the source, 1 for the target. */
  readonly older?: 0 | 1;
  readonly supersededBy?: readonly Key[];
} & (
    | {
        readonly method: Key;
        readonly parameters: readonly ParameterRow[];
        readonly grids?: readonly ResourceReference[];
        /** The reference epoch of one whose files make it change with time. */
        readonly epoch?: number;
      }
    | {readonly steps: readonly (readonly [operation: Key, reversed: boolean])[]}
  );

/** A shard holds everything that its rows refer to, beyond the common table. */
export interface CrsShard {
  readonly areas: PackedTable<AreaRow>;
  readonly datums: PackedTable<DatumRow>;
  readonly crss: PackedTable<CrsRow>;
}

/** The first six tables go by the datums of this shard. */
export interface OperationShard extends CrsShard {
  /** The datums to which some operation joins it. */
  readonly links: PackedTable<readonly Key[]>;
  /** Those of them that are older than it, unless it is an ensemble. */
  readonly olderLinks: PackedTable<readonly Key[]>;
  /** For one that no operation ties to WGS 84, the one neighbour that stands in for it. */
  readonly standIns: PackedTable<readonly [Key]>;
  /** Those to which a current operation joins it by a grid, with all the names of their files. */
  readonly gridLinks: PackedTable<readonly (readonly [datum: Key, files: readonly string[]])[]>;
  /** The CRSs at the ends of the operations on the map plane that start on it. */
  readonly planeLinks: PackedTable<readonly (readonly [source: Key, target: Key])[]>;
  /** The operations filed under it, by the other datum. The rest of `operations` are their steps. */
  readonly filed: PackedTable<Partial<Table<readonly Key[]>>>;
  readonly operations: PackedTable<OperationRow>;
  /** By the key of an operation's area. One that has no row holds wherever its box does. */
  readonly territories: PackedTable<Territory>;
}

/** Each end is a vertical datum, or 0 for ellipsoidal heights. */
export type VerticalOperationRow = EntryRow & {
  readonly source: Key;
  readonly target: Key;
  readonly accuracy?: number;
  readonly supersededBy?: readonly Key[];
} & (
    | {
        readonly method: Key;
        readonly parameters: readonly ParameterRow[];
        readonly grid?: ResourceReference;
        /** The CRS of its ellipsoidal heights, or else of the positions that it takes. */
        readonly crs?: Key;
        /** Its target CRS has depths. */
        readonly down?: true;
      }
    | {readonly steps: readonly (readonly [operation: Key, reversed: boolean])[]}
  );

/** All operations on heights. It has its own names, to keep the common table small. */
export interface VerticalShard extends CrsShard, Pick<OperationShard, 'territories'> {
  readonly operations: PackedTable<VerticalOperationRow>;
  readonly methods: PackedTable<string>;
  readonly parameters: PackedTable<string>;
}

/** A shard as its module holds it: the text of each table. */
export type Packed<Shard> = Readonly<Record<keyof Shard, string>>;

export type ShardLoader<Shard> = () => Promise<{readonly default: Packed<Shard>}>;

export interface OperationIndex {
  /** The operations filed in each shard. */
  readonly shards: readonly (readonly Key[])[];
}

export interface DatumIndexRow {
  /** Its own name, Esri's, and those of its geodetic CRSs. */
  readonly names: readonly string[];
  /** Former and informal names, which other datums may share. */
  readonly aliases?: readonly string[];
  readonly ellipsoid: EllipsoidReference;
  /** Absent for Greenwich. */
  readonly meridian?: Key;
  /** The datum that differs from this one only by counting from Greenwich. */
  readonly greenwich?: Key;
  /** Its geographic and geocentric CRSs. */
  readonly crss: readonly Key[];
  readonly deprecated?: true;
}

/** The tables from here to `CommonTable` serve only to read, write or search text. */
export interface DatumIndex {
  readonly datums: Table<DatumIndexRow>;
}

export interface ProjectedIndex {
  /** By datum, then by the longitude of the origin in tenths of a degree from 0 to 3599. */
  readonly crss: Partial<Table<Partial<Table<readonly Key[]>>>>;
}

export interface ShiftIndex {
  /** Each datum's Helmert operations to WGS 84, with the numbers of their `TOWGS84`. */
  readonly shifts: Table<readonly (readonly [operation: Key, values: readonly number[]])[]>;
}

export interface VerticalTable {
  readonly verticals: Partial<Table<VerticalRow>>;
}

export interface VerticalIndex extends VerticalTable {
  /** By the keys of the two parts, joined by `+`. */
  readonly compounds: Partial<Table<Key>>;
  /** Esri's codes for heights in metres above an ellipsoid, each with its geodetic datum. */
  readonly ellipsoidal: Partial<Table<Key>>;
}

/** The other names of vertical CRSs and datums: Esri's, abbreviations and former ones. */
export type VerticalNames = Readonly<Record<'crss' | 'datums', Partial<Table<readonly string[]>>>>;

export interface VerticalUsage {
  readonly areas: Partial<Table<readonly AreaRow[]>>;
  readonly deprecated: readonly Key[];
}

/** The CRS of each State Plane zone, by its FIPS number. */
export type StatePlanes = Readonly<Record<'nad27' | 'nad83', Partial<Table<Key>>>>;

/** What Esri calls EPSG's entries. */
export type EsriNames = Readonly<
  Record<'crss' | 'datums' | 'ellipsoids' | 'units', Partial<Table<string>>>
>;

export interface AliasTable {
  /** EPSG's other and former names for CRSs. */
  readonly crss: Partial<Table<readonly string[]>>;
}

export interface CommonTable {
  readonly version: string;
  readonly units: Table<
    readonly [name: string, type: 'angle' | 'length' | 'scale' | 'time', factor: number]
  >;
  readonly ellipsoids: Table<EllipsoidRow>;
  readonly meridians: Table<readonly [name: string, longitude: number, unit: Key]>;
  readonly axes: Table<
    readonly (readonly [
      name: string,
      abbreviation: string,
      direction: string,
      unit: Key,
      meridian?: number,
    ])[]
  >;
  readonly methods: Table<string>;
  readonly parameters: Table<string>;
  /** In the order of their keys, each with its first. */
  readonly crsShards: readonly (readonly [first: Key, load: ShardLoader<CrsShard>])[];
  readonly operationShards: readonly (readonly [
    datums: readonly Key[],
    load: ShardLoader<OperationShard>,
  ])[];
}
