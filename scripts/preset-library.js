// Writes dist/preset/library.js: the runtime of presets, minified and cut into its top-level declarations.
// The command can then pick those that one preset reaches, and needs no bundler. A step of the build.
import {writeFileSync} from 'node:fs';
import {resolve} from 'node:path';
import {analyze} from 'eslint-scope';
import {RolldownMagicString as MagicString, build} from 'rolldown';
import {Visitor, parseSync} from 'rolldown/utils';

const ENTRY = '\0preset';
const MODULES = ['dist/preset/runtime/index.js', 'dist/ol/preset.js'];

/** The members of a step that only describe it, and what a preset has in their place. */
const DESCRIPTIONS = new Map([
  ['descriptions', '[]'],
  ['proj', 'undefined'],
  ['inverseProj', 'undefined'],
]);

/** Methods that only jobs on files call, by class. */
const UNUSED_METHODS = {
  Chain: ['create', 'transformed', 'addPoints', 'addHeightPoints', 'getSteps', 'runLoading'],
  OutlineTile: ['everyZoneAlong'],
  AreaOfUse: [
    'size',
    'isEmpty',
    'holds',
    'intersect',
    'intersects',
    'covers',
    'withoutLines',
    'withoutNestedBoxes',
  ],
};

/** Takes out of a module what no preset reads, but a bundler cannot see to be unused: 2 kB of the gzipped 25. */
function trim(code, id) {
  const source = new MagicString(code);
  new Visitor({
    ObjectExpression({properties}) {
      if (!properties.some(({key}) => key?.name === 'identity')) return;
      for (const {key, start, end} of properties) {
        const value = DESCRIPTIONS.get(key?.name);
        if (value) source.overwrite(start, end, `${key.name}: ${value}`);
      }
    },
    ClassDeclaration({id: {name}, body}) {
      for (const {key, start, end} of body.body)
        if (key.type === 'Identifier' && UNUSED_METHODS[name]?.includes(key.name))
          source.remove(start, end);
    },
  }).visit(parseSync(id, code).program);
  return source.toString();
}

/** Cuts a module into statements that each declare something, and finds which of them each one uses. */
function split(code) {
  const {program} = parseSync('runtime.js', code, {range: true, preserveParens: false});
  const getText = ({start, end}) => code.slice(start, end);
  const parts = program.body.flatMap((node) => {
    if (node.type === 'VariableDeclaration')
      return node.declarations.map((one) => ({...one, text: `${node.kind} ${getText(one)};`}));
    if (node.type === 'ImportDeclaration') {
      return node.specifiers.map((one) => {
        const clause = one.type === 'ImportSpecifier' ? `{${getText(one)}}` : ` ${getText(one)} `;
        return {...one, text: `import${clause}from${getText(node.source)};`};
      });
    }
    if (/^(Function|Class)Declaration$/.test(node.type)) return {...node, text: getText(node)};
    // The minifier leaves the calls of constants that nothing uses. The runtime has no other statements.
    return [];
  });
  const findPart = ({start}) => parts.findIndex((part) => part.start <= start && start < part.end);
  const uses = parts.map(() => new Set());
  const indexes = new Map();
  const [scope] = analyze(program, {ecmaVersion: 2022, sourceType: 'module'}).globalScope
    .childScopes;
  for (const {name, identifiers, references} of scope.variables) {
    const index = findPart(identifiers[0]);
    indexes.set(name, index);
    for (const {identifier} of references) uses[findPart(identifier)]?.add(index);
  }
  const exported = program.body.filter(({type}) => type === 'ExportNamedDeclaration');
  return {
    exports: Object.fromEntries(
      exported
        .flatMap(({specifiers}) => specifiers)
        .map(({exported, local}) => [exported.name, [local.name, indexes.get(local.name)]]),
    ),
    declarations: parts.map(({text}, index) => [text, ...uses[index]]),
  };
}

export async function writePresetLibrary() {
  const entry = {
    name: 'preset',
    resolveId(id, _, {kind}) {
      if (id === ENTRY) return id;
      return kind === 'dynamic-import' || id.startsWith('ol/') ? {id, external: true} : undefined;
    },
    transform: trim,
    load: (id) =>
      id === ENTRY
        ? MODULES.map((path) => `export * from ${JSON.stringify(resolve(path))};`).join('')
        : undefined,
  };
  const {output} = await build({
    input: ENTRY,
    plugins: [entry],
    treeshake: {moduleSideEffects: false},
    transform: {target: 'es2022'},
    write: false,
    output: {comments: false, minify: {compress: {target: 'es2022'}, mangle: true}},
  });
  const library = split(output[0].code);
  writeFileSync('dist/preset/library.js', `export default ${JSON.stringify(library)};\n`);
}
