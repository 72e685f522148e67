import { setTimeout as sleep } from 'node:timers/promises';

/** Sleeps, and wakes early without an error if the signal fires. */
export function pause(ms: number, signal: AbortSignal): Promise<void> {
  return sleep(ms, undefined, { signal }).catch(() => undefined);
}
