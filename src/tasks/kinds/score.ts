import type { ScoreReply } from '../../../schemas/replies.js';
import type { Network } from '../../formats/read-network.js';
import { brokenRule } from '../../problem/broken-rule.js';
import { profitOf } from '../../problem/profit.js';
import { cameraBytes, linearCost, sizesOf, totalsBytes } from '../cost.js';
import { judgeAnswer, type JudgedAnswer } from '../judge.js';
import { describeSet } from '../plan-replies.js';
import { explanationOf, scored, aboutInstance } from '../replies.js';
import { describeBreach } from '../rule-words.js';
import { resolveRules, type Ruled } from '../rules.js';
import type { Scheduling } from '../task.js';
import type { Consuming, Kind } from './kind.js';

export interface ScoreTask extends Network {
  readonly kind: 'score';
  readonly options: Consuming<
    'score',
    Scheduling & Ruled & { readonly explain: boolean; readonly cameras: JudgedAnswer }
  >;
}

export const scoreKind: Kind<'score', ScoreTask, ScoreReply> = {
  read(request) {
    const { network, options } = request.readNetwork();
    const sent = { cameras: options.cameras, file: request.upload.answer };
    const cameras = judgeAnswer(network, sent, request.limits);
    return {
      kind: 'score',
      ...network,
      options: { ...resolveRules(options, network, request.limits), cameras },
    };
  },

  cost(task) {
    const listed = task.options.explain ? task.instance.k : 0;
    const changed = task.options.start
      ? cameraBytes(task, task.instance.k) + cameraBytes(task, task.options.start.length)
      : 0;
    return linearCost(sizesOf(task), cameraBytes(task, listed, true) + totalsBytes(task) + changed, 32);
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
  const broken = brokenRule(task.instance, task.options, task.options.rules ?? {}, answer.cameras);
  if (broken) return refuse(describeBreach(task, broken));
  const profit = profitOf(task.instance, answer.cameras);
  return {
    verdict: 'accepted',
    ...scored(task, profit),
    ...describeSet(task, answer.cameras, profit),
    ...(explain && { explanation: explanationOf(task, answer.cameras) }),
    ...about,
  };
}
