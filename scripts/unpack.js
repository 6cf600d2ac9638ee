import {execFileSync} from 'node:child_process';
import {existsSync, mkdirSync} from 'node:fs';
import {join} from 'node:path';

/** Takes one file out of an npm package, without installing or running it, and returns its path. */
export function unpack(name, version, file) {
  const stem = `${name.replace('@', '').replace('/', '-')}-${version}`;
  const folder = join('node_modules', '.cache', stem);
  const member = `package/${file}`;
  if (!existsSync(join(folder, member))) {
    mkdirSync(folder, {recursive: true});
    execFileSync('npm', ['pack', '--silent', `${name}@${version}`], {cwd: folder});
    execFileSync('tar', ['xzf', `${stem}.tgz`, member], {cwd: folder});
  }
  return join(folder, member);
}
