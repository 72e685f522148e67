import type { ScoreReply, SolveReply } from '../../client/index.js';
import { counted, formatExact, formatRounded } from '../model/format.js';

export function ScoreCard({ reply }: { reply: SolveReply | ScoreReply }) {
  const { score, normalization, instance, explanation } = reply;
  const { averageDegree, k, averageTax, taxFactor, denominator } = normalization;
  const watched = explanation?.watched;
  const [degree, factor] = [formatRounded(averageDegree), formatRounded(taxFactor)];
  const steps = [
    [
      'Profit',
      watched &&
        `${formatExact(watched.gains)} − ${formatExact(-watched.losses)}, on ${counted(watched.roads, 'road')}`,
      formatExact(score.profit),
    ],
    ['Average degree', `2 × ${formatExact(instance.m)} / ${formatExact(instance.n)}`, degree],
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
      <h2>The score, worked out</h2>
      <table class="working">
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
