// Jobs over several machines. BullMQ has a queue for each lane, so that short work passes long work, and one for
// callbacks. In a lane a job's priority is its round, so that owners take turns.
import type { Logger } from 'pino';
import { LANES, type Turn } from '../../../queue/scheduler.js';
import type { Backlog, CallBack, Engine, JobHandler } from '../../engine.js';
import { pause } from '../../../queue/interruption.js';
import { keepTrying } from '../../keep-trying.js';
import { callbackDueAt, idAt, isFinished, type JobRecord, timeAt } from '../../record.js';
import { demandOf } from '../../run.js';
import { isUnreadable, type JobStore } from '../../store.js';
import type { Link } from './clients.js';
import type { Connection } from './connection.js';
import { type Note, noteToCallBack, noteToRun } from './outbox.js';
import { evaluate, ROUND, wordsOf, WRITE_ANYWAY } from './scripts.js';
import { allowWhenFull, type Fate, type Taker, type Ticket, Tickets } from './tickets.js';

/** BullMQ's priorities end here. Rounds then wrap, and once in two million the newest jobs go first. */
const PRIORITIES = 2 ** 21 - 1;
/** How often a process looks for notes that a crash or a migration has left in the outbox. */
const SWEEP_MS = 1000;
const NOTES_AT_ONCE = 200;
/** How long a job that this version cannot read is left to others. */
const UNREADABLE_MS = 600_000;
/** The oldest job that waits is among the first of its lane: no owner has two in one round. */
const HEADS_PER_LANE = 32;

interface Queues {
  readonly lanes: readonly Tickets[];
  readonly callbacks: Tickets;
}

export class BullEngine implements Engine {
  #queues?: Queues;
  #freed = new AbortController();

  constructor(
    private readonly connection: Connection,
    private readonly store: JobStore,
    private readonly log: Logger,
  ) {
    void this.#sweepForEver();
  }

  /** The write is durable, and its note is in the outbox, so nothing is lost if this fails. */
  async notice(before: JobRecord | undefined, after: JobRecord | undefined): Promise<void> {
    const hasEnded = before && !isFinished(before) && (!after || isFinished(after));
    const tell = async (link: Link, { lanes, callbacks }: Queues) => {
      if (!before && after) await this.#post(link, noteToRun(after));
      if (hasEnded && before.state === 'queued') await lanes[before.lane].queue.remove(before.id);
      if (hasEnded && after?.callback) await this.#post(link, noteToCallBack(after));
      if (before && !after && callbackDueAt(before)) await callbacks.queue.remove(before.id);
    };
    await this.#send(tell).catch(() => undefined);
  }

  async serveJobs(handler: JobHandler, stop: AbortSignal): Promise<void> {
    stop.addEventListener('abort', () => this.#freed.abort());
    const taker: Taker = {
      accept: (ticket) => this.#accept(ticket, handler, stop),
      isFull: () => handler.scheduler.isFull,
      freed: () => this.#freed.signal,
    };
    const { lanes = [] } = (await this.#opened(stop)) ?? {};
    await Promise.all(lanes.map((tickets) => tickets.serve(taker, stop)));
  }

  async serveCallbacks(callBack: CallBack, stop: AbortSignal): Promise<void> {
    const taker: Taker = {
      accept: ({ id }) => Promise.resolve(async () => (await callBack(id)) ?? 'done'),
      isFull: () => false,
      freed: () => stop,
    };
    await (await this.#opened(stop))?.callbacks.serve(taker, stop);
  }

  ahead(record: JobRecord): Promise<number | undefined> {
    return this.#send(
      async ({ control, keys }) => (await control.zrank(keys.rounds(record), record.sortKey)) ?? undefined,
    );
  }

  backlog(): Promise<Backlog> {
    return this.#send(async (_link, { lanes }) => {
      const backlog = { waiting: 0, oldestMs: 0 };
      for (const { queue } of lanes) {
        backlog.waiting += await queue.getJobCountByTypes('waiting', 'prioritized');
        for (const ticket of await queue.getJobs(['waiting', 'prioritized'], 0, HEADS_PER_LANE - 1, true))
          if (ticket) backlog.oldestMs = Math.max(backlog.oldestMs, Date.now() - ticket.data.createdAt);
      }
      return backlog;
    });
  }

