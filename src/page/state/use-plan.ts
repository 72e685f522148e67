import { useMemo, useState } from 'preact/hooks';
import type { Network } from '../model/network.js';
import type { Pin, Plan } from '../model/plan.js';

const JUNCTIONS_PER_CAMERA = 4;

export interface Planning {
  readonly plan: Plan;
  readonly change: (change: Partial<Plan>) => void;
  readonly pin: (junction: number, pin: Pin | undefined) => void;
}

/** K and the pins start afresh with each network. The budget and the effort are kept. */
export function usePlan(network: Network | undefined): Planning {
  const [kept, keep] = useState<{ network?: Network; plan: Plan }>({
    plan: { k: 1, timeBudgetMs: 1000, effort: 'auto', pins: new Map() },
  });
  const plan = useMemo(() => {
    const k = network?.ownK ?? Math.ceil((network?.labels.length ?? 0) / JUNCTIONS_PER_CAMERA);
    return kept.network === network ? kept.plan : { ...kept.plan, k, pins: new Map<number, Pin>() };
  }, [kept, network]);
  const change = (changed: Partial<Plan>) => keep({ network, plan: { ...plan, ...changed } });
  return {
    plan,
    change,
    pin(junction, pin) {
      const pins = new Map(plan.pins);
      if (pin) pins.set(junction, pin);
      else pins.delete(junction);
      change({ pins });
    },
  };
}
