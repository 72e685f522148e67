import { useMemo } from 'preact/hooks';
import { explain } from '../../../instance/explain.js';
import { plansOf, type Answer } from '../../model/answer.js';
import { scoringOf } from '../../model/figures.js';
import { counted, formatExact, formatRounded, formatSigned } from '../../model/format.js';
import { findAll, moneyOf } from '../../model/network.js';

export function ScoreCard({ answer, rank }: { answer: Answer; rank: number }) {
  const { network, question } = answer;
  const plan = plansOf(answer)[rank];
  const { instance } = network;
  const { score, normalization, watched, values } = useMemo(
    () => ({
      ...scoringOf(network, question, plan.profit),
      ...explain(instance, findAll(network, plan.cameras)),
    }),
    [plan],
  );
  const { averageDegree, k, averageTax, taxFactor, denominator } = normalization;
  const money = (units: number) => formatExact(moneyOf(network, units));
  const fromValues = values ? `, ${formatSigned(moneyOf(network, values))} at junctions` : '';
  const [degree, factor] = [formatRounded(averageDegree), formatRounded(taxFactor)];
  const steps = [
    [
      'Profit',
      `${money(watched.gains)} − ${money(-watched.losses)} on ${counted(watched.roads, 'road')}${fromValues}`,
      formatExact(score.profit),
    ],
    ['Average degree', `2 × ${formatExact(instance.tax.length)} / ${formatExact(instance.n)}`, degree],
    ['Tax factor', `max(1, ${formatRounded(averageTax)})`, factor],
    ['Denominator', `${degree} × ${k} × ${factor}`, formatRounded(denominator)],
    [
      'Final score',
      `${formatExact(score.absolute)} / ${formatRounded(denominator)}`,
      formatRounded(score.final),
    ],
  ];
  return (
    <section class="card">
      <h2>The contest’s score, worked out</h2>
      <table class="figures working">
        <tbody>
          {steps.map(([name, working, value]) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td>{working}</td>
              <td>{value}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p class="note">final = max(0, profit) / (average degree × K × max(1, average tax))</p>
    </section>
  );
}
