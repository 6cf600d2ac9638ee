// Keeps out of the tarball the modules that users never load: those that hold only types, and those
// that only the command used before it was bundled. Scripts and benchmarks may still import them.
import {readFileSync, readdirSync, writeFileSync} from 'node:fs';
import {posix, sep} from 'node:path';

/** Pages load these by their URLs. */
const BUNDLES = /^(browser|script)[/\\]/;

export function ignoreUnusedModules() {
  const {exports, imports, bin} = JSON.parse(readFileSync('package.json', 'utf8'));
  const modules = readdirSync('dist', {recursive: true})
    .filter((name) => name.endsWith('.js') && !BUNDLES.test(name))
    .map((name) => posix.join('dist', ...name.split(sep)));
  const entries = JSON.stringify([exports, imports, bin]);
  const used = new Set(
    modules.filter((path) => entries.includes(`${path}"`) || path.endsWith('-worker.js')),
  );
  for (const path of used) {
    // Any quoted name counts, so that no way of loading a module is missed.
    for (const [name] of readFileSync(path, 'utf8').matchAll(/(?<=['"`])[\w./-]+\.js(?=['"`])/g)) {
      const next = posix.join(posix.dirname(path), name);
      if (modules.includes(next)) used.add(next);
    }
  }
  const unused = modules.filter((path) => !used.has(path));
  writeFileSync('dist/.npmignore', unused.map((path) => `${path.slice('dist'.length)}\n`).join(''));
}
