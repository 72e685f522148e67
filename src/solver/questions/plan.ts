// The answer under a request's rules, and then its questions, with what is left of the budget.
import type { Instance } from '../../problem/instance.js';
import { type PlanOptions, Planner, type Refusal } from '../planner.js';
import { hasPlan } from '../rows/solve.js';
import { solve } from '../run/solve.js';
import type { Control, Solution } from '../types.js';
import { type Alternatives, findAlternatives } from './alternatives.js';
import { Sensitivity, type Without } from './sensitivity.js';

/** With questions, the answer takes at most this share of the budget. */
const ANSWER_SHARE = 0.6;
/** A question may turn up a better set than an unproved answer. Until this share is spent, the questions then start again. */
const RESTART_SHARE = 0.9;

export interface Questions {
  readonly alternatives?: number;
  readonly minDifference?: number;
  readonly sensitivity?: boolean;
}

export interface Planned extends Solution {
  readonly alternatives?: Alternatives;
  readonly sensitivity?: readonly Without[];
}

export function plan(
  instance: Instance,
  options: PlanOptions & Questions,
  control: Control,
): Planned | Refusal {
  const isHelper = (control.team?.member ?? 0) > 0;
  const hasQuestions = !isHelper && (options.alternatives !== undefined || options.sensitivity === true);
  if (!options.rules && !hasQuestions)
    return solve(instance, options.hint ? { ...options, start: options.hint } : options, control);

  const planner = new Planner(instance, options, control);
  const { budget } = planner;
  const answer = planner.answer(hasQuestions ? ANSWER_SHARE : 1);
  if (!hasPlan(answer)) return answer;
  const planned = hasQuestions ? answerQuestions(planner, answer, options) : answer;
  // A job that is shut down among its questions must go on with them.
  const stopReason = (hasQuestions && control.interruption?.()) || planned.stopReason;
  return { ...planned, stopReason, elapsedMs: budget.elapsedMs(), work: budget.work };
}

function answerQuestions(planner: Planner, first: Solution, questions: Questions): Planned {
  const { alternatives: count, minDifference = 1 } = questions;
  const { budget } = planner;
  const mayRestart = () => budget.spentShare() < RESTART_SHARE && !budget.exhaustion();
  for (let answer = first; ;) {
    const sensitivity = questions.sensitivity ? new Sensitivity(planner, answer) : undefined;
    const share = sensitivity ? 1 / 2 : 1;
    const alternatives =
      count === undefined ? undefined : findAlternatives(planner, answer, { count, minDifference, share });
    for (const { cameras, profit } of alternatives?.plans ?? []) sensitivity?.note(cameras, profit);
    sensitivity?.narrow(mayRestart);

    const better =
      sensitivity?.better ?? alternatives?.plans.find(({ profit }) => profit > answer.profit)?.cameras;
    const improved =
      better && mayRestart() && planner.solve(0, { start: Array.from(better), provedBound: answer });
    if (!improved || !hasPlan(improved))
      return { ...answer, alternatives, sensitivity: sensitivity?.cameras };
    const { cameras, profit, upperBound } = improved;
    const stopReason = profit === upperBound ? 'proved' : answer.stopReason;
    answer = {
      ...answer,
      cameras,
      profit,
      upperBound,
      stopReason,
      foundBy: 'questions',
      bestFoundMs: budget.elapsedMs(),
    };
  }
}
