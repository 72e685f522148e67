import type { Problem } from '../../errors.js';
import { interrupted, onAbort } from '../interruption.js';
import { Thread, type ThreadOptions, workerFailed } from './thread.js';

export interface PoolOptions extends ThreadOptions {
  /** These are kept warm. Others start when someone waits, and stop once they have gone unused for a while. */
  readonly minThreads: number;
  readonly warmsUp: boolean;
  readonly onFailure: (cause: Error) => void;
}

const EXTRA_IDLE_MS = 10_000;
/** A thread that cannot even start is retried at this pace, not in a tight loop. */
const RESTART_DELAY_MS = 1000;

interface Waiter<Lent> {
  take(thread: Lent): void;
  giveUp(problem: Problem): void;
}

/** Lends threads, first come first served, and replaces those that fail. Its user bounds how many it asks for. */
export class Pool<Input, Output, Update = never> {
  /** Settles when the first threads are warm, or when one of them fails to start. */
  readonly started: Promise<unknown>;
  readonly #threads = new Set<Thread<Input, Output, Update>>();
  /** A stack, so that the thread with the warmest caches goes out first. */
  #idle: Thread<Input, Output, Update>[] = [];
  readonly #waiters = new Set<Waiter<Thread<Input, Output, Update>>>();
  /** Fires when some thread has not been needed for `EXTRA_IDLE_MS`. */
  readonly #trimmer = setTimeout(() => this.#trim(), EXTRA_IDLE_MS).unref();
  #starting = 0;
  #closed = false;

  constructor(private readonly options: PoolOptions) {
    this.started = Promise.all(Array.from({ length: options.minThreads }, () => this.#spawn()));
  }

  get warm(): number {
    return this.#threads.size - this.#starting;
  }

  get busy(): number {
    return this.warm - this.#idle.length;
  }

  /** Gives a thread, for `release` to take back. If none has come free after `growAfterMs`, one is started. */
  acquire(signal: AbortSignal, growAfterMs: number): Promise<Thread<Input, Output, Update>> {
    if (signal.aborted) return Promise.reject(interrupted(signal));
    const idle = this.#idle.pop();
    if (idle) return Promise.resolve(idle);

    return new Promise((resolve, reject) => {
      const settle =
        <Value>(how: (value: Value) => void) =>
        (value: Value) => {
          this.#waiters.delete(waiter);
          clearTimeout(grower);
          stopListening();
          how(value);
        };
      const waiter = { take: settle(resolve), giveUp: settle(reject) };
      const stopListening = onAbort(signal, () => waiter.giveUp(interrupted(signal)));
      const grower = setTimeout(() => this.#replenish(), growAfterMs);
      this.#waiters.add(waiter);
    });
  }

  release(thread: Thread<Input, Output, Update>): void {
    if (!this.#threads.has(thread)) return;
    if (this.#idle.length === 0) this.#trimmer.refresh();
    const [waiter] = this.#waiters;
    if (waiter) waiter.take(thread);
    else this.#idle.push(thread);
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#trimmer);
    await Promise.all([...this.#threads].map((thread) => thread.stop()));
  }

  #replenish(): void {
    const wanted = Math.max(this.options.minThreads, this.warm + this.#waiters.size);
    // A failure to start has been reported through `onFailure`.
    while (!this.#closed && this.#threads.size < wanted) this.#spawn().catch(() => undefined);
  }

  #spawn(): Promise<void> {
    return new Promise((resolve, reject) => {
      let isReady = false;
      const warmsUp = this.options.warmsUp && this.#waiters.size === 0;
      const thread: Thread<Input, Output, Update> = new Thread(this.options, warmsUp, {
        onReady: () => {
          isReady = true;
          this.#starting--;
          this.release(thread);
          resolve();
        },
        onFailure: (cause) => {
          this.#forget(thread);
          this.options.onFailure(cause);
          setTimeout(() => this.#replenish(), isReady ? 0 : RESTART_DELAY_MS).unref();
          if (isReady) return;
          this.#starting--;
          const [waiter] = this.#waiters;
          waiter?.giveUp(workerFailed('could not start'));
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
