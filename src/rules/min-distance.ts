import { badOption, tooLarge } from '../formats/diagnostics.js';
import { library } from '../formats/libraries.js';
import { groundPlaces } from '../formats/network/coordinates.js';
import { allJunctions } from '../instance/constraints.js';
import { float64s, int32s, number, object } from '../stored/codec.js';
import { explainClosePins } from './pin-demands.js';
import { defineRule, mostEntries } from './rule.js';
import { listed } from './words.js';

const EARTH_DIAMETER_METRES = 12_742_000;

export interface Distance {
  readonly metres: number;
  /** Three numbers for each junction: metres from the centre of the Earth. */
  readonly places: Float64Array;
  /** End to end: the junctions that may have a camera and are too close, unless both are existing. */
  readonly pairs: Int32Array;
}

const words = ({ metres }: Distance) => `cameras must be ${metres} m apart`;

/** The straight line through the Earth between two places that are `metres` apart along its surface. */
const chordOf = (metres: number) =>
  metres < (EARTH_DIAMETER_METRES * Math.PI) / 2
    ? EARTH_DIAMETER_METRES * Math.sin(metres / EARTH_DIAMETER_METRES)
    : Infinity;

function chordBetween(places: Float64Array, u: number, v: number): number {
  let squares = 0;
  for (let axis = 0; axis < 3; axis++) squares += (places[3 * u + axis] - places[3 * v + axis]) ** 2;
  return Math.sqrt(squares);
}

/**
 * Shows `visit` each pair of `junctions` that is too close, until it returns true. The index is flat, so it holds the
 * places as seen along the axis that is nearest to upright. That view makes no distance longer, and so misses no pair.
 */
function someClosePair(
  { metres, places }: Omit<Distance, 'pairs'>,
  junctions: Int32Array,
  visit: (u: number, v: number) => boolean,
): boolean {
  const heights = [0, 1, 2].map((axis) =>
    junctions.reduce((sum, junction) => sum + Math.abs(places[3 * junction + axis]), 0),
  );
  const upright = heights.indexOf(Math.max(...heights));
  const [across, along] = [(upright + 1) % 3, (upright + 2) % 3];
  const index = new (library('kdbush').default)(junctions.length);
  for (const junction of junctions) index.add(places[3 * junction + across], places[3 * junction + along]);
  index.finish();
  const chord = chordOf(metres);
  return junctions.some((u, place) =>
    index
      .within(places[3 * u + across], places[3 * u + along], chord)
      .some(
        (near) =>
          near > place && chordBetween(places, u, junctions[near]) < chord && visit(u, junctions[near]),
      ),
  );
}

export const minDistance = defineRule({
  option: 'minDistance',
  options: ({ realNumber }) => ({
    minDistance: realNumber(0)
      .optional()
      .describe(
        'Any two cameras are at least this many metres apart on the ground, unless both are existing. It needs coordinates.',
      ),
  }),

  resolve({ minDistance: metres }, { network, junctions, pins, limits, mayHave }): Distance | undefined {
    if (!metres) return undefined;
    const places = groundPlaces(network, 'minDistance');
    const sites = allJunctions(network.instance.n).filter((junction) => mayHave[junction]);
    const unplaced = sites.filter((junction) => Number.isNaN(places[3 * junction]));
    if (unplaced.length > 0) {
      const cause = `\`minDistance\` needs coordinates for each junction that may have a camera, and ${unplaced.length} of ${mayHave.length} lack them`;
      const fix = 'Give x and y in the list or file of `junctions`, or forbid those junctions.';
      throw badOption('minDistance', `${cause}: ${junctions.describe([...unplaced])}. ${fix}`);
    }
    const [stands, most] = [new Set(pins.existing), Math.floor(mostEntries(limits) / 2)];
    const ends: number[] = [];
    // The existing cameras' own pairs count too, since they take as long to find.
    let count = 0;
    const isTooMany = someClosePair({ metres, places }, sites, (u, v) => {
      if (!stands.has(u) || !stands.has(v)) ends.push(u, v);
      return ++count > most;
    });
    if (!isTooMany) return { metres, places, pairs: Int32Array.from(ends) };
    const found = `With minDistance=${metres}, more than ${most} pairs of junctions are too close`;
    const fix = 'Use a smaller `minDistance`, or list the possible sites in `candidates`.';
    throw tooLarge(found, most, fix, { path: '/minDistance' });
  },
  entries: ({ pairs }) => pairs.length,
  stored: object<Distance>({
    metres: ['metres', number],
    places: ['places', float64s],
    pairs: ['pairs', int32s],
  }),

  constraints: ({ pairs }) => (pairs.length > 0 ? [{ kind: 'pairs', pairs }] : []),
  breach(distance, task, { cameras }) {
    const stands = new Set(task.options.existing);
    let breach: string | undefined;
    someClosePair(distance, cameras, (u, v) => {
      if (stands.has(u) && stands.has(v)) return false;
      const sine = Math.min(1, chordBetween(distance.places, u, v) / EARTH_DIAMETER_METRES);
      const found = Math.floor(10 * EARTH_DIAMETER_METRES * Math.asin(sine)) / 10;
      breach = `${listed(task, [u, v])} are ${found} m apart, but ${words(distance)}`;
      return true;
    });
    return breach;
  },
  words,
  explain: explainClosePins,
});
