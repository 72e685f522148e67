import { useMemo, useState } from 'preact/hooks';
import { formatExact } from '../model/format.js';
import type { Network } from '../model/network.js';
import type { Placement } from '../model/placement.js';
import type { Plan } from '../model/plan.js';

const PAGE_ROWS = 10;

interface Props {
  readonly network: Network;
  readonly placement: Placement;
  readonly pins: Plan['pins'];
  readonly firstRow: number;
  readonly onFirstRow: (row: number) => void;
  readonly onJunction: (junction: number) => void;
}

/** Each camera's contribution, and the way to pin a junction without a pointer. */
export function JunctionTable({
  network: { labels },
  placement,
  pins,
  firstRow,
  onFirstRow,
  onJunction,
}: Props) {
  const { ranking, hasCamera, worth, roadCounts } = placement;
  const [search, setSearch] = useState('');
  const found = useMemo(() => {
    const wanted = search.trim().toLowerCase();
    return wanted
      ? ranking.filter((junction) => String(labels[junction]).toLowerCase().includes(wanted))
      : ranking;
  }, [ranking, search]);
  const first = firstRow < found.length ? firstRow : 0;
  const end = Math.min(found.length, first + PAGE_ROWS);

  return (
    <div class="junctions">
      <input
        type="search"
        aria-label="Find a junction"
        placeholder="Find a junction"
        value={search}
        onInput={({ currentTarget }) => {
          setSearch(currentTarget.value);
          onFirstRow(0);
        }}
      />
      <table>
        <thead>
          <tr>
            <th>Junction</th>
            <th>Roads</th>
            <th>Worth</th>
            <th>Rule</th>
          </tr>
        </thead>
        <tbody>
          {Array.from(found.subarray(first, end), (junction) => (
            <tr key={junction} class={hasCamera[junction] ? 'placed' : undefined}>
              <th scope="row" title={String(labels[junction])}>
                <i
                  class={hasCamera[junction] ? 'dot camera' : 'dot'}
                  role="img"
                  aria-label={hasCamera[junction] ? 'Camera' : 'No camera'}
                />
                {labels[junction]}
              </th>
              <td>{formatExact(roadCounts[junction])}</td>
              <td>{formatExact(worth[junction])}</td>
              <td>
                <button
                  class={pins.get(junction)}
                  aria-label={`${labels[junction]} is ${pins.get(junction) ?? 'free'}`}
                  onClick={() => onJunction(junction)}
                >
                  {pins.get(junction) ?? 'free'}
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <div class="pager">
        <button
          aria-label="Earlier junctions"
          disabled={first === 0}
          onClick={() => onFirstRow(Math.max(0, first - PAGE_ROWS))}
        >
          ‹
        </button>
        {Math.min(first + 1, end)} to {end} of {formatExact(found.length)}
        <button aria-label="Later junctions" disabled={end === found.length} onClick={() => onFirstRow(end)}>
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
