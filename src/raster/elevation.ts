/** Tells an elevation model from other images, and what its values stand for. */
import type {Unit} from '../geodesy/parameters.js';
import type {RasterMetadataItem, RasterProperties} from './dataset.js';

/** A height is a value times `scale` plus `offset`, in the band's unit. */
export interface BandScaling {
  readonly scale: number;
  readonly offset: number;
  /** As the band spells it; absent if it does not say. */
  readonly unitName?: string;
  /** Metres in that unit, if it is one that we know. */
  readonly metres?: number;
}

const UNITS: readonly (readonly [name: RegExp, metres: number])[] = [
  [/^(m|met(re|er)s?)$/, 1],
  [/^(dm|decimet(re|er)s?)$/, 0.1],
  [/^(cm|centimet(re|er)s?)$/, 0.01],
  [/^(mm|millimet(re|er)s?)$/, 0.001],
  [/^(km|kilomet(re|er)s?)$/, 1000],
  [/^(international|intl)?(ft|foot|feet)$/, 0.3048],
  [/^(us(survey)?(ft|foot|feet)|(ft|foot)us)$/, 1200 / 3937],
  [/^fathoms?$/, 1.8288],
];

/** GDAL's own item for a band's unit, and the one that it carries over from netCDF. */
const UNIT_NAMES = /^(UNITTYPE|UNITS)$/i;
/** NetCDF's statistics. */
const RANGE_NAMES = /^(valid|actual)_(range|min|max)$/i;

/** Why an image's values cannot be heights, if they cannot. An alpha band does not count. */
export function findElevationObstacle(properties: RasterProperties): string | undefined {
  const {pixelFormat, palette, colourModel} = properties;
  const bands = pixelFormat.bands - (pixelFormat.alpha === undefined ? 0 : 1);
  if (palette || !colourModel.endsWith('grey')) return 'its values are colours';
  return bands > 1
    ? `it has ${bands} bands. If one holds heights, take it out with gdal_translate -b`
    : undefined;
}

/** @param ofCrs The unit of the CRS's heights, which a band may also name. */
export function readBandScaling({metadata = []}: RasterProperties, ofCrs: Unit): BandScaling {
  const find = (wanted: string): string | undefined =>
    metadata.findLast(({band, role}) => band === 0 && role === wanted)?.value.trim();
  const unitName = find('unittype') || undefined;
  const key = unitName?.toLowerCase().replace(/[^a-z0-9]/g, '') ?? '';
  return {
    scale: Number(find('scale')) || 1,
    offset: Number(find('offset')) || 0,
    unitName,
    metres: unitName === ofCrs.name ? ofCrs.factor : UNITS.find(([name]) => name.test(key))?.[1],
  };
}

/** The properties of an elevation model whose heights have been converted into a unit. */
export function withHeightUnit(properties: RasterProperties, unit: Unit): RasterProperties {
  const isStale = ({name, role}: RasterMetadataItem): boolean =>
    role === 'unittype' || UNIT_NAMES.test(name) || RANGE_NAMES.test(name);
  const metadata = [
    ...(properties.metadata ?? []).filter((item) => !isStale(item)),
    {name: 'UNITTYPE', value: unit.name, band: 0, role: 'unittype'},
  ];
  return {...properties, metadata};
}
