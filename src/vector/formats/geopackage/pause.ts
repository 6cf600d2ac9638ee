/** Milliseconds of work after which a signal or a page gets its turn. */
const TURN = 100;

/** SQLite never waits for its files, so work on them must itself let other events in now and then. */
export function createPause(signal: AbortSignal | undefined): () => Promise<void> {
  let due = performance.now() + TURN;
  return async () => {
    if (performance.now() > due) {
      await new Promise((resolve) => setTimeout(resolve));
      due = performance.now() + TURN;
    }
    signal?.throwIfAborted();
  };
}
