// scripts/embed-grids.js writes this module into dist/, from grids/nzgd2kgrid0005.gsb.
declare const text: string;
export default text;
