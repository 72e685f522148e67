// All that the visitor has done, and the steps by which it can be undone.
import type { KeptAnswer } from '../model/answer.js';
import { hasRules, type Question } from '../model/question.js';
import { areVersions, isBlank } from '../model/source.js';

const MOST_STEPS = 30;

/** What was on the page before a change. */
export interface Step {
  /** Completes “Undo …”. */
  readonly change: string;
  readonly question: Question;
  readonly openId?: string;
}

export interface Work {
  readonly question: Question;
  /** The oldest first. */
  readonly answers: readonly KeptAnswer[];
  /** That of the answer on the page. */
  readonly openId?: string;
  /** Both have the nearest step last. */
  readonly undo: readonly Step[];
  readonly redo: readonly Step[];
}

export const workOf = (question: Question): Work => ({ question, answers: [], undo: [], redo: [] });

/** To be applied with a change that would lose something. An untouched example is no loss. */
export function remembering({ question, openId, undo }: Work, change: string): Partial<Work> {
  const { roads } = question;
  if ((roads.isExample || isBlank(roads)) && !hasRules(question)) return {};
  const steps = [...undo, { change, question, openId }];
  if (steps.length <= MOST_STEPS) return { undo: steps, redo: [] };
  // The last step that holds some roads outlives those whose roads the next one holds too.
  const spare = undo.findIndex((step, index) =>
    areVersions(step.question.roads, steps[index + 1].question.roads),
  );
  return { undo: steps.toSpliced(Math.max(0, spare), 1), redo: [] };
}

/** Takes the nearest step of one list, and leaves the way back in the other. */
export function stepping(work: Work, direction: 'undo' | 'redo'): Partial<Work> {
  const step = work[direction].at(-1);
  if (!step) return {};
  const opposite = direction === 'undo' ? 'redo' : 'undo';
  return {
    question: step.question,
    openId: step.openId,
    [direction]: work[direction].slice(0, -1),
    [opposite]: [...work[opposite], { change: step.change, question: work.question, openId: work.openId }],
  };
}
