import {join} from 'node:path';
import {pathToFileURL} from 'node:url';
import {expect} from 'vitest';
import {buildProtocol} from '../../src/index.js';
import {createFolder, olDatum} from './environment.js';
import {samplePoints} from './points.js';

/** Runs the command, and returns its report with the `module` that it wrote. */
export async function makePreset(args, folder = createFolder()) {
  const output = join(folder, 'crs.mjs');
  const {status, stdout, stderr} = olDatum(['preset', ...args, '--output', output, '--json']);
  expect(status, stderr).toBe(0);
  return {...JSON.parse(stdout), module: await import(pathToFileURL(output))};
}

const toFlags = (options) =>
  Object.entries(options).flatMap(([name, value]) => [
    `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`,
    String(value),
  ]);

/** Within 0.1 µm, in metres or in degrees, or failed alike. */
function areAlike(one, other, isInDegrees) {
  return one.every((value, i) => {
    const tolerance = isInDegrees && i < 2 ? 1e-12 : 1e-7;
    return Number.isNaN(value) ? Number.isNaN(other[i]) : Math.abs(value - other[i]) <= tolerance;
  });
}

/**
 * Holds a preset to `buildProtocol`, which other tests hold to PROJ: within the area it gives the same points by the
 * same operations and with the same kinds of warning, and around it the same points or else a warning.
 */
export async function expectPresetToMatch(from, to, area, options = {}, count = 1500) {
  const preset = await makePreset([from, to, '--no-ol', ...toFlags({area, ...options})]);
  const [source, target] = preset.module.codes;
  const onWarning = () => {};
  const whole = await buildProtocol(from, to, {...options, onWarning});
  const place = await buildProtocol('EPSG:4326', from, {onWarning});
  const hasHeights = [whole.source, whole.target].some(
    (crs) => crs.axes.length === 3 || crs.compound,
  );
  const sample = ([west, south, east, north], length) =>
    samplePoints([west, south, east < west ? east + 360 : east, north], length)
      .map((point) => place.forward(hasHeights ? [...point, 120] : point))
      .filter((point) => point.every(Number.isFinite));
  const [isFromDegrees, isToDegrees] = [whole.source, whole.target].map(
    ({type}) => type === 'geographic',
  );

  const own = preset.module.buildProtocol(source, target, {onWarning});
  const points = sample(area, count);
  expect(points.length).toBeGreaterThan(count / 2);
  const summarize = (operation) => operation && [operation.id, operation.accuracy].join();
  const differing = points.filter((point) => {
    const there = whole.forward(point);
    return (
      !areAlike(own.forward(point), there, isToDegrees) ||
      !areAlike(own.inverse(there), whole.inverse(there), isFromDegrees) ||
      summarize(own.getOperationAt(point)) !== summarize(whole.getOperationAt(point))
    );
  });
  expect(differing.slice(0, 3)).toEqual([]);
  const listTypes = (protocol) =>
    new Set(
      protocol
        .getWarnings()
        .flatMap(({type, message}) =>
          type === 'mixed-operations' || message.startsWith('Points failed. ') ? [] : type,
        ),
    );
  expect(listTypes(own)).toEqual(listTypes(whole));
  expect(own.getWarnings().filter(({message}) => /area of the preset/.test(message))).toEqual([]);
  const flat = points.flat();
  own.forwardArray(flat, points[0].length);
  expect(flat).toEqual(points.flatMap(own.forward));

  const around = [area[0] - 1, Math.max(area[1] - 1, -90), area[2] + 1, Math.min(area[3] + 1, 90)];
  const silent = sample(around, count / 15).filter((point) => {
    const fresh = preset.module.buildProtocol(source, target, {onWarning});
    const isAlike = areAlike(fresh.forward(point), whole.forward(point), isToDegrees);
    return !isAlike && !fresh.getWarnings().some(({message}) => /preset/.test(message));
  });
  expect(silent.slice(0, 3)).toEqual([]);
  return preset;
}
