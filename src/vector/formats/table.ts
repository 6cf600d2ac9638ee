/** The vector formats. The code of each is in a folder, and is loaded only when used. */
import type {VectorDriver} from '../dataset.js';

/**
 * The formats of vector layers. `geojsonseq` has a feature to a line, and `zip` is a zipped
 * Shapefile.
 */
export type LayerFormat =
  | 'geojson'
  | 'geojsonseq'
  | 'shapefile'
  | 'zip'
  | 'csv'
  | 'geopackage'
  | 'flatgeobuf'
  | 'kml'
  | 'kmz'
  | 'gpx';

/** A vector format, and the names of its files. Extensions are in lower case, without the dot. */
export interface LayerFormatInfo {
  /** What the option `format` takes. */
  readonly name: LayerFormat;
  /** For people, such as `GeoJSON`. */
  readonly title: string;
  /** The first is the one that a new file gets. */
  readonly extensions: readonly string[];
}

export interface VectorFormat extends LayerFormatInfo {
  /** Matches the first bytes, each taken as one character, of a file whose name does not tell. */
  readonly signature?: RegExp;
  /** Whether the lineage is within the main file. Otherwise it goes in a file beside it. */
  readonly holdsLineage: boolean;
  /** Whether a file takes several layers. Its driver then has `createDataset`. */
  readonly holdsLayers?: true;
  /** Whether it has a standard place for a coordinate epoch, which is then always filled. */
  readonly holdsEpoch?: true;
  /** For a format that is in WGS 84 by definition: the target if none is given. */
  readonly crs?: string;
  /** The format whose extensions its files often have too. */
  readonly alsoNamedAs?: LayerFormat;
  /** Whether a `.prj` may lie beside a file that is whole without it. */
  readonly hasPrj?: true;
  /** For a format of several files. */
  readonly parts?: {
    /** Those that may lie beside the main file, with the indexes that programs make for it. */
    readonly extensions: readonly string[];
    /** The format that holds them all in one file. */
    readonly archive: LayerFormat;
  };
  /** Formats with one driver are copied into each other with changes, rather than written anew. */
  readonly loadDriver: () => Promise<VectorDriver>;
}

/** A file is given the first format whose signature it has. */
export const VECTOR_FORMATS: readonly VectorFormat[] = [
  {
    name: 'geojson',
    title: 'GeoJSON',
    extensions: ['geojson', 'json'],
    // Byte-order marks, the zeros of UTF-16 and record separators may come before a brace.
    signature: /^[^!-~]*(\{|$)/,
    holdsLineage: true,
    loadDriver: () => import('./geojson/driver.js'),
  },
  {
    name: 'geojsonseq',
    title: 'GeoJSON sequence',
    extensions: ['geojsonl', 'geojsons', 'geojsonseq', 'ndjson', 'jsonl'],
    alsoNamedAs: 'geojson',
    holdsLineage: false,
    loadDriver: () => import('./geojson/driver.js'),
  },
  {
    name: 'shapefile',
    title: 'Shapefile',
    extensions: ['shp'],
    signature: /^\0\0'\n/,
    holdsLineage: false,
    parts: {
      extensions: 'shx dbf prj cpg qpj qix sbn sbx fbn fbx ain aih ixs mxs idm ind'.split(' '),
      archive: 'zip',
    },
    loadDriver: () => import('./shapefile/driver.js'),
  },
  {
    name: 'flatgeobuf',
    title: 'FlatGeobuf',
    extensions: ['fgb'],
    signature: /^fgb.fgb/,
    holdsLineage: true,
    holdsEpoch: true,
    loadDriver: () => import('./flatgeobuf/driver.js'),
  },
  {
    name: 'kml',
    title: 'KML',
    extensions: ['kml'],
    signature: /^[^!-~]*<([^]*?<)?(\w+:)?kml[\s>]/,
    holdsLineage: true,
    holdsLayers: true,
    crs: 'EPSG:4326',
    loadDriver: () => import('./kml/driver.js'),
  },
  {
    name: 'kmz',
    title: 'KMZ',
    extensions: ['kmz'],
    // eslint-disable-next-line no-control-regex -- A zip's first header, and the name in it.
    signature: /^PK\x03\x04[^]{26}[ -~]*?\.kml/i,
    holdsLineage: true,
    holdsLayers: true,
    crs: 'EPSG:4326',
    loadDriver: () => import('./kml/driver.js'),
  },
  {
    name: 'gpx',
    title: 'GPX',
    extensions: ['gpx'],
    signature: /^[^!-~]*<([^]*?<)?(\w+:)?gpx[\s>]/,
    holdsLineage: true,
    holdsLayers: true,
    crs: 'EPSG:4326',
    loadDriver: () => import('./gpx/driver.js'),
  },
  {
    name: 'zip',
    title: 'Zipped Shapefile',
    extensions: ['zip'],
    // eslint-disable-next-line no-control-regex -- The bytes of a zip's first header.
    signature: /^PK\x03\x04/,
    holdsLineage: true,
    loadDriver: () => import('./shapefile/driver.js'),
  },
  {
    name: 'csv',
    title: 'CSV',
    extensions: ['csv', 'tsv', 'psv', 'xyz'],
    hasPrj: true,
    holdsLineage: false,
    loadDriver: () => import('./csv/driver.js'),
  },
  {
    name: 'geopackage',
    title: 'GeoPackage',
    extensions: ['gpkg'],
    signature: /^SQLite format 3\0/,
    holdsLineage: true,
    holdsLayers: true,
    holdsEpoch: true,
    loadDriver: () => import('./geopackage/driver.js'),
  },
];

/** That of a file which neither its name nor a signature tells. */
export const FALLBACK_FORMAT: LayerFormat = 'csv';
