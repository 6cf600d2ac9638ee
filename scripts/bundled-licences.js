// Writes dist/licenses.txt, with the terms of each npm package whose code the build has copied into dist/.
import {readFileSync, readdirSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';

const PACKAGE = /^[^\0]*node_modules\/(@[^/]+\/)?[^/]+/;

/** @param modules The paths of all that was bundled. */
export function writeLicences(modules) {
  const folders = new Set(
    modules.flatMap((path) => PACKAGE.exec(path.replaceAll('\\', '/'))?.[0] ?? []),
  );
  const sections = [...folders].map((folder) => {
    const {name, version, license} = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const texts = readdirSync(folder)
      .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
      .map((file) => readFileSync(join(folder, file), 'utf8').trim());
    return [`=== ${name} ${version}: ${license} ===`, ...texts].join('\n\n');
  });
  writeFileSync('dist/licenses.txt', `${[...new Set(sections)].sort().join('\n\n')}\n`);
}
