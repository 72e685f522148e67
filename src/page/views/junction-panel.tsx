import { useEffect, useRef } from 'preact/hooks';
import { formatExact, formatRange } from '../model/format.js';
import { moneyOf, type Network } from '../model/network.js';
import type { Loss, Placement } from '../model/placement.js';
import { PINS, type Pin } from '../model/question.js';
import { Tick } from './inputs.js';

interface Props {
  readonly network: Network;
  readonly placement: Placement;
  readonly pins: ReadonlyMap<number, Pin>;
  readonly junction: number;
  readonly loss?: Loss;
  readonly isPresent: boolean;
  readonly onPin: (junction: number, pin?: Pin) => void;
  readonly onPresent: (isPresent: boolean) => void;
  readonly onClose: () => void;
}

export function JunctionPanel({
  network,
  placement,
  pins,
  junction,
  loss,
  isPresent,
  onPin,
  onPresent,
  onClose,
}: Props) {
  const panel = useRef<HTMLElement>(null);
  useEffect(() => panel.current?.scrollIntoView({ block: 'nearest' }), [junction]);
  const hasCamera = placement.hasCamera[junction];
  const value = moneyOf(network, network.instance.value?.[junction] ?? 0);
  const facts = {
    Roads: formatExact(placement.roadCounts[junction]),
    [hasCamera ? 'Its camera earns' : 'A camera would earn']: formatExact(
      moneyOf(network, placement.worth[junction]),
    ),
    'Lost if the site falls through': loss && describe(loss),
    Value: value ? formatExact(value) : undefined,
    Cost: Number.isNaN(network.cost[junction]) ? undefined : formatExact(network.cost[junction]),
    Group: network.group[junction],
  };
  const isFixed = network.pins.has(junction);
  return (
    <aside class="junction" aria-label="The chosen junction" ref={panel}>
      <div class="title">
        <h3>
          <i class={hasCamera ? 'dot camera' : 'dot'} />
          {network.labels[junction]}
        </h3>
        <button class="link" aria-label="Close" onClick={onClose}>
          ×
        </button>
      </div>
      <dl>
        {Object.entries(facts).map(
          ([name, fact]) => fact !== undefined && [<dt key="name">{name}</dt>, <dd key="fact">{fact}</dd>],
        )}
      </dl>
      <div class="switch" role="group" aria-label="Rule">
        {[undefined, ...PINS].map((pin) => (
          <button
            key={pin}
            class={pins.get(junction) === pin ? pin : undefined}
            aria-pressed={pins.get(junction) === pin}
            disabled={isFixed}
            onClick={() => onPin(junction, pin)}
          >
            {pin ?? 'free'}
          </button>
        ))}
      </div>
      {isFixed && <p class="note">The list of junctions sets this rule.</p>}
      <Tick isOn={isPresent} onChange={onPresent}>
        In the present plan
      </Tick>
    </aside>
  );
}

function describe({ lossAtLeast, lossAtMost, isNeeded }: Loss): string {
  if (isNeeded) return 'every plan';
  return lossAtMost === null ? `${formatExact(lossAtLeast)} or more` : formatRange(lossAtLeast, lossAtMost);
}
