/** Reads PROJ's Geodetic TIFF grids (GTG). */
import {isNorthUp} from '../../areas/affine.js';
import {DEGREE} from '../../geodesy/angles.js';
import type {ByteSource} from '../../io/byte-source.js';
import {parseMetadata, type MetadataItem} from '../../tiff/gdal-metadata.js';
import {KEY, MODEL, RASTER_TYPE, readGeoKeys} from '../../tiff/geokeys.js';
import {readTransform} from '../../tiff/geotransform.js';
import type {TiffDirectory} from '../../tiff/read/directory.js';
import type {TiffPage} from '../../tiff/read/file.js';
import {readImage, type TiffImage} from '../../tiff/read/image.js';
import {TAG} from '../../tiff/tags.js';
import type {GridContent} from '../grid.js';
import type {ShiftKind} from '../resource.js';
import {isVertical, type Lattice} from '../subgrid.js';
import {closeRing, type StoredSubgrid} from '../tiles/layout.js';
import {
  getBands,
  getDefaultBands,
  getMetadata,
  pickBands,
  type Metadata,
  type ShiftBands,
} from './geotiff-bands.js';
import {SizeTally, listGridPages} from './geotiff-limits.js';
import {FAULTS, createTiffLayout, toGridFault} from './geotiff-tiles.js';

/** The flag of NewSubfileType for one page of several. */
const PAGE = 2;

function readItems(directory: TiffDirectory): MetadataItem[] {
  return parseMetadata(directory.getText(TAG.metadata));
}

function getLattice(image: TiffImage, isPlane: boolean): Omit<Lattice, 'name' | 'scale'> {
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

/** Overviews and masks are no subgrids, but a page of a document is one. */
const isSubgrid = ({subfileType}: TiffPage): boolean => subfileType === 0 || subfileType === PAGE;

async function read(source: ByteSource): Promise<GridContent<StoredSubgrid>> {
  const pages = (await listGridPages(source)).filter(isSubgrid);
  if (pages.length === 0) throw new RangeError(FAULTS.other);
  const sizes = new SizeTally(source.size);
  const found = new Map<ShiftKind, {shifts: ShiftBands; subgrids: StoredSubgrid[]}>();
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
      const layout = await createTiffLayout(image, shifts.bands);
      const subgrid = {name, ...lattice, scale: shifts.scale, layout};
      const entry = found.get(shifts.kind) ?? {shifts, subgrids: []};
      const mayWrap = isVertical(shifts.kind) || shifts.kind === 'velocity';
      entry.subgrids.push(mayWrap ? closeRing(subgrid) : subgrid);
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

/** Reads only the directories. Throws a `RangeError` that says what is wrong. */
export async function openGeoTiffGrid(source: ByteSource): Promise<GridContent<StoredSubgrid>> {
  try {
    return await read(source);
  } catch (cause) {
    throw toGridFault(cause);
  }
}
