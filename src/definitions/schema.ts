/** The form of a definition. schema/definitions.schema.json is generated from it. */
import * as v from 'valibot';
import {quote} from '../errors.js';
import {JsonLocation, type JsonPath} from './definition-error.js';
import type {Definitions, OperationDefinition} from './types.js';
import {ANGLE_UNITS, LENGTH_UNITS, SCALE_UNITS} from './units.js';

const MAX_ENTRIES = 10_000;
const MAX_CHARACTERS = 10_000;
const MAX_TERMS = 1000;
const MAX_POWER = 20;
const MAX_VERTICES = 10_000;
const MAX_STEPS = 16;
const MAX_COVARIANCE_SIZE = 200;

/** No parameter comes near these bounds, which keep out the infinity that JSON's 1e999 becomes. */
const number = v.pipe(v.number(), v.minValue(-1e15), v.maxValue(1e15));
const within = (limit: number) => v.pipe(v.number(), v.minValue(-limit), v.maxValue(limit));
const text = v.pipe(v.string(), v.maxLength(MAX_CHARACTERS));
const id = v.pipe(
  v.string(),
  v.regex(
    /^[A-Za-z][\w-]{0,39}:[\w.-]{1,80}$/,
    'expected an id of the form AUTHORITY:CODE, such as "acme:site-1"',
  ),
);
/** An object must be PROJJSON, whose reader checks it. One in the form of our own would be trusted. */
const crs = v.union([
  v.string(),
  v.looseObject({
    type: v.pipe(
      v.string(),
      v.regex(/CRS$/, 'expected PROJJSON, with a type such as "ProjectedCRS"'),
    ),
  }),
]);

const unitOf = <Name extends string>(units: Record<Name, number>) =>
  v.picklist(Object.keys(units) as Name[]);
const length = {unit: unitOf(LENGTH_UNITS)};
const angle = {unit: unitOf(ANGLE_UNITS)};
const scale = {unit: unitOf(SCALE_UNITS)};
const value = {value: number};
const xy = {x: number, y: number};
const xyz = {...xy, z: number};
const convention = {convention: v.picklist(['position-vector', 'coordinate-frame'])};
const translation = v.strictObject({...xyz, ...length});

const position = v.strictTuple([within(360), within(90)]);
const power = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(MAX_POWER));
const terms = v.pipe(v.array(v.strictTuple([number, power, power])), v.maxLength(MAX_TERMS));
const row = v.strictTuple([number, number]);
const spatialRow = v.strictTuple([number, number, number]);
const covarianceList = <Item extends v.GenericSchema>(item: Item) =>
  v.pipe(v.array(item), v.maxLength(MAX_COVARIANCE_SIZE));
const covariance = v.optional(
  v.strictObject({
    parameters: covarianceList(text),
    matrix: covarianceList(covarianceList(within(1e30))),
  }),
);

const entry = {id, name: v.optional(text), source: v.optional(text)};
const areaMembers = {
  area: v.optional(v.strictTuple([within(180), within(90), within(180), within(90)])),
  areaName: v.optional(text),
};
const accuracy = v.nullable(v.pipe(number, v.minValue(0)));

function createOperationSchema(common: v.ObjectEntries) {
  const method = (names: [string, ...string[]], entries: v.ObjectEntries) =>
    v.strictObject({method: v.picklist(names), ...common, ...areaMembers, ...entries, covariance});
  return v.variant('method', [
    method(['helmert'], {
      translation,
      rotation: v.optional(
        v.strictObject({...xyz, ...angle, ...convention, fullMatrix: v.optional(v.boolean())}),
      ),
      scale: v.optional(
        v.union([v.strictObject({...value, ...scale}), v.strictObject({...xyz, ...scale})]),
      ),
      evaluationPoint: v.optional(translation),
      referenceEpoch: v.optional(v.pipe(v.number(), v.minValue(1900), v.maxValue(2200))),
      rates: v.optional(
        v.strictObject({
          translation: v.optional(translation),
          rotation: v.optional(v.strictObject({...xyz, ...angle})),
          scale: v.optional(v.strictObject({...value, ...scale})),
        }),
      ),
    }),
    method(['geocentric-affine'], {
      translation,
      matrix: v.strictTuple([spatialRow, spatialRow, spatialRow]),
    }),
    method(['molodensky', 'abridged-molodensky'], {translation}),
    method(['longitude-rotation'], {offset: v.strictObject({...value, ...angle})}),
    method(['geographic-offsets'], {
      offsets: v.strictObject({longitude: number, latitude: number, ...angle}),
      height: v.optional(v.strictObject({...value, ...length})),
    }),
    method(['vertical-offset'], {offset: v.strictObject({...value, ...length})}),
    method(['grid', 'geocentric-grid', 'triangulation', 'geoid', 'vertical-grid'], {
      grid: v.pipe(
        text,
        v.regex(/^[^/\\,]+$/, "expected a file's name, with no folder and no comma"),
      ),
    }),
    method(['polynomial'], {
      origin: position,
      k: v.pipe(number, v.gtValue(0)),
      ...angle,
      longitudeTerms: terms,
      latitudeTerms: terms,
      validity: v.pipe(v.array(position), v.minLength(3), v.maxLength(MAX_VERTICES)),
    }),
    method(['plane-offsets'], {offsets: v.strictObject({east: number, north: number, ...length})}),
    method(['similarity'], {
      origin: v.strictObject({...xy, ...length}),
      rotation: v.strictObject({...value, ...angle, ...convention}),
      scaleFactor: v.pipe(number, v.gtValue(0)),
    }),
    method(['affine'], {
      origin: v.strictObject({...xy, ...length}),
      matrix: v.strictTuple([row, row]),
    }),
    method(['concatenated'], {
      steps: v.pipe(v.array(text), v.minLength(1), v.maxLength(MAX_STEPS)),
    }),
  ]);
}

