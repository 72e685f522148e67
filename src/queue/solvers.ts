import { randomUUID } from 'node:crypto';
import { solveBytes } from '../solver/memory.js';
import type { Timing } from '../tasks/task.js';
import { interruptionOf, onAbort, pause } from './interruption.js';
import { buffersOf, type Payload, type TaskSummary } from './messages/packed-task.js';
import type { Goal, RunRequest, TeamSeat, WorkerResult } from './messages/requests.js';
import type { Thread } from './pool/thread.js';
import type { Demand, Turn } from './scheduler.js';
import { LARGE_WORK_BYTES, ScheduledPool } from './scheduled-pool.js';

/** The linear passes that any answer needs run whatever the budget. This allows them ten times their usual time. */
const OVERRUN_MS_PER_ITEM = 0.005;

/** How often a recalled helper looks for an idle slot. */
const RETURN_INTERVAL_MS = 200;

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
  /** Fires when someone else needs the slot. */
  readonly recall: AbortSignal;
}

/** Runs tasks on threads. An interrupted search still answers, with its best so far. */
export class Solvers extends ScheduledPool<RunRequest, WorkerResult, WorkerResult> {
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
    const recruiting = summary.threads > 1 ? this.#recruit(demand, summary.threads - 1) : [];
    const leader = await this.threadFor(turn, signal).catch(async (error: unknown) => {
      for (const helper of await recruiting) this.#discharge(helper);
      throw error;
    });
    const helpers = await recruiting;

    const queuedMs = work.timing.queuedMs + performance.now() - arrival;
    const timing = { readMs: work.timing.readMs, queuedMs, threads: 1 + helpers.length };
    const team =
      helpers.length > 0 ? { name: randomUUID(), size: timing.threads, seat: 0, returns: 0 } : undefined;
    const request: RunRequest = { payload, goal, timing, team, memoryBytes: solverBytes(turn, work) };
    const call = {
      expectedMs: Math.max(0, summary.timeBudgetMs - (goal.to === 'snapshot' ? goal.spentMs : 0)),
      graceMs: this.options.watchdogGraceMs + OVERRUN_MS_PER_ITEM * (summary.n + summary.m),
      isLarge: demand.leastBytes > LARGE_WORK_BYTES,
    };
    const answer = leader.call(request, { buffers: buffersOf(payload), onUpdate: work.onProgress, ...call });
    const finish = team && new AbortController();
    if (finish) {
      const help = (helper: Helper, seat: TeamSeat) => {
        const memoryBytes = solverBytes(helper.turn, work);
        return helper.thread.call({ ...request, goal: { to: 'help' }, team: seat, memoryBytes }, call);
      };
      helpers.forEach((first, index) => {
        const ask = (helper: Helper, returns: number) => help(helper, { ...team, seat: 1 + index, returns });
        void this.#keepSeat(first, demand, ask, finish.signal);
      });
    }
    const stopListening = onAbort(signal, () => leader.interrupt(interruptionOf(signal)));
    work.onStart?.(timing);
    try {
      return await answer;
    } finally {
      stopListening();
      finish?.abort();
      this.pool.release(leader);
    }
  }

  /** Takes the slots that nobody wants, and starts threads for them if need be. */
  async #recruit(demand: Demand, count: number): Promise<Helper[]> {
    const recruits: Promise<Helper | undefined>[] = [];
    while (recruits.length < count) {
      const recall = new AbortController();
      const turn = this.scheduler.borrow(demand, () => recall.abort());
      if (!turn) break;
      const recruit = this.threadFor(turn, recall.signal).then((thread) => ({
        thread,
        turn,
        recall: recall.signal,
      }));
      recruits.push(recruit.catch(() => void turn.end()));
    }
    return (await Promise.all(recruits)).filter((helper) => helper !== undefined);
  }

  /** Has a helper work until the leader has finished. If it is recalled, another takes its seat once a slot is idle. */
  async #keepSeat(
    first: Helper,
    demand: Demand,
    ask: (helper: Helper, returns: number) => Promise<unknown>,
    finished: AbortSignal,
  ): Promise<void> {
    for (let helper: Helper | undefined = first, returns = 0; ; [helper] = await this.#recruit(demand, 1)) {
      if (helper) {
        const { thread, recall } = helper;
        if (finished.aborted) return this.#discharge(helper);
        const helping = ask(helper, returns++);
        const listeners = [recall, finished].map((signal) =>
          onAbort(signal, () => thread.interrupt('cancelled')),
        );
        // A helper's failure costs the solve nothing.
        await helping.catch(() => {});
        for (const stopListening of listeners) stopListening();
        this.#discharge(helper);
        if (!recall.aborted) return;
      }
      await pause(RETURN_INTERVAL_MS, finished);
      if (finished.aborted) return;
    }
  }

  #discharge({ thread, turn }: Helper): void {
    this.pool.release(thread);
    turn.end();
  }
}

/** The solver gets what it must have, and all of the turn's memory beyond what the whole work must have. */
function solverBytes({ bytes }: Turn, { demand, summary }: Work): number {
  return solveBytes(summary).least + bytes - demand.leastBytes;
}
