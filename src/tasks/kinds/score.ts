import type { ScoreReply } from '../../../schemas/replies.js';
import type { Network } from '../../formats/read-network.js';
import { profitOf } from '../../problem/profit.js';
import { cameraBytes, linearCost, sizesOf } from '../cost.js';
import { judgeAnswer, type JudgedAnswer } from '../judge.js';
import { explanationOf, scored, summarize } from '../replies.js';
import type { Scheduling } from '../task.js';
import type { Consuming, Kind } from './kind.js';

export interface ScoreTask extends Network {
  readonly kind: 'score';
  readonly options: Consuming<
    'score',
    Scheduling & { readonly explain: boolean; readonly cameras: JudgedAnswer }
  >;
}

export const scoreKind: Kind<'score', ScoreTask, ScoreReply> = {
  read(request) {
    const { network, options } = request.readNetwork();
    const sent = { cameras: options.cameras, file: request.upload.answer };
    const cameras = judgeAnswer(network, sent, request.limits);
    return { kind: 'score', ...network, options: { ...options, cameras } };
  },

  cost(task) {
    const listed = task.options.explain ? task.instance.k : 0;
    return linearCost(sizesOf(task), cameraBytes(task, listed, true));
  },

  run: scoreReply,

  writers: { 'application/json': (reply) => JSON.stringify(reply) },
};

export function scoreReply(task: ScoreTask): ScoreReply {
  const { cameras: answer, explain } = task.options;
  const about = { instance: summarize(task), warnings: task.warnings };
  if ('reason' in answer)
    return { verdict: 'wrong_answer', reason: answer.reason, ...scored(task, 0), ...about };
  return {
    verdict: 'accepted',
    ...scored(task, profitOf(task.instance, answer.cameras)),
    ...(explain && { explanation: explanationOf(task, answer.cameras) }),
    ...about,
  };
}
