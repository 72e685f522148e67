import { useMemo } from 'preact/hooks';
import { CURVE_SHARE, curveOf, fewestOf, type Answer } from '../model/answer.js';
import { inPageWords } from '../model/fields.js';
import { formatExact, formatRange } from '../model/format.js';
import type { Workspace } from '../state/workspace.js';
import { Chart } from './chart.js';

export function CurveCard({ workspace, answer }: { workspace: Workspace; answer: Answer }) {
  const { run, isTracing, curveError } = workspace.state;
  const points = useMemo(() => curveOf(answer), [answer]);
  const data = useMemo((): [number[], number[], number[]] => {
    const column = (name: 'k' | 'profit' | 'upperBound') => points.map((point) => point[name]);
    return [column('k'), column('profit'), column('upperBound')];
  }, [points]);
  const fewest = fewestOf(points);
  const surplus = (answer.curve?.points.at(-1)?.profit ?? -Infinity) - answer.best.profit;
  return (
    <section class="card">
      <h2>How many cameras pay</h2>
      {fewest && (
        <p class="aside">
          {100 * CURVE_SHARE}% of this profit takes {formatRange(fewest.least, fewest.most)} camera
          {fewest.most === 1 ? '' : 's'}
        </p>
      )}
      {answer.curve ? (
        <Chart
          description="Profit and upper bound against the number of cameras allowed"
          xLabel="K"
          data={data}
        />
      ) : (
        <div class="note waiting">
          {run
            ? 'This follows the solve.'
            : isTracing
              ? 'Tracing profit against K…'
              : curveError && inPageWords(curveError.message)}
          {!run && !isTracing && <button onClick={() => void workspace.trace()}>Trace the curve</button>}
        </div>
      )}
      {surplus > 0 && !run && (
        <p class="note wide">
          Tracing this came upon a set that earns {formatExact(surplus)} more.
          <button class="link" onClick={() => workspace.takeCurveSet()}>
            Make it the answer
          </button>
        </p>
      )}
    </section>
  );
}
