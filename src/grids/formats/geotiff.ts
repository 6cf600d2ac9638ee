/** Reads PROJ's Geodetic TIFF grids (GTG). */
import {isNorthUp} from '../../areas/affine.js';
import {DEGREE} from '../../geodesy/angles.js';
import type {ByteSource} from '../../io/byte-source.js';
import type {Samples} from '../../io/samples.js';
import {TiffError, type TiffFault} from '../../tiff/errors.js';
import {parseMetadata, parseNodata, type MetadataItem} from '../../tiff/gdal-metadata.js';
import {KEY, MODEL, RASTER_TYPE, readGeoKeys} from '../../tiff/geokeys.js';
import {readTransform} from '../../tiff/geotransform.js';
import {createBlockReader} from '../../tiff/read/blocks.js';
import type {TiffDirectory} from '../../tiff/read/directory.js';
import type {TiffPage} from '../../tiff/read/file.js';
import {getReadHeight, readImage, type TiffImage} from '../../tiff/read/image.js';
import {COMPRESSION, TAG} from '../../tiff/tags.js';
import type {GridContent, Subgrid} from '../grid.js';
import type {ShiftKind} from '../resource.js';
import {
  getBands,
  getDefaultBands,
  getMetadata,
  pickBands,
  type Metadata,
  type ScaledBand,
  type ShiftBands,
} from './geotiff-bands.js';
import {SizeTally, listGridPages} from './geotiff-limits.js';

/** JPEG and LERC may change values, and PROJ's grids use neither. */
const LOSSY: readonly number[] = [COMPRESSION.jpeg, COMPRESSION.lerc];

/** The flag of NewSubfileType for one page of several. */
const PAGE = 2;

const FAULTS: Readonly<Record<TiffFault, string>> = {
  'cut-short': 'it is cut short',
  'block-layout': 'its size does not fit the number of its strips or tiles',
  compression: 'its compression is not Deflate, LZW, PackBits or Zstandard',
  'sample-type': 'its values are not all floats, or integers of up to 32 bits',
  other: 'it is a TIFF file that is damaged, cut short or not georeferenced',
};

function readItems(directory: TiffDirectory): MetadataItem[] {
  return parseMetadata(directory.getText(TAG.metadata));
}

function getLattice(
  image: TiffImage,
  isPlane: boolean,
): Omit<Subgrid, 'name' | 'values' | 'scale'> {
  const {directory, width: columns, height: rows} = image;
  const keys = readGeoKeys(directory);
  const transform = readTransform(directory);
  if (!transform) throw new RangeError(FAULTS.other);
  const [left, longitudeStep, , top, , negativeStep] = transform;
  // The origin is a node if pixels are points, and otherwise the corner of a node's cell.
  const margin = keys.get(KEY.rasterType) === RASTER_TYPE.point ? 0 : 0.5;
  const west = left + margin * longitudeStep;
  const south = top + (rows - 1 + margin) * negativeStep;
  // GDAL drops the sign of a scale in y, where PROJ reads the rows from the south.
  const isFlipped = directory.getList(TAG.pixelScale)[1] < 0;
  const isLattice = isNorthUp(transform) && !isFlipped && columns > 1 && rows > 1;
  const isOnEarth =
    Math.abs(west) <= 361 && (columns - 1) * longitudeStep <= 361 && south >= -91 && top <= 100;
  if (
    (keys.get(KEY.model) === MODEL.projected) !== isPlane ||
    !isLattice ||
    !(isOnEarth || isPlane)
  ) {
    const axes = isPlane ? 'eastings and northings' : 'longitudes and latitudes';
    throw new RangeError(`it is not a north-up lattice of ${axes}`);
  }
  const unit = isPlane ? 1 : DEGREE;
  return {
    west: west * unit,
    south: south * unit,
    longitudeStep: longitudeStep * unit,
    latitudeStep: -negativeStep * unit,
    columns,
    rows,
  };
}

