import { Problem } from '../errors.js';
import { onAbort } from '../queue/interruption.js';
import type { Report, Snapshot } from '../queue/orders.js';
import type { Solvers } from '../queue/solvers.js';
import { pause } from './pause.js';
import { type Change, failed, type JobRecord, stopped } from './record.js';
import { type JobStore, update } from './store.js';

/** How often a run saves a new best set, and looks whether it has been cancelled, deleted or taken over. */
const CHECK_MS = 100;
/** How often it saves the time spent when there is nothing else to save. */
const SAVE_MS = 1000;
/** A run that lasts this long shows that the job is not what killed the earlier workers. */
const HEALTHY_RUN_MS = 60_000;

/** One stretch of a job on one thread, from its last snapshot to its end or its interruption. */
export class Run {
  readonly #stop = new AbortController();
  #unsaved?: Snapshot;
  #startedAt?: number;
  #endedAt?: number;
  #savedAt = performance.now();

  /** `record` is the job as this run claimed it. */
  constructor(
    private readonly store: JobStore,
    private readonly record: JobRecord,
  ) {}

  /** Solves while saving snapshots, and returns the change that ends the run: pass it to `save`. */
  async solve(solvers: Solvers, shutdown: AbortSignal): Promise<Change> {
    const { id, summary, readMs, spentMs, createdAt, startedAt = createdAt } = this.record;
    const [task, resume] = await Promise.all([
      this.store.readPart(id, 'task'),
      this.store.readPart(id, 'resume'),
    ]);
    if (!task)
      return failed(new Problem('internal', 'The store has lost the instance. Submit the job again.'));

    const stopListening = onAbort(shutdown, () => this.#stop.abort('shutdown'));
    const over = new AbortController();
    const checking = this.#checkUntil(over.signal);
    try {
      const report = await solvers.run({
        parcel: { summary, task },
        purpose: { to: 'store', history: { resume, spentMs } },
        timing: { readMs, queuedMs: startedAt - createdAt },
        signal: this.#stop.signal,
        onStart: () => (this.#startedAt = performance.now()),
        onProgress: ({ snapshot }) => (this.#unsaved = snapshot),
      });
      return this.#conclude(report);
    } catch (error) {
      return this.#concludeWithout(error);
    } finally {
      this.#endedAt = performance.now();
      stopListening();
      over.abort();
      await checking;
    }
  }

  /** Writes only while the job is still this run's. */
  async save(change: Change): Promise<JobRecord | undefined> {
    const snapshot = this.#unsaved;
    const now = this.#endedAt ?? performance.now();
    const runMs = now - (this.#startedAt ?? now);
    const progress = { spentMs: this.record.spentMs + runMs, ...(runMs > HEALTHY_RUN_MS && { crashes: 0 }) };
    const decide = (record: JobRecord) => (this.#owns(record) ? { ...progress, ...change } : undefined);
    const record = await update(this.store, this.record.id, decide, snapshot);
    if (this.#unsaved === snapshot) this.#unsaved = undefined;
    this.#savedAt = performance.now();
    return record;
  }

  #conclude({ snapshot, stopReason }: Report): Change {
    this.#unsaved = snapshot;
    return !stopReason || stopReason === 'shutdown' ? { state: 'queued' } : stopped(stopReason);
  }

  #concludeWithout(error: unknown): Change {
    if (!(error instanceof Problem)) throw error;
    if (error.code === 'shutting_down') return { state: 'queued' };
    if (this.#stop.signal.reason === 'cancelled') return stopped('cancelled');
    // The job stays `running`, so that the next claim counts a crash, as it would after the death of a process.
    return error.code === 'worker_failed' ? {} : failed(error);
  }

  async #checkUntil(over: AbortSignal): Promise<void> {
    for (await pause(CHECK_MS, over); !over.aborted; await pause(CHECK_MS, over)) {
      try {
        const isDue = this.#unsaved || performance.now() - this.#savedAt >= SAVE_MS;
        const record = await (isDue ? this.save({}) : this.store.read(this.record.id));
        if (!record || !this.#owns(record) || record.cancelRequested) this.#stop.abort('cancelled');
      } catch {
        // The search goes on while the store is away, and its best set is saved when the store is back.
      }
    }
  }

  #owns(record: JobRecord): boolean {
    return record.state === 'running' && record.runs === this.record.runs;
  }
}
