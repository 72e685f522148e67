/** Each wait is this many times the last: by default from a second to over an hour. */
const BACKOFF = 4;
/** Callbacks that failed together must not all come again together. */
const JITTER = 0.25;
const LONGEST_RETRY_AFTER_MS = 86_400_000;

/** The wait after so many attempts. It is never shorter than what the receiver's last reply asked for. */
export function retryWaitMs(
  firstMs: number,
  attempts: number,
  headers: Headers | undefined,
  now: number,
): number {
  const waitMs = Math.max(firstMs * BACKOFF ** (attempts - 1), retryAfterMs(headers, now));
  return Math.ceil(waitMs * (1 + JITTER * Math.random()));
}

/** A date counts from the receiver's own `Date`, so its clock need not be right. */
function retryAfterMs(headers: Headers | undefined, now: number): number {
  const asked = headers?.get('retry-after') ?? '';
  const sentAt = Date.parse(headers?.get('date') ?? '') || now;
  const ms = /^\d+$/.test(asked) ? 1000 * Number(asked) : Date.parse(asked) - sentAt;
  return Math.min(ms || 0, LONGEST_RETRY_AFTER_MS);
}
