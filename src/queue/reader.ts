import type { Upload } from '../tasks/task.js';
import { interrupted, onAbort } from './interruption.js';
import type { Reading, ReadOrder } from './orders.js';
import type { StoredParcel } from './parcel.js';
import { Pool, type PoolOptions } from './pool.js';
import { movable } from './protocol.js';
import { isForm, read } from './read.js';

/** Up to these sizes, reading takes about as long as the trip to a thread and back. */
const INLINE_BYTES = 2 * 1024;
const INLINE_JUDGE_TEXT_BYTES = 32 * 1024;
/** A header of three small numbers, which keeps the work that grows with N small as well. */
const SMALL_JUDGE_HEADER = /^\d{1,4} +\d{1,4} +\d+\r?\n/;
/** A tenth of the speed of the slowest format. */
const SLOWEST_BYTES_PER_MS = 500;

/** Reads requests on threads that solve nothing, so a bad file is refused at once while every worker is busy. */
export class Reader {
  readonly pool: Pool<ReadOrder, Reading>;

  constructor(private readonly options: PoolOptions) {
    this.pool = new Pool(options);
  }

  read(order: ReadOrder & { forStore: true }, signal: AbortSignal): Promise<Reading<StoredParcel>>;
  read(order: ReadOrder, signal: AbortSignal): Promise<Reading>;
  read(order: ReadOrder, signal: AbortSignal): Promise<Reading> {
    return isQuick(order.upload) ? read(order) : this.#readOnThread(order, signal);
  }

  async #readOnThread(order: ReadOrder, signal: AbortSignal): Promise<Reading> {
    const { upload, limits } = order;
    const thread = await this.pool.acquire(signal);
    const expectedMs = (mayInflate(upload) ? limits.bodyBytes : upload.body.length) / SLOWEST_BYTES_PER_MS;
    const call = { buffers: movable(upload.body), expectedMs, graceMs: this.options.watchdogGraceMs };
    const reading = thread.call(order, call).finally(() => this.pool.release(thread));
    // Reading cannot be stopped half way, but nobody need wait for it.
    return new Promise((resolve, reject) => {
      const stopListening = onAbort(signal, () => reject(interrupted(signal)));
      void reading.then(resolve, reject).then(stopListening);
    });
  }
}

function mayInflate(upload: Upload): boolean {
  return upload.body[0] === 0x1f || isForm(upload);
}

function isQuick(upload: Upload): boolean {
  const { body } = upload;
  if (body.length > INLINE_JUDGE_TEXT_BYTES || mayInflate(upload)) return false;
  return body.length <= INLINE_BYTES || SMALL_JUDGE_HEADER.test(String.fromCharCode(...body.subarray(0, 32)));
}
