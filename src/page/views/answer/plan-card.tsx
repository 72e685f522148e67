// The plan on the map in words: how much of each limit it uses, and what it changes.
import { useMemo } from 'preact/hooks';
import { planName, plansOf, type Answer } from '../../model/answer.js';
import { formatExact } from '../../model/format.js';
import { limitsInWords } from '../../model/question-words.js';
import { changeInWords, usageOf, type Usage } from '../../model/usage.js';
import { LongList } from '../parts/long-list.js';

export function PlanCard({ answer, rank }: { answer: Answer; rank: number }) {
  const { question, network } = answer;
  const plan = plansOf(answer)[rank];
  const [usage, change] = useMemo(
    () => [usageOf(network, question, plan), changeInWords(network, question, plan)] as const,
    [question, plan],
  );
  if (usage.length === 0 && !change) return null;
  return (
    <section class="card">
      <h2>{planName(answer, rank)}, in detail</h2>
      {change && (
        <p>
          <b>Against the present plan:</b> {change}
        </p>
      )}
      {usage.length > 0 && (
        <LongList label="Limits and groups" items={usage}>
          {(shown) => shown.map((each, index) => <Meter key={index} {...each} />)}
        </LongList>
      )}
    </section>
  );
}

function Meter({ name, used, min, max }: Usage) {
  return (
    <div class="meter" role="group" aria-label={name}>
      <span>{name}</span>
      <b>{formatExact(used)}</b>
      <small>{limitsInWords(min, max)}</small>
      {max !== undefined && <progress value={used} max={max || 1} />}
    </div>
  );
}
