/** Bytes that objects may take. A browser does not tell, and gives a page about this much or more. */
export function getHeapLimit(): number {
  return 2e9;
}
