// The rehearsal of a solving thread. It builds its task by hand, so that the thread need not load zod.
import { generate } from '../instance/generate.js';
import { profitOf } from '../instance/profit.js';
import { summarizeTaxes } from '../instance/score.js';
import { render } from './kinds/index.js';
import { solveReply, type SolveTask } from './kinds/solve.js';

const ROUNDS = 40;

export function warmUpReplies(): void {
  const instance = generate({ shape: 'band', n: 200, width: 10, k: 10, seed: 1 });
  const options = {
    timeBudgetMs: 1,
    maxWaitMs: 1,
    threads: 1,
    effort: 'full',
    seed: 1,
    explain: false,
  } as const;
  const task: SolveTask = { kind: 'solve', instance, taxes: summarizeTaxes(instance), warnings: [], options };
  const cameras = Int32Array.of(1, 2, 3);
  const profit = profitOf(instance, cameras);
  const run = { elapsedMs: 0.5, bestFoundMs: 0.5, work: 1, foundBy: '', boundBy: '' };
  for (let round = 0; round < ROUNDS; round++) {
    const solution = {
      cameras,
      profit,
      upperBound: profit + round,
      stopReason: 'converged',
      ...run,
    } as const;
    render(task, solveReply(task, solution, { readMs: 0.5, queuedMs: 0.5 }), 'application/json');
  }
}
