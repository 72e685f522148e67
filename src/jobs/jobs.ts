import { createHash } from 'node:crypto';
import { Problem } from '../errors.js';
import { interrupted } from '../queue/interruption.js';
import type { Reading } from '../queue/orders.js';
import type { StoredParcel } from '../queue/parcel.js';
import { pause } from './pause.js';
import { createRecord, idAt, isFinished, type JobRecord, type JobState, stopped } from './record.js';
import { type JobStore, readKnown, update } from './store.js';
import { lastEvent } from './view.js';

/** How long a running job has to hand in its very best set, before a cancellation settles for the saved one. */
const CANCEL_WAIT_MS = 2000;
const [FASTEST_POLL_MS, SLOWEST_POLL_MS] = [10, 200];
const LIST_BATCH = 200;

export interface Page {
  readonly records: JobRecord[];
  readonly next?: string;
}

/** One caller's view of the store: nobody else's jobs or idempotency keys exist here. */
export class Jobs {
  constructor(
    private readonly store: JobStore,
    private readonly owner: string,
  ) {}

  async submit({ parcel, readMs }: Reading<StoredParcel>, idempotencyKey?: string): Promise<JobRecord> {
    const { summary, task, fingerprint } = parcel;
    const { owner } = this;
    const key = idempotencyKey && createHash('sha256').update(`${owner}\n${idempotencyKey}`).digest('hex');
    const idempotency = key ? { key, fingerprint } : undefined;
    const record = createRecord({ owner, idempotency, summary, readMs, taskBytes: task.length });
    for (;;) {
      const id = await this.store.insert(record, task);
      if (id === record.id) return record;
      const earlier = await this.store.read(id);
      if (earlier?.idempotency?.fingerprint === fingerprint) return earlier;
      // Otherwise the earlier job was deleted just now, which frees its key.
      if (earlier) throw keyReused(earlier);
    }
  }

  async get(id: string): Promise<JobRecord> {
    return this.#own(await this.store.read(id));
  }

  async list(limit: number, state?: JobState, cursor?: string): Promise<Page> {
    const found: JobRecord[] = [];
    const batch = state ? LIST_BATCH : limit + 1;
    for (let before = cursor; found.length <= limit;) {
      const positions = await this.store.positions(this.owner, before, batch);
      const records = await readKnown(this.store, positions.map(idAt));
      found.push(...records.filter((record) => !state || record.state === state));
      if (positions.length < batch) break;
      before = positions.at(-1);
    }
    return {
      records: found.slice(0, limit),
      next: found.length > limit ? found[limit - 1].position : undefined,
    };
  }

  /**
   * Shows `onRecord` the job until it ends, `waitMs` has passed or the signal fires, and returns the last reading.
   * Polling misses nothing, whichever process runs the job and whatever connections drop.
   */
  async wait(
    id: string,
    waitMs: number,
    signal: AbortSignal,
    onRecord?: (record: JobRecord) => Promise<void>,
  ): Promise<JobRecord> {
    const start = performance.now();
    for (;;) {
      const record = await this.get(id);
      const waitedMs = performance.now() - start;
      if (isFinished(record) || waitedMs >= waitMs || signal.aborted) return record;
      await onRecord?.(record);
      await pause(Math.min(FASTEST_POLL_MS + waitedMs / 10, SLOWEST_POLL_MS, waitMs - waitedMs), signal);
    }
  }

  /** Passes on the job's `progress` events from its current one, and resolves to its `result` event. */
  async follow(id: string, signal: AbortSignal, onProgress: (json: Uint8Array) => void): Promise<Uint8Array> {
    let seen = 0;
    const record = await this.wait(id, Infinity, signal, async ({ snapshots }) => {
      const progress = snapshots > seen && (await this.store.readPart(id, 'progress'));
      if (progress) onProgress(progress);
      seen = snapshots;
    });
    if (!isFinished(record)) throw interrupted(signal);
    return lastEvent(record, await this.result(record));
  }

  /** The job has ended when this resolves. One that had ended already stays as it was. */
  async cancel(id: string, signal: AbortSignal): Promise<JobRecord> {
    await this.get(id);
    await update(this.store, id, ({ state }) =>
      state === 'queued' ? stopped('cancelled') : { cancelRequested: true },
    );
    await this.wait(id, CANCEL_WAIT_MS, signal);
    return this.#own(await update(this.store, id, () => stopped('cancelled')));
  }

  /** A worker that is running the job finds it gone, and stops. */
  async delete(id: string): Promise<void> {
    while (!(await this.store.remove(await this.get(id))));
  }

  /** The best answer so far, as JSON without its `stopReason`, which only the record knows. */
  result(record: JobRecord): Promise<Uint8Array | undefined> {
    return this.store.readPart(record.id, 'result');
  }

  #own(record: JobRecord | undefined): JobRecord {
    if (record?.owner === this.owner) return record;
    throw new Problem(
      'not_found',
      'There is no such job. It may have expired or been deleted, or belong to another API key.',
    );
  }
}

function keyReused({ id }: JobRecord): Problem {
  return new Problem(
    'conflict',
    `This Idempotency-Key belongs to job ${id}, which had another body or other options. Use a new key for a new request.`,
  );
}
