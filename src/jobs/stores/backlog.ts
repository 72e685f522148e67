import { EventEmitter, once } from 'node:events';
import type { RunJob } from '../store.js';

/** The embedded store's queue of job ids. It lives in memory, and is rebuilt from the records at start-up. */
export class Backlog {
  readonly #ids = new Set<string>();
  readonly #arrivals = new EventEmitter().setMaxListeners(0);

  add(id: string): void {
    this.#ids.add(id);
    this.#arrivals.emit('job');
  }

  delete(id: string): void {
    this.#ids.delete(id);
  }

  async serve(run: RunJob, concurrency: number, stop: AbortSignal): Promise<void> {
    const serveOneByOne = async () => {
      while (!stop.aborted) {
        const [id] = this.#ids;
        if (this.#ids.delete(id)) await run(id);
        else await once(this.#arrivals, 'job', { signal: stop }).catch(() => undefined);
      }
    };
    await Promise.all(Array.from({ length: concurrency }, serveOneByOne));
  }
}
