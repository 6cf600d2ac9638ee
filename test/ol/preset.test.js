import {mkdirSync, symlinkSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {COMMAND, ROOT, createFolder, run} from '../support/environment.js';
import {DHDN, ETRS89} from '../support/installed.js';
import {expectNear} from '../support/points.js';

const CODES = ['EPSG:31467', 'EPSG:25832'];
const AREA = [9.5, 53, 11, 54];

/** What OpenLayers knows after a `register`, in a process of its own. */
function describeRegistry(cwd, imports, call) {
  const script = `
    import Point from 'ol/geom/Point.js';
    import {get, getPointResolution, transform} from 'ol/proj.js';
    ${imports}
    const projections = {'EPSG:25832': {extent: 'wide', axisOrientation: 'neu'}};
    const all = [...${call}, get('http://www.opengis.net/gml/srs/epsg.xml#31467')];
    console.log(JSON.stringify({
      projections: all.map((one) => [
        one.getCode(), one.getUnits(), one.getAxisOrientation(), one.getExtent(), one.getWorldExtent(),
        getPointResolution(one, 1, [${ETRS89}]),
      ]),
      points: ['EPSG:25832', 'EPSG:900913', 'CRS:84', 'EPSG:31467'].map((code) =>
        transform([${DHDN}], 'urn:ogc:def:crs:EPSG::31467', code).map((value) => +value.toFixed(6)),
      ),
      measure: new Point([${DHDN}, 7], 'XYM').transform(...all).getCoordinates()[2],
    }));`;
  return JSON.parse(run(process.execPath, ['--input-type=module', '-e', script], {cwd}));
}

test("a preset's register sets OpenLayers up as the plugin's does, without waiting", ({task}) => {
  const cwd = createFolder();
  const ol = task.file.projectName === 'ol-oldest' ? 'ol-oldest' : 'ol';
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(join(ROOT, 'node_modules', ol), join(cwd, 'node_modules/ol'));
  run(
    process.execPath,
    [COMMAND, 'preset', ...CODES, '--area', AREA.join(), '--output', 'crs.mjs'],
    {cwd},
  );
  const preset = describeRegistry(
    cwd,
    "import {register} from './crs.mjs';",
    'register({projections})',
  );
  expectNear(preset.points[0], ETRS89, 0.0001);
  expect(preset).toEqual(
    describeRegistry(
      ROOT,
      "import {register} from 'ol-datum/ol';",
      `await register(${JSON.stringify(CODES)}, {area: [${AREA}], projections})`,
    ),
  );
});
