import { useEffect, useMemo, useRef } from 'preact/hooks';
import { planName, plansOf, type Answer } from '../../model/answer.js';
import { additionInWords } from '../../model/figures.js';
import { counted, formatExact, formatTime } from '../../model/format.js';
import { inPageWords } from '../../model/messages.js';
import { isProved } from '../../model/plan.js';
import { filesInWords } from '../../model/question-words.js';
import { limitOf } from '../../model/question.js';
import { verdictOf } from '../../model/verdict.js';
import { currentOf, isStale, type State } from '../../state/store.js';
import type { Workspace } from '../../state/workspace.js';
import { Headline } from './headline.js';

const OPEN_WARNINGS = 3;

export function Summary({ workspace: { state } }: { workspace: Workspace }) {
  const { answer, rank, run, shownAt } = state;
  const card = useRef<HTMLElement>(null);
  useEffect(() => void (shownAt && card.current?.scrollIntoView({ block: 'nearest' })), [shownAt]);
  const warnings = warningsOf(state).map((message) => (
    <p key={message} class="warning">
      {message}
    </p>
  ));
  return (
    <section class={isStale(state) ? 'card summary stale' : 'card summary'} aria-label="Result" ref={card}>
      <Headline {...{ answer, rank }} />
      <p class="verdict" role="status">
        {run && <span class="badge running">{run.startedAt ? 'Solving' : 'Waiting for a first plan'}</span>}
        {answer &&
          !run &&
          (isStale(state) ? <Outdated {...{ answer, rank }} /> : <Verdict {...{ answer, rank }} />)}
        {!answer && !run && 'Press Solve to place the cameras.'}
      </p>
      {warnings.slice(0, OPEN_WARNINGS)}
      {warnings.length > OPEN_WARNINGS && (
        <details>
          <summary>{counted(warnings.length - OPEN_WARNINGS, 'more warning')}</summary>
          {warnings.slice(OPEN_WARNINGS)}
        </details>
      )}
    </section>
  );
}

/** What was left out is known as soon as the roads are read, and needs no solve. */
function warningsOf(state: State): string[] {
  const ofFiles = (!state.readError && currentOf(state)?.network.warnings) || [];
  const ofSolve = (!isStale(state) && state.answer?.reply?.warnings) || [];
  return [...new Set([...ofFiles, ...ofSolve].map(({ message }) => inPageWords(message)))];
}

function Outdated({ answer, rank }: { answer: Answer; rank: number }) {
  return (
    <>
      <span class="badge">Out of date</span>
      <b>{planName(answer, rank)}</b> is of {filesInWords(answer.question)}, from before the question changed.
      Solve again.
    </>
  );
}

function Verdict({ answer, rank }: { answer: Answer; rank: number }) {
  const { network, question, best } = answer;
  const [plan, { badge, sentence }, k] = [plansOf(answer)[rank], verdictOf(answer, rank), limitOf(question)];
  const addition = useMemo(() => additionInWords(network, question, plan.profit), [question, plan]);
  return (
    <>
      <span class={isProved(plan) ? 'badge proved' : 'badge'}>{badge}</span>
      <b>{planName(answer, rank)}</b>
      {k !== undefined && `, with ${formatExact(k)} allowed`}, in {formatTime(best.elapsedMs)}. {sentence}{' '}
      {addition}
    </>
  );
}
