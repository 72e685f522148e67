import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { plansOf, type Answer } from '../../model/answer.js';
import { formatExact, formatSigned } from '../../model/format.js';
import { baselineOf, marksOf } from '../../model/marks.js';
import { find, findAll, type Network } from '../../model/network.js';
import { placementOf } from '../../model/placement.js';
import { rankName } from '../../model/plan.js';
import { pinning, pinsOf, type Pin } from '../../model/question.js';
import { isTooDense } from '../../model/scene.js';
import { areVersions, originOf, type Source } from '../../model/source.js';
import { comparedOf, isStale } from '../../state/store.js';
import type { Workspace } from '../../state/workspace.js';
import { JunctionPanel } from './junction-panel.js';
import { JunctionTable, WHOLE_LIST } from './junction-table.js';
import { MapView, type Choice } from './map-view.js';
import { Matrix } from './matrix.js';

/** Above this many roads and junctions, the picture waits for the solve's end instead of following it. */
const MOST_LIVE_SIZE = 150_000;

interface Props {
  readonly workspace: Workspace;
  readonly network: Network;
  /** What the network was read from. */
  readonly roads: Source;
}

export function NetworkCard({ workspace, network, roads }: Props) {
  const { state } = workspace;
  const { options } = state.question;
  const { n, tax } = network.instance;
  const settled = useRef(state);
  if (!state.run?.startedAt || n + tax.length <= MOST_LIVE_SIZE) settled.current = state;
  const [{ rank }, compared] = [settled.current, comparedOf(settled.current)];
  // Cameras from other roads would land on junctions that only share their ids.
  const answer = [settled.current.answer].find((own) => own && areVersions(own.question.roads, roads));
  const cameras = answer && plansOf(answer)[rank].cameras;

  const placement = useMemo(() => placementOf(network, findAll(network, cameras)), [network, cameras]);
  const pins = useMemo(
    () => pinsOf(network, options),
    [network, options.required, options.forbidden, options.existing],
  );
  const marks = useMemo(
    () => marksOf(network, pins, answer && { answer, rank, baseline: baselineOf(answer, rank, compared) }),
    [pins, placement, answer?.reply, compared?.best, compared?.name],
  );

  const [list, setList] = useState(WHOLE_LIST);
  const [choice, setChoice] = useState<Choice>();
  useEffect(() => {
    setList(WHOLE_LIST);
    setChoice(undefined);
  }, [originOf(roads)]);
  const chosen = choice && find(network, choice.id);
  const opener = useRef<Element | null>(null);
  function choose(junction?: number, isFlight = false): void {
    if (!document.activeElement?.closest('.junction')) opener.current = document.activeElement;
    else if (junction === undefined && opener.current instanceof HTMLElement)
      opener.current.focus({ preventScroll: true });
    setChoice(junction === undefined ? undefined : { id: network.ids[junction], isFlight });
  }
  const onPin = (junction: number, pin?: Pin) =>
    workspace.setOptions(pinning(options, network.ids[junction], pin));

  const panel = chosen !== undefined && (
    <JunctionPanel
      {...{ workspace, network, answer, rank, placement, pins, onPin }}
      junction={chosen}
      onJunction={(other) => choose(other, true)}
    />
  );
  return (
    <section class="card network">
      <div class="picture">
        <div class="title">
          <h2>The network</h2>
          {state.readError ? (
            <span class="badge">{roads.name}, as last read</span>
          ) : (
            isStale(state) && answer && <span class="badge">Cameras of {answer.name}</span>
          )}
          {answer && (
            <RankPager {...{ answer, rank }} onRank={(other) => workspace.update({ rank: other })} />
          )}
        </div>
        {isTooDense(network) ? (
          <>
            <Matrix {...{ network, placement }} onRow={(firstRow) => setList({ ...WHOLE_LIST, firstRow })} />
            {panel}
          </>
        ) : (
          <MapView {...{ network, marks, choice, chosen }} onJunction={choose}>
            {panel}
          </MapView>
        )}
      </div>
      <JunctionTable
        {...{ network, placement, pins, chosen, list, onPin }}
        marks={marks.bits}
        onList={setList}
        onJunction={(junction) => choose(junction, true)}
      />
    </section>
  );
}

function RankPager({
  answer,
  rank,
  onRank,
}: {
  answer: Answer;
  rank: number;
  onRank: (rank: number) => void;
}) {
  const plans = plansOf(answer);
  if (plans.length === 1) return null;
  return (
    <div class="pager" role="group" aria-label="Plans">
      <button aria-label="Earlier plan" onClick={() => onRank((rank + plans.length - 1) % plans.length)}>
        ‹
      </button>
      <span>
        <b>{rankName(rank)}</b>{' '}
        {rank > 0 ? formatSigned(plans[rank].profit - plans[0].profit) : formatExact(plans[0].profit)}
      </span>
      <button aria-label="Next plan" onClick={() => onRank((rank + 1) % plans.length)}>
        ›
      </button>
    </div>
  );
}