/** Reads block by block, into the order of `Subgrid.values`. A node with no data becomes NaN. */
async function readValues(
  source: ByteSource,
  image: TiffImage,
  bands: readonly ScaledBand[],
): Promise<Float32Array> {
  const {directory, width, height, planes, blockWidth, type} = image;
  const nodata = parseNodata(directory.getText(TAG.nodata), type);
  const readBlock = await createBlockReader(source, image);
  const [blockHeight, stride] = [getReadHeight(image), image.bands / planes];
  const values = new Float32Array(width * height * bands.length);

  const copy = (block: Samples | undefined, left: number, top: number, band: number): void => {
    const {sample, factor, scale, offset} = bands[band];
    const columns = Math.min(blockWidth, width - left);
    for (let row = 0; row < Math.min(blockHeight, height - top); row++) {
      let from = row * blockWidth * stride + (sample % stride);
      let to = ((height - 1 - top - row) * width + left) * bands.length + band;
      for (let column = 0; column < columns; column++, from += stride, to += bands.length) {
        const value = block ? block[from] : (nodata ?? 0);
        values[to] = value === nodata ? NaN : factor * (value * scale + offset);
      }
    }
  };
  for (let row = 0; row * blockHeight < height; row++) {
    for (let column = 0; column * blockWidth < width; column++) {
      let block: Samples | undefined;
      for (const [band, {sample}] of bands.entries()) {
        if (sample < 0) continue;
        if (planes > 1 || !block) block = await readBlock(sample % planes, row, column);
        copy(block, column * blockWidth, row * blockHeight, band);
      }
    }
  }
  return values;
}

/** Overviews and masks are no subgrids, but a page of a document is one. */
const isSubgrid = ({subfileType}: TiffPage): boolean => subfileType === 0 || subfileType === PAGE;

async function read(source: ByteSource): Promise<GridContent> {
  const pages = (await listGridPages(source)).filter(isSubgrid);
  if (pages.length === 0) throw new RangeError(FAULTS.other);
  const sizes = new SizeTally(source.size);
  const found = new Map<ShiftKind, {shifts: ShiftBands; subgrids: Subgrid[]}>();
  let first: Metadata | undefined;
  let bands: Metadata[] | undefined;
  for (const page of pages) {
    const directory = await page.readDirectory();
    const image = readImage(directory);
    sizes.add(image);
    const items = readItems(directory);
    const {grid_name: name = ''} = getMetadata(items);
    first ??= getMetadata(items);
    bands ??= getDefaultBands(first.TYPE, image.bands);
    const own = getBands(image.bands, items, bands);
    for (const shifts of pickBands(own, first.TYPE)) {
      const lattice = getLattice(image, shifts.kind === 'plane');
      if (LOSSY.includes(image.compression)) throw new RangeError(FAULTS.compression);
      const values = await readValues(source, image, shifts.bands);
      const entry = found.get(shifts.kind) ?? {shifts, subgrids: []};
      entry.subgrids.push({name, ...lattice, values, scale: shifts.scale});
      found.set(shifts.kind, entry);
      bands = own;
    }
  }
  const main = [...found.values()].find(({shifts}) => shifts.kind !== 'height');
  if (!main) throw new RangeError('it holds no shifts, heights or velocities');
  const {kind, unit, constants} = main.shifts;
  if (kind === 'plane' && main.subgrids.length > 1)
    throw new RangeError('it has subgrids, which a lattice of eastings and northings may not');
  // PROJ interpolates every other kind bilinearly, whatever the file asks for.
  const mayAsk = kind === 'horizontal' || kind === 'plane';
  return {
    format: 'GeoTIFF',
    kind,
    interpolation:
      mayAsk && first?.interpolation_method === 'biquadratic' ? 'biquadratic' : 'bilinear',
    subgrids: main.subgrids,
    heights: found.get('height')?.subgrids ?? [],
    ...(kind === 'plane' && {constantShift: constants}),
    ...(kind === 'displacement' && {unit}),
  };
}

/** Throws a `RangeError` that says what is wrong. */
export async function readGeoTiffGrid(source: ByteSource): Promise<GridContent> {
  try {
    return await read(source);
  } catch (cause) {
    throw cause instanceof TiffError ? new RangeError(FAULTS[cause.fault], {cause}) : cause;
  }
}
