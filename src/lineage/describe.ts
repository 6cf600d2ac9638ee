/** A lineage in words. */
import {getLabel} from '../crs/model.js';
import {formatAccuracy, formatCount} from '../protocol/report/wording.js';
import type {ParsedLineage, ParsedProcessStep} from './read.js';

function label({id, name}: ParsedProcessStep['source']): string {
  return getLabel({id: id ?? undefined, name});
}

const indent = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

function describeGrid({
  name,
  sha256,
  part,
}: ParsedProcessStep['operations'][number]['steps'][number]['grids'][number]): string {
  if (!part) return `Grid: ${name}${sha256 ? `, SHA-256 ${sha256}` : ''}`;
  const check = part.checkedAgainst
    ? `, checked against the file with SHA-256 ${part.checkedAgainst}`
    : '';
  return `Grid: ${name}, only the part for ${part.area.join()}, with SHA-256 ${part.sha256}${check}`;
}

function describeOperation(
  operation: ParsedProcessStep['operations'][number],
  noun: string,
): string[] {
  const {id, accuracy, points, decided, steps, pipeline} = operation;
  const details = steps.flatMap((step) => [
    `${steps.length > 1 ? `${label(step)}: ` : 'Method: '}${step.method.name}${step.reversed ? ', reversed' : ''}`,
    ...indent([
      ...(step.accuracySource ? [`Accuracy: according to ${step.accuracySource}, not EPSG`] : []),
      ...step.parameters.map(({name, value, unit}) => `${name}: ${value} ${unit}`),
      ...step.grids.map(describeGrid),
    ]),
  ]);
  const quality = id || accuracy !== 0 ? `, ${formatAccuracy(accuracy)}` : '';
  return [
    `${formatCount(points, noun)}: ${label(operation)}${quality}`,
    ...indent([
      ...(decided ? [`Chosen by ${decided.by}: ${formatCount(decided.points, noun)}`] : []),
      ...details,
      ...(pipeline ? [`PROJ pipeline: ${pipeline}`] : []),
    ]),
  ];
}

/** All that a step records, apart from its description and time. */
export function describeStep(step: ParsedProcessStep): string[] {
  const {software, epoch, areaOfUse, country, raster} = step;
  return [
    `From: ${label(step.source)}`,
    `To: ${label(step.target)}`,
    ...(epoch === undefined ? [] : [`Epoch: ${epoch}`]),
    ...(areaOfUse ? [`Areas of use: ${areaOfUse}`] : []),
    ...(country ? [`Country: ${country}`] : []),
    ...(raster ? [`Resampling: ${raster.resampling}`] : []),
    ...step.operations.flatMap((operation) =>
      describeOperation(operation, raster ? 'pixel' : 'point'),
    ),
    ...step.warnings.map(({message}) => `Warning: ${message}`),
    `Software: ${software.name} ${software.version}, with EPSG ${step.epsgVersion}`,
  ];
}

export function describeInherited({inherited}: ParsedLineage): string | undefined {
  return inherited === undefined || typeof inherited === 'string'
    ? inherited
    : JSON.stringify(inherited);
}

export function describeLineage(lineage: ParsedLineage): string[] {
  const inherited = describeInherited(lineage);
  const paragraphs = lineage.processSteps.map((step, i) => [
    `${i + 1}. ${step.description} (${step.dateTime})`,
    ...indent(describeStep(step)),
  ]);
  if (inherited !== undefined) paragraphs.unshift([`Earlier lineage: ${inherited}`]);
  return paragraphs.flatMap((lines) => ['', ...lines]).slice(1);
}
