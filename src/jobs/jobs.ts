import { createHash } from 'node:crypto';
import type { ListQuery } from '../../schemas/job.js';
import { Problem } from '../errors.js';
import { interrupted, pause } from '../queue/interruption.js';
import type { ReadResult } from '../queue/messages/requests.js';
import { createRecord, idAt, isFinished, type JobRecord, stopped } from './record.js';
import type { JobStore } from './store.js';

/** How long a running job has to hand in its very best set, before a cancellation settles for the saved one. */
const CANCEL_WAIT_MS = 2000;
const [FASTEST_POLL_MS, SLOWEST_POLL_MS] = [10, 200];
const LIST_BATCH = 200;

interface RecordPage {
  readonly records: JobRecord[];
  readonly next?: string;
}

/** One caller's view of the store: nobody else's jobs or idempotency keys exist here. */
export class Jobs {
  constructor(
    private readonly store: JobStore,
    private readonly owner: string,
  ) {}

  async submit(
    read: ReadResult,
    origin: Pick<JobRecord, 'requestId' | 'traceparent' | 'callback'>,
    idempotencyKey?: string,
  ): Promise<JobRecord> {
    const { payload, fingerprints } = read;
    if (payload.form !== 'stored') throw new Error('A job must be read for the store.');
    const { owner } = this;
    const key = idempotencyKey && createHash('sha256').update(`${owner}\n${idempotencyKey}`).digest('hex');
    const idempotency = key && fingerprints ? { key, ...fingerprints } : undefined;
    const record = createRecord(read, { ...origin, owner, idempotency, taskBytes: payload.bytes.length });
    for (;;) {
      const id = await this.store.insert(record, payload.bytes);
      if (id === record.id) return record;
      const earlier = await this.store.read(id);
      // The earlier job was deleted just now, which frees its key.
      if (!earlier) continue;
      const { sent, meant } = earlier.idempotency ?? {};
      if (sent === fingerprints?.sent || meant === fingerprints?.meant) return earlier;
      throw keyReused(earlier);
    }
  }

  async get(id: string): Promise<JobRecord> {
    return this.#own(await this.store.read(id));
  }

  async list({ limit, state, label, cursor }: ListQuery): Promise<RecordPage> {
    const found: JobRecord[] = [];
    const batch = state || label ? LIST_BATCH : limit + 1;
    const isWanted = (record: JobRecord) =>
      (!state || record.state === state) && (!label || record.label === label);
    for (let before = cursor; found.length <= limit;) {
      const sortKeys = await this.store.backend.sortKeys(this.owner, before, batch);
      const records = await this.store.readEach(sortKeys.map(idAt));
      found.push(...records.filter(isWanted));
      if (sortKeys.length < batch) break;
      before = sortKeys.at(-1);
    }
    return {
      records: found.slice(0, limit),
      next: found.length > limit ? found[limit - 1].sortKey : undefined,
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

  /** Resolves once the job has ended. `onSnapshot` sees each new one until it resolves to true for it. */
  async follow(id: string, signal: AbortSignal, onSnapshot: (record: JobRecord) => Promise<boolean>) {
    let seen = 0;
    const last = await this.wait(id, Infinity, signal, async (record) => {
      if (record.snapshots > seen && (await onSnapshot(record))) seen = record.snapshots;
    });
    if (!isFinished(last)) throw interrupted(signal);
    return last;
  }

  /** The job has ended when this resolves. One that had ended already stays as it was. */
  async cancel(id: string): Promise<JobRecord> {
    await this.get(id);
    await this.store.update(id, ({ state, cancelRequested }) => {
      if (state === 'queued') return stopped('cancelled');
      return cancelRequested ? undefined : { cancelRequested: true };
    });
    await this.wait(id, CANCEL_WAIT_MS, new AbortController().signal);
    return this.#own(await this.store.update(id, () => stopped('cancelled')));
  }

  /** A worker that is running the job finds it gone, and stops. */
  async delete(id: string): Promise<void> {
    if (!(await this.store.remove(id, this.owner))) throw noSuchJob();
  }

  #own(record: JobRecord | undefined): JobRecord {
    if (record?.owner === this.owner) return record;
    throw noSuchJob();
  }
}

export function noSuchJob(): Problem {
  return new Problem(
    'not_found',
    'There is no such job. It may have expired or been deleted, or belong to another API key.',
  );
}

function keyReused({ id }: JobRecord): Problem {
  return new Problem(
    'conflict',
    `This Idempotency-Key belongs to job ${id}, which had another body or other options. Use a new key for a new request.`,
  );
}
