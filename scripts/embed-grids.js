// Writes each bundled grid as the module that src/grids/bundled.ts loads. A step of the build.
import {readFileSync, writeFileSync} from 'node:fs';

export async function embedGrids() {
  const {BUNDLED_GRIDS, PLANES} = await import('../dist/grids/bundled.js');
  for (const {name} of BUNDLED_GRIDS) {
    const bytes = readFileSync(`grids/${name}`);
    const records = bytes.length / PLANES;
    if (!Number.isInteger(records)) throw new Error(`${name} is not made of whole records`);
    const planes = bytes.map((_, i) => bytes[(i % records) * PLANES + Math.floor(i / records)]);
    writeFileSync(
      `dist/grids/generated/${name}.js`,
      `// The grid ${name}. Its owner and licence are in grids/README.md.\n` +
        `export default '${planes.toString('base64')}';\n`,
    );
  }
}
