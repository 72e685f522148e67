// The contest's score of an answer. It is worked out here, so that a stopped solve has one too.
import { normalizationOf, scoreOf, summarizeTaxes } from '../../problem/score.js';
import type { Answer } from './answer.js';
import { allowanceOf } from './question.js';

export function scoringOf({ question, network, best }: Answer) {
  const instance = { ...network.instance, k: allowanceOf(question.options, network) };
  const normalization = normalizationOf(instance, summarizeTaxes(instance));
  return { normalization, score: scoreOf(best.profit, normalization) };
}
