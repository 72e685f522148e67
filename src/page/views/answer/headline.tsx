import { useMemo } from 'preact/hooks';
import { plansOf, type Answer } from '../../model/answer.js';
import { figuresInWords, figuresOf, isContest, scoringOf } from '../../model/figures.js';
import { formatExact, formatRounded } from '../../model/format.js';

/** The figures of a plan, in large. */
export function Headline({ answer, rank }: { answer?: Answer; rank: number }) {
  const plan = answer && plansOf(answer)[rank];
  const figures = useMemo(() => {
    if (!answer || !plan) return { Profit: '–', 'Share covered': '–', Cameras: '–' };
    const { network, question } = answer;
    const score = isContest(question, network)
      ? scoringOf(network, question, plan.profit).score.final
      : undefined;
    return {
      'Final score': score === undefined ? undefined : formatRounded(score),
      ...figuresInWords(rank === 0 ? answer.figures : figuresOf(network, question, plan)),
      'Upper bound': formatExact(plan.upperBound),
    };
  }, [answer?.question, plan]);
  return (
    <dl class="headline">
      {Object.entries(figures).map(
        ([name, value]) =>
          value && (
            <div key={name}>
              <dt>{name}</dt>
              <dd data-figure={name}>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
