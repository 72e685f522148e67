// The cameras of the printed report. Whatever their number, they take one page at most.
import { MARK } from '../../map/scene.js';
import type { Answer } from '../../model/answer.js';
import { formatExact } from '../../model/format.js';
import type { Marks } from '../../model/marks.js';
import { moneyOf, nameOf } from '../../model/network.js';
import type { Placement } from '../../model/placement.js';
import { savingInWords, type Saving } from '../../model/savings.js';

/** What a page holds, as a table and as running text. */
const [MOST_ROWS, MOST_CHARACTERS] = [36, 9000];

interface Props {
  readonly answer: Answer;
  /** In the order of their numbers on the map. */
  readonly cameras: readonly number[];
  readonly placement: Placement;
  readonly savings: ReadonlyMap<number, Saving>;
  readonly marks: Marks;
}

export function CameraList({ answer: { network }, cameras, placement, savings, marks }: Props) {
  const columns = Object.entries<(camera: number) => string | number | undefined>({
    Status: (camera) => (['existing', 'required'] as const).find((pin) => marks.bits[camera] & MARK[pin]),
    Group: (camera) => network.group[camera],
    Cost: (camera) =>
      Number.isNaN(network.cost[camera]) || marks.bits[camera] & MARK.existing
        ? undefined
        : formatExact(network.cost[camera]),
    'It alone watches': (camera) => formatExact(moneyOf(network, placement.worth[camera])),
    'Its site saves': (camera) => {
      const saving = savings.get(camera);
      return saving && savingInWords(saving);
    },
  }).filter(([, cellOf]) => cameras.some((camera) => cellOf(camera) !== undefined));
  const entries = cameras.map((camera, index) => {
    const name = nameOf(network, camera);
    return Number.isNaN(Number(name)) ? `${index + 1}.\u00a0${name}` : name;
  });

  if (cameras.length > MOST_ROWS) {
    let room = MOST_CHARACTERS;
    const shown = entries
      .map((entry, index) => (marks.bits[cameras[index]] & MARK.existing ? `${entry} (existing)` : entry))
      .filter((entry) => (room -= entry.length + 2) >= 0);
    return (
      <section>
        <h2>The cameras, from the one that earns the most</h2>
        <p class="running">{shown.join('; ')}.</p>
        {shown.length < cameras.length && (
          <p>The other {formatExact(cameras.length - shown.length)} are in the plan’s CSV file.</p>
        )}
      </section>
    );
  }
  return (
    <table class="figures">
      <thead>
        <tr>
          <th>Camera</th>
          {columns.map(([heading]) => (
            <th key={heading}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {cameras.map((camera, index) => (
          <tr key={camera}>
            <th scope="row">{entries[index]}</th>
            {columns.map(([heading, cellOf]) => (
              <td key={heading}>{cellOf(camera)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
