import { useMemo } from 'preact/hooks';
import type { Answer } from '../../model/answer.js';
import { nameOfId } from '../../model/network.js';
import { savingInWords, savingsInWords, savingsOf, VERDICTS } from '../../model/savings.js';
import { LongList } from '../parts/long-list.js';

export function SavingsCard({ answer, rank }: { answer: Answer; rank: number }) {
  const savings = useMemo(() => [...savingsOf(answer, rank).values()], [answer.reply, rank]);
  if (savings.length === 0) return null;
  return (
    <section class="card">
      <h2>What each site saves</h2>
      <p class="note">
        This much is lost if the site falls through and the plan is made again.{' '}
        {savingsInWords(answer, savings)}
      </p>
      <LongList label="Savings" items={savings}>
        {(shown) => (
          <table class="figures">
            <tbody>
              {shown.map((saving) => (
                <tr key={saving.junction}>
                  <th scope="row">{nameOfId(answer.network, saving.junction)}</th>
                  <td>{savingInWords(saving)}</td>
                  <td>
                    <small>{VERDICTS[saving.verdict]}</small>
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </LongList>
    </section>
  );
}
