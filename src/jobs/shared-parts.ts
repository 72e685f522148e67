import { HeldBytes, type QueueBytes } from '../queue/held-bytes.js';
import type { JobRecord } from './record.js';
import type { JobStore } from './store.js';

/** A snapshot this small goes straight into a socket's buffer, so nothing holds it for long. */
const UNCOUNTED_BYTES = 16 * 1024;
/** On its way from the store a part exists as chunks, and as the chunks joined. */
const COPIES_IN_TRANSIT = 2;

interface SharedPart {
  readonly bytes?: Uint8Array;
  release(): void;
}

interface Loaded {
  readonly bytes: Promise<Uint8Array | undefined>;
  readonly held: HeldBytes;
  readers: number;
}

/** Holds one copy of a job's result or progress for all who are being sent it, counted in the queue's bytes. */
export class SharedParts {
  readonly #loaded = new Map<string, Loaded>();

  constructor(
    private readonly store: JobStore,
    private readonly account: QueueBytes,
  ) {}

  /** The part as `record` knew it, or a later one. Throws `queue_full` if there is no room for it. */
  async take(record: JobRecord, part: 'result' | 'progress'): Promise<SharedPart> {
    if (record.snapshots === 0) return { release: () => undefined };
    const key = `${record.id} ${part} ${record.snapshots}`;
    const loaded = this.#loaded.get(key) ?? this.#load(record, part);
    this.#loaded.set(key, loaded);
    loaded.readers++;
    const release = () => {
      if (--loaded.readers > 0) return;
      this.#loaded.delete(key);
      loaded.held.release();
    };
    try {
      return { bytes: await loaded.bytes, release };
    } catch (error) {
      release();
      throw error;
    }
  }

  #load({ id, owner, snapshotBytes }: JobRecord, part: 'result' | 'progress'): Loaded {
    const held = new HeldBytes(this.account, owner);
    if (snapshotBytes > UNCOUNTED_BYTES) held.claim(COPIES_IN_TRANSIT * snapshotBytes);
    const bytes = this.store.readPart(id, part).then((read) => {
      if (snapshotBytes > UNCOUNTED_BYTES) held.record(read?.length ?? 0);
      return read;
    });
    return { bytes, held, readers: 0 };
  }
}
