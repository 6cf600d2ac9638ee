import js from '@eslint/js';
import {defineConfig} from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import imports from './scripts/lint/imports.js';

const COMMON = ['errors.ts', 'options', 'version.ts'];
const MATHEMATICS = ['geodesy', 'areas'];
const TABLES = ['catalog', 'crs', 'definitions'];
const STEPS = ['projections', 'grids', 'datum', 'vertical'];
const CORE = [...COMMON, ...MATHEMATICS, 'io', 'tiff', ...TABLES, ...STEPS];
const APPLICATION = [...CORE, 'protocol', 'lineage'];

/** What each folder of src/ may import, beyond itself. See docs/architecture.md. */
const LAYERS = {
  geodesy: [],
  areas: ['geodesy'],
  options: ['errors.ts'],
  io: COMMON,
  tiff: [...COMMON, 'areas', 'io'],
  projections: ['geodesy'],
  grids: [...COMMON, ...MATHEMATICS, 'io', 'tiff'],
  datum: [...COMMON, ...MATHEMATICS, 'grids'],
  vertical: [...COMMON, ...MATHEMATICS, 'grids', 'datum'],
  catalog: [...MATHEMATICS, 'io', 'grids'],
  crs: [...COMMON, ...MATHEMATICS, 'io', 'projections', 'catalog'],
  definitions: [...COMMON, ...MATHEMATICS, 'datum', 'catalog', 'crs'],
  protocol: CORE,
  lineage: [...CORE, 'protocol'],
  'index.ts': APPLICATION,
  vector: APPLICATION,
  raster: APPLICATION,
  calculator: APPLICATION,
  fit: [...APPLICATION, 'calculator'],
  preset: APPLICATION,
  ol: [...APPLICATION, 'vector', 'raster', 'preset'],
  node: [...APPLICATION, 'vector', 'raster'],
  cli: [...APPLICATION, 'vector', 'raster', 'calculator', 'fit', 'preset', 'node'],
};

/** Which packages a folder may import. */
function restrictPackages(folder) {
  const patterns = [
    folder === 'geodesy' && {regex: '^[^.]', message: 'geodesy/ imports nothing.'},
    folder !== 'ol' && {regex: '^(ol(/|$)|#platform$)', message: 'Only ol/ imports this.'},
    !['node', 'cli'].includes(folder) && {regex: '^node:', message: 'This runs in browsers too.'},
  ];
  return {
    files: [`src/${folder}/**`],
    rules: {'no-restricted-imports': ['error', {patterns: patterns.filter(Boolean)}]},
  };
}

export default defineConfig(
  {ignores: ['**/dist/', 'src/*/generated/']},
  js.configs.recommended,
  {files: ['**/*.{js,cjs}'], languageOptions: {globals: globals.node}},
  {
    files: ['examples/**/*.js', 'test/browser/**/*.js'],
    languageOptions: {globals: globals.browser},
  },
  {
    files: ['src/**/*.ts', 'examples/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: {parserOptions: {projectService: true}},
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', {allowExpressions: true}],
      '@typescript-eslint/restrict-template-expressions': ['error', {allowNumber: true}],
      eqeqeq: 'error',
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/node/**', 'src/cli/**'],
    rules: {'no-restricted-globals': ['error', 'process', 'Buffer']},
  },
  // Valibot infers a schema's type, which would be unreadable written out.
  {
    files: ['src/definitions/schema.ts'],
    rules: {'@typescript-eslint/explicit-function-return-type': 'off'},
  },
  {
    files: ['src/**/*.ts'],
    plugins: {imports},
    rules: {'imports/layers': ['error', LAYERS], 'imports/no-circles': 'error'},
  },
  Object.keys(LAYERS).map(restrictPackages),
);
