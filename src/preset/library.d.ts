// scripts/preset-library.js writes this module into dist/.

/** The runtime of presets, minified and cut into its top-level declarations. */
declare const library: {
  /** For each export, its minified name and the index of its declaration. */
  readonly exports: Readonly<Record<string, readonly [name: string, index: number]>>;
  /** In the order in which they must run, each with the indexes of those that it uses. */
  readonly declarations: readonly (readonly [code: string, ...uses: number[]])[];
};
export default library;
