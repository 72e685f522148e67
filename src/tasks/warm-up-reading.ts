// V8 compiles a loop well only after it has run, so a reading thread rehearses before its first request.
import { writeJudgeText } from '../formats/writers/instance.js';
import { DEFAULT_INPUT_LIMITS } from '../limits.js';
import { generate } from '../instance/generate.js';
import { readTask } from './read-task.js';

const ROUNDS = 20;

export function warmUpReading(): void {
  // A dense and a sparse instance take different paths.
  const texts = [100, 1500].map((n) =>
    writeJudgeText(generate({ shape: 'uniform', n, m: 2000, k: 10, seed: 1 })),
  );
  const query = { timeBudgetMs: '1', effort: 'full' };
  for (let round = 0; round < ROUNDS; round++) {
    for (const body of texts) readTask('solve', { body, query }, DEFAULT_INPUT_LIMITS);
  }
}
