// A signed POST when a job ends, as Standard Webhooks sets out. Each attempt is written to the store before it is made, so
// one that a crash cuts off is made again, by any process, and none is made for ever.
import { createHmac } from 'node:crypto';
import type { Logger } from 'pino';
import type { Settings } from '../config/settings.js';
import { Problem } from '../errors.js';
import type { Metrics } from '../metrics.js';
import { onAbort } from '../queue/interruption.js';
import { pause } from './pause.js';
import { persist } from './persist.js';
import { callbackDueAt, type JobRecord, newId } from './record.js';
import type { JobStore } from './store.js';
import { summarizeJob } from './view.js';

const MAX_ATTEMPTS = 8;
/** Each wait is this many times the last: by default from a second to over an hour. */
const BACKOFF = 4;
const TIMEOUT_MS = 10_000;
const MAX_IN_FLIGHT = 64;
const POLL_MS = 250;

type CallbackSettings = Settings['jobs']['callbacks'];

function isListed(url: string, { hosts }: CallbackSettings): boolean {
  const { protocol, hostname, port } = new URL(url);
  const withPort = `${hostname}:${port || (protocol === 'https:' ? 443 : 80)}`;
  return hosts.includes(hostname) || hosts.includes(withPort);
}

export function demandListed(url: string | undefined, settings: CallbackSettings): void {
  if (url === undefined || isListed(url, settings)) return;
  const cause =
    settings.hosts.length > 0 ? 'The host of `callbackUrl` is not listed' : 'This service makes no callbacks';
  const message = `${cause}. Its operator must list the host in CALLBACK_HOSTS.`;
  throw new Problem('invalid_option', message, [{ message, path: '/callbackUrl' }]);
}

export function signatureOf(secret: string, id: string, timestamp: number, body: string): string {
  const key = Buffer.from(secret.replace(/^whsec_/, ''), 'base64');
  return `v1,${createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64')}`;
}

export class Callbacks {
  readonly #inFlight = new Map<string, Promise<unknown>>();

  constructor(
    private readonly store: JobStore,
    private readonly settings: Settings['jobs'],
    private readonly log: Logger,
    private readonly metrics: Metrics,
  ) {}

  async serve(stop: AbortSignal): Promise<void> {
    while (!stop.aborted && this.settings.callbacks.hosts.length > 0) {
      const due = await persist(
        () => this.store.storage.callbacksDue(Date.now(), 2 * MAX_IN_FLIGHT),
        stop,
        this.log,
      );
      for (const id of due ?? []) {
        if (this.#inFlight.has(id) || this.#inFlight.size === MAX_IN_FLIGHT) continue;
        const attempt = this.#attempt(id, stop).catch(() => undefined);
        this.#inFlight.set(
          id,
          attempt.then(() => this.#inFlight.delete(id)),
        );
      }
      await pause(POLL_MS, stop);
    }
    await Promise.all(this.#inFlight.values());
  }

  async #attempt(id: string, stop: AbortSignal): Promise<void> {
    const attemptId = newId();
    const record = await this.store.updateCallback(id, (callback, job) => {
      if ((callbackDueAt(job) ?? Infinity) > Date.now()) return undefined;
      if (callback.attempts >= MAX_ATTEMPTS) return { outcome: 'failed' };
      return { attemptId, attempts: callback.attempts + 1, retryAt: Date.now() + 2 * TIMEOUT_MS };
    });
    if (record?.callback?.attemptId !== attemptId) return;

    const { url, attempts } = record.callback;
    const status = isListed(url, this.settings.callbacks)
      ? await this.#post(url, record, stop)
      : 'not listed';
    const isDelivered = typeof status === 'number' && status < 300;
    // The standard asks a sender to stop at a 410.
    const isLast = attempts >= MAX_ATTEMPTS || status === 410;
    const outcome = isDelivered ? 'delivered' : isLast ? 'failed' : undefined;
    const retryAt = Date.now() + this.settings.callbacks.retryMs * BACKOFF ** (attempts - 1);
    this.log[isDelivered ? 'info' : 'warn']({ jobId: id, attempts, status, outcome }, 'callback');
    this.metrics.callbacks.inc({ outcome: outcome ?? 'retried' });
    await this.store.updateCallback(id, (callback) =>
      callback.attemptId === attemptId ? { outcome, retryAt } : undefined,
    );
  }

  /** The status of the reply, or why there was none. */
  async #post(url: string, record: JobRecord, stop: AbortSignal): Promise<number | string> {
    const data = { ...summarizeJob(record, this.settings.retentionMs), callback: undefined };
    const body = JSON.stringify({ type: `job.${record.state}`, timestamp: data.finishedAt, data });
    const [id, timestamp] = [`job_${record.id}`, Math.floor(Date.now() / 1000)];
    const signatures = this.settings.callbacks.secrets.map((secret) =>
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
      return (await fetch(url, { method: 'POST', headers, body, redirect: 'manual', signal: over.signal }))
        .status;
    } catch (error) {
      return (error as { cause?: { code?: string } }).cause?.code ?? (error as Error).name;
    } finally {
      stopListening();
      // This drops the reply's body, however long it is.
      over.abort();
    }
  }
}
