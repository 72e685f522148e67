import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { ERROR_CATALOGUE } from './errors.js';
import { STOP_REASONS } from './solver/types.js';

const SECONDS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60];

/** Every label takes its values from a fixed list, never from a request. */
export class Metrics {
  readonly registry = new Registry();
  readonly requests = new Counter({
    ...this.#describe('requests_total', 'Requests, by route and status.'),
    labelNames: ['route', 'status'],
  });
  readonly refusals = this.#counter(
    'refusals_total',
    'Error replies, by code.',
    'code',
    Object.keys(ERROR_CATALOGUE),
  );
  readonly solves = this.#counter(
    'solves_total',
    'Solves and curves, by why they stopped.',
    'stop_reason',
    STOP_REASONS,
  );
  readonly restarts = this.#counter('worker_restarts_total', 'Threads that died or hung.', 'pool', [
    'reader',
    'solver',
    'job',
  ]);
  readonly jobsFinished = this.#counter(
    'jobs_finished_total',
    'Jobs that this process ran to an end.',
    'state',
    ['succeeded', 'cancelled', 'failed'],
  );
  readonly callbacks = this.#counter('callbacks_total', 'Attempts at a callback.', 'outcome', [
    'delivered',
    'retried',
    'failed',
  ]);
  readonly requestSeconds = this.#histogram('request_seconds', 'Time from headers to reply.', ['route']);
  readonly readSeconds = this.#histogram('read_seconds', 'Time to read and validate an instance.');
  readonly waitSeconds = this.#histogram('queue_wait_seconds', 'Time waiting for a worker.');
  readonly solveSeconds = this.#histogram('solve_seconds', 'Time on a worker.');

  constructor() {
    collectDefaultMetrics({ register: this.registry });
  }

  /** Adds a gauge that is read at each scrape. */
  gauge(name: string, help: string, read: () => number | Promise<number>): void {
    new Gauge({
      ...this.#describe(name, help),
      async collect() {
        this.set(await read());
      },
    });
  }

  /** Each series starts at zero, or a rate would miss its first event. */
  #counter<Label extends string>(
    name: string,
    help: string,
    label: Label,
    values: readonly string[],
  ): Counter<Label> {
    const counter = new Counter({ ...this.#describe(name, help), labelNames: [label] });
    for (const value of values) counter.labels(value).inc(0);
    return counter;
  }

  #histogram<Label extends string>(name: string, help: string, labelNames: Label[] = []): Histogram<Label> {
    return new Histogram({ ...this.#describe(name, help), labelNames, buckets: SECONDS });
  }

  #describe(name: string, help: string) {
    return { name: `leafwatch_${name}`, help, registers: [this.registry] };
  }
}
