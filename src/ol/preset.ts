/** The `register` of a preset. Only presets hold this; the plugin does not load it. */
import {addProjection} from 'ol/proj.js';
import {PROJECTIONS as WEB_MERCATORS} from 'ol/proj/epsg3857.js';
import {PROJECTIONS as WGS84S} from 'ol/proj/epsg4326.js';
import type Projection from 'ol/proj/Projection.js';
import {add as addTransform} from 'ol/proj/transforms.js';
import {refuseOption} from '../errors.js';
import {
  createProtocol,
  findCode,
  type Preset,
  type PresetProtocol,
} from '../preset/runtime/protocol.js';
import {createNotifier} from '../protocol/report/warning.js';
import {applyProjectionOptions, checkProjectionOptions} from './proj/projection-options.js';
import {addCrsProjection} from './proj/projection.js';
import type {RegisterOptions, SetUpOptions} from './proj/register.js';
import {RegisteredCrs} from './proj/registered-crs.js';
import {runTransform} from './proj/run-transform.js';

const BUILT_INS: Readonly<Partial<Record<string, Projection[]>>> = {
  'EPSG:4326': WGS84S,
  'EPSG:3857': WEB_MERCATORS,
};

export function registerPreset(
  preset: Preset,
  {
    onWarning,
    projections = {},
    ...others
  }: Pick<RegisterOptions & SetUpOptions, 'onWarning' | 'projections'> = {},
): Projection[] {
  if (Object.keys(others).length > 0)
    throw refuseOption("A preset's register takes only {onWarning, projections}.");
  const notify = createNotifier(onWarning);
  const all = [...preset.crss].map(([code, crs]) => new RegisteredCrs(code, crs, BUILT_INS[code]));
  const get = (name: string): RegisteredCrs =>
    all.find(({code}) => code === findCode(preset, name)) as RegisteredCrs;
  const setUps = Object.entries(projections).map(([name, options]) => {
    if (get(name).isBuiltIn) throw refuseOption(`OpenLayers sets up ${name} itself.`);
    return [get(name), checkProjectionOptions(name, options)] as const;
  });
  for (const one of all) {
    if (one.isBuiltIn) continue;
    one.projections = [addCrsProjection(one, preset.area)];
    addProjection(one.projections[0]);
  }
  for (const setUp of setUps) applyProjectionOptions(...setUp);
  for (const source of all) {
    for (const target of all) {
      if (source === target || (source.isBuiltIn && target.isBuiltIn)) continue;
      let protocol: PresetProtocol | undefined;
      for (const from of source.projections) {
        for (const to of target.projections) {
          addTransform(from, to, (input, output, dimension, stride) => {
            protocol ??= createProtocol(preset, [source.code, target.code], notify);
            return runTransform(protocol, input, output, dimension, stride);
          });
        }
      }
    }
  }
  return preset.codes.map((code) => get(code).projections[0]);
}
