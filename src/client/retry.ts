import { LeafwatchError } from './error.js';

const PASSING_STATUSES = [0, 429, 502, 503, 504];
const FIRST_DELAY_MS = 250;
/** A longer `Retry-After` is left to the caller, who gets the error. */
const LONGEST_DELAY_MS = 60_000;

/** Whether the same request may well succeed later. */
export function isPassing(error: unknown): error is LeafwatchError {
  return error instanceof LeafwatchError && PASSING_STATUSES.includes(error.status);
}

/** An attempt calls `forgive` when it has made headway, which gives it all its retries back. */
export async function withRetries<Result>(
  retries: number,
  signal: AbortSignal | undefined,
  attempt: (forgive: () => void) => Promise<Result>,
): Promise<Result> {
  for (let failures = 0; ; failures++) {
    try {
      return await attempt(() => (failures = 0));
    } catch (error) {
      signal?.throwIfAborted();
      if (!isPassing(error) || failures >= retries) throw error;
      const delayMs = error.retryAfterMs ?? Math.min(LONGEST_DELAY_MS, FIRST_DELAY_MS * 2 ** failures);
      if (delayMs > LONGEST_DELAY_MS) throw error;
      // Callers who were refused together should not come back together.
      await sleep(delayMs * (1 + Math.random() / 4), signal);
    }
  }
}

function sleep(delayMs: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    const abort = () => {
      clearTimeout(timer);
      reject(signal?.reason as Error);
    };
    const timer = setTimeout(() => {
      signal?.removeEventListener('abort', abort);
      resolve();
    }, delayMs);
    signal?.addEventListener('abort', abort, { once: true });
  });
}
