// Each definition goes through every form of text, between PROJ and us in both directions.
import {beforeAll, describe, expect, test} from 'vitest';
import {createLineage, formatCrs, resolveCrs} from '../../src/index.js';
import {hasProj, run} from '../support/environment.js';
import {expectNear} from '../support/points.js';
import {cct} from '../support/proj.js';
import {build} from '../support/protocols.js';
import {PLAIN_WORLDS} from './cases.js';

const FORMATS = ['wkt2', 'projjson', 'wkt1', 'wkt1-esri'];
const NEAR = [
  [20, 30],
  [-3, 52],
];
const BEYOND = [...NEAR, [195, 10], [-175, -40]];
const ORIGIN = '+lon_0=10 +x_0=1000 +y_0=-2000';
const POINTS = '+lat_1=30 +lon_1=5 +lat_2=50 +lon_2=25';
const POLE = 'ob_tran +o_proj=longlat';
const ESRI = 'wkt1-esri';

/**
 * `lost` are the formats in which PROJ writes another CRS, `unread` those of ours that it cannot
 * run, and `refused` those that we do not write.
 */
const DEFINITIONS = [
  ...PLAIN_WORLDS.filter((id) => !/hammer|igh_o|authalic/.test(id)).map((id) => [
    `${id.slice(5)} ${ORIGIN}`,
  ]),
  [`hammer ${ORIGIN}`, {unread: [ESRI]}],
  [`igh_o ${ORIGIN}`],
  [`wag3 +lat_ts=30 ${ORIGIN}`],
  [`wink1 +lat_ts=40 ${ORIGIN}`],
  [`wink2 +lat_1=40 ${ORIGIN}`],
  [`loxim +lat_1=40 ${ORIGIN}`],
  [`eqdc +lat_0=20 +lat_1=30 +lat_2=60 ${ORIGIN} +units=us-ft`],
  [`gnom +lat_0=40 ${ORIGIN}`],
  [`gstmerc +lat_0=35 +k_0=0.999 ${ORIGIN}`],
  [`nsper +lat_0=40 +h=3000000 +lon_0=10`],
  [`geos +h=35785831 ${ORIGIN}`],
  [`geos +h=35786023 +sweep=x ${ORIGIN}`, {lost: [ESRI], refused: [ESRI]}],
  [`peirce_q +lat_0=90 +shape=square ${ORIGIN}`],
  [`peirce_q +lat_0=90 ${ORIGIN}`],
  ['spilhaus'],
  [`spilhaus +lat_0=20 +azi=10 +rot=30 +k_0=2 ${ORIGIN}`],
  [`tpeqd ${POINTS} +x_0=1000`],
  [`omerc +lat_0=40 ${POINTS} +k=0.999 +x_0=1000`],
  ['omerc +lat_0=40 +lonc=10 +gamma=30'],
  ['omerc +lat_0=40 +lonc=10 +gamma=30 +no_uoff'],
  ['krovak'],
  ...['merc', 'moll', 'robin', 'eqearth', 'wintri +lat_1=50', 'lcc +lat_1=30 +lat_2=40'].map(
    (name) => [`${name} +lon_0=10 +over`, {points: BEYOND, lost: [ESRI], unread: [ESRI]}],
  ),
  ['longlat +lon_wrap=180', {points: BEYOND, lost: [ESRI], unread: [ESRI]}],
  [`${POLE} +o_lat_p=39.25 +o_lon_p=0 +lon_0=18`, {points: BEYOND, refused: [ESRI]}],
  [`${POLE} +o_lat_p=-20 +o_lon_p=-70 +lon_0=190`, {points: BEYOND, refused: [ESRI]}],
  ['ob_tran +o_proj=latlon +o_lat_p=140 +to_meter=0.0174532925199433', {refused: [ESRI]}],
].map(([terms, options]) => ({
  text: `+proj=${terms} +datum=WGS84`,
  ...{points: NEAR, lost: [], unread: [], refused: [], ...options},
}));

const SCRIPT = `
import json, sys, warnings
from pyproj import CRS, Transformer
warnings.simplefilter("ignore")
def attempt(work):
    try: return work()
    except Exception: return None
def project(text, points):
    transformer = Transformer.from_crs(4326, text, always_xy=True)
    return [transformer.transform(*point, errcheck=True) for point in points]
def answer(text, points, ours):
    crs = CRS(text)
    writers = {"wkt2": crs.to_wkt, "projjson": crs.to_json,
               "wkt1": lambda: crs.to_wkt("WKT1_GDAL"), "wkt1-esri": lambda: crs.to_wkt("WKT1_ESRI")}
    return {"expected": project(text, points),
            "texts": {name: attempt(write) for name, write in writers.items()},
            "read": {name: attempt(lambda: project(one, points)) for name, one in ours.items()}}
json.dump([answer(**job) for job in json.load(sys.stdin)], sys.stdout)`;

