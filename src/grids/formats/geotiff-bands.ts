/** What the bands of a Geodetic TIFF grid (GTG) hold, by their metadata. */
import {quote} from '../../errors.js';
import {ARC_SECOND, DEGREE} from '../../geodesy/angles.js';
import type {MetadataItem} from '../../tiff/gdal-metadata.js';
import type {ShiftKind} from '../resource.js';

export type Metadata = Readonly<Partial<Record<string, string>>>;

/** By name, in the unit of a kind of shift. The first is for a band that names none. */
type Units = Readonly<Record<string, number>>;

const ANGLES: Units = {'arc-second': ARC_SECOND, degree: DEGREE, radian: 1};
const METRES: Units = {metre: 1, meter: 1, metres: 1, meters: 1, m: 1};
const LENGTHS: Units = {...METRES, 'US survey foot': 1200 / 3937, foot: 0.3048, ft: 0.3048};
const SPEEDS: Units = {'millimetres per year': 1e-3, 'metres per year': 1};

interface BandSet {
  readonly kind: ShiftKind;
  /** In the order of the kind's shifts. */
  readonly names: readonly string[];
  readonly units: Units;
  /** The `TYPE` of a file whose bands are these if it does not describe them. */
  readonly type?: string;
}

/** A file holds the first kind that it has bands for, and may hold heights besides. */
const BAND_SETS: readonly BandSet[] = [
  {
    kind: 'horizontal',
    names: ['longitude_offset', 'latitude_offset'],
    units: ANGLES,
    type: 'HORIZONTAL_OFFSET',
  },
  {
    kind: 'geocentric',
    names: ['x_translation', 'y_translation', 'z_translation'],
    units: METRES,
    type: 'GEOCENTRIC_TRANSLATION',
  },
  {kind: 'plane', names: ['easting_offset', 'northing_offset'], units: METRES},
  {
    kind: 'velocity',
    names: ['east_velocity', 'north_velocity', 'up_velocity'],
    units: SPEEDS,
    type: 'VELOCITY',
  },
  {
    kind: 'displacement',
    names: ['east_offset', 'north_offset', 'vertical_offset'],
    units: {metre: 1, degree: 1},
  },
  {
    kind: 'geoid',
    names: ['geoid_undulation'],
    units: LENGTHS,
    type: 'VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL',
  },
  {kind: 'geoid', names: ['hydroid_height'], units: LENGTHS},
  {
    kind: 'vertical',
    names: ['vertical_offset'],
    units: LENGTHS,
    type: 'VERTICAL_OFFSET_VERTICAL_TO_VERTICAL',
  },
  {kind: 'height', names: ['ellipsoidal_height_offset'], units: METRES},
];

/** A band's values are `factor * (stored * scale + offset)`. */
export interface ScaledBand {
  /** -1 if the file leaves the band out, and its values are zeros. */
  readonly sample: number;
  readonly factor: number;
  readonly scale: number;
  readonly offset: number;
}

/** The bands of one image that make up one kind of shift. */
export interface ShiftBands {
  readonly kind: ShiftKind;
  readonly bands: readonly ScaledBand[];
  /** Radians or metres in one unit of the bands' values. */
  readonly scale: number;
  /** The name of the first band's unit. */
  readonly unit: string;
  /** What is to be added to each band, in radians or metres. */
  readonly constants: readonly number[];
}

/** Of one band, or else of the whole image. */
export function getMetadata(items: readonly MetadataItem[], sample?: number): Metadata {
  const own = items.filter(({band}) => band === sample);
  return Object.fromEntries(own.map(({name, value}) => [name, value]));
}

/** The bands of a file that says nothing of them. With no type, one band is a geoid and more are a datum shift. */
export function getDefaultBands(type: string | undefined, count: number): Metadata[] {
  const wanted =
    type ?? (count === 1 ? 'VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL' : 'HORIZONTAL_OFFSET');
  const {kind, names = []} = BAND_SETS.find((set) => set.type === wanted) ?? {};
  return (kind === 'horizontal' ? names.toReversed() : names).map((DESCRIPTION) => ({DESCRIPTION}));
}

/** What an image leaves unsaid about a band, it shares with the image before it. */
export function getBands(
  count: number,
  items: readonly MetadataItem[],
  previous: readonly Metadata[],
): Metadata[] {
  const own = Array.from({length: Math.min(count, 16)}, (_, sample) => getMetadata(items, sample));
  // The only band of a plain file may be called anything, such as "Band 1".
  const isKnown = (name = ''): boolean => BAND_SETS.some(({names}) => names.includes(name));
  const isDescribed = own.some(({DESCRIPTION}) => (count > 1 ? DESCRIPTION : isKnown(DESCRIPTION)));
  return own.map((metadata, sample) => {
    const {DESCRIPTION, UNITTYPE, positive_value} = previous.at(sample) ?? {};
    // As in PROJ, a sign convention counts only on a band that says what it is.
    if (!isDescribed) return {UNITTYPE, ...metadata, DESCRIPTION, positive_value};
    return DESCRIPTION === metadata.DESCRIPTION
      ? {UNITTYPE, positive_value, ...metadata}
      : metadata;
  });
}

function scaleBands(
  {kind, units}: BandSet,
  samples: number[],
  all: readonly Metadata[],
): ShiftBands {
  const bands = samples.map((sample): Metadata => all[sample] ?? {});
  const names = bands.map(({UNITTYPE}) => UNITTYPE || Object.keys(units)[0]);
  const unknown = names.find((name) => !Object.hasOwn(units, name));
  if (unknown) throw new RangeError(`its shifts are in the unit ${quote(unknown)}`);
  const scale = units[names[0]];
  return {
    kind,
    scale,
    unit: names[0],
    bands: bands.map(({positive_value: sign, SCALE = 1, OFFSET = 0}, band) => ({
      sample: samples[band],
      factor: ((sign === 'west' || sign === 'south' ? -1 : 1) * units[names[band]]) / scale,
      scale: Number(SCALE),
      offset: Number(OFFSET),
    })),
    constants: bands.map(
      ({constant_offset = 0}, band) => Number(constant_offset) * units[names[band]],
    ),
  };
}

/** The kinds of shift that an image's bands make up. Throws a `RangeError` if one is incomplete. */
export function pickBands(all: readonly Metadata[], type: string | undefined): ShiftBands[] {
  return BAND_SETS.flatMap((set) => {
    const samples = set.names.map((name) => all.findIndex((band) => band.DESCRIPTION === name));
    // A part of a deformation model may be only horizontal, or only vertical.
    const isDisplacement = set.kind === 'displacement';
    if (isDisplacement && type !== 'DEFORMATION_MODEL' && samples[0] < 0) return [];
    if (samples.every((sample) => sample < 0)) return [];
    if (isDisplacement ? samples[0] < 0 !== samples[1] < 0 : samples.includes(-1))
      throw new RangeError(`it lacks one of the bands ${set.names.join(', ')}`);
    return scaleBands(set, samples, all);
  });
}
