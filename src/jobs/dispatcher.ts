import type { Logger } from 'pino';
import type { Scheduler, Turn } from '../queue/scheduler.js';
import { Damaged } from '../stored/codec.js';
import { pause } from './pause.js';
import { persist } from './persist.js';
import { idAt, type JobRecord, timeAt } from './record.js';
import { demandOf } from './run.js';
import { isUnreadable, type JobStore, recordIn } from './store.js';

/** Runs a job in a turn. Resolves to false if this process cannot run it, and never rejects. */
export type RunJob = (id: string, turn: Turn) => Promise<boolean>;

/** Offers the scheduler the oldest stored job of each owner's each lane, so that jobs take turns as requests do. */
export class Dispatcher {
  /** By id: what withdraws an offer. */
  readonly #offered = new Map<string, AbortController>();
  readonly #running = new Map<string, Promise<void>>();
  /** Jobs that this process cannot read. A damaged one is removed at its time; another is left to a later version. */
  readonly #skipped = new Map<string, { damagedAt?: number }>();
  #nap = new AbortController();

  constructor(
    private readonly store: JobStore,
    private readonly scheduler: Scheduler,
    private readonly run: RunJob,
    private readonly log: Logger,
  ) {}

  /** Resolves after `stop` has fired, once every job that was running has returned. */
  async serve(stop: AbortSignal): Promise<void> {
    this.store.onInsert = () => this.#nap.abort();
    stop.addEventListener('abort', this.store.onInsert);
    while (!stop.aborted) {
      this.#nap = new AbortController();
      await persist(() => this.#offerHeads(), stop, this.log);
      await pause(this.store.storage.pollMs, this.#nap.signal);
    }
    for (const offer of this.#offered.values()) offer.abort();
    await Promise.all(this.#running.values());
  }

  /** The unfinished jobs with damaged records that were submitted before `time`. Each is given once. */
  takeDamagedBefore(time: number): string[] {
    const ids = [...this.#skipped]
      .filter(([, { damagedAt = Infinity }]) => damagedAt < time)
      .map(([id]) => id);
    for (const id of ids) this.#skipped.delete(id);
    return ids;
  }

  /** The jobs that no worker has: in each lane, the oldest of them and all behind it. */
  async backlog(): Promise<{ waiting: number; oldestMs: number }> {
    const heads = await this.store.readEach((await this.#heads()).map(({ position }) => idAt(position)));
    const places = await Promise.all(heads.map((record) => this.store.storage.placeInLane(record)));
    return {
      waiting: places.reduce((sum, { ahead, length }) => sum + length - ahead, 0),
      oldestMs: heads.reduce((oldest, { createdAt }) => Math.max(oldest, Date.now() - createdAt), 0),
    };
  }

  #heads() {
    return this.store.storage.heads([...this.#running.keys(), ...this.#skipped.keys()]);
  }

  async #offerHeads(): Promise<void> {
    const heads = await this.#heads();
    const ids = new Set(heads.map(({ position }) => idAt(position)));
    for (const [id, offer] of this.#offered) if (!ids.has(id)) offer.abort();

    for (const { position, text } of heads) {
      const id = idAt(position);
      if (this.#offered.has(id) || this.#running.has(id)) continue;
      try {
        this.#offer(recordIn(id, text));
      } catch (error) {
        if (!isUnreadable(error)) throw error;
        this.#skip(id, error.detail, error instanceof Damaged ? timeAt(position) : undefined);
      }
    }
  }

  #offer(record: JobRecord): void {
    const { id, createdAt } = record;
    const offer = new AbortController();
    this.#offered.set(id, offer);
    const start = (turn: Turn) => {
      this.#running.set(id, this.#see(id, turn));
      this.#nap.abort();
    };
    void this.scheduler
      .wait(demandOf(record), { signal: offer.signal, waitedMs: Math.max(0, Date.now() - createdAt) })
      .then(start, () => undefined)
      .then(() => this.#offered.delete(id));
  }

  async #see(id: string, turn: Turn): Promise<void> {
    if (!(await this.run(id, turn))) this.#skip(id, 'Its task is from a later version.');
    turn.end();
    this.#running.delete(id);
    this.#nap.abort();
  }

  #skip(id: string, cause: string, damagedAt?: number): void {
    this.log.warn({ jobId: id, cause }, 'job skipped');
    this.#skipped.set(id, { damagedAt });
    this.#nap.abort();
  }
}
