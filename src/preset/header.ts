/** The comment at the top of a preset: what it holds, and whose that is. */
import type {Bounds} from '../areas/bounds.js';
import {EPSG_VERSION} from '../catalog/entries.js';
import {findCdnGrid} from '../grids/cdn.js';
import type {OperationInfo} from '../protocol/report/operation-info.js';
import {VERSION} from '../version.js';
import {writeString} from './source.js';

async function describeGrid(name: string, sha256: string | undefined): Promise<string> {
  const known = await findCdnGrid(name);
  const credit = known ? ` Derived from work by ${known.agency}. ${known.licence}` : '';
  return `Part of ${name}${sha256 ? `, SHA-256 ${sha256}` : ''}.${credit}`;
}

export async function writeHeader(
  codes: readonly string[],
  area: Bounds,
  operations: readonly OperationInfo[],
  hasOutlines: boolean,
): Promise<string> {
  const grids = operations.flatMap(({steps}) => steps.flatMap((step) => step.grids));
  const lines = [
    `Made by ol-datum ${VERSION} (MIT) for ${codes.join(' ')} in ${area.join()}. Do not edit.`,
    `From the EPSG Dataset ${EPSG_VERSION}, owned by IOGP: https://epsg.org/terms-of-use.html`,
    ...(hasOutlines
      ? ['Outlines from country-coder (ISC), Natural Earth and GeoNames (CC BY 4.0).']
      : []),
    ...new Set(await Promise.all(grids.map(({name, sha256}) => describeGrid(name, sha256)))),
  ];
  const comments = lines.map((line) => `// ${writeString(line).slice(1, -1)}\n`);
  return `/* eslint-disable */\n${comments.join('')}`;
}
