// The answer, and then a request's questions, with what is left of the budget.
import type { Instance } from '../../instance/instance.js';
import { solve } from '../run/solve.js';
import {
  type Control,
  hasSolution,
  type NoSolution,
  type Progress,
  type Solution,
  type SolveOptions,
} from '../types.js';
import { type Alternatives, findAlternatives } from './alternatives.js';
import { nearest } from './nearest.js';
import { Sensitivity, type Without } from './sensitivity.js';
import { followSeries, Series } from './series.js';

/** The most of the budget that the answer takes: with questions, and with only a present plan to come near to. */
const ANSWER_SHARE = { questions: 0.6, nearest: 0.95 };
/** A question may turn up a better set than an unproved answer. Until this share is spent, the questions then start again. */
const RESTART_SHARE = 0.9;
/** A report lists every alternative's cameras. */
const REPORT_INTERVAL_MS = 1000;

export interface Questions {
  readonly alternatives?: number;
  readonly minDifference?: number;
  readonly sensitivity?: boolean;
}

export interface Answers {
  readonly alternatives?: Alternatives;
  readonly sensitivity?: readonly Without[];
}

export interface StudyOptions extends SolveOptions, Questions {
  /** What an earlier run found. Its bounds are taken on trust. If it had come to the questions, this run goes on with them. */
  readonly earlier?: Progress & Answers;
}

export interface StudyControl extends Control {
  /** Called among the questions, at most once a second. */
  readonly onAnswers?: (found: Progress & Answers) => void;
}

/** `options.start` is the present plan: of equally good sets, the one nearest to it is preferred. */
export function study(
  instance: Instance,
  options: StudyOptions,
  control: StudyControl,
): (Solution & Answers) | NoSolution {
  const { earlier, start } = options;
  const resumed = earlier && { start: Array.from(earlier.cameras), provedBound: earlier };
  const hasQuestions = options.alternatives !== undefined || options.sensitivity === true;
  const isHelper = (control.team?.member ?? 0) > 0;
  if (isHelper || (!hasQuestions && !start)) {
    const result = solve(instance, resumed ? { ...options, ...resumed } : options, control);
    if (isHelper && hasQuestions) followSeries(instance, options, control);
    return result;
  }

  const series = new Series(instance, options, control);
  const { budget } = series;
  let answer: (Solution & Answers) | NoSolution;
  if (earlier && (earlier.alternatives ?? earlier.sensitivity)) {
    const stopReason = earlier.profit === earlier.upperBound ? 'proved' : 'timeBudget';
    answer = answerQuestions(series, { ...earlier, stopReason }, options, control);
  } else {
    answer = series.answer(ANSWER_SHARE[hasQuestions ? 'questions' : 'nearest'], resumed ?? {});
    // Without a legal set there is nothing to ask about, so the search for one may take all.
    if (!hasSolution(answer) && answer.stopReason !== 'proved' && !budget.exhaustion())
      answer = series.answer(1, {});
    if (hasSolution(answer) && start) answer = nearest(series, answer, start);
    // A run that is shut down before its questions leaves the answer for the next one to go on with.
    if (hasSolution(answer) && hasQuestions && control.interruption?.() !== 'shutdown')
      answer = answerQuestions(series, answer, options, control);
  }
  series.end();
  const stopReason = (hasQuestions && hasSolution(answer) && control.interruption?.()) || answer.stopReason;
  return { ...answer, stopReason, elapsedMs: budget.elapsedMs(), work: budget.work, trace: series.trace };
}

/** It goes on from the answers that `first` has. */
function answerQuestions(
  series: Series,
  first: Solution & Answers,
  { alternatives: count, minDifference = 1, sensitivity: wantsSensitivity }: Questions,
  { onAnswers }: StudyControl,
): Solution & Answers {
  const { budget } = series;
  // A resumed run has only the rest of the budget, and could not make up for what it threw away.
  const isResumed = first.alternatives ?? first.sensitivity;
  const mayRestart = () => !isResumed && budget.spentShare() < RESTART_SHARE && !budget.exhaustion();
  let reportedAtMs = -Infinity;
  for (let answer = first; ;) {
    const sensitivity = wantsSensitivity ? new Sensitivity(series, answer, first.sensitivity) : undefined;
    let { alternatives } = first;
    const report = (latest = alternatives) => {
      const elapsedMs = budget.elapsedMs();
      if (!onAnswers || elapsedMs - reportedAtMs < REPORT_INTERVAL_MS) return;
      reportedAtMs = elapsedMs;
      const cameras = sensitivity?.cameras.map((camera) => ({ ...camera }));
      onAnswers({ ...answer, elapsedMs, work: budget.work, alternatives: latest, sensitivity: cameras });
    };
    if (count !== undefined && !alternatives?.isComplete) {
      const wanted = { count, minDifference, share: sensitivity ? 1 / 2 : 1 };
      alternatives = findAlternatives(series, answer, wanted, alternatives?.plans ?? [], report);
    }
    for (const { cameras, profit } of alternatives?.plans ?? []) sensitivity?.note(cameras, profit);
    sensitivity?.narrow(() => (report(), sensitivity.better !== undefined && mayRestart()));

    const better =
      sensitivity?.better ?? alternatives?.plans.find(({ profit }) => profit > answer.profit)?.cameras;
    const improved =
      better && mayRestart() && series.vary(0, { start: Array.from(better), provedBound: answer });
    if (!improved || !hasSolution(improved))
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
