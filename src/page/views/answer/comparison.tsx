import { useMemo } from 'preact/hooks';
import { planName, plansOf, type Answer, type KeptAnswer } from '../../model/answer.js';
import { figuresInWords, figuresOf, type Figures } from '../../model/figures.js';
import { formatShare, formatSigned } from '../../model/format.js';
import { findAll } from '../../model/network.js';
import { differenceInWords } from '../../model/placement.js';
import { isProved } from '../../model/plan.js';
import { changesInWords } from '../../model/question-words.js';
import type { Workspace } from '../../state/workspace.js';

interface Props {
  readonly workspace: Workspace;
  readonly answer: Answer;
  readonly compared: KeptAnswer;
}

export function Comparison({ workspace, answer, compared }: Props) {
  const { network, question } = answer;
  const { rank } = workspace.state;
  const [plan, name] = [plansOf(answer)[rank], planName(answer, rank)];
  const { figures, cameras } = useMemo(
    () => ({
      figures: figuresOf(network, question, plan),
      cameras: differenceInWords(
        network,
        findAll(network, compared.best.cameras),
        findAll(network, plan.cameras),
      ),
    }),
    [plan.cameras, compared.best.cameras],
  );
  const columns = [
    [compared.name, figuresInWords(compared.figures)],
    [name, figuresInWords(figures)],
    ['Difference', changedFigures(compared.figures, figures)],
  ] as const;
  const headings = (Object.keys(columns[1][1]) as (keyof (typeof columns)[1][1])[]).filter((heading) =>
    columns.some(([, own]) => own[heading]),
  );
  return (
    <section class="card" aria-label="Comparison">
      <div class="title">
        <h2>
          {name} against {compared.name}
        </h2>
        <button class="link" onClick={() => workspace.compareWith()}>
          Stop comparing
        </button>
      </div>
      <table class="figures comparison">
        <thead>
          <tr>
            <td />
            {columns.map(([title], column) => (
              <th key={column}>{title}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {headings.map((heading) => (
            <tr key={heading}>
              <th scope="row">{heading}</th>
              {columns.map(([, own], column) => (
                <td key={column}>{own[heading] ?? '–'}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <p>
        {cameras} <span class="note">{changesInWords(compared.question, question, network)}</span>
        {!(isProved(plan) && isProved(compared.best)) && (
          <span class="note"> They are not both proved, so more time may change the difference.</span>
        )}
      </p>
    </section>
  );
}

function changedFigures(earlier: Figures, later: Figures): Partial<ReturnType<typeof figuresInWords>> {
  const change = (name: keyof Figures) => (later[name] ?? NaN) - (earlier[name] ?? NaN);
  const signed = (value: number) => (Number.isNaN(value) ? undefined : formatSigned(value));
  const share = change('share');
  return {
    Profit: signed(change('profit')),
    'Share covered': Number.isNaN(share) ? undefined : `${share > 0 ? '+' : ''}${formatShare(share)}`,
    Cost: signed(change('cost')),
    Cameras: signed(change('newCameras')),
  };
}
