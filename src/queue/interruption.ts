// Work is stopped through an AbortSignal whose reason is an `Interruption`.
import { setTimeout as sleep } from 'node:timers/promises';
import { Problem } from '../errors.js';
import type { Interruption } from './messages/protocol.js';

export function interruptionOf(signal: AbortSignal): Interruption {
  return signal.reason === 'shutdown' ? 'shutdown' : 'cancelled';
}

export function shuttingDown(): Problem {
  return new Problem('shutting_down', 'This process is shutting down. Send the request again shortly.');
}

/** The error for work that was interrupted before it had any answer to give. */
export function interrupted(signal: AbortSignal): Problem {
  return interruptionOf(signal) === 'shutdown'
    ? shuttingDown()
    : new Problem('bad_request', 'The connection closed before the reply.');
}

/** Calls `react` when the signal fires, or at once if it has. Returns a function that stops listening. */
export function onAbort(signal: AbortSignal, react: () => void): () => void {
  if (signal.aborted) react();
  else signal.addEventListener('abort', react);
  return () => signal.removeEventListener('abort', react);
}

/** Sleeps, and wakes early without an error if the signal fires. */
export function pause(ms: number, signal: AbortSignal): Promise<void> {
  return sleep(ms, undefined, { signal }).catch(() => undefined);
}