  async #accept(ticket: Ticket, handler: JobHandler, stop: AbortSignal): ReturnType<Taker['accept']> {
    const ending = (fate: Fate) => () => Promise.resolve(fate);
    let record;
    try {
      record = await this.store.read(ticket.id);
    } catch (error) {
      if (!isUnreadable(error)) throw error;
      handler.skip(ticket.id, error, ticket.data.createdAt);
      return ending(UNREADABLE_MS);
    }
    if (!record || isFinished(record)) return ending('done');
    // A job that has no turn at once goes back, for any process to take. A clock that is behind must not make it young.
    const wait = { signal: stop, maxWaitMs: 0, waitedMs: Math.abs(Date.now() - record.createdAt) };
    const turn = await handler.scheduler.wait(demandOf(record), wait).catch(() => undefined);
    return turn && (() => this.#run(ticket, record.lane, turn, handler));
  }

  async #run({ id, data }: Ticket, lane: number, turn: Turn, handler: JobHandler): Promise<Fate> {
    // Without this, newcomers only get a round that is a little early.
    this.#send(({ control, keys }) =>
      evaluate(control, keys, WRITE_ANYWAY, [], wordsOf([['HSET', keys.of('round'), lane, data.round ?? 0]])),
    ).catch(() => undefined);
    const isWithinThisVersion = await handler.run(id, turn);
    turn.end();
    this.#freed.abort();
    this.#freed = new AbortController();
    if (!isWithinThisVersion) return UNREADABLE_MS;
    const record = await this.store.read(id);
    return record && !isFinished(record) ? 'back' : 'done';
  }

  /** Turns a note into its ticket. Doing so twice, or late, does no harm. */
  async #post(link: Link, text: string): Promise<void> {
    const [{ control, keys }, { lanes, callbacks }] = [link, this.#queuesOn(link)];
    const note = JSON.parse(text) as Note;
    const [id, createdAt] = [idAt(note.sortKey), timeAt(note.sortKey)];
    if (note.to === 'run') {
      const named = [keys.of('outbox'), keys.of('round'), keys.rounds(note)];
      const given = await evaluate(control, keys, ROUND, named, [text, note.lane, note.sortKey]);
      if (given === null) return;
      const round = Number(given);
      await lanes[note.lane].add(id, { createdAt, round }, { priority: 1 + (round % PRIORITIES) });
    } else {
      // A first attempt goes before the retries that are due.
      await callbacks.add(id, { createdAt }, { lifo: true });
    }
    await control.zrem(keys.of('outbox'), text);
  }

  async #sweepForEver(): Promise<void> {
    const { closed } = this.connection;
    const sweep = async (link: Link) => {
      const notes = await link.control.zrange(link.keys.of('outbox'), '0', String(NOTES_AT_ONCE - 1));
      await Promise.all(notes.map((note) => this.#post(link, note)));
      return notes.length;
    };
    while (!closed.aborted)
      if ((await this.#send(sweep).catch(() => 0)) < NOTES_AT_ONCE) await pause(SWEEP_MS, closed);
  }

  #opened(stop: AbortSignal): Promise<Queues | undefined> {
    return keepTrying(() => this.#send((_link, queues) => queues), stop, this.log);
  }

  #send<Reply>(command: (link: Link, queues: Queues) => Promise<Reply> | Reply): Promise<Reply> {
    return this.connection.send((link) => command(link, this.#queuesOn(link)));
  }

  #queuesOn(link: Link): Queues {
    if (this.#queues) return this.#queues;
    allowWhenFull(link);
    const named = (name: string) => new Tickets(name, link, this.connection, this.log);
    return (this.#queues = {
      lanes: LANES.map((lane) => named(`lane-${lane}`)),
      callbacks: named('callbacks'),
    });
  }
}
