// One BullMQ queue. A ticket stands for a job or its callback, under the job's id, and holds nothing that the record has.
// Tickets are fetched by BullMQ's pattern for manual processing, because a process must not take one before it has
// a thread and the memory for it, and because Worker's own loop retries a refused command without any pause.
import { type Job, type JobsOptions, Queue, Worker } from 'bullmq';
import type { Logger } from 'pino';
import { onAbort, pause } from '../../../queue/interruption.js';
import { keepTrying } from '../../keep-trying.js';
import { newId } from '../../record.js';
import type { Link } from './clients.js';
import type { Connection } from './connection.js';
import { evenWhenFull, evaluate, wordsOf, WRITE_ANYWAY } from './scripts.js';

const RENEWALS_PER_LEASE = 4;
/** BullMQ wakes nobody for a ticket that is put back, so an idle process looks this often. */
const BLOCK_MS = 1000;
/** How often a process whose threads are all taken looks for a ticket that may have a spare one. */
const REST_MS = 300;

interface TicketData {
  readonly createdAt: number;
  readonly round?: number;
}

export type Ticket = Job<TicketData> & { readonly id: string; readonly token: string };

/** What becomes of a ticket: it ends, goes back to the head of its queue, or comes again after so many milliseconds. */
export type Fate = 'done' | 'back' | number;

export interface Taker {
  /** The work for a ticket, or nothing if this process has no room for it. */
  accept(ticket: Ticket): Promise<(() => Promise<Fate>) | undefined>;
  /** A process that is full leaves new tickets to those that are not. */
  isFull(): boolean;
  /** Fires when room comes free. */
  freed(): AbortSignal;
}

/** Lets BullMQ's scripts run on a server at `maxmemory`, which could otherwise never be drained. Call it once, first. */
export function allowWhenFull({ control, keys }: Link): void {
  const define = control.defineCommand.bind(control);
  const opening = evenWhenFull(JSON.stringify(keys.of('nothing')));
  control.defineCommand = (name, script) => define(name, { ...script, lua: `${opening}\n${script.lua}` });
}

export class Tickets {
  readonly queue: Queue<TicketData>;

  constructor(
    private readonly name: string,
    private readonly link: Link,
    private readonly connection: Connection,
    private readonly log: Logger,
  ) {
    // Nobody reads BullMQ's stream of events.
    this.queue = new Queue(name, { ...this.#options(), streams: { events: { maxLen: 10 } } });
    // The connection reports its own troubles.
    this.queue.on('error', () => undefined);
  }

  /** Does nothing if the job has a ticket already. */
  async add(id: string, data: TicketData, options: JobsOptions): Promise<void> {
    await this.queue.add(this.name, data, { ...options, jobId: id, removeOnComplete: true });
  }

  /** Resolves after `stop` has fired, once the work on every ticket has returned. */
  async serve(taker: Taker, stop: AbortSignal): Promise<void> {
    const { leaseMs } = this.connection.settings;
    const worker = new Worker<TicketData>(this.name, null, {
      ...this.#options(),
      lockDuration: leaseMs,
      stalledInterval: Math.ceil(leaseMs / RENEWALS_PER_LEASE),
      // The record counts a job's crashes, as it does in the embedded store.
      maxStalledCount: 2 ** 31,
    }).on('error', () => undefined);
    const held = new Set<Promise<void>>();
    const recovering = this.#recoverStalled(worker, stop);

    while (!stop.aborted) {
      const freed = taker.freed();
      const fetch = () => this.connection.send(() => worker.getNextJob(newId(), { block: false }));
      const ticket = (await keepTrying(fetch, stop, this.log)) as Ticket | undefined;
      const work = ticket && !stop.aborted && (await taker.accept(ticket).catch(() => undefined));
      if (ticket && work) {
        const holding = this.#hold(ticket, work).then(() => void held.delete(holding));
        held.add(holding);
        continue;
      }
      if (ticket) await this.#settle(ticket, 'back');
      if (stop.aborted) break;
      await (ticket || taker.isFull() ? pause(REST_MS, freed) : awaitTicket(worker, stop));
    }
    await Promise.all([...held, recovering]);
    await worker.close(true);
  }

  #options() {
    const { control, keys } = this.link;
    // The check of the version needs INFO.
    return {
      connection: control,
      prefix: keys.of('bull'),
      skipVersionCheck: true,
      skipWaitingForReady: true,
    };
  }

  /** After an outage every lock has run out, so their holders first get the time of one lease to take them again. */
  async #recoverStalled(worker: Worker, stop: AbortSignal): Promise<void> {
    for (; !stop.aborted; await pause(this.connection.settings.leaseMs / RENEWALS_PER_LEASE, stop))
      if (this.connection.isSteady)
        await worker
          .getBackend()
          .moveStalledJobsToWait()
          .catch(() => undefined);
  }

  async #hold(ticket: Ticket, work: () => Promise<Fate>): Promise<void> {
    const { leaseMs } = this.connection.settings;
    const renew = () => void this.#renew(ticket, leaseMs).catch(() => undefined);
    const renewer = setInterval(renew, leaseMs / RENEWALS_PER_LEASE);
    const fate = await work().catch(() => BLOCK_MS);
    clearInterval(renewer);
    await this.#settle(ticket, fate);
  }

  /** BullMQ extends only a lock that still exists. One that ran out while the server was away is set anew. */
  async #renew(ticket: Ticket, leaseMs: number): Promise<void> {
    if (await ticket.extendLock(ticket.token, leaseMs)) return;
    const lock = ['SET', `${this.queue.toKey(ticket.id)}:lock`, ticket.token, 'PX', leaseMs, 'NX'];
    await evaluate(this.link.control, this.link.keys, WRITE_ANYWAY, [], wordsOf([lock]));
  }

  /** If this fails, the ticket stalls and comes again, and its record then says what is left to do. */
  async #settle(ticket: Ticket, fate: Fate): Promise<void> {
    const { token } = ticket;
    const move = (): Promise<unknown> => {
      if (fate === 'done') return ticket.moveToCompleted(undefined, token, false);
      return fate === 'back' ? ticket.moveToWait(token) : ticket.moveToDelayed(Date.now() + fate, token);
    };
    await move().catch(() => undefined);
  }
}

/** Resolves when BullMQ says that there may be a ticket, or when `stop` fires. */
async function awaitTicket(worker: Worker, stop: AbortSignal): Promise<void> {
  const dueAt = await new Promise<number>((resolve) => {
    const stopListening = onAbort(stop, () => resolve(0));
    void worker
      .getBackend()
      .waitForJob(BLOCK_MS / 1000)
      .then(
        (marker) => resolve(marker?.score ?? 0),
        () => resolve(Date.now() + REST_MS),
      )
      .then(stopListening);
  });
  if (dueAt > Date.now()) await pause(Math.min(BLOCK_MS, dueAt - Date.now()), stop);
}
