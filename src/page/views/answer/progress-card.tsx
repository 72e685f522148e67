import { useEffect, useState } from 'preact/hooks';
import type { Answer } from '../../model/answer.js';
import { progressRangeOf } from '../../model/progress.js';
import { Chart } from '../parts/chart.js';

const TICK_MS = 100;

/** `startedAt` is given while the solve runs. */
export function ProgressCard({ history, startedAt }: { history: Answer['history']; startedAt?: number }) {
  const [, tick] = useState(0);
  useEffect(() => {
    if (!startedAt) return;
    const timer = setInterval(() => tick(performance.now()), TICK_MS);
    return () => clearInterval(timer);
  }, [!startedAt]);

  // News comes only when something has changed, so the clock carries the lines on.
  const latest = history[history.length - 1];
  const points = startedAt ? [...history, { ...latest, elapsedMs: performance.now() - startedAt }] : history;
  const column = (name: keyof typeof latest) => points.map((point) => point[name]);
  return (
    <section class="card">
      <h2>Closing the gap</h2>
      <Chart
        description="Profit and upper bound over the time of the solve"
        xLabel="ms"
        data={[
          column('elapsedMs').map((ms) => Math.round(10 * ms) / 10),
          column('profit'),
          column('upperBound'),
        ]}
        range={progressRangeOf(points)}
        isStepped
      />
    </section>
  );
}
