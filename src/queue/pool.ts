import { Problem } from '../errors.js';
import { interrupted, onAbort } from './interruption.js';
import { Thread, type ThreadOptions } from './thread.js';

export interface PoolOptions extends ThreadOptions {
  /** Threads beyond the minimum start when someone waits, and stop once they have gone unused for a while. */
  readonly minThreads: number;
  readonly maxThreads: number;
  /** How long someone waits before such a thread starts. */
  readonly growAfterMs?: number;
  /** How far past its expected time a call may run before its thread is taken to have hung. */
  readonly watchdogGraceMs: number;
  readonly onFailure: (cause: Error) => void;
}

const SPARE_IDLE_MS = 10_000;
/** A thread that cannot even start is retried at this pace, not in a tight loop. */
const RESTART_DELAY_MS = 1000;

/** Lends warm threads, first come first served, and replaces those that fail. */
export class Pool<Input, Output, Update = never> {
  /** Settles when the first threads are warm, or when one of them fails to start. */
  readonly started: Promise<unknown>;
  readonly #threads = new Set<Thread<Input, Output, Update>>();
  /** A stack, so that the thread with the warmest caches goes out first. */
  #idle: Thread<Input, Output, Update>[] = [];
  /** A Set keeps the order of arrival, and lets anyone leave in constant time. */
  readonly #waiters = new Set<(thread: Thread<Input, Output, Update>) => void>();
  readonly #borrowed = new Set<Thread<Input, Output, Update>>();
  /** Fires when some thread has not been needed for `SPARE_IDLE_MS`. */
  readonly #trimmer = setTimeout(() => this.#trim(), SPARE_IDLE_MS).unref();
  #starting = 0;
  #closed = false;

  constructor(private readonly options: PoolOptions) {
    this.started = Promise.all(Array.from({ length: options.minThreads }, () => this.#spawn()));
  }

  get waiting(): number {
    return this.#waiters.size;
  }

  get warm(): number {
    return this.#threads.size - this.#starting;
  }

  get busy(): number {
    return this.warm - this.#idle.length;
  }

  /** Waits for a thread, which must be given back with `release`. */
  acquire(signal: AbortSignal, maxWaitMs = Infinity): Promise<Thread<Input, Output, Update>> {
    if (signal.aborted) return Promise.reject(interrupted(signal));
    const idle = this.#idle.pop();
    if (idle) return Promise.resolve(idle);

    return new Promise((resolve, reject) => {
      const stopWaiting = () => {
        this.#waiters.delete(waiter);
        clearTimeout(timer);
        clearTimeout(grower);
        stopListening();
      };
      const waiter = (thread: Thread<Input, Output, Update>) => {
        stopWaiting();
        resolve(thread);
      };
      const giveUp = (problem: Problem) => {
        stopWaiting();
        reject(problem);
      };
      // A thread on loan counts as idle: it is back within a slice of work, so even `maxWaitMs=0` gets it.
      const isTimed = !this.#recallOne() && Number.isFinite(maxWaitMs);
      const timer = isTimed ? setTimeout(() => giveUp(waitedTooLong(maxWaitMs)), maxWaitMs) : undefined;
      const stopListening = onAbort(signal, () => giveUp(interrupted(signal)));
      const grower = setTimeout(() => this.#replenish(), this.options.growAfterMs);
      this.#waiters.add(waiter);
    });
  }

  /** Takes a thread only if it is idle. It is interrupted as soon as anyone waits for one. */
  borrow(): Thread<Input, Output, Update> | undefined {
    const thread = this.#idle.pop();
    if (thread) this.#borrowed.add(thread);
    return thread;
  }

  release(thread: Thread<Input, Output, Update>): void {
    this.#borrowed.delete(thread);
    if (!this.#threads.has(thread)) return;
    if (this.#idle.length === 0) this.#trimmer.refresh();
    const [waiter] = this.#waiters;
    if (waiter) waiter(thread);
    else this.#idle.push(thread);
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#trimmer);
    await Promise.all([...this.#threads].map((thread) => thread.stop()));
  }

  #recallOne(): boolean {
    const [thread] = this.#borrowed;
    thread?.interrupt('cancelled');
    return this.#borrowed.delete(thread);
  }

  #replenish(): void {
    const { minThreads, maxThreads } = this.options;
    const wanted = Math.min(maxThreads, Math.max(minThreads, this.warm + this.waiting));
    // A failure to start has been reported through `onFailure`.
    while (!this.#closed && this.#threads.size < wanted) this.#spawn().catch(() => undefined);
  }

  #spawn(): Promise<void> {
    return new Promise((resolve, reject) => {
      let isReady = false;
      const thread: Thread<Input, Output, Update> = new Thread(this.options, {
        onReady: () => {
          isReady = true;
          this.#starting--;
          this.release(thread);
          resolve();
        },
        onFailure: (cause) => {
          if (!isReady) this.#starting--;
          this.#forget(thread);
          this.options.onFailure(cause);
          setTimeout(() => this.#replenish(), isReady ? 0 : RESTART_DELAY_MS).unref();
          reject(cause);
        },
      });
      this.#threads.add(thread);
      this.#starting++;
    });
  }

  #trim(): void {
    const [coldest] = this.#idle;
    if (!coldest || this.#threads.size <= this.options.minThreads) return;
    this.#forget(coldest);
    void coldest.stop();
    this.#trimmer.refresh();
  }

  #forget(thread: Thread<Input, Output, Update>): void {
    this.#threads.delete(thread);
    this.#idle = this.#idle.filter((other) => other !== thread);
  }
}

function waitedTooLong(maxWaitMs: number): Problem {
  return new Problem(
    'queue_timeout',
    `No worker came free within maxWaitMs=${maxWaitMs}. Send the request again later, allow a longer wait, or submit it as a job.`,
  );
}
