// scripts/embed-grids.js writes this module into dist/, from grids/BETA2007.gsb.
declare const text: string;
export default text;
