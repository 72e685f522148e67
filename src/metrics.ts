import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';

const SECONDS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60];

/** Every label takes its values from a fixed list, never from a request. */
export class Metrics {
  readonly registry = new Registry();
  readonly requests = this.#counter('requests_total', 'Requests, by route and status.', ['route', 'status']);
  readonly refusals = this.#counter('refusals_total', 'Error replies, by code.', ['code']);
  readonly solves = this.#counter('solves_total', 'Solves and curves, by why they stopped.', ['stop_reason']);
  readonly restarts = this.#counter('worker_restarts_total', 'Threads that died or hung.', ['pool']);
  readonly jobsFinished = this.#counter('jobs_finished_total', 'Jobs that this process ran to an end.', [
    'state',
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

  #counter<Label extends string>(name: string, help: string, labelNames: Label[]): Counter<Label> {
    return new Counter({ ...this.#describe(name, help), labelNames });
  }

  #histogram<Label extends string>(name: string, help: string, labelNames: Label[] = []): Histogram<Label> {
    return new Histogram({ ...this.#describe(name, help), labelNames, buckets: SECONDS });
  }

  #describe(name: string, help: string) {
    return { name: `leafwatch_${name}`, help, registers: [this.registry] };
  }
}
