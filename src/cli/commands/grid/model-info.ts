import {findCdnGrid} from '../../../grids/cdn.js';
import {DeformationModel} from '../../../grids/deformation/model.js';
import type {LoadedResource} from '../../../grids/resource.js';
import {Triangulation} from '../../../grids/triangulation/triangulation.js';
import {formatTable} from '../../table.js';
import {printJson, printLines} from '../../terminal.js';

type Facts = Record<string, string | number | readonly (string | number)[] | undefined>;

function describeTriangulation({content}: Triangulation): Facts {
  const {sourceCrs, targetCrs, sources, corners, fallback, extent} = content;
  const counts = {vertices: sources.length / 2, triangles: corners.length / 3};
  return {format: 'triangulation', from: sourceCrs, to: targetCrs, extent, ...counts, fallback};
}

function describeModel({content, fileNames: components}: DeformationModel): Facts {
  const {sourceCrs, targetCrs, extent, epochs} = content;
  return {format: 'deformation model', from: sourceCrs, to: targetCrs, extent, epochs, components};
}

/** Describes a triangulation, or the master file of a deformation model. */
export async function printModel(
  {resource, files: [{name, sha256}]}: LoadedResource,
  isJson: boolean | undefined,
): Promise<void> {
  const {kind} = resource;
  const {area, agency, licence} = (await findCdnGrid(name)) ?? {};
  const details = {
    ...(resource instanceof DeformationModel && describeModel(resource)),
    ...(resource instanceof Triangulation && describeTriangulation(resource)),
  };
  const facts: Facts = {name, sha256, kind, area, agency, licence, ...details};
  if (isJson) return printJson(facts);
  const rows = Object.entries(facts).flatMap(([key, value]) =>
    value === undefined ? [] : [[key, [value].flat().join(', ')]],
  );
  return printLines(formatTable(rows));
}
