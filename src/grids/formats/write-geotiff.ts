/** Writes horizontal shifts or heights as one of PROJ's Geodetic TIFF grids (GTG). */
import {DEGREE} from '../../geodesy/angles.js';
import {getBounds, type GridContent, type Subgrid} from '../grid.js';
import {
  DEGREE_CODE,
  KEY,
  MODEL,
  RASTER_TYPE,
  USER_DEFINED,
  createGeoKeyFields,
  type GeoKeyValue,
} from '../../tiff/geokeys.js';
import {createTransformFields} from '../../tiff/geotransform.js';
import type {Bytes} from '../../io/bytes.js';
import type {Samples} from '../../io/samples.js';
import {getDeflateEncoding} from '../../tiff/write/encode.js';
import {createField, createTextField, type TiffField} from '../../tiff/write/fields.js';
import {formatMetadata, type MetadataItem} from '../../tiff/gdal-metadata.js';
import {EXTRA_SAMPLE, PHOTOMETRIC, TAG, TEXT_TAGS} from '../../tiff/tags.js';
import {writeStripTiff, type StripImage} from '../../tiff/write/strips.js';

/** Degrees; a micrometre. PROJ passes over a subgrid that rounding puts outside its parent. */
const INSET = 1e-11;

/** What a kind of grid is called, and its bands in the file's order, each with its place in a node. */
interface GridType {
  readonly name: string;
  readonly unit: string;
  readonly bands: readonly {readonly description: string; readonly index: number}[];
}

/** Latitude comes first, as in the grids that PROJ publishes; some readers go by the order alone. */
const HORIZONTAL: GridType = {
  name: 'HORIZONTAL_OFFSET',
  unit: 'arc-second',
  bands: [
    {description: 'latitude_offset', index: 1},
    {description: 'longitude_offset', index: 0},
  ],
};

const HEIGHT_TYPES: Readonly<Partial<Record<GridContent['kind'], GridType>>> = {
  geoid: {
    name: 'VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL',
    unit: 'metre',
    bands: [{description: 'geoid_undulation', index: 0}],
  },
  vertical: {
    name: 'VERTICAL_OFFSET_VERTICAL_TO_VERTICAL',
    unit: 'metre',
    bands: [{description: 'vertical_offset', index: 0}],
  },
};

export interface GridCredits {
  readonly description: string;
  readonly copyright?: string;
}

/** Rows of one band, counted from the north. */
function getRows(
  {columns, rows, values}: Subgrid,
  {bands}: GridType,
  band: number,
  top: number,
  count: number,
): Samples {
  const {index} = bands[band];
  return new Float32Array(count * columns).map((_, i) => {
    const row = rows - 1 - top - Math.floor(i / columns);
    return values[bands.length * (row * columns + (i % columns)) + index];
  });
}

/** A grid file names its datum's ellipsoid at most. */
function createKeyFields({ellipsoids}: GridContent): TiffField[] {
  const keys = new Map<number, GeoKeyValue>([
    [KEY.model, MODEL.geographic],
    [KEY.rasterType, RASTER_TYPE.point],
    [KEY.geographicCrs, USER_DEFINED],
    [KEY.geographicCitation, 'Source datum of the grid'],
    [KEY.datum, USER_DEFINED],
    [KEY.angleUnit, DEGREE_CODE],
  ]);
  const [major = 0, minor = 0] = ellipsoids?.[0] ?? [];
  if (minor > 0 && major >= minor) {
    keys.set(KEY.ellipsoid, USER_DEFINED);
    keys.set(KEY.semiMajorAxis, [major]).set(KEY.semiMinorAxis, [minor]);
  }
  return createGeoKeyFields(keys);
}

function listItems(
  {name, parent}: Subgrid,
  {interpolation}: GridContent,
  type: GridType,
): MetadataItem[] {
  return [
    {name: 'TYPE', value: type.name},
    {name: 'grid_name', value: name},
    ...(parent ? [{name: 'parent_grid_name', value: parent}] : []),
    ...(interpolation === 'bilinear' ? [] : [{name: 'interpolation_method', value: interpolation}]),
    ...type.bands.flatMap(({description}, band) => [
      {name: 'DESCRIPTION', value: description, band, role: 'description'},
      {name: 'UNITTYPE', value: type.unit, band, role: 'unittype'},
    ]),
    ...(type === HORIZONTAL ? [{name: 'positive_value', value: 'east', band: 1}] : []),
  ];
}

/** @param depth How many subgrids it lies in. */
function createLatticeFields(subgrid: Subgrid, depth: number): TiffField[] {
  const inset = depth * INSET;
  const [west, , , north] = getBounds(subgrid).map((degrees) => +degrees.toFixed(12));
  const getStep = (step: number, nodes: number): number =>
    +(step / DEGREE).toPrecision(15) - (2 * inset) / (nodes - 1);
  const across = getStep(subgrid.longitudeStep, subgrid.columns);
  const down = getStep(subgrid.latitudeStep, subgrid.rows);
  return createTransformFields([west + inset, across, 0, north - inset, 0, -down]);
}

/** Shifts must be in arc-seconds, and heights in metres. Each subgrid is an image of its own. */
export function writeGeoTiffGrid(
  content: GridContent,
  {description, copyright}: GridCredits,
): Promise<Bytes[]> {
  const credits = [
    createTextField(TEXT_TAGS.description, description),
    ...(copyright ? [createTextField(TEXT_TAGS.copyright, copyright)] : []),
  ];
  const type = HEIGHT_TYPES[content.kind] ?? HORIZONTAL;
  const pixelFormat = {type: 'float32', bands: type.bands.length} as const;
  const depths = new Map<string | undefined, number>();
  const images = content.subgrids.map((subgrid, index): StripImage => {
    const depth = (depths.get(subgrid.parent) ?? -1) + 1;
    depths.set(subgrid.name, depth);
    return {
      width: subgrid.columns,
      height: subgrid.rows,
      pixelFormat,
      fields: [
        createField(TAG.photometric, 'short', PHOTOMETRIC.black),
        type === HORIZONTAL
          ? createField(TAG.extraSamples, 'short', EXTRA_SAMPLE.unspecified)
          : createTextField(TAG.nodata, 'nan'),
        createTextField(TAG.metadata, formatMetadata(listItems(subgrid, content, type))),
        ...createLatticeFields(subgrid, depth),
        ...createKeyFields(content),
        ...(index === 0 ? credits : []),
      ],
      getRows: (band, top, count) => getRows(subgrid, type, band, top, count),
    };
  });
  return writeStripTiff(images, getDeflateEncoding(pixelFormat, true));
}
