import type { CurveReply, LeafwatchClient } from '../../client/index.js';
import { counted } from '../model/format.js';
import { optionsOf } from '../model/plan.js';
import { useRequest } from '../state/use-request.js';
import type { Run } from '../state/use-solve.js';
import { Chart } from './chart.js';

const SHARE = 0.9;
/** The curve comes unasked, so it must not hold a worker for long. */
const LONGEST_BUDGET_MS = 2000;

export function CurveCard({ client, run: { network, plan, reply } }: { client: LeafwatchClient; run: Run }) {
  const timeBudgetMs = Math.min(plan.timeBudgetMs, LONGEST_BUDGET_MS);
  const options = { ...optionsOf(network, plan), timeBudgetMs, share: SHARE };
  const { value: curve, error } = useRequest(
    async (signal) => reply && client.curve(network.source.content, options, { signal }),
    [reply],
  );
  return (
    <section class="card">
      <h2>How many cameras pay</h2>
      {curve ? (
        <Curve {...curve} />
      ) : (
        <p class="note waiting">
          {error?.message ?? (reply ? 'Tracing profit against K…' : 'This follows the solve.')}
        </p>
      )}
    </section>
  );
}

function Curve({ points, fewest }: CurveReply) {
  const column = (name: 'k' | 'profit' | 'upperBound') => points.map((point) => point[name]);
  return (
    <>
      {fewest && (
        <p class="aside">
          {100 * SHARE}% of the profit with {counted(fewest.k, 'camera')}
        </p>
      )}
      <Chart
        description="Profit and upper bound against the number of cameras allowed"
        xLabel="K"
        data={[column('k'), column('profit'), column('upperBound')]}
      />
    </>
  );
}
