// The solver runs on threads, as in the service, so that this one is free to hear Ctrl-C.
import { availableParallelism } from 'node:os';
import type { ProgressEvent } from '../../schemas/replies.js';
import { LOCAL_INPUT_LIMITS } from '../limits.js';
import { builtFile } from '../package.js';
import { pack, summarize } from '../queue/messages/packed-task.js';
import { Solvers } from '../queue/solvers.js';
import { WorkMemory } from '../queue/work-memory.js';
import type { SolveTask } from '../tasks/kinds/solve.js';
import type { Timing } from '../tasks/task.js';
import { ProgressLine } from './progress-line.js';

const HEAP_MIB = 4096;

export async function solveOnThreads(
  task: SolveTask,
  mediaType: string,
  timing: Timing,
): Promise<Uint8Array> {
  const solvers = startSolvers(Math.min(availableParallelism(), task.options.threads));
  const line = process.stderr.isTTY ? new ProgressLine(process.stderr) : undefined;
  // The handlers stay: under `npx` one Ctrl-C arrives twice, and the second must not cut the answer short.
  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => stop.abort('cancelled'));
  try {
    await solvers.pool.started;
    // A signal that came before the solve still gets the greedy set.
    const { signal } = stop.signal.aborted ? new AbortController() : stop;
    const options = stop.signal.aborted ? { ...task.options, workLimit: 1 } : task.options;
    const summary = summarize(task, mediaType);
    const { body = new Uint8Array() } = await solvers.run({
      demand: { owner: '', ...summary },
      summary,
      payload: pack({ ...task, options }),
      goal: { to: 'reply', mediaType, withProgress: !!line },
      timing,
      signal,
      onProgress: ({ body }) => line?.show(JSON.parse(new TextDecoder().decode(body)) as ProgressEvent),
    });
    return body;
  } finally {
    line?.end();
    await solvers.pool.close();
  }
}

function startSolvers(threads: number): Solvers {
  return new Solvers({
    file: builtFile('cli/solver-thread.js'),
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
