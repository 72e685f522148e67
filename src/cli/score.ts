import type { ScoreReply } from '../../schemas/replies.js';
import { Problem } from '../errors.js';
import { quote } from '../formats/diagnostics.js';
import { scoreReply } from '../tasks/kinds/score.js';
import { EXIT } from './exit.js';
import { type Flags, readBytes, readFiles, readTimed, STANDARD_INPUT } from './input.js';
import { printNotes } from './output.js';

export async function score(
  path: string,
  named: string | undefined,
  { json, junctions, ...query }: Flags<'json'>,
): Promise<void> {
  const answerPath = named ?? (query.cameras ? undefined : STANDARD_INPUT);
  if (path === STANDARD_INPUT && answerPath === STANDARD_INPUT) {
    throw new Problem(
      'invalid_answer',
      'Standard input holds the instance. Name an answer file, or give --cameras.',
    );
  }
  // Ctrl-C also reaches a solve that is piped in, and its answer is then on the way.
  if (answerPath === STANDARD_INPUT && !process.stdin.isTTY) process.once('SIGINT', () => undefined);
  const upload = await readFiles(path, junctions);
  const answer = answerPath === undefined ? undefined : await readBytes(answerPath, 'answer');
  const reply = scoreReply(readTimed('score', { ...upload, answer, query }).task);
  if (!json) printNotes(reply);
  console.log(json ? JSON.stringify(reply) : describe(reply));
  if (reply.verdict !== 'accepted') process.exitCode = EXIT.wrongAnswer;
}

function describe({ reason, score, normalization, explanation }: ScoreReply): string {
  if (reason) return `Wrong answer: ${reason}`;
  const { averageDegree, k, taxFactor } = normalization;
  const short = (value: number) => Number(value.toPrecision(6));
  return [
    'Accepted',
    `profit ${score.profit}`,
    `final  ${short(score.final)} = ${score.absolute} / (${short(averageDegree)} × ${k} × ${short(taxFactor)})`,
    ...(explanation?.cameras ?? []).map(
      ({ junction, lossIfRemoved }) => `without ${quote(junction)} the profit falls by ${lossIfRemoved}`,
    ),
  ].join('\n');
}
