import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { planName, plansOf } from '../model/answer.js';
import { formatExact, formatSigned } from '../model/format.js';
import { marksOf } from '../model/marks.js';
import { find, findAll, type Network } from '../model/network.js';
import { pinsOf, place as placeCameras } from '../model/placement.js';
import { pinning, withListed, type Pin } from '../model/question.js';
import type { Workspace } from '../state/workspace.js';
import { JunctionPanel } from './junction-panel.js';
import { JunctionTable, WHOLE_LIST } from './junction-table.js';
import { MapView, type Choice } from './map-view.js';
import { Matrix } from './matrix.js';

/** With more roads than this for each junction, a drawing is a ball of wool. Real places bear more. */
const MAX_ROADS_PER_JUNCTION = { laidOut: 5, placed: 20 };
/** Above this many roads and junctions, the picture waits for the solve's end instead of following it. */
const MAX_LIVE_SIZE = 150_000;

interface Props {
  readonly workspace: Workspace;
  readonly network: Network;
  readonly place: number;
  readonly isStale: boolean;
  readonly onPlace: (place: number) => void;
}

export function NetworkCard({ workspace, network, place, isStale, onPlace }: Props) {
  const { question, read, readError, run } = workspace.state;
  const { options } = question;
  const { n, tax } = network.instance;
  const settled = useRef(workspace.state.answer);
  if (!run?.startedAt || n + tax.length <= MAX_LIVE_SIZE) settled.current = workspace.state.answer;
  // Cameras from other roads would land on junctions that only share their numbers.
  const answer = settled.current?.question.roads.name === read?.name ? settled.current : undefined;
  const plans = answer ? plansOf(answer) : [];
  const plan = plans.at(place);

  const placement = useMemo(
    () => placeCameras(network, findAll(network, plan?.cameras)),
    [network, plan?.cameras],
  );
  const pins = useMemo(() => pinsOf(network, options), [network, options.required, options.forbidden]);
  const { marks, used, losses } = useMemo(
    () => marksOf(network, pins, answer, place),
    [pins, placement, answer?.reply],
  );

  const [list, setList] = useState(WHOLE_LIST);
  const [choice, setChoice] = useState<Choice>();
  useEffect(() => {
    setList(WHOLE_LIST);
    setChoice(undefined);
  }, [read?.name]);
  const chosen = choice && find(network, choice.label);
  const choose = (junction?: number, isFlight = false) =>
    setChoice(junction === undefined ? undefined : { label: network.labels[junction], isFlight });
  const onPin = (junction: number, pin?: Pin) =>
    workspace.setOptions(pinning(options, network.labels[junction], pin));

  const panel = chosen !== undefined && (
    <JunctionPanel
      {...{ network, placement, pins, onPin }}
      junction={chosen}
      loss={losses.get(chosen)}
      isPresent={findAll(network, options.start).includes(chosen)}
      onPresent={(isPresent) =>
        workspace.setOptions({ start: withListed(options.start, network.labels[chosen], isPresent) })
      }
      onClose={() => choose()}
    />
  );
  const isDense = tax.length > n * MAX_ROADS_PER_JUNCTION[network.hasCoordinates ? 'placed' : 'laidOut'];
  return (
    <section class="card network">
      <div class="picture">
        <div class="title">
          <h2>The network</h2>
          {readError ? (
            <span class="badge">{read?.name}, as last read</span>
          ) : (
            isStale && answer && <span class="badge">Cameras of the last answer</span>
          )}
          {plan && plans.length > 1 && (
            <div class="pager" role="group" aria-label="Plans">
              <button
                aria-label="Earlier plan"
                onClick={() => onPlace((place + plans.length - 1) % plans.length)}
              >
                ‹
              </button>
              <span role="status">
                <b>{planName(place)}</b>{' '}
                {place > 0 ? formatSigned(plan.profit - plans[0].profit) : formatExact(plan.profit)}
              </span>
              <button aria-label="Next plan" onClick={() => onPlace((place + 1) % plans.length)}>
                ›
              </button>
            </div>
          )}
        </div>
        {isDense ? (
          <>
            <Matrix {...{ network, placement }} onRank={(firstRow) => setList({ ...WHOLE_LIST, firstRow })} />
            {panel}
          </>
        ) : (
          <MapView
            {...{ network, marks, used, choice, chosen }}
            against={place > 0 ? 'best' : 'present'}
            onJunction={choose}
          >
            {panel}
          </MapView>
        )}
      </div>
      <JunctionTable
        {...{ network, placement, pins, marks, chosen, list, onPin }}
        onList={setList}
        onJunction={(junction) => choose(junction, true)}
      />
    </section>
  );
}
