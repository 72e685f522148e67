// A signed POST when a job ends. Each attempt is counted in the store before it is made, so one that a crash cuts off
// is made again, by any process, and none is made for ever.
import type { Logger } from 'pino';
import type { CallbackEvent } from '../../../schemas/callback.js';
import type { Settings } from '../../config/settings.js';
import type { Metrics } from '../../metrics.js';
import { onAbort, pause } from '../../queue/interruption.js';
import { type Callback, callbackDueAt, type JobRecord } from '../record.js';
import type { JobStore } from '../store.js';
import { summarizeJob } from '../view.js';
import { isListed } from './hosts.js';
import { secretsFor, signatureOf } from './signing.js';
import { retryWaitMs } from './waits.js';

const MAX_ATTEMPTS = 8;
const TIMEOUT_MS = 10_000;
/** In flight in one process. Nothing is shared between callers, so a silent receiver holds up only its own. */
const [MOST_PER_CALLER, MOST_PER_RECEIVER] = [256, 64];
/** One that finds no place comes again at random within these times. */
const [SOONEST_MS, LATEST_MS] = [250, 5000];

export class CallbackSender {
  /** By caller, and by caller and receiver. */
  readonly #inFlight = new Map<string, number>();

  constructor(
    private readonly store: JobStore,
    private readonly settings: Settings['jobs'],
    private readonly log: Logger,
    private readonly metrics: Metrics,
  ) {}

  /** See `CallBack`. The wait is judged by the store's clock, whichever process set it. */
  async callBack(id: string, stop: AbortSignal): Promise<number | undefined> {
    const [record] = await this.store.readEach([id]);
    if (!record?.callback || callbackDueAt(record) === undefined) return undefined;
    const { owner, callback } = record;
    const earlyMs = (callback.retryAt ?? 0) - this.store.backend.now();
    if (earlyMs > 0) return earlyMs;

    const receiver = `${owner} ${new URL(callback.url).host}`;
    if (this.#count(owner, 0) >= MOST_PER_CALLER || this.#count(receiver, 0) >= MOST_PER_RECEIVER)
      return SOONEST_MS + Math.round(Math.random() * (LATEST_MS - SOONEST_MS));
    for (const key of [owner, receiver]) this.#count(key, 1);
    return this.#attempt(record, callback, stop).finally(() => {
      for (const key of [owner, receiver]) this.#count(key, -1);
    });
  }

  #count(key: string, change: number): number {
    const count = (this.#inFlight.get(key) ?? 0) + change;
    if (count > 0) this.#inFlight.set(key, count);
    else this.#inFlight.delete(key);
    return count;
  }

  async #attempt(record: JobRecord, { url, attempts: before }: Callback, stop: AbortSignal) {
    const { id } = record;
    const { hosts, retryMs } = this.settings.callbacks;
    if (before >= MAX_ATTEMPTS) return void (await this.store.updateCallback(id, { outcome: 'failed' }));
    const attempts = before + 1;
    if (!(await this.store.updateCallback(id, { attempts }))) return undefined;

    const { status, headers } = isListed(url, hosts) ? await this.#post(url, record, stop) : NOT_LISTED;
    const isDelivered = typeof status === 'number' && status < 300;
    // The standard asks a sender to stop at a 410.
    const isLast = attempts >= MAX_ATTEMPTS || status === 410;
    const outcome = isDelivered ? 'delivered' : isLast ? 'failed' : undefined;
    const now = this.store.backend.now();
    const waitMs = retryWaitMs(retryMs, attempts, headers, now);
    this.log[isDelivered ? 'info' : 'warn']({ jobId: id, attempts, status, outcome }, 'callback');
    this.metrics.callbacks.inc({ outcome: outcome ?? 'retried' });
    await this.store.updateCallback(id, outcome ? { outcome } : { retryAt: now + waitMs });
    return outcome ? undefined : waitMs;
  }

  async #post(url: string, record: JobRecord, stop: AbortSignal): Promise<Answer> {
    const data = { ...summarizeJob(record, this.settings.retentionMs), callback: undefined };
    const event: CallbackEvent = { type: `job.${record.state}`, timestamp: data.finishedAt ?? '', data };
    const body = JSON.stringify(event);
    const [id, timestamp] = [`job_${record.id}`, Math.floor(this.store.backend.now() / 1000)];
    const signatures = secretsFor(record, this.settings.callbacks.secrets).map((secret) =>
      signatureOf(secret, id, timestamp, body),
    );
    const headers = {
      'content-type': 'application/json',
      'webhook-id': id,
      'webhook-timestamp': String(timestamp),
      'webhook-signature': signatures.join(' '),
      ...(record.traceparent && { traceparent: record.traceparent }),
    };
    const over = new AbortController();
    const stopListening = onAbort(stop, () => over.abort());
    void pause(TIMEOUT_MS, over.signal).then(() => over.abort());
    try {
      return await fetch(url, { method: 'POST', headers, body, redirect: 'manual', signal: over.signal });
    } catch (error) {
      return { status: (error as { cause?: { code?: string } }).cause?.code ?? (error as Error).name };
    } finally {
      stopListening();
      // This drops the reply's body, however long it is.
      over.abort();
    }
  }
}

/** The status of the reply, or why there was none. */
interface Answer {
  readonly status: number | string;
  readonly headers?: Headers;
}

const NOT_LISTED: Answer = { status: 'not listed' };
