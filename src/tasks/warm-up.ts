// V8 compiles a loop well only after it has run, so each thread rehearses before its first request.
import { writeJudgeText } from '../formats/write-instance.js';
import { DEFAULT_INPUT_LIMITS } from '../limits.js';
import { generate } from '../problem/generate.js';
import { profitOf } from '../problem/profit.js';
import { readTask } from './read-task.js';
import { render } from './render.js';
import { solveReply } from './replies.js';

const ROUNDS = 20;

/** A dense and a sparse instance, which take different paths. */
function rehearsalTexts(): Uint8Array[] {
  return [100, 1500].map((n) => writeJudgeText(generate({ shape: 'uniform', n, m: 2000, k: 10, seed: 1 })));
}

function read(body: Uint8Array) {
  return readTask('solve', { body, query: { timeBudgetMs: '1', effort: 'full' } }, DEFAULT_INPUT_LIMITS);
}

export function warmUpReading(): void {
  const texts = rehearsalTexts();
  for (let round = 0; round < ROUNDS; round++) texts.forEach(read);
}

export function warmUpReplies(): void {
  const task = read(rehearsalTexts()[0]);
  const cameras = Int32Array.of(1, 2, 3);
  const profit = profitOf(task.instance, cameras);
  const run = { elapsedMs: 0.5, bestFoundMs: 0.5, work: 1, foundBy: '', boundBy: '' };
  for (let round = 0; round < 2 * ROUNDS; round++) {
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
