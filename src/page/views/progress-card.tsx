import { useEffect, useState } from 'preact/hooks';
import type { Run } from '../state/use-solve.js';
import { Chart } from './chart.js';

const TICK_MS = 100;

export function ProgressCard({ run: { history, startedAt, isOver } }: { run: Run }) {
  const [, tick] = useState(0);
  useEffect(() => {
    if (isOver) return;
    const timer = setInterval(() => tick(performance.now()), TICK_MS);
    return () => clearInterval(timer);
  }, [isOver]);

  // News comes only when something has changed, so the clock carries the lines on.
  const latest = history[history.length - 1];
  const points = isOver ? history : [...history, { ...latest, elapsedMs: performance.now() - startedAt }];
  const column = (name: keyof typeof latest) => points.map((point) => point[name]);
  return (
    <section class="card">
      <h2>Closing the gap</h2>
      <Chart
        description="Profit and upper bound over the time of the solve"
        xLabel="Time (ms)"
        data={[column('elapsedMs'), column('profit'), column('upperBound')]}
        isStepped
      />
    </section>
  );
}
