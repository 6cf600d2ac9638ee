/** What people call the columns of coordinates. Every reader of tables learns a new spelling here. */

/** 0 is x, the longitude or easting; 1 is y, the latitude or northing; 2 is z or the height. */
export type Axis = 0 | 1 | 2;

export interface AxisName {
  readonly axis: Axis;
  /** A `letter` is x, y or z. An `initial`, such as the N of northing, may well stand for another word. */
  readonly kind: 'letter' | 'initial' | 'angle' | 'length' | 'height';
  /** Whether it has a word or a unit joined to it, as `POINT_X` has. */
  readonly hasAffix: boolean;
}

/** The tables in which some names mean something else. */
type TableKind = 'layer' | 'control';

interface Spellings extends Omit<AxisName, 'hasAffix'> {
  /** Simplified, with spaces between them. */
  readonly names: string;
  readonly except?: TableKind;
}

const SPELLINGS: readonly Spellings[] = [
  {axis: 0, kind: 'letter', names: 'x'},
  {axis: 1, kind: 'letter', names: 'y'},
  {axis: 2, kind: 'letter', names: 'z'},
  {
    axis: 0,
    kind: 'angle',
    names: 'lon long lng longitud longitude longitudine lange laenge langengrad',
  },
  {axis: 1, kind: 'angle', names: 'lat latitud latitude latitudine breite breitengrad'},
  {axis: 0, kind: 'length', names: 'east easting este leste est ost ostwert rechts rechtswert'},
  {axis: 1, kind: 'length', names: 'north northing norte nord nordwert hoch hochwert'},
  {axis: 0, kind: 'initial', names: 'e'},
  {axis: 1, kind: 'initial', names: 'n'},
  {axis: 2, kind: 'height', names: 'h height elev elevation altitude altura cota hohe hoehe'},
  // A fit leaves these columns unread. In German, alt marks the old coordinates, as in x_alt.
  {axis: 2, kind: 'height', names: 'alt altitud ellipsoidalheight', except: 'control'},
  // Among a layer's attributes, u is more often a component of the wind.
  {axis: 2, kind: 'height', names: 'u up', except: 'layer'},
];

/** Words that may stand before or after a name. */
const AFFIX =
  '(?:coord(?:inate|enada|onnee)?s?|koord(?:inate)?|point|pos|utm|dd|deg(?:rees)?|dms|decimal|wgs84|etrs89|ed50)';

/** How the English names of each axis begin. */
const STEMS = [/^(?:lon|lng|east)/i, /^(?:lat|north)/i, /^(?:h$|height|alt|elev)/i];

/** Characters of a name that are looked at. */
const NAME_LENGTH = 100;

const PATTERNS = SPELLINGS.map(({names}) => {
  const choice = names.replaceAll(' ', '|');
  return new RegExp(`^${AFFIX}{0,2}(${choice})${AFFIX}{0,2}(?:m|ft)?$`);
});

function removeAccents(name: string): string {
  return name.slice(0, NAME_LENGTH).normalize('NFD').replace(/\p{M}/gu, '');
}

/** Without case, accents, punctuation, or a unit in brackets. */
export function simplifyName(name: string): string {
  return removeAccents(name)
    .toLowerCase()
    .replace(/[([].*/s, '')
    .replace(/[^a-z\d]/g, '');
}

/** The words and numbers of a name such as `sourceLon_1 (°)`, without case or accents. */
export function splitName(name: string): string[] {
  return (
    removeAccents(name)
      .replace(/([a-z])([A-Z][a-z]|[XYZ]$)/g, '$1 $2')
      .toLowerCase()
      .match(/\p{L}+|\d+/gu) ?? []
  );
}

/** Looks up a simplified name, or a word of a name. */
export function findAxisName(name: string, table?: TableKind): AxisName | undefined {
  for (const [i, {axis, kind, except}] of SPELLINGS.entries()) {
    const match = table && except === table ? null : PATTERNS[i].exec(name);
    if (match) return {axis, kind, hasAffix: match[1] !== name};
  }
  return undefined;
}

/**
 * The columns of a layer that may hold an axis, from 0. E and N count only if no other name does,
 * and a height only if there is no z.
 */
export function findAxisColumns(names: readonly string[], axis: number): number[] {
  const found = names.flatMap((name, column) => {
    const match = findAxisName(simplifyName(name), 'layer');
    return match?.axis === axis ? [{column, kind: match.kind}] : [];
  });
  const certain = found.filter(({kind}) => kind !== 'initial' && kind !== 'height');
  return (certain.length > 0 ? certain : found).map(({column}) => column);
}

/** The kinds that a longer name may hold, the surest first. */
const QUALIFIED_KINDS = ['angle', 'length', 'letter'];

/** The ways to read a name as an axis and the rest, as `stop_lat` is the latitude of `stop`. */
function listReadings(name: string): (AxisName & {rest: string})[] {
  const words = splitName(name.replace(/[([].*/s, '').replace(/([a-z])([A-Z])/g, '$1 $2'));
  // Old formats run the words together, as in INTPTLAT.
  const joined =
    words.length === 1 && /^(.+?)(lat|lon|long|lng|latitude|longitude)$/.exec(words[0]);
  return (joined ? joined.slice(1) : words).flatMap((word, i, all) => {
    const match = findAxisName(word, 'layer');
    return match ? [{...match, rest: all.with(i, '*').join(' ')}] : [];
  });
}

/** For each axis, the columns such as `stop_lon` and `stop_lat`, which differ only in naming it. */
export function findQualifiedColumns(names: readonly string[]): number[][] {
  const readings = names.flatMap((name, column) =>
    listReadings(name.slice(0, NAME_LENGTH)).map((reading) => ({...reading, column})),
  );
  for (const kind of QUALIFIED_KINDS) {
    const [x, y] = [0, 1].map(
      (axis) =>
        new Set(
          readings.filter((one) => one.kind === kind && one.axis === axis).map(({rest}) => rest),
        ),
    );
    const paired = readings.filter(
      (one) => (one.kind === kind || one.axis === 2) && x.has(one.rest) && y.has(one.rest),
    );
    if (paired.length > 0)
      return [0, 1, 2].map((axis) =>
        paired.filter((one) => one.axis === axis).map(({column}) => column),
      );
  }
  return [[], [], []];
}

/**
 * The axes that a line of text names, in its order. X and Y are left out: to many surveyors X is the
 * northing. A line with other words in it may be a title, so there only English names count.
 */
export function listNamedAxes(words: readonly string[]): number[] {
  const matches = words
    .map(simplifyName)
    .filter(Boolean)
    .map((name) => findAxisName(name));
  return matches.every((match) => match !== undefined)
    ? matches.filter(({kind}) => kind !== 'letter').map(({axis}) => axis)
    : words.map((word) => STEMS.findIndex((stem) => stem.test(word))).filter((axis) => axis >= 0);
}
