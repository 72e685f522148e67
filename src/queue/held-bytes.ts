// The bytes that the HTTP thread holds for callers: bodies, tasks, replies and jobs' results.
import { Account, type Holding } from './account.js';
import { limitOf, queueFull } from './admission.js';
import { interrupted, onAbort } from './interruption.js';

/** Large holdings leave this share of the account, up to this many bytes, so that small requests still get in. */
const [KEPT_SHARE, MOST_KEPT_BYTES] = [1 / 32, 4 * 2 ** 20];
/** So many small holdings fit into what is kept, at the least. */
const SMALL_HOLDINGS = 4;

interface Waiter {
  readonly heldBytes: number;
  readonly wantedBytes: number;
  retry(): void;
}

export class QueueBytes extends Account {
  readonly waiters = new Set<Waiter>();
  readonly keptBytes = Math.floor(Math.min(KEPT_SHARE * this.shares.common, MOST_KEPT_BYTES));
  /** No holding counts for more. It leaves room for the small ones that are there, and for those to come. */
  readonly largestBytes = this.shares.common - 2 * this.keptBytes;

  /** Whether all who wait would still be served, once everyone else has left. */
  admits(waiter: Waiter): boolean {
    const all = [...this.waiters, waiter];
    const heldBytes = all.reduce((sum, { heldBytes }) => sum + heldBytes, 0);
    return all.every(
      (each) => heldBytes - each.heldBytes + each.wantedBytes <= this.largestBytes + this.keptBytes,
    );
  }
}

/** What one request holds. */
export class HeldBytes {
  readonly #holding: Holding;
  #bytes = 0;
  #isReleased = false;

  constructor(
    private readonly account: QueueBytes,
    private readonly owner: string,
  ) {
    this.#holding = account.open(owner);
  }

  /** Call it before the bytes are made. Throws `queue_full` if there is no room for them. */
  claim(bytes: number): void {
    if (!this.#take(bytes)) throw this.#full(bytes);
  }

  /** The same, but it first waits up to `maxWaitMs` for others to give room back. */
  async claimWithin(bytes: number, maxWaitMs: number, signal: AbortSignal): Promise<void> {
    if (this.#take(bytes)) return;
    const { waiters } = this.account;
    await new Promise<void>((resolve, reject) => {
      const leave = (problem?: Error) => {
        clearTimeout(timer);
        waiters.delete(waiter);
        queueMicrotask(() => stopListening());
        if (problem) reject(problem);
        else resolve();
      };
      const retry = () => this.#take(bytes) && leave();
      const waiter = { heldBytes: this.#bytes, wantedBytes: this.#counted(bytes), retry };
      if (!this.account.admits(waiter)) throw this.#full(bytes);
      waiters.add(waiter);
      const timer = setTimeout(() => leave(this.#full(bytes)), Math.max(0, maxWaitMs));
      const stopListening = onAbort(signal, () => leave(interrupted(signal)));
    });
  }

  /** For bytes that exist already, which refusing would not free. */
  record(bytes: number): void {
    if (this.#isReleased) return;
    const before = this.#bytes;
    this.#holding.record((this.#bytes = this.#counted(bytes)));
    if (this.#bytes < before) for (const waiter of this.account.waiters) waiter.retry();
  }

  release(): void {
    this.record(0);
    this.#isReleased = true;
  }

  #take(bytes: number): boolean {
    const { keptBytes } = this.account;
    const growth = this.#counted(bytes) - this.#bytes;
    const left = bytes > keptBytes / SMALL_HOLDINGS ? keptBytes : 0;
    const fits = this.#isReleased || growth <= 0 || growth + left <= this.account.room(this.owner);
    if (fits) this.record(bytes);
    return fits;
  }

  #counted(bytes: number): number {
    return Math.min(Math.ceil(bytes), this.account.largestBytes);
  }

  #full(bytes: number): Error {
    const held = `The queue holds ${this.account.total} bytes${limitOf(this.account)}`;
    return queueFull(`${held}, and this request needs ${Math.ceil(bytes)}.`);
  }
}
