import { useMemo } from 'preact/hooks';
import { plansOf, type Answer } from '../../model/answer.js';
import { formatExact, formatSigned } from '../../model/format.js';
import { findAll } from '../../model/network.js';
import { differenceInWords } from '../../model/placement.js';
import { isProved, rankName } from '../../model/plan.js';
import type { Workspace } from '../../state/workspace.js';

export function AlternativesCard({ workspace, answer }: { workspace: Workspace; answer: Answer }) {
  const { network, question, best, reply } = answer;
  const plans = plansOf(answer);
  const differences = useMemo(() => {
    const [first, ...others] = plans.map(({ cameras }) => findAll(network, cameras));
    return ['', ...others.map((cameras) => differenceInWords(network, first, cameras))];
  }, [best, reply]);
  if (!question.options.alternatives) return null;
  return (
    <section class="card">
      <h2>Alternatives</h2>
      <div class="alternatives">
        {plans.map((plan, rank) => (
          <button
            key={rank}
            aria-pressed={rank === workspace.state.rank}
            onClick={() => workspace.update({ rank })}
          >
            <b>{rankName(rank)}</b>
            <span>
              {rank > 0 && <small>{formatSigned(plan.profit - best.profit)} </small>}
              {formatExact(plan.profit)}
            </span>
            <small class="wide">
              {differences[rank]}
              {!isProved(plan) && (
                <em> Not proved: another may earn up to {formatExact(plan.upperBound)}.</em>
              )}
            </small>
          </button>
        ))}
      </div>
      {plans.length <= question.options.alternatives && (
        <p class="note">
          {reply?.alternatives
            ? 'No other plan was found that differs enough.'
            : 'Solve again, to the end, to find them.'}
        </p>
      )}
    </section>
  );
}
