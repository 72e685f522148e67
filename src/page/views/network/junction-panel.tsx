import { useEffect, useMemo, useRef } from 'preact/hooks';
import type { Answer } from '../../model/answer.js';
import { formatExact } from '../../model/format.js';
import { findAll, moneyOf, nameOf, type Network } from '../../model/network.js';
import type { Placement } from '../../model/placement.js';
import { PINS, withListed, type Pin } from '../../model/question.js';
import { savingInWords, savingsOf } from '../../model/savings.js';
import type { Workspace } from '../../state/workspace.js';
import { Tick } from '../parts/inputs.js';
import { LongList } from '../parts/long-list.js';

interface RoadsProps {
  readonly network: Network;
  readonly placement: Placement;
  readonly junction: number;
  /** Without a junction, the panel closes. */
  readonly onJunction: (junction?: number) => void;
}

interface Props extends RoadsProps {
  readonly workspace: Workspace;
  readonly answer?: Answer;
  readonly rank: number;
  readonly pins: ReadonlyMap<number, Pin>;
  readonly onPin: (junction: number, pin?: Pin) => void;
}

export function JunctionPanel({
  workspace,
  network,
  answer,
  rank,
  placement,
  pins,
  junction,
  onPin,
  onJunction,
}: Props) {
  const panel = useRef<HTMLElement>(null);
  useEffect(() => panel.current?.scrollIntoView({ block: 'nearest' }), [junction]);
  const { start } = workspace.state.question.options;
  const [id, name, hasCamera] = [
    network.ids[junction],
    nameOf(network, junction),
    placement.hasCamera[junction],
  ];
  const savings = useMemo(() => answer && savingsOf(answer, rank), [answer?.reply, rank]);
  const saving = answer && savings?.get(findAll(answer.network, [id])[0]);
  const value = moneyOf(network, network.instance.value?.[junction] ?? 0);
  const facts = {
    [hasCamera ? 'Its camera earns' : 'A camera would earn']: formatExact(
      moneyOf(network, placement.worth[junction]),
    ),
    'Its site saves': saving && savingInWords(saving),
    Value: value ? formatExact(value) : undefined,
    Cost: Number.isNaN(network.cost[junction]) ? undefined : formatExact(network.cost[junction]),
    Group: network.group[junction],
  };
  const isFixed = network.pins.has(junction);
  return (
    <aside
      class="junction"
      aria-label="The chosen junction"
      ref={panel}
      onKeyDown={({ key }) => key === 'Escape' && onJunction()}
    >
      <div class="title">
        <h3>
          <i class={hasCamera ? 'dot camera' : 'dot'} />
          {name}
        </h3>
        <button class="link" aria-label="Close" onClick={() => onJunction()}>
          ×
        </button>
      </div>
      <dl>
        {Object.entries(facts).map(
          ([heading, fact]) =>
            fact !== undefined && [<dt key="name">{heading}</dt>, <dd key="fact">{fact}</dd>],
        )}
      </dl>
      <Roads {...{ network, placement, junction, onJunction }} />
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
      {isFixed && <p class="note">The junctions file sets this rule.</p>}
      <Tick
        isOn={findAll(network, start).includes(junction)}
        onChange={(isOn) => workspace.setOptions({ start: withListed(start, id, isOn) })}
      >
        In the present plan
      </Tick>
      {answer && !pins.has(junction) && (
        <button onClick={() => void workspace.tryPin(id, hasCamera ? 'forbidden' : 'required', name)}>
          {hasCamera ? 'Why here? Solve without it' : 'Why not here? Solve with it'}
        </button>
      )}
    </aside>
  );
}

/** The largest tax first. */
function Roads({ network, placement: { hasCamera }, junction, onJunction }: RoadsProps) {
  const { from, to, tax } = network.instance;
  const roads = useMemo(() => {
    const own: number[] = [];
    for (let road = 0; road < tax.length; road++)
      if (from[road] === junction || to[road] === junction) own.push(road);
    return own.sort((first, second) => tax[second] - tax[first]);
  }, [network, junction]);
  const row = (road: number) => {
    const other = from[road] + to[road] - junction;
    const street = network.streetNames[road];
    return (
      <tr key={road}>
        <th scope="row">
          <button class="name" onClick={() => onJunction(other)}>
            {street} {street ? <small>to {nameOf(network, other)}</small> : `To ${nameOf(network, other)}`}
            {hasCamera[other] > 0 && <i class="dot camera" role="img" aria-label="which has a camera" />}
          </button>
        </th>
        <td>{formatExact(moneyOf(network, tax[road]))}</td>
      </tr>
    );
  };
  if (roads.length === 0) return <p class="note">It has no roads.</p>;
  return (
    <LongList label="Its roads and their taxes" items={roads}>
      {(shown) => (
        <table class="figures">
          <tbody>{shown.map(row)}</tbody>
        </table>
      )}
    </LongList>
  );
}
