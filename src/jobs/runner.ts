import { setMaxListeners } from 'node:events';
import type { Logger } from 'pino';
import type { Settings } from '../config/settings.js';
import { Problem } from '../errors.js';
import type { Metrics } from '../metrics.js';
import { type Accounts, fit } from '../queue/footprint.js';
import { HeldBytes } from '../queue/held-bytes.js';
import type { Turn } from '../queue/scheduler.js';
import type { Solvers } from '../queue/solvers.js';
import { Damaged } from '../stored/codec.js';
import { CallbackSender } from './callbacks/sender.js';
import type { Engine, JobHandler } from './engine.js';
import { pause } from '../queue/interruption.js';
import { keepTrying } from './keep-trying.js';
import { type Change, failed, isFinished, type JobRecord, newId, stopped } from './record.js';
import { demandOf, Run, type Start } from './run.js';
import type { JobStore } from './store.js';

/** The work that goes on without a request: running the stored jobs, calling back, and removing those that have expired. */
export class JobRunner {
  readonly #shutdown = new AbortController();
  /** Unfinished jobs whose records are damaged, and when each was submitted. They are removed at their time. */
  readonly #damaged = new Map<string, number>();
  #working: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly store: JobStore,
    private readonly engine: Engine,
    private readonly means: Accounts & { readonly solvers: Solvers },
    private readonly settings: Settings['jobs'],
    private readonly log: Logger,
    private readonly metrics: Metrics,
  ) {
    setMaxListeners(0, this.#shutdown.signal);
  }

  start(): void {
    const { engine, settings } = this;
    const { signal } = this.#shutdown;
    const handler: JobHandler = {
      scheduler: this.means.solvers.scheduler,
      run: async (id, turn) => signal.aborted || this.#runOnce(id, turn),
      skip: (id, cause, createdAt) => {
        this.log.warn({ jobId: id, cause: cause.detail }, 'job skipped');
        if (cause instanceof Damaged) this.#damaged.set(id, createdAt);
      },
    };
    const sender = new CallbackSender(this.store, settings, this.log, this.metrics);
    this.#working = Promise.all([
      settings.workers > 0 && engine.serveJobs(handler, signal),
      settings.callbacks.hosts.length > 0 &&
        engine.serveCallbacks((id) => sender.callBack(id, signal), signal),
      this.#expireForEver(),
    ]);
    // An operator should not have to wait for the first job to learn that the store will refuse it.
    if (settings.redis)
      this.store.backend
        .probe()
        .catch(({ cause }: Problem) => this.log.warn({ cause }, 'the job store takes no job'));
  }

  /** Resolves once each running job has been saved for the next process. */
  async stop(): Promise<void> {
    this.#shutdown.abort('shutdown');
    await this.#working;
  }

  /** Each step waits for the store by itself, so that the store's trouble is never taken for a crash. */
  async #runOnce(id: string, turn: Turn): Promise<boolean> {
    const runId = newId();
    const claim = (record: JobRecord) => (record.runId === runId ? undefined : this.#claim(record, runId));
    const claimed = await this.#keepTrying(() => this.store.update(id, claim));
    if (claimed?.runId !== runId) return true;
    if (isFinished(claimed)) return this.#report(claimed);

    const run = new Run(this.store, claimed);
    const start = (await this.#keepTrying(() => run.load())) ?? { state: 'queued' };
    const ending = 'task' in start ? await this.#solve(run, start, turn) : start;
    const record = await this.#keepTrying(() => run.save(ending));
    if (record && record.runId !== runId)
      await this.#keepTrying(() => this.store.update(id, forgiveOneCrash));
    else if (record && isFinished(record)) this.#report(record);
    if (run.isBeyondThisVersion)
      this.log.warn({ jobId: id, cause: 'Its task is from a later version.' }, 'job skipped');
    return !run.isBeyondThisVersion;
  }

  /** What the account for work cannot hold is taken from that of the requests. */
  async #solve(run: Run, start: Start, turn: Turn): Promise<Change> {
    const held = new HeldBytes(this.means.queueBytes, run.record.owner);
    held.record(turn.bytes - Math.min(turn.bytes, this.means.workMemory.capacity));
    return run.solve(start, this.means.solvers, turn, this.#shutdown.signal).finally(() => held.release());
  }

  /** A job found `running` has lost its worker. */
  #claim(record: JobRecord, runId: string): Change {
    if (record.cancelRequested) return { runId, ...stopped('cancelled') };
    try {
      fit(this.means, { heldBytes: 0, leastBytes: demandOf(record).leastBytes });
    } catch (error) {
      // A process with more memory accepted it. Here it could take the other jobs down with it.
      return { runId, ...failed(error as Problem) };
    }
    const crashes = record.crashes + (record.state === 'running' ? 1 : 0);
    if (crashes < this.settings.attempts) {
      const startedAt = record.startedAt ?? Date.now();
      return { runId, state: 'running', runs: record.runs + 1, crashes, startedAt };
    }
    const detail = `The job's worker died or hung ${crashes} times in a row. The instance may need more memory than a worker has.`;
    return { runId, crashes, ...failed(new Problem('worker_failed', detail)) };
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
      const finished = (await this.#keepTrying(() => this.store.backend.finishedBefore(time))) ?? [];
      const damaged = [...this.#damaged].filter(
        ([id, createdAt]) => createdAt < time && this.#damaged.delete(id),
      );
      for (const id of [...finished, ...damaged.map(([id]) => id)])
        if (!signal.aborted) await this.#keepTrying(() => this.store.remove(id));
      await pause(Math.min(60_000, 50 + retentionMs / 10), signal);
    }
  }

  #keepTrying<Result>(action: () => Promise<Result>): Promise<Result | undefined> {
    return keepTrying(action, this.#shutdown.signal, this.log);
  }
}

/** The job moved on while this process was cut off from the store. Its successor took that for a crash. */
function forgiveOneCrash({ crashes }: JobRecord): Change | undefined {
  return crashes > 0 ? { crashes: crashes - 1 } : undefined;
}
