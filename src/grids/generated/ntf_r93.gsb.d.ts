// scripts/embed-grids.js writes this module into dist/, from grids/ntf_r93.gsb.
declare const text: string;
export default text;
