import { createBoard } from '../solver/team.js';
import { searchBytes } from '../tasks/cost.js';
import type { Timing } from '../tasks/task.js';
import { interruptionOf, onAbort } from './interruption.js';
import { buffersOf, type Payload, type TaskSummary } from './messages/packed-task.js';
import type { Goal, RunRequest, WorkerResult } from './messages/requests.js';
import type { Call, Thread } from './pool/thread.js';
import type { Demand, Turn } from './scheduler.js';
import { LARGE_WORK_BYTES, Workforce } from './workforce.js';

/** The linear passes that any answer needs run whatever the budget. This allows them ten times their usual time. */
const OVERRUN_MS_PER_ITEM = 0.005;

type SolverThread = Thread<RunRequest, WorkerResult, WorkerResult>;

export interface Work {
  readonly demand: Demand;
  readonly summary: Pick<TaskSummary, 'n' | 'm' | 'entries' | 'timeBudgetMs' | 'threads'>;
  readonly payload: Payload;
  readonly goal: Goal;
  /** The wait for a thread is added to `queuedMs`. */
  readonly timing: Timing;
  readonly signal: AbortSignal;
  readonly onStart?: (timing: Timing) => void;
  readonly onProgress?: (result: WorkerResult) => void;
}

interface Helper {
  readonly thread: SolverThread;
  readonly turn: Turn;
  /** Fires when someone else needs the slot, or when the leader has finished. */
  readonly dismissal: AbortController;
}

/** Runs tasks on threads. An interrupted search still answers, with its best so far. */
export class Solvers extends Workforce<RunRequest, WorkerResult, WorkerResult> {
  /** Waits for a turn, and runs the work in it. */
  async run(work: Work, maxWaitMs?: number): Promise<WorkerResult> {
    const { demand, signal, timing } = work;
    const arrival = performance.now();
    const turn = await this.scheduler.wait(demand, { signal, maxWaitMs, waitedMs: timing.queuedMs });
    try {
      return await this.runIn(turn, work, arrival);
    } finally {
      turn.end();
    }
  }

  async runIn(turn: Turn, work: Work, arrival = performance.now()): Promise<WorkerResult> {
    const { demand, summary, payload, goal, signal } = work;
    const recruiting = summary.threads > 1 ? this.#recruit(work) : [];
    const leader = await this.threadFor(turn, signal).catch(async (error: unknown) => {
      for (const helper of await recruiting) this.#discharge(helper);
      throw error;
    });
    const helpers = await recruiting;

    const queuedMs = work.timing.queuedMs + performance.now() - arrival;
    const timing = { readMs: work.timing.readMs, queuedMs, threads: 1 + helpers.length };
    const team = helpers.length > 0 ? { member: 0, board: createBoard(summary.n) } : undefined;
    const request: RunRequest = { payload, goal, timing, team, memoryBytes: solverBytes(turn, work) };
    const call = {
      expectedMs: Math.max(0, summary.timeBudgetMs - (goal.to === 'snapshot' ? goal.spentMs : 0)),
      graceMs: this.options.watchdogGraceMs + OVERRUN_MS_PER_ITEM * (summary.n + summary.m),
      isLarge: demand.leastBytes > LARGE_WORK_BYTES,
    };
    const answer = leader.call(request, { buffers: buffersOf(payload), onUpdate: work.onProgress, ...call });
    helpers.forEach((helper, index) =>
      this.#enlist(helper, 1 + index, { ...request, memoryBytes: solverBytes(helper.turn, work) }, call),
    );
    const stopListening = onAbort(signal, () => leader.interrupt(interruptionOf(signal)));
    work.onStart?.(timing);
    try {
      return await answer;
    } finally {
      stopListening();
      for (const { dismissal } of helpers) dismissal.abort();
      this.pool.release(leader);
    }
  }

  /** Takes the slots that nobody wants, and starts threads for them if need be. */
  async #recruit({ demand, summary }: Work): Promise<Helper[]> {
    const recruits: Promise<Helper | undefined>[] = [];
    while (recruits.length < summary.threads - 1) {
      const dismissal = new AbortController();
      const turn = this.scheduler.borrow(demand, () => dismissal.abort());
      if (!turn) break;
      const recruit = this.threadFor(turn, dismissal.signal).then((thread) => ({ thread, turn, dismissal }));
      recruits.push(recruit.catch(() => void turn.end()));
    }
    return (await Promise.all(recruits)).filter((helper) => helper !== undefined);
  }

  /** A helper's failure costs the search nothing. */
  #enlist(helper: Helper, member: number, request: RunRequest, call: Call<WorkerResult>): void {
    const team = request.team && { ...request.team, member };
    const help: RunRequest = { ...request, goal: { to: 'help' }, team };
    const leave = () => {
      stopListening();
      this.#discharge(helper);
    };
    helper.thread.call(help, call).then(leave, leave);
    const stopListening = onAbort(helper.dismissal.signal, () => helper.thread.interrupt('cancelled'));
  }

  #discharge({ thread, turn }: Helper): void {
    this.pool.release(thread);
    turn.end();
  }
}

/** The solver gets what it must have, and all of the turn's memory beyond what the whole work must have. */
function solverBytes({ bytes }: Turn, { demand, summary }: Work): number {
  return searchBytes(summary).least + bytes - demand.leastBytes;
}
