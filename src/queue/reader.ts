import { libraryBytes, mayInflate, readingBytes } from '../formats/cost.js';
import type { Upload } from '../tasks/task.js';
import { interrupted, onAbort } from './interruption.js';
import { movable } from './messages/protocol.js';
import { isForm, readOrReturn } from './messages/read.js';
import type { ReadOutcome, ReadRequest, ReadResult } from './messages/requests.js';
import type { Wait } from './scheduler.js';
import { LARGE_WORK_BYTES, ScheduledPool } from './scheduled-pool.js';

/** Up to these sizes, reading takes about as long as the trip to a thread and back. */
const INLINE_BYTES = 2 * 1024;
const INLINE_JUDGE_TEXT_BYTES = 32 * 1024;
const JUDGE_HEADER = /^\d+ +\d+ +\d+\r?\n/;
/** A few bytes can declare a large network. One that passes these limits in place is read again on a thread. */
const INLINE_LIMITS = { junctions: 10_000, roads: 10_000 };
/** The speed of the slowest format. The watchdog allows for a tenth of it. */
const SLOWEST_BYTES_PER_MS = 5000;
/** About how far text inflates. Memory is reserved for a guess, which grows by this much until the body fits. */
const GUESS_GROWTH = 16;

export type Read = ReadResult & { readonly queuedMs: number };

/** Reads requests on threads that solve nothing, so a bad file is refused at once while every worker is busy. */
export class Reader extends ScheduledPool<ReadRequest, ReadOutcome> {
  /** `maxWaitMs` is asked for only if the body must go to a thread. */
  async read(
    request: ReadRequest,
    owner: string,
    signal: AbortSignal,
    maxWaitMs: () => number,
  ): Promise<Read> {
    const inPlace = isQuick(request.upload) && (await readOrReturn(withInlineLimits(request)));
    if (inPlace && !('unread' in inPlace)) return { queuedMs: 0, ...inPlace };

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
    const leastBytes =
      readingBytes(bytes, request.limits) +
      (isForm(request.upload) ? bytes : 0) +
      libraryBytes(request.upload.body);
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
  if (body.length > INLINE_JUDGE_TEXT_BYTES || mayGrow(upload) || libraryBytes(body) > 0) return false;
  return body.length <= INLINE_BYTES || JUDGE_HEADER.test(String.fromCharCode(...body.subarray(0, 32)));
}

/** The two limits also bound the rows that a rule such as `minHops` may make. A recipe has no network to read. */
function withInlineLimits(request: ReadRequest): ReadRequest {
  if (request.kind === 'generate') return request;
  const junctions = Math.min(request.limits.junctions, INLINE_LIMITS.junctions);
  const roads = Math.min(request.limits.roads, INLINE_LIMITS.roads);
  return { ...request, limits: { ...request.limits, junctions, roads }, isGuess: true };
}
