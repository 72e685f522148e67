// Whether work fits into this process at all. What is too large for one account of memory takes the rest from the other.
import { Problem } from '../errors.js';
import type { QueueBytes } from './held-bytes.js';
import type { WorkMemory } from './work-memory.js';

const MIB = 2 ** 20;

export interface Accounts {
  readonly queueBytes: QueueBytes;
  readonly workMemory: WorkMemory;
}

interface Footprint {
  /** On the HTTP thread: the task and the reply. */
  readonly heldBytes: number;
  /** On the thread that does the work. */
  readonly leastBytes: number;
}

/** What to reserve in each account. Throws `too_large` if the two together are too small. */
export function fit({ queueBytes, workMemory }: Accounts, { heldBytes, leastBytes }: Footprint): Footprint {
  const [needed, limit] = [heldBytes + leastBytes, queueBytes.largestBytes + workMemory.capacity];
  if (needed > limit) {
    const cause = `This work and its reply may take ${Math.ceil(needed / MIB)} MiB of memory, and the process has ${Math.floor(limit / MIB)} MiB for them.`;
    const fix =
      'Send a smaller instance, use shorter names, or ask for less in the reply. Or give the process more memory: WORK_LIMIT_BYTES and QUEUE_LIMIT_BYTES follow it.';
    throw new Problem('too_large', `${cause} ${fix}`);
  }
  return {
    heldBytes: heldBytes + Math.max(0, leastBytes - workMemory.capacity),
    leastBytes: leastBytes + Math.max(0, heldBytes - queueBytes.largestBytes),
  };
}
