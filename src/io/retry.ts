/** Which failures of a request may pass, and how long to wait for that. */

const MAX_RETRIES = 3;
/** Seconds before the first retry. Each later one waits twice as long. */
const FIRST_DELAY = 0.25;
/** Seconds. A server that asks for longer is not tried again. */
const MAX_DELAY = 30;

/** Node's codes for a connection that broke, as against one that was refused or is not trusted. */
const BROKEN =
  /^(ECONNRESET|ECONNABORTED|EPIPE|ETIMEDOUT|EAI_AGAIN|UND_ERR_(SOCKET|RES_CONTENT_LENGTH_MISMATCH))$/;

/** 501 and 505 say that the server will never take such a request. */
export function isPassingStatus(status: number): boolean {
  return status === 408 || status === 429 || (status >= 500 && status !== 501 && status !== 505);
}

/** @param code That of the system's error. A browser gives none, whatever the cause. */
export function isPassingFailure(code: string | undefined): boolean {
  return code === undefined || BROKEN.test(code);
}

/**
 * Seconds to wait, or nothing if it is time to give up.
 * @param retries How many there have been.
 * @param retryAfter The header, which has seconds or a date (RFC 9110).
 */
export function getRetryDelay(retries: number, retryAfter: string | null): number | undefined {
  if (retries >= MAX_RETRIES) return undefined;
  const text = retryAfter ?? '';
  const asked = /^\d+$/.test(text) ? Number(text) : (Date.parse(text) - Date.now()) / 1000;
  if (asked > MAX_DELAY) return undefined;
  // Chance keeps requests that failed together from coming back together.
  return asked >= 0 ? asked : FIRST_DELAY * 2 ** retries * (1 + Math.random() / 2);
}

/** Ends early if the signal is set off. */
export function wait(seconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, signal?.aborted ? 0 : seconds * 1000);
    signal?.addEventListener('abort', end);
  });
}
