import { Problem } from '../errors.js';
import { shuttingDown } from './interruption.js';

/** A request's claim on the service, from its first byte to the end of its reply. */
export interface Place {
  /** Fires when the caller leaves or the service shuts down. */
  readonly signal: AbortSignal;
  /** Sets the bytes that the request holds, and throws `queue_full` if they do not fit. */
  claim(bytes: number): void;
  /** Sets the bytes of something that already exists, which refusing would not free. */
  record(bytes: number): void;
  cancel(): void;
  leave(): void;
}

/** Bounds the requests in the service, in count and in bytes, whatever stage they are at. */
export class Admission {
  readonly #places = new Set<AbortController>();
  #bytes = 0;
  #closed = false;

  constructor(
    private readonly maxRequests: number,
    private readonly maxBytes = Infinity,
  ) {}

  get requests(): number {
    return this.#places.size;
  }

  get bytes(): number {
    return this.#bytes;
  }

  /** `announcedBytes` must fit now, but is not set aside: a promise of bytes costs the caller nothing. */
  enter(announcedBytes = 0): Place {
    if (this.#closed) throw shuttingDown();
    if (this.requests >= this.maxRequests) {
      throw queueFull(`The service already holds ${this.maxRequests} such requests, which is its limit.`);
    }
    this.#demandRoom(announcedBytes);

    const controller = new AbortController();
    this.#places.add(controller);
    let heldBytes = 0;
    const record = (bytes: number) => {
      if (!this.#places.has(controller)) return;
      this.#bytes += bytes - heldBytes;
      heldBytes = bytes;
    };
    return {
      signal: controller.signal,
      record,
      claim: (bytes) => {
        this.#demandRoom(bytes - heldBytes);
        record(bytes);
      },
      cancel: () => controller.abort('cancelled'),
      leave: () => {
        record(0);
        this.#places.delete(controller);
      },
    };
  }

  /** Refuses newcomers, and tells everyone inside to finish. */
  close(): void {
    this.#closed = true;
    for (const controller of this.#places) controller.abort('shutdown');
  }

  #demandRoom(extraBytes: number): void {
    if (extraBytes <= 0 || this.#bytes + extraBytes <= this.maxBytes) return;
    throw queueFull(
      `The queue holds ${this.#bytes} of its ${this.maxBytes} bytes, and this request needs ${extraBytes} more.`,
    );
  }
}

function queueFull(cause: string): Problem {
  return new Problem('queue_full', `${cause} Send it again after the time in Retry-After.`);
}
