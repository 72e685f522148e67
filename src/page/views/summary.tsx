import { useMemo } from 'preact/hooks';
import type { Answer } from '../model/answer.js';
import { inPageWords } from '../model/fields.js';
import { counted, formatExact, formatGap, formatRounded, formatTime } from '../model/format.js';
import { moneyOf } from '../model/network.js';
import { allowanceOf, networkKey, strangersOf } from '../model/question.js';
import { scoringOf } from '../model/score.js';
import type { State, Workspace } from '../state/workspace.js';

const OPEN_WARNINGS = 3;
const NAMED_STRANGERS = 5;

export function Summary({ workspace: { state }, isStale }: { workspace: Workspace; isStale: boolean }) {
  const { answer, run } = state;
  const final = useMemo(() => answer && scoringOf(answer).score.final, [answer]);
  const figures = {
    Profit: answer && formatExact(answer.best.profit),
    'Upper bound': answer && formatExact(answer.best.upperBound),
    Gap: answer && formatGap(gapOf(answer)),
    'Final score': final === undefined ? undefined : formatRounded(final),
  };
  const warnings = warningsOf(state, isStale).map((message) => (
    <p key={message} class="warning">
      {message}
    </p>
  ));
  return (
    <section class={isStale ? 'card summary stale' : 'card summary'} aria-label="Result">
      <dl>
        {Object.entries(figures).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd aria-label={name}>{value ?? '–'}</dd>
          </div>
        ))}
      </dl>
      <p id="verdict" role="status">
        {run && <span class="badge running">{run.startedAt ? 'Solving' : 'Waiting for a first set'}</span>}
        {answer && !run?.startedAt && <Verdict {...{ answer, isStale }} />}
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

const gapOf = ({ network, best: { profit, upperBound } }: Answer) =>
  (upperBound - profit) / Math.max(moneyOf(network, 1), Math.abs(profit));

/** What was assumed is known as soon as the roads are read, and needs no solve. */
function warningsOf({ question, read, readError, answer }: State, isStale: boolean): string[] {
  if (!read || readError) return [];
  const given = [...read.network.warnings, ...((!isStale && answer?.reply?.warnings) || [])];
  const strangers = read.key === networkKey(question) ? strangersOf(question.options, read.network) : [];
  const named =
    strangers.slice(0, NAMED_STRANGERS).join(', ') +
    (strangers.length > NAMED_STRANGERS ? ' and others' : '');
  const resting =
    strangers.length > 0
      ? [`These roads do not have ${named}. Rules on them are kept, but not applied.`]
      : [];
  return [...resting, ...new Set(given.map(({ message }) => inPageWords(message)))];
}

function Verdict({
  answer: { question, network, best, reply },
  isStale,
}: {
  answer: Answer;
  isStale: boolean;
}) {
  const k = allowanceOf(question.options, network);
  const placed =
    counted(best.cameras.length, 'camera') +
    (k === network.instance.n ? '' : ` of ${formatExact(k)} allowed`);
  if (isStale)
    return (
      <>
        <span class="badge">Out of date</span>
        {placed} in {question.roads.name}, before the question changed. Solve again.
      </>
    );
  const isProved = best.profit === best.upperBound;
  return (
    <>
      <span class={isProved ? 'badge proved' : 'badge'}>
        {isProved ? 'Proved optimal' : reply ? 'Best found' : 'Stopped early'}
      </span>
      {placed}, in {formatTime(best.elapsedMs)}.{' '}
      {isProved
        ? 'No other set earns more.'
        : `No set can beat it by more than ${formatExact(best.upperBound - best.profit)}.`}
    </>
  );
}
