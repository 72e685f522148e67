import { Problem } from '../errors.js';
import { Account } from './account.js';
import { shuttingDown } from './interruption.js';

/** A request's place in the service, from its first byte to the end of its reply. */
export interface Place {
  readonly owner: string;
  /** Fires when the caller leaves, or when shutdown can wait no longer. */
  readonly signal: AbortSignal;
  cancel(): void;
  leave(): void;
}

/** Bounds the requests in the service, whatever stage they are at. */
export class Admission {
  readonly #places: Account;
  readonly #inside = new Set<AbortController>();
  #isClosed = false;

  constructor(maxRequests: number, callers: number) {
    this.#places = new Account(maxRequests, callers);
  }

  get requests(): number {
    return this.#inside.size;
  }

  enter(owner: string): Place {
    if (this.#isClosed) throw shuttingDown();
    const holding = this.#places.open(owner);
    if (!holding.claim(1)) {
      throw queueFull(`The service holds ${this.requests} such requests${limitOf(this.#places)}.`);
    }
    const controller = new AbortController();
    this.#inside.add(controller);
    return {
      owner,
      signal: controller.signal,
      cancel: () => controller.abort('cancelled'),
      leave: () => {
        holding.record(0);
        this.#inside.delete(controller);
      },
    };
  }

  /** Refuses newcomers. */
  close(): void {
    this.#isClosed = true;
  }

  /** Tells everyone inside to finish. */
  interrupt(): void {
    for (const controller of this.#inside) controller.abort('shutdown');
  }
}

export function limitOf({ shares: { capacity, common } }: Account): string {
  return ` of its ${capacity}${common < capacity ? `, of which ${capacity - common} are kept for other API keys` : ''}`;
}

export function queueFull(cause: string): Problem {
  return new Problem('queue_full', `${cause} Send it again after the time in Retry-After.`);
}
