import { createBoard } from '../solver/team.js';
import type { Timing } from '../tasks/task.js';
import { interruptionOf, onAbort } from './interruption.js';
import type { Purpose, Report, SolveOrder } from './orders.js';
import { buffersOf, type Parcel, share } from './parcel.js';
import { Pool, type PoolOptions } from './pool.js';
import type { Call, Thread } from './thread.js';

/** The linear passes that any answer needs run whatever the budget. This allows them ten times their usual time. */
const OVERRUN_MS_PER_ITEM = 0.005;

type SolverThread = Thread<SolveOrder, Report, Report>;

export interface Work {
  readonly parcel: Parcel;
  readonly purpose: Purpose;
  /** The wait for a thread is added to `queuedMs`. */
  readonly timing: Timing;
  readonly signal: AbortSignal;
  readonly onStart?: (timing: Timing) => void;
  readonly onProgress?: (report: Report) => void;
}

/** Runs tasks on a pool of threads. An interrupted solve still answers, with its best set. */
export class Solvers {
  readonly pool: Pool<SolveOrder, Report, Report>;

  constructor(private readonly options: PoolOptions) {
    this.pool = new Pool(options);
  }

  async run({ parcel, purpose, timing: before, signal, onStart, onProgress }: Work): Promise<Report> {
    const { n, m, timeBudgetMs, maxWaitMs, threads } = parcel.summary;
    const arrival = performance.now();
    const leader = await this.pool.acquire(signal, purpose.to === 'store' ? Infinity : maxWaitMs);
    const helpers = this.#borrow(threads - 1);
    const queuedMs = before.queuedMs + performance.now() - arrival;
    const timing = { readMs: before.readMs, queuedMs, threads: 1 + helpers.length };
    const watch = {
      expectedMs: Math.max(0, timeBudgetMs - (purpose.to === 'store' ? purpose.history.spentMs : 0)),
      graceMs: this.options.watchdogGraceMs + OVERRUN_MS_PER_ITEM * (n + m),
    };

    let order: SolveOrder = { task: parcel.task, purpose, timing };
    if (helpers.length > 0) {
      order = { ...order, task: inSharedMemory(parcel), team: { member: 0, board: createBoard(n) } };
    }
    const answer = leader.call(order, { ...watch, buffers: buffersOf(parcel), onUpdate: onProgress });
    const dismissals = helpers.map((helper, index) => this.#enlist(helper, 1 + index, order, watch));
    const stopListening = onAbort(signal, () => leader.interrupt(interruptionOf(signal)));
    onStart?.(timing);
    try {
      return await answer;
    } finally {
      stopListening();
      for (const dismiss of dismissals) dismiss();
      this.pool.release(leader);
    }
  }

  #borrow(count: number): SolverThread[] {
    const helpers: SolverThread[] = [];
    for (let thread; helpers.length < count && (thread = this.pool.borrow());) helpers.push(thread);
    return helpers;
  }

  /** A helper's failure costs the solve nothing. Returns the function that stops it, unless it has left already. */
  #enlist(helper: SolverThread, member: number, order: SolveOrder, watch: Call<Report>): () => void {
    let isHelping = true;
    const leave = () => {
      isHelping = false;
      this.pool.release(helper);
    };
    const team = order.team && { ...order.team, member };
    helper.call({ ...order, purpose: { to: 'help' }, team }, watch).then(leave, leave);
    return () => {
      if (isHelping) helper.interrupt('cancelled');
    };
  }
}

/** Only a job's task, which comes from the store, is not shared already. */
function inSharedMemory({ task }: Parcel): Parcel['task'] {
  return task instanceof Uint8Array && !(task.buffer instanceof SharedArrayBuffer) ? share(task) : task;
}
