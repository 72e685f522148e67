import { useMemo } from 'preact/hooks';
import { MARK } from '../../map/scene.js';
import { formatExact } from '../../model/format.js';
import { moneyOf, nameOf, type Network } from '../../model/network.js';
import type { Placement } from '../../model/placement.js';
import type { Pin } from '../../model/question.js';
import { search } from '../../model/search.js';

const PAGE_ROWS = 12;
const NEXT_PIN = {
  free: 'required',
  required: 'forbidden',
  forbidden: undefined,
  existing: undefined,
} as const;
/** The first that a junction has is its dot. */
const DOTS = ['existing', 'added', 'certain', 'undecided', 'camera', 'removed'] as const;

/** Which junctions are listed. */
export const WHOLE_LIST = { text: '', areCamerasAlone: false, firstRow: 0 };

interface Props {
  readonly network: Network;
  readonly placement: Placement;
  readonly pins: ReadonlyMap<number, Pin>;
  readonly marks: Uint8Array;
  readonly chosen?: number;
  readonly list: typeof WHOLE_LIST;
  readonly onList: (list: typeof WHOLE_LIST) => void;
  readonly onJunction: (junction: number) => void;
  readonly onPin: (junction: number, pin?: Pin) => void;
}

/** Each camera's contribution, and the way to a junction without a pointer. */
export function JunctionTable({
  network,
  placement,
  pins,
  marks,
  chosen,
  list,
  onList,
  onJunction,
  onPin,
}: Props) {
  const { order, cameras, hasCamera, worth } = placement;
  const { text, areCamerasAlone, firstRow } = list;
  // A city's first page is all cameras, and sorting the rest for each new set would hold up the page.
  const needed = !text && firstRow + PAGE_ROWS <= cameras.length ? cameras.length : undefined;
  const found = useMemo(
    () =>
      search(
        network,
        areCamerasAlone ? order(cameras.length).subarray(0, cameras.length) : order(needed),
        text,
      ),
    [order, text, areCamerasAlone, needed],
  );
  const first = firstRow < found.length ? firstRow : 0;
  const end = Math.min(found.length, first + PAGE_ROWS);
  function goToFirst(event: Event): void {
    event.preventDefault();
    if (found.length > 0) onJunction(found[0]);
  }

  const row = (junction: number) => {
    const [name, rule] = [nameOf(network, junction), pins.get(junction) ?? 'free'] as const;
    const dot = DOTS.find((name) => marks[junction] & MARK[name]);
    return (
      <tr
        key={junction}
        class={hasCamera[junction] ? 'placed' : undefined}
        aria-current={junction === chosen}
      >
        <th scope="row">
          <button class="name" onClick={() => onJunction(junction)}>
            <i
              class={`dot ${dot ?? ''}`}
              role="img"
              aria-label={hasCamera[junction] ? 'Camera' : 'No camera'}
            />
            {name}
          </button>
        </th>
        <td>{formatExact(moneyOf(network, worth[junction]))}</td>
        <td>
          <button
            class={rule}
            aria-label={`${name} is ${rule}`}
            disabled={network.pins.has(junction)}
            onClick={() => onPin(junction, NEXT_PIN[rule])}
          >
            {rule}
          </button>
        </td>
      </tr>
    );
  };

  return (
    <div class="junctions">
      <form role="search" onSubmit={goToFirst}>
        <input
          type="search"
          aria-label="Find a junction"
          placeholder={network.streetNames.length > 0 ? 'Find by its streets' : 'Find a junction'}
          value={text}
          onInput={({ currentTarget }) => onList({ ...list, text: currentTarget.value, firstRow: 0 })}
        />
        <button
          type="button"
          aria-pressed={areCamerasAlone}
          onClick={() => onList({ ...list, areCamerasAlone: !areCamerasAlone, firstRow: 0 })}
        >
          Cameras only
        </button>
      </form>
      <table>
        <thead>
          <tr>
            <th>Junction</th>
            <th>Worth</th>
            <th>Rule</th>
          </tr>
        </thead>
        <tbody>{Array.from(found.subarray(first, end), row)}</tbody>
      </table>
      <div class="pager">
        <button
          aria-label="Earlier junctions"
          disabled={first === 0}
          onClick={() => onList({ ...list, firstRow: Math.max(0, first - PAGE_ROWS) })}
        >
          ‹
        </button>
        {found.length > 0
          ? `${formatExact(first + 1)} to ${formatExact(end)} of ${formatExact(found.length)}`
          : 'None'}
        <button
          aria-label="Later junctions"
          disabled={end === found.length}
          onClick={() => onList({ ...list, firstRow: end })}
        >
          ›
        </button>
      </div>
      <p class="note">
        Worth is what is lost if that one camera goes, or gained if one is added there. The worths do not add
        up to the profit.
      </p>
    </div>
  );
}
