import type { Network } from '../model/network.js';
import type { Planning } from '../state/use-plan.js';
import type { Solving } from '../state/use-solve.js';

interface Props {
  readonly network?: Network;
  readonly planning: Planning;
  readonly solving: Solving;
}

export function PlanPanel({ network, planning: { plan, change, pin }, solving }: Props) {
  function submit(event: Event): void {
    event.preventDefault();
    if (solving.isRunning) solving.stop();
    else solving.start(plan);
  }
  const numberField = (name: 'k' | 'timeBudgetMs', min: number) => (
    <input
      type="number"
      required
      min={min}
      value={Number.isNaN(plan[name]) ? '' : plan[name]}
      onInput={({ currentTarget }) => change({ [name]: currentTarget.valueAsNumber })}
    />
  );
  const isStale = solving.run && solving.run.plan !== plan;

  return (
    <form class="card" aria-labelledby="plan-title" noValidate={solving.isRunning} onSubmit={submit}>
      <h2 id="plan-title">2. Cameras</h2>
      <div class="fields">
        <label>At most (K){numberField('k', 0)}</label>
        <label>Time budget (ms){numberField('timeBudgetMs', 1)}</label>
        <label class="wide tick">
          <input
            type="checkbox"
            checked={plan.effort === 'full'}
            onChange={({ currentTarget }) => change({ effort: currentTarget.checked ? 'full' : 'auto' })}
          />
          Use the whole budget unless proved
        </label>
      </div>
      {plan.pins.size === 0 && (
        <p class="note">Click a junction to require a camera there, and again to forbid one.</p>
      )}
      <div class="chips">
        {[...plan.pins].map(([junction, kind]) => (
          <button
            key={junction}
            type="button"
            class={kind}
            aria-label={`Free ${network?.labels[junction]}, now ${kind}`}
            onClick={() => pin(junction, undefined)}
          >
            {network?.labels[junction]}: {kind} ×
          </button>
        ))}
      </div>
      <button class={solving.isRunning ? 'primary stop' : 'primary'} disabled={!network}>
        {solving.isRunning ? 'Stop and keep the best' : isStale ? 'Solve again' : 'Solve'}
      </button>
    </form>
  );
}
