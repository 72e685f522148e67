import type { ScoreReply } from '../../../schemas/replies.js';
import type { Network } from '../../formats/read-network.js';
import { profitOf } from '../../instance/profit.js';
import { cameraBytes, describedBytes, linearCost, mostCameras, sizesOf } from '../cost.js';
import { checkAnswer, type CheckedAnswer } from '../check-answer.js';
import { describeSet } from '../plan-replies.js';
import { explanationOf, scored, aboutInstance } from '../replies.js';
import { breachOf } from '../../rules/demands.js';
import type { Ruled } from '../../rules/index.js';
import type { Scheduling } from '../task.js';
import type { Consuming, Kind } from './kind.js';

export interface ScoreTask extends Network {
  readonly kind: 'score';
  readonly options: Consuming<
    'score',
    Scheduling & Ruled & { readonly explain: boolean; readonly cameras: CheckedAnswer }
  >;
}

export const scoreKind: Kind<'score', ScoreTask, ScoreReply> = {
  read(request) {
    const { network, options } = request.readNetwork();
    const sent = { cameras: options.cameras, file: request.upload.answer };
    const cameras = checkAnswer({ ...network, options }, sent, request.limits);
    return {
      kind: 'score',
      ...network,
      options: { ...options, cameras },
    };
  },

  cost(task) {
    const listed = task.options.explain ? mostCameras(task) : 0;
    return linearCost(sizesOf(task), cameraBytes(task, listed, true) + describedBytes(task), 32);
  },

  run: scoreReply,

  writers: { 'application/json': (reply) => JSON.stringify(reply) },
};

export function scoreReply(task: ScoreTask): ScoreReply {
  const { cameras: answer, explain } = task.options;
  const about = { ...aboutInstance(task), warnings: task.warnings };
  const refuse = (reason: string) => ({
    verdict: 'wrong_answer' as const,
    reason,
    ...scored(task, 0),
    ...about,
  });
  if ('reason' in answer) return refuse(answer.reason);
  const breach = breachOf(task, answer.cameras);
  if (breach) return refuse(breach);
  const profit = profitOf(task.instance, answer.cameras);
  return {
    verdict: 'accepted',
    ...scored(task, profit),
    ...describeSet(task, answer.cameras, profit),
    ...(explain && { explanation: explanationOf(task, answer.cameras) }),
    ...about,
  };
}
