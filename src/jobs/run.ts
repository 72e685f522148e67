import { Problem } from '../errors.js';
import { onAbort, pause } from '../queue/interruption.js';
import { share } from '../queue/messages/packed-task.js';
import type { Snapshot, WorkerResult } from '../queue/messages/requests.js';
import type { Demand, Turn } from '../queue/scheduler.js';
import type { Solvers } from '../queue/solvers.js';
import { Damaged } from '../stored/codec.js';
import { searchCost } from '../tasks/cost.js';
import { type Change, failed, type JobRecord, stopped } from './record.js';
import type { JobStore } from './store.js';

/** How often a run saves a new best set, and looks whether it has been cancelled, deleted or taken over. */
const CHECK_MS = 100;
/** How often it saves the time spent when there is nothing else to save. */
const SAVE_MS = 1000;
/** A run that lasts this long shows that the job is not what killed the earlier workers. */
const HEALTHY_RUN_MS = 60_000;
/** The task as the store sends it, in shared memory, and as the thread's own. */
export const TASK_COPIES = 3;

export function demandOf({
  owner,
  sizes,
  taskBytes,
  replyBytes,
}: Pick<JobRecord, 'owner' | 'sizes' | 'taskBytes' | 'replyBytes'>): Demand {
  const { runMs, leastBytes, mostBytes } = searchCost(sizes, sizes.timeBudgetMs, replyBytes);
  const heldBytes = TASK_COPIES * taskBytes + 2 * replyBytes;
  return { owner, runMs, leastBytes: leastBytes + heldBytes, mostBytes: mostBytes + heldBytes };
}

export interface Start {
  readonly task: Uint8Array;
  readonly resume?: Uint8Array;
}

/** One stretch of a job on one thread, from its last snapshot to its end or its interruption. */
export class Run {
  /** Set if the task holds something that only a later version knows. */
  isBeyondThisVersion = false;
  readonly #stop = new AbortController();
  #unsaved?: Snapshot;
  #startedAt?: number;
  #endedAt?: number;
  #savedAt = performance.now();

  /** `record` is the job as this run claimed it. */
  constructor(
    private readonly store: JobStore,
    readonly record: JobRecord,
  ) {}

  /** Gives what the run starts from, or the change that ends it if the task is damaged or gone. */
  async load(): Promise<Start | Change> {
    const read = (part: 'task' | 'resume') =>
      this.store.readPart(this.record.id, part).then(
        (bytes) => bytes && share(bytes),
        (error: unknown) => {
          if (!(error instanceof Damaged)) throw error;
        },
      );
    const task = await read('task');
    // Without its resume point the job starts afresh, on the rest of its budget.
    return task ? { task, resume: (await read('resume')) ?? undefined } : failed(new Damaged('task'));
  }

  /** Solves while saving snapshots, and returns the change that ends the run: pass it to `save`. */
  async solve({ task, resume }: Start, solvers: Solvers, turn: Turn, shutdown: AbortSignal): Promise<Change> {
    const { sizes, readMs, spentMs, createdAt, startedAt = createdAt } = this.record;
    const stopListening = onAbort(shutdown, () => this.#stop.abort('shutdown'));
    const over = new AbortController();
    const watching = Promise.all([
      this.#repeat(() => this.#stopIfUnwanted(), over.signal),
      this.#repeat(() => this.#saveIfDue(), over.signal),
    ]);
    try {
      const result = await solvers.runIn(turn, {
        demand: demandOf(this.record),
        summary: sizes,
        payload: { form: 'stored', bytes: task },
        goal: { to: 'snapshot', resume, spentMs },
        timing: { readMs, queuedMs: startedAt - createdAt },
        signal: this.#stop.signal,
        onStart: () => (this.#startedAt = performance.now()),
        onProgress: ({ snapshot }) => (this.#unsaved = snapshot),
      });
      return this.#conclude(result);
    } catch (error) {
      return this.#concludeWithout(error);
    } finally {
      this.#endedAt = performance.now();
      stopListening();
      over.abort();
      await watching;
    }
  }

  /** Writes only while the job is still this run's. */
  async save(change: Change): Promise<JobRecord | undefined> {
    const snapshot = this.#unsaved;
    const now = this.#endedAt ?? performance.now();
    const runMs = now - (this.#startedAt ?? now);
    const progress = { spentMs: this.record.spentMs + runMs, ...(runMs > HEALTHY_RUN_MS && { crashes: 0 }) };
    const decide = (record: JobRecord) => (this.#owns(record) ? { ...progress, ...change } : undefined);
    const record = await this.store.update(this.record.id, decide, snapshot);
    if (this.#unsaved === snapshot) this.#unsaved = undefined;
    this.#savedAt = performance.now();
    return record;
  }

  #conclude({ snapshot, stopReason }: WorkerResult): Change {
    this.#unsaved = snapshot;
    return !stopReason || stopReason === 'shutdown' ? { state: 'queued' } : stopped(stopReason);
  }

  #concludeWithout(error: unknown): Change {
    if (!(error instanceof Problem)) throw error;
    if (this.#stop.signal.reason === 'cancelled') return stopped('cancelled');
    // A part with a checksum was whole when it was read, so only its novelty can have stopped the decoder.
    this.isBeyondThisVersion =
      error.code === 'store_unavailable' && this.record.checksums?.task !== undefined;
    if (error.code === 'shutting_down' || this.isBeyondThisVersion) return { state: 'queued' };
    // The job stays `running`, so that the next claim counts a crash, as it would after the death of a process.
    return error.code === 'worker_failed' ? {} : failed(error);
  }

  async #stopIfUnwanted(): Promise<void> {
    const record = await this.store.read(this.record.id).catch((error: unknown) => {
      if (!(error instanceof Damaged)) throw error;
    });
    if (!record || !this.#owns(record) || record.cancelRequested) this.#stop.abort('cancelled');
  }

  async #saveIfDue(): Promise<void> {
    if (this.#unsaved || performance.now() - this.#savedAt >= SAVE_MS) await this.save({});
  }

  async #repeat(step: () => Promise<void>, over: AbortSignal): Promise<void> {
    // The search goes on while the store is away, and its best set is saved when the store is back.
    for (await pause(CHECK_MS, over); !over.aborted; await pause(CHECK_MS, over))
      await step().catch(() => undefined);
  }

  #owns(record: JobRecord): boolean {
    return record.state === 'running' && record.runs === this.record.runs;
  }
}
