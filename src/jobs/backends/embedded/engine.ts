import type { Logger } from 'pino';
import type { Turn } from '../../../queue/scheduler.js';
import type { Backlog, CallBack, Engine, JobHandler } from '../../engine.js';
import { pause } from '../../../queue/interruption.js';
import { keepTrying } from '../../keep-trying.js';
import { idAt, type JobRecord, timeAt } from '../../record.js';
import { demandOf } from '../../run.js';
import { isUnreadable, type JobStore, recordIn } from '../../store.js';
import type { EmbeddedBackend } from './backend.js';

/** No other process adds jobs, so looking again only finds a store that has been mended or let go. */
const JOBS_POLL_MS = 1000;
const CALLBACKS_POLL_MS = 250;
/** A longer wait is kept by the store's index alone. */
const LONGEST_PAUSE_MS = 60_000;

/** Offers the scheduler the oldest stored job of each owner's each lane, so that jobs take turns as requests do. */
export class EmbeddedEngine implements Engine {
  /** By id: what withdraws an offer. */
  readonly #offered = new Map<string, AbortController>();
  readonly #running = new Map<string, Promise<void>>();
  /** Jobs that this process cannot read. */
  readonly #skipped = new Set<string>();
  #nap = new AbortController();

  constructor(
    private readonly backend: EmbeddedBackend,
    private readonly store: JobStore,
    private readonly log: Logger,
  ) {}

  notice(before: JobRecord | undefined): Promise<void> {
    if (!before) this.#nap.abort();
    return Promise.resolve();
  }

  async serveJobs(handler: JobHandler, stop: AbortSignal): Promise<void> {
    stop.addEventListener('abort', () => this.#nap.abort());
    while (!stop.aborted) {
      this.#nap = new AbortController();
      await keepTrying(() => this.#offerHeads(handler), stop, this.log);
      await pause(JOBS_POLL_MS, this.#nap.signal);
    }
    for (const offer of this.#offered.values()) offer.abort();
    await Promise.all(this.#running.values());
  }

  async serveCallbacks(callBack: CallBack, stop: AbortSignal): Promise<void> {
    // By id: the attempt, and the wait that it asked for.
    const busy = new Map<string, Promise<unknown>>();
    const attempt = async (id: string) => {
      const waitMs = (await callBack(id).catch(() => undefined)) ?? CALLBACKS_POLL_MS;
      await pause(Math.min(waitMs, LONGEST_PAUSE_MS), stop);
      busy.delete(id);
    };
    while (!stop.aborted) {
      const due = await keepTrying(() => this.backend.callbacksDue(Date.now()), stop, this.log);
      for (const id of due ?? []) if (!busy.has(id)) busy.set(id, attempt(id));
      await pause(CALLBACKS_POLL_MS, stop);
    }
    await Promise.all(busy.values());
  }

  async ahead(record: JobRecord): Promise<number> {
    return (await this.backend.placeInLane(record)).ahead;
  }

  /** In each lane, the oldest job that is not running, and all behind it. */
  async backlog(): Promise<Backlog> {
    const heads = await this.store.readEach((await this.#heads()).map(({ sortKey }) => idAt(sortKey)));
    const places = await Promise.all(heads.map((record) => this.backend.placeInLane(record)));
    return {
      waiting: places.reduce((sum, { ahead, length }) => sum + length - ahead, 0),
      oldestMs: heads.reduce((oldest, { createdAt }) => Math.max(oldest, Date.now() - createdAt), 0),
    };
  }

  #heads() {
    return this.backend.heads([...this.#running.keys(), ...this.#skipped]);
  }

  async #offerHeads(handler: JobHandler): Promise<void> {
    const heads = await this.#heads();
    const ids = new Set(heads.map(({ sortKey }) => idAt(sortKey)));
    for (const [id, offer] of this.#offered) if (!ids.has(id)) offer.abort();

    for (const { sortKey, text } of heads) {
      const id = idAt(sortKey);
      if (this.#offered.has(id) || this.#running.has(id)) continue;
      try {
        this.#offer(recordIn(id, text), handler);
      } catch (error) {
        if (!isUnreadable(error)) throw error;
        handler.skip(id, error, timeAt(sortKey));
        this.#skipped.add(id);
        this.#nap.abort();
      }
    }
  }

  #offer(record: JobRecord, handler: JobHandler): void {
    const { id, createdAt } = record;
    const offer = new AbortController();
    this.#offered.set(id, offer);
    const start = (turn: Turn) => {
      this.#running.set(id, this.#run(id, turn, handler));
      this.#nap.abort();
    };
    void handler.scheduler
      .wait(demandOf(record), { signal: offer.signal, waitedMs: Math.max(0, Date.now() - createdAt) })
      .then(start, () => undefined)
      .then(() => this.#offered.delete(id));
  }

  async #run(id: string, turn: Turn, handler: JobHandler): Promise<void> {
    if (!(await handler.run(id, turn))) this.#skipped.add(id);
    turn.end();
    this.#running.delete(id);
    this.#nap.abort();
  }
}
