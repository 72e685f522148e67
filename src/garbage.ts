// An idle thread allocates nothing, so V8 would never get round to freeing what a large request left behind.
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/**
 * A full collection stops the thread for tens of milliseconds, so it waits for a real lull. This is no round number, since a reader
 * idles for just one time budget between a caller's requests, and would be collecting as the next arrives.
 */
const IDLE_MS = 1300;
const TOLERATED_BYTES = 16 * 2 ** 20;

let timer: NodeJS.Timeout | undefined;
let settledBytes = 0;
let collect: (() => void) | undefined;

/** Call after each piece of work. Once this thread has been idle for a moment, it frees any large garbage. */
export function collectWhenIdle(isIdle = () => true): void {
  if (timer) {
    timer.refresh();
    return;
  }
  settledBytes = heldBytes();
  timer = setTimeout(() => isIdle() && collectIfGrown(), IDLE_MS).unref();
}

function collectIfGrown(): void {
  settledBytes = Math.min(settledBytes, heldBytes());
  if (heldBytes() - settledBytes >= TOLERATED_BYTES) collectNow();
}

export function collectNow(): void {
  setFlagsFromString('--expose-gc');
  collect ??= runInNewContext('gc') as () => void;
  // Buffers are swept in the background, and the second collection waits for that.
  collect();
  collect();
  settledBytes = heldBytes();
}

function heldBytes(): number {
  const statistics = getHeapStatistics();
  return statistics.used_heap_size + statistics.external_memory;
}
