import type { Cost } from '../tasks/cost.js';
import { Account } from './account.js';

/** Work that needs no more never waits for memory. The number of threads bounds it. */
const SMALL_BYTES = 8 * 2 ** 20;

export interface Grant {
  readonly bytes: number;
  release(): void;
}

/** The memory that threads use while they read, solve and write. All pools draw on the one account. */
export class WorkMemory {
  readonly #account: Account;
  /** Work may have this much for its optional methods without taking what another thread would need. */
  readonly #portionBytes: number;
  readonly #listeners: (() => void)[] = [];
  #largeGrants = 0;

  constructor(
    readonly capacity: number,
    callers: number,
    threads: number,
  ) {
    this.#account = new Account(capacity, callers);
    this.#portionBytes = Math.floor(this.#account.shares.common / threads);
  }

  get bytes(): number {
    return this.#account.total;
  }

  onRelease(listener: () => void): void {
    this.#listeners.push(listener);
  }

  /** Work that is larger than a caller's share runs while no other large work does. `fit` bounds how large. */
  take(owner: string, { leastBytes, mostBytes }: Pick<Cost, 'leastBytes' | 'mostBytes'>): Grant | undefined {
    const room = this.#account.room(owner);
    const isLarge = leastBytes > SMALL_BYTES;
    if (isLarge && leastBytes > room && this.#largeGrants > 0) return undefined;

    const bytes = Math.max(leastBytes, Math.min(mostBytes, leastBytes + this.#portionBytes, room));
    const holding = this.#account.open(owner);
    holding.record(bytes);
    this.#largeGrants += Number(isLarge);
    const release = () => {
      holding.record(0);
      this.#largeGrants -= Number(isLarge);
      for (const listener of this.#listeners) listener();
    };
    return { bytes, release };
  }
}
