import { setMaxListeners } from 'node:events';
import type { Logger } from 'pino';
import type { Settings } from '../config/settings.js';
import { Problem } from '../errors.js';
import type { Metrics } from '../metrics.js';
import type { Turn } from '../queue/scheduler.js';
import type { Solvers } from '../queue/solvers.js';
import { Callbacks } from './callbacks.js';
import { Dispatcher } from './dispatcher.js';
import { pause } from './pause.js';
import { persist } from './persist.js';
import { type Change, failed, isFinished, type JobRecord, newId, stopped } from './record.js';
import { Run } from './run.js';
import type { JobStore } from './store.js';

/** The work that goes on without a request: running the stored jobs, calling back, and removing those that have expired. */
export class JobRunner {
  readonly #shutdown = new AbortController();
  readonly #dispatcher: Dispatcher;
  #working: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly store: JobStore,
    private readonly solvers: Solvers,
    private readonly settings: Settings['jobs'],
    private readonly log: Logger,
    private readonly metrics: Metrics,
  ) {
    setMaxListeners(0, this.#shutdown.signal);
    this.#dispatcher = new Dispatcher(store, solvers.scheduler, (id, turn) => this.#runLeased(id, turn), log);
  }

  start(): void {
    const dispatching = this.settings.workers > 0 && this.#dispatcher.serve(this.#shutdown.signal);
    const calling = new Callbacks(this.store, this.settings, this.log, this.metrics).serve(
      this.#shutdown.signal,
    );
    this.#working = Promise.all([dispatching, calling, this.#expireForEver()]);
  }

  backlog(): Promise<{ waiting: number; oldestMs: number }> {
    return this.#dispatcher.backlog();
  }

  /** Resolves once each running job has been saved for the next process. */
  async stop(): Promise<void> {
    this.#shutdown.abort('shutdown');
    await this.#working;
  }

  async #runLeased(id: string, turn: Turn): Promise<boolean> {
    const { storage } = this.store;
    if (this.#shutdown.signal.aborted || !(await this.#persist(() => storage.lease(id)))) return true;
    const isWithinThisVersion = await this.#runOnce(id, turn);
    // A lease that cannot be given back runs out.
    await storage.release(id).catch(() => undefined);
    return isWithinThisVersion;
  }

  /** Each step waits for the store by itself, so that the store's trouble is never taken for a crash. */
  async #runOnce(id: string, turn: Turn): Promise<boolean> {
    const runId = newId();
    const claim = (record: JobRecord) => (record.runId === runId ? undefined : this.#claim(record, runId));
    const claimed = await this.#persist(() => this.store.update(id, claim));
    if (claimed?.runId !== runId) return true;
    if (isFinished(claimed)) return this.#report(claimed);

    const run = new Run(this.store, claimed);
    const start = (await this.#persist(() => run.load())) ?? { state: 'queued' };
    const ending =
      'task' in start ? await run.solve(start, this.solvers, turn, this.#shutdown.signal) : start;
    const record = await this.#persist(() => run.save(ending));
    if (record && record.runId !== runId) await this.#persist(() => this.store.update(id, forgiveOneCrash));
    else if (record && isFinished(record)) this.#report(record);
    return !run.isBeyondThisVersion;
  }

  /** A job found `running` has lost its worker. */
  #claim(record: JobRecord, runId: string): Change {
    const mine = { format: 2, runId } as const;
    if (record.cancelRequested) return { ...mine, ...stopped('cancelled') };
    const crashes = record.crashes + (record.state === 'running' ? 1 : 0);
    if (crashes < this.settings.attempts) {
      const startedAt = record.startedAt ?? Date.now();
      return { ...mine, state: 'running', runs: record.runs + 1, crashes, startedAt };
    }
    const detail = `The job's worker died or hung ${crashes} times in a row. The instance may need more memory than a worker has.`;
    return { ...mine, crashes, ...failed(new Problem('worker_failed', detail)) };
  }

  #report({
    id,
    requestId,
    traceparent,
    state,
    stopReason,
    runs,
    spentMs,
    sizes: { n, m },
  }: JobRecord): true {
    const solveMs = Math.round(spentMs);
    this.log.info({ jobId: id, id: requestId, traceparent, state, n, m, runs, solveMs, stopReason }, 'job');
    this.metrics.jobsFinished.inc({ state });
    return true;
  }

  async #expireForEver(): Promise<void> {
    const { retentionMs } = this.settings;
    const { signal } = this.#shutdown;
    while (!signal.aborted) {
      const time = Date.now() - retentionMs;
      const finished = (await this.#persist(() => this.store.storage.finishedBefore(time))) ?? [];
      for (const id of [...finished, ...this.#dispatcher.takeDamagedBefore(time)])
        if (!signal.aborted) await this.#persist(() => this.store.remove(id));
      await pause(Math.min(60_000, 50 + retentionMs / 10), signal);
    }
  }

  #persist<Result>(action: () => Promise<Result>): Promise<Result | undefined> {
    return persist(action, this.#shutdown.signal, this.log);
  }
}

/** The job moved on while this process was cut off from the store. Its successor took that for a crash. */
function forgiveOneCrash({ crashes }: JobRecord): Change | undefined {
  return crashes > 0 ? { crashes: crashes - 1 } : undefined;
}
