import { useEffect, useState } from 'preact/hooks';
import type { Network } from '../model/network.js';
import type { Placement } from '../model/placement.js';
import { nextPin } from '../model/plan.js';
import type { Planning } from '../state/use-plan.js';
import { Diagram } from './diagram.js';
import { JunctionTable } from './junction-table.js';
import { Matrix } from './matrix.js';

const MAX_DRAWN_JUNCTIONS = 600;
const MAX_DRAWN_ROADS = 1600;
/** Past a handful of junctions, a drawing with more roads than this for each is a ball of wool. */
const MAX_DRAWN_ROADS_PER_JUNCTION = 5;

interface Props {
  readonly network: Network;
  readonly placement: Placement;
  readonly planning: Planning;
}

export function NetworkCard({ network, placement, planning }: Props) {
  const { pins } = planning.plan;
  const [firstRow, setFirstRow] = useState(0);
  useEffect(() => setFirstRow(0), [network]);
  const [n, m] = [network.labels.length, network.tax.length];
  const isReadable =
    n <= MAX_DRAWN_JUNCTIONS && m <= Math.min(MAX_DRAWN_ROADS, MAX_DRAWN_ROADS_PER_JUNCTION * n);
  const cyclePin = (junction: number) => planning.pin(junction, nextPin(pins.get(junction)));
  return (
    <section class="card network">
      <div>
        <h2>The network</h2>
        {isReadable ? (
          <Diagram {...{ network, placement, pins }} onJunction={cyclePin} />
        ) : (
          <Matrix {...{ network, placement }} onRank={setFirstRow} />
        )}
      </div>
      <JunctionTable
        {...{ network, placement, pins, firstRow }}
        onFirstRow={setFirstRow}
        onJunction={cyclePin}
      />
    </section>
  );
}
