import { mayInflate, readingBytes } from '../formats/cost.js';
import type { Upload } from '../tasks/task.js';
import { interrupted, onAbort } from './interruption.js';
import { movable } from './messages/protocol.js';
import { isForm, read } from './messages/read.js';
import type { ReadOutcome, ReadRequest, ReadResult } from './messages/requests.js';
import type { Wait } from './scheduler.js';
import { LARGE_WORK_BYTES, Workforce } from './workforce.js';

/** Up to these sizes, reading takes about as long as the trip to a thread and back. */
const INLINE_BYTES = 2 * 1024;
const INLINE_JUDGE_TEXT_BYTES = 32 * 1024;
/** A header of three small numbers, which keeps the work that grows with N small as well. */
const SMALL_JUDGE_HEADER = /^\d{1,4} +\d{1,4} +\d+\r?\n/;
/** The speed of the slowest format. The watchdog allows for a tenth of it. */
const SLOWEST_BYTES_PER_MS = 5000;
/** About how far text inflates. Memory is reserved for a guess, which grows by this much until the body fits. */
const GUESS_GROWTH = 16;

export type Read = ReadResult & { readonly queuedMs: number };

/** Reads requests on threads that solve nothing, so a bad file is refused at once while every worker is busy. */
export class Reader extends Workforce<ReadRequest, ReadOutcome> {
  /** `maxWaitMs` is asked for only if the body must go to a thread. */
  async read(
    request: ReadRequest,
    owner: string,
    signal: AbortSignal,
    maxWaitMs: () => number,
  ): Promise<Read> {
    if (isQuick(request.upload)) return { queuedMs: 0, ...(await read(request)) };

    const { bodyBytes } = request.limits;
    const wait = { signal, maxWaitMs: maxWaitMs(), waitedMs: 0 };
    let { upload } = request;
    for (let guess = firstGuess(upload.body); ; guess *= GUESS_GROWTH) {
      const bytes = Math.min(guess, bodyBytes);
      const isGuess = bytes < bodyBytes && mayGrow(upload);
      const limits = isGuess ? { ...request.limits, bodyBytes: bytes } : request.limits;
      const outcome = await this.#readOnThread({ ...request, upload, limits, isGuess }, bytes, owner, wait);
      if (!('unread' in outcome)) return { ...outcome, queuedMs: wait.waitedMs };
      upload = { ...upload, body: outcome.unread };
    }
  }

  /** Adds its own wait to `wait.waitedMs`. */
  async #readOnThread(request: ReadRequest, bytes: number, owner: string, wait: Wait & { waitedMs: number }) {
    const { signal } = wait;
    const arrival = performance.now();
    // A form's parts are copied out of it before they are read.
    const leastBytes = readingBytes(bytes, request.limits) + (isForm(request.upload) ? bytes : 0);
    const runMs = bytes / SLOWEST_BYTES_PER_MS;
    const turn = await this.scheduler.wait({ owner, runMs, leastBytes, mostBytes: leastBytes }, wait);

    const reading = this.threadFor(turn, signal)
      .then((thread) => {
        wait.waitedMs += performance.now() - arrival;
        const call = {
          buffers: movable(request.upload.body),
          expectedMs: runMs,
          graceMs: this.options.watchdogGraceMs + 9 * runMs,
          isLarge: leastBytes > LARGE_WORK_BYTES,
        };
        return thread.call(request, call).finally(() => this.pool.release(thread));
      })
      .finally(() => turn.end());
    // Reading cannot be stopped half way, but nobody need wait for it.
    return new Promise<ReadOutcome>((resolve, reject) => {
      const stopListening = onAbort(signal, () => reject(interrupted(signal)));
      void reading.then(resolve, reject).then(stopListening);
    });
  }
}

const mayGrow = (upload: Upload): boolean => mayInflate(upload.body) || isForm(upload);

/** A gzip ends in the size that it claims to inflate to. */
function firstGuess(body: Uint8Array): number {
  if (!mayInflate(body)) return Math.max(1, body.length);
  if (body[0] !== 0x1f || body.length < 4) return GUESS_GROWTH * body.length;
  return Math.max(body.length, new DataView(body.buffer, body.byteOffset).getUint32(body.length - 4, true));
}

function isQuick(upload: Upload): boolean {
  const { body } = upload;
  if (body.length > INLINE_JUDGE_TEXT_BYTES || mayGrow(upload)) return false;
  // Sizing up this rule can take far longer than reading the network.
  if ('minHops' in upload.query) return false;
  return body.length <= INLINE_BYTES || SMALL_JUDGE_HEADER.test(String.fromCharCode(...body.subarray(0, 32)));
}
