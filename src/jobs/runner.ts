import { setMaxListeners } from 'node:events';
import type { Logger } from 'pino';
import type { Settings } from '../config/settings.js';
import { Problem } from '../errors.js';
import type { Metrics } from '../metrics.js';
import type { Solvers } from '../queue/solvers.js';
import { pause } from './pause.js';
import { type Change, failed, isFinished, type JobRecord, stopped, UnknownFormat } from './record.js';
import { Run } from './run.js';
import { type JobStore, readKnown, update } from './store.js';

const RETRY_MS = 500;

/** The work that goes on without a request: running the stored jobs, and removing those that have expired. */
export class JobRunner {
  readonly #shutdown = new AbortController();
  #working: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly store: JobStore,
    private readonly solvers: Solvers,
    private readonly settings: Settings['jobs'],
    private readonly log: Logger,
    private readonly metrics: Metrics,
  ) {
    setMaxListeners(0, this.#shutdown.signal);
  }

  start(): void {
    const { workers } = this.settings;
    const dispatch = () => this.store.dispatch((id) => this.#see(id), workers, this.#shutdown.signal);
    this.#working = Promise.all([workers > 0 && this.#persist(dispatch), this.#expireForEver()]);
  }

  /** Resolves once each running job has been saved for the next process. */
  async stop(): Promise<void> {
    this.#shutdown.abort('shutdown');
    await this.#working;
  }

  /** Sees a job through to its end, and resolves to false if shutdown came first. */
  async #see(id: string): Promise<boolean> {
    while (!this.#shutdown.signal.aborted) {
      if (await this.#persist(() => this.#runOnce(id))) return true;
    }
    return false;
  }

  /** Resolves to whether this process is done with the job. */
  async #runOnce(id: string): Promise<boolean> {
    const claimed = await update(this.store, id, (record) => this.#claim(record)).catch((error: unknown) => {
      if (!(error instanceof UnknownFormat)) throw error;
      this.log.warn({ jobId: id, cause: error.detail }, 'job skipped');
    });
    if (!claimed) return true;
    if (isFinished(claimed)) {
      if (claimed.state === 'failed') this.#report(claimed);
      return true;
    }

    const run = new Run(this.store, claimed);
    const ending = await run.solve(this.solvers, this.#shutdown.signal);
    const record = await this.#persist(() => run.save(ending));
    if (!record) return !this.#shutdown.signal.aborted;
    if (record.runs !== claimed.runs) return true;
    if (isFinished(record)) this.#report(record);
    return isFinished(record);
  }

  /** A job found `running` has lost its worker. */
  #claim(record: JobRecord): Change {
    if (record.cancelRequested) return stopped('cancelled');
    const crashes = record.crashes + (record.state === 'running' ? 1 : 0);
    if (crashes < this.settings.attempts) {
      return { state: 'running', runs: record.runs + 1, crashes, startedAt: record.startedAt ?? Date.now() };
    }
    const detail = `The job's worker died or hung ${crashes} times in a row. The instance may need more memory than a worker has.`;
    return { crashes, ...failed(new Problem('worker_failed', detail)) };
  }

  #report({ id, state, stopReason, runs, spentMs, summary: { n, m } }: JobRecord): void {
    this.log.info({ jobId: id, state, n, m, runs, solveMs: Math.round(spentMs), stopReason }, 'job');
    this.metrics.jobsFinished.inc({ state });
  }

  async #expireForEver(): Promise<void> {
    const { retentionMs } = this.settings;
    const expire = async () => {
      for (const id of await this.store.finishedBefore(Date.now() - retentionMs)) {
        if (this.#shutdown.signal.aborted) return;
        for (const record of await readKnown(this.store, [id])) await this.store.remove(record);
      }
    };
    while (!this.#shutdown.signal.aborted) {
      await this.#persist(expire);
      await pause(Math.min(60_000, 50 + retentionMs / 10), this.#shutdown.signal);
    }
  }

  /** Tries until the store lets it succeed. At shutdown it gives up, and resolves to undefined. */
  async #persist<T>(action: () => Promise<T>): Promise<T | undefined> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await action();
      } catch (error) {
        if (attempt === 1) this.log.warn({ err: error }, 'jobs are waiting for the store');
        if (this.#shutdown.signal.aborted) return undefined;
        await pause(RETRY_MS, this.#shutdown.signal);
      }
    }
  }
}