async function writeAll(text) {
  const entries = await Promise.all(
    FORMATS.map((format) =>
      formatCrs(text, format).then(
        (written) => [[format, written]],
        (error) => (error.code === 'inexpressible-crs' ? [] : Promise.reject(error)),
      ),
    ),
  );
  return Object.fromEntries(entries.flat());
}

async function askProj(definitions) {
  const jobs = await Promise.all(
    definitions.map(async ({text, points}) => ({text, points, ours: await writeAll(text)})),
  );
  const answers = JSON.parse(run('python3', ['-c', SCRIPT], {input: JSON.stringify(jobs)}));
  return new Map(jobs.map((job, i) => [job.text, {...job, ...answers[i]}]));
}

const isNear = (points, expected, tolerance) =>
  Boolean(
    points?.every(([x, y], i) => Math.hypot(x - expected[i][0], y - expected[i][1]) < tolerance),
  );

const project = async (text, points) => points.map((await build('EPSG:4326', text)).forward);

describe.skipIf(!hasProj)('beside PROJ', () => {
  let answers;
  beforeAll(async () => {
    answers = await askProj(DEFINITIONS);
  }, 120_000);

  test.each(DEFINITIONS)('$text', async ({text, points, lost, unread, refused}) => {
    const {expected, texts, ours, read} = answers.get(text);
    // PROJ takes the radius of the authalic sphere from a series.
    const tolerance = (await resolveCrs(text)).type === 'geographic' ? 1e-10 : 2e-4;
    const findMisread = async (written, skipped) => {
      const misread = [];
      for (const [format, one] of Object.entries(written)) {
        if (!one || skipped.includes(format)) continue;
        if (!isNear(await project(one, points), expected, tolerance)) misread.push(format);
      }
      return misread;
    };
    expect({
      byUs: await findMisread({text, ...texts}, lost),
      byUsAgain: await findMisread(ours, lost),
      byProj: Object.keys(ours).filter((format) => !isNear(read[format], expected, tolerance)),
      refused: FORMATS.filter((format) => !ours[format]),
    }).toEqual({byUs: [], byUsAgain: [], byProj: unread, refused});
  });

  test.each(DEFINITIONS.filter(({text}) => /\+over|lon_wrap|ob_tran/.test(text)))(
    'cct replays the lineage of $text',
    async ({text, points}) => {
      const {expected} = answers.get(text);
      const [there, back] = [await build('EPSG:4326', text), await build(text, 'EPSG:4326')];
      const replay = (protocol, given) =>
        cct(createLineage(protocol).processSteps[0].operations[0].pipeline, given);
      replay(there, points).forEach((point, i) => expectNear(point, expected[i], 1e-4));
      // PROJ inverts the Robinson only to a metre or two, and the Mollweide only within its outline.
      const replayed = /robin|moll/.test(text) ? points : replay(back, expected);
      replayed.forEach((point, i) => expectNear(back.forward(expected[i]), point, 1e-8));
    },
  );

  test("Esri's Transverse Mercator with a scale of -1 counts west and south in every text", async () => {
    const [text, points] = ['ESRI:102475', [[26, -33]]];
    const {texts, expected} = (await askProj([{text, points}])).get(text);
    for (const written of [text, ...Object.values(texts)]) {
      const unnamed = written === text ? text : written.replace(/Cape_Lo25|102475/g, '1');
      expectNear((await project(unnamed, points))[0], expected[0], 1e-4);
    }
  });

  test('+proj=eqc is written so that PROJ 9.8 takes the sphere too', async () => {
    const text = '+proj=eqc +lat_ts=30 +lon_0=10 +datum=WGS84';
    const {ours, read, expected} = (await askProj([{text, points: NEAR}])).get(text);
    const onSphere = cct('+proj=eqc +lat_ts=30 +lon_0=10 +R=6378137', NEAR);
    expect(isNear(expected, onSphere, 1e4)).toBe(false);
    for (const format of FORMATS) {
      expect(isNear(read[format], onSphere, 1e-4), format).toBe(true);
      expect(isNear(await project(ours[format], NEAR), onSphere, 1e-4), format).toBe(true);
      expect((await resolveCrs(ours[format])).datum.id).toBe('EPSG:6326');
    }
  });
});
