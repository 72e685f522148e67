import { availableParallelism } from 'node:os';
import type { ProgressEvent } from '../../schemas/replies.js';
import { LOCAL_INPUT_LIMITS } from '../limits.js';
import { JSON_TYPE } from '../media-types.js';
import { builtFile } from '../package.js';
import { pack, summarizeTask } from '../queue/messages/packed-task.js';
import { Solvers } from '../queue/solvers.js';
import { WorkMemory } from '../queue/work-memory.js';
import { render, type ResultOf, runTask, type TaskOf } from '../tasks/kinds/index.js';
import type { Timing } from '../tasks/task.js';
import { ProgressLine } from './progress-line.js';

const HEAP_MIB = 4096;
/** An instance of up to this many junctions is proved in less time than a thread takes to start. */
const INSTANT_JUNCTIONS = 24;

type SearchTask = TaskOf<'solve' | 'curve'>;

const parse = (json?: Uint8Array): unknown => JSON.parse(new TextDecoder().decode(json));

/** Runs searches one after another. They go to threads, as in the service, so that this one is free to hear Ctrl-C. */
export class Searcher {
  readonly #stop = new AbortController();
  readonly #interrupt = () => this.#stop.abort('cancelled');
  #solvers?: Solvers;

  /** From now on a signal ends the search, and not the process. */
  catchSignals(): void {
    // The handlers stay: under `npx` one Ctrl-C arrives twice, and the second must not cut the answer short.
    for (const signal of ['SIGINT', 'SIGTERM'] as const)
      if (!process.listeners(signal).includes(this.#interrupt)) process.on(signal, this.#interrupt);
  }

  get isInterrupted(): boolean {
    return this.#stop.signal.aborted;
  }

  /** The body of the reply. The task's arrays may be handed to a thread, so it cannot be used again. */
  async body(task: SearchTask, mediaType: string, timing: Timing, title?: string): Promise<Uint8Array> {
    if (task.instance.n <= INSTANT_JUNCTIONS)
      return render(task, runTask(task, { now: () => performance.now() }, timing), mediaType);

    const summary = summarizeTask(task, mediaType);
    const solvers = await this.#solversFor(Math.min(availableParallelism(), summary.threads));
    const line = process.stderr.isTTY ? new ProgressLine(process.stderr, title) : undefined;
    try {
      // A signal that came before the search still gets the greedy set.
      const { signal } = this.isInterrupted ? new AbortController() : this.#stop;
      const options = this.isInterrupted ? { ...task.options, workLimit: 1 } : task.options;
      const { body = new Uint8Array() } = await solvers.run({
        demand: { owner: '', ...summary },
        summary,
        payload: pack({ ...task, options } as SearchTask),
        goal: { to: 'reply', mediaType, withProgress: !!line },
        timing,
        signal,
        onProgress: ({ body }) => line?.show(parse(body) as ProgressEvent),
      });
      return body;
    } finally {
      line?.end();
    }
  }

  /** The reply as a value. The task stays whole, to write it with. */
  async reply<Task extends SearchTask>(task: Task, timing: Timing, title?: string) {
    return parse(await this.body(structuredClone(task), JSON_TYPE, timing, title)) as ResultOf<Task['kind']>;
  }

  async close(): Promise<void> {
    await this.#solvers?.pool.close();
  }

  /** The threads are kept for the next search, unless it wants more. */
  async #solversFor(threads: number): Promise<Solvers> {
    this.catchSignals();
    if (!this.#solvers || this.#solvers.pool.warm < threads) {
      await this.close();
      this.#solvers = startSolvers(threads);
    }
    await this.#solvers.pool.started;
    return this.#solvers;
  }
}

export async function withSearcher<Result>(use: (searcher: Searcher) => Promise<Result>): Promise<Result> {
  const searcher = new Searcher();
  return use(searcher).finally(() => searcher.close());
}

function startSolvers(threads: number): Solvers {
  return new Solvers({
    file: builtFile('threads/solver-thread.js'),
    // It would take longer than most single solves.
    warmsUp: false,
    heapMib: HEAP_MIB,
    minThreads: threads,
    slots: threads,
    memory: new WorkMemory(Number.MAX_SAFE_INTEGER, 1, threads),
    spareAfterMs: 0,
    growAfterMs: 0,
    // A process that was suspended with Ctrl-Z has not hung.
    watchdogGraceMs: LOCAL_INPUT_LIMITS.timeBudgetMs,
    onFailure: () => undefined,
  });
}