const listOf = (item: v.GenericSchema) =>
  v.optional(v.pipe(v.array(item), v.maxLength(MAX_ENTRIES)));

export const DOCUMENT = v.strictObject({
  $schema: v.optional(text),
  version: v.literal(1, 'expected 1, the only version that this release reads'),
  ellipsoids: listOf(
    v.strictObject({
      ...entry,
      semiMajorAxis: v.strictObject({...value, ...length}),
      inverseFlattening: number,
    }),
  ),
  datums: listOf(
    v.strictObject({
      ...entry,
      ellipsoid: id,
      primeMeridian: v.optional(v.strictObject({...value, ...angle})),
    }),
  ),
  verticalDatums: listOf(v.strictObject(entry)),
  crss: listOf(
    v.strictObject({
      ...entry,
      ...areaMembers,
      definition: v.optional(crs),
      datum: v.optional(id),
      heights: v.optional(
        v.strictObject({datum: id, ...length, direction: v.optional(v.picklist(['up', 'down']))}),
      ),
    }),
  ),
  operations: listOf(createOperationSchema({...entry, from: crs, to: crs, accuracy})),
});

const INLINE_OPERATION = createOperationSchema({
  ...entry,
  id: v.optional(id),
  from: v.optional(crs),
  to: v.optional(crs),
  accuracy: v.optional(accuracy),
});

/** What to write, for the members that people most often leave out. */
const HINTS = new Map([
  [
    'convention',
    '"position-vector" or "coordinate-frame". The two differ in sign, so it is never guessed',
  ],
  ['unit', 'such as "metre", "arc-second" or "ppm". Units are never guessed'],
  ['accuracy', 'in metres, or null if it is unknown'],
  ['version', 'which is 1'],
  ['type', 'such as "ProjectedCRS": a CRS is text or PROJJSON'],
]);

function getPath({path}: v.GenericIssue): JsonPath {
  return path?.map(({key}) => key as string | number) ?? [];
}

function describeIssue(issue: v.GenericIssue, outer: JsonPath): [JsonPath, string] {
  const path = [...outer, ...getPath(issue)];
  const key = String(path.at(-1));
  // Of a union's alternatives, the last mistake is the likeliest to be the user's.
  const inner = issue.issues?.findLast(
    (one) =>
      one.path && one.expected !== 'never' && !['x', 'value'].includes(String(getPath(one)[0])),
  );
  if (inner) return describeIssue(inner, path);
  if (issue.expected === 'never')
    return [path, `${quote(key)} is not expected here. Check its spelling, or take it out`];
  if (issue.received === 'undefined' && issue.path) {
    return [
      path.slice(0, -1),
      `add ${quote(key)}${HINTS.has(key) ? `, ${HINTS.get(key) ?? ''}` : ''}`,
    ];
  }
  // Only a check that was given a message of ours has one.
  const expected = issue.message || `expected ${issue.expected ?? `an ${issue.type}`}`;
  return [path, `${expected}, found ${issue.received.slice(0, 60)}`];
}

/** The members whose values are words of ours, and those that hold another format. */
const KEYWORDS = ['method', 'unit', 'convention', 'direction'];
const FOREIGN = ['from', 'to', 'definition'];
const KEYWORD_DEPTH = 6;

/** A copy with our words in lower case, with hyphens: "Position Vector" can mean only one thing. */
function normalizeKeywords(value: unknown, depth = 0): unknown {
  if (typeof value !== 'object' || value === null || depth === KEYWORD_DEPTH) return value;
  if (Array.isArray(value)) return value.map((item) => normalizeKeywords(item, depth + 1));
  const entries = Object.entries(value).map(([key, inner]: [string, unknown]) => {
    if (typeof inner !== 'string')
      return [key, FOREIGN.includes(key) ? inner : normalizeKeywords(inner, depth + 1)];
    return [key, KEYWORDS.includes(key) ? inner.trim().toLowerCase().replace(/[ _]/g, '-') : inner];
  });
  return Object.fromEntries(entries);
}

function read(schema: v.GenericSchema, value: unknown): unknown {
  const copy = normalizeKeywords(value);
  const {issues} = v.safeParse(schema, copy, {abortEarly: true, message: ''});
  if (!issues) return copy;
  const [path, problem] = describeIssue(issues[0], []);
  throw new JsonLocation(value, path).refuse(`${problem}.`);
}

/** Checks a document, and returns a normalized copy of it. */
export function checkDocument(value: unknown): Definitions {
  return read(DOCUMENT, value) as Definitions;
}

export function checkOperation(value: unknown): OperationDefinition {
  return read(INLINE_OPERATION, value) as OperationDefinition;
}
