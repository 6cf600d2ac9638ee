/** A browser does not tell, and gives a page about this much or more. */
const HEAP_LIMIT = 2e9;

/** Bytes that objects may take. */
export function getHeapLimit(): number {
  return HEAP_LIMIT;
}
