import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Job, Queue, WaitingError, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import type { Logger } from 'pino';
import type { RunJob } from '../store.js';

export interface BullSettings {
  readonly url: string;
  readonly prefix: string;
  /** How long a job stays with a worker that has gone silent. */
  readonly leaseMs: number;
}

const QUEUE_NAME = 'queue';
/** BullMQ's own closing waits for ever on a server that is away. */
const CLOSING_MS = 1000;

export const reconnectDelayMs = (attempt: number) => Math.min(100 * attempt, 1000);

/** The queue of job ids that all processes share. Adding an id that is already there does nothing. */
export class BullQueue {
  readonly #queue: Queue;

  constructor(
    connection: Redis,
    private readonly settings: BullSettings,
    private readonly log: Logger,
  ) {
    this.#queue = new Queue(QUEUE_NAME, {
      connection,
      prefix: settings.prefix,
      // A handshake that fails once fails for good, so there must be none while the server may be away.
      skipWaitingForReady: true,
      skipVersionCheck: true,
      skipMetasUpdate: true,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    }).on('error', this.#report);
  }

  async add(ids: readonly string[]): Promise<void> {
    if (ids.length > 0)
      await this.#queue.addBulk(ids.map((id) => ({ name: id, data: {}, opts: { jobId: `job-${id}` } })));
  }

  async remove(id: string): Promise<void> {
    await this.#queue.remove(`job-${id}`);
  }

  async serve(run: RunJob, concurrency: number, stop: AbortSignal): Promise<void> {
    const { url, prefix, leaseMs } = this.settings;
    const connection = new Redis(url, { maxRetriesPerRequest: null, retryStrategy: reconnectDelayMs });
    connection.on('error', this.#report);
    const running = new Set<Promise<boolean>>();
    const process = async (job: Job, token?: string) => {
      const outcome = run(job.name);
      running.add(outcome);
      const isDone = await outcome.finally(() => running.delete(outcome));
      if (isDone) return;
      await job.moveToWait(token);
      throw new WaitingError();
    };
    const worker = new Worker(QUEUE_NAME, process, {
      connection,
      prefix,
      concurrency,
      lockDuration: leaseMs,
      stalledInterval: Math.ceil(leaseMs / 2),
      runRetryDelay: 1000,
      // The job's own record counts its crashes, in the same way for both stores.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
    }).on('error', this.#report);

    if (!stop.aborted) await once(stop, 'abort');
    const closed = worker.close().catch(this.#report);
    await Promise.all(running);
    await Promise.race([closed, sleep(CLOSING_MS, undefined, { ref: false })]);
    connection.disconnect();
  }

  /** The store's own connection logs an outage once; these repeat at every attempt. */
  readonly #report = (error: Error): void => this.log.debug({ cause: error.message }, 'job queue error');
}
