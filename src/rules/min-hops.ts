import { plural, tooLarge } from '../formats/diagnostics.js';
import type { Instance } from '../instance/instance.js';
import { type Neighbours, neighboursOf } from '../instance/neighbours.js';
import { forEachCloseSet } from '../instance/spacing.js';
import { int32List, number, object, optional } from '../stored/codec.js';
import { explainClosePins } from './pin-demands.js';
import { defineRule, mostEntries } from './rule.js';
import { listed } from './words.js';

export interface Hops {
  readonly minHops: number;
  /** Two of these are not parted: the existing cameras, or in a job of an earlier release the required ones. */
  readonly exempt?: readonly number[];
}

const words = ({ minHops }: Hops) => `cameras must be ${minHops} roads apart`;

export const minHops = defineRule({
  option: 'minHops',
  options: ({ wholeNumber }) => ({
    minHops: wholeNumber(0)
      .optional()
      .describe(
        'Any two cameras are at least this many roads apart, unless both are existing: 2 means not adjacent.',
      ),
  }),

  resolve: ({ minHops = 0 }, { pins }): Hops | undefined =>
    minHops > 1 ? { minHops, ...(pins.existing && { exempt: pins.existing }) } : undefined,
  entries({ minHops }, { network, limits }) {
    const most = mostEntries(limits);
    const size = forEachCloseSet(network.instance, minHops, () => undefined, most);
    if (size < Infinity) return size;
    const found = `With minHops=${minHops}, the sets of junctions that are too close have more than ${most} members`;
    const fix = 'Use a smaller `minHops`, or list the pairs that matter in `apart`.';
    throw tooLarge(found, most, fix, { path: '/minHops' });
  },
  stored: object<Hops>({ minHops: ['hops', number], exempt: ['exempt', optional(int32List)] }),

  constraints: (hops) => [{ kind: 'hops', ...hops }],
  breach(hops, task, { cameras }) {
    const close = closePair(task.instance, cameras, hops);
    return (
      close && `${listed(task, close.pair)} are ${plural(close.found, 'road')} apart, but ${words(hops)}`
    );
  },
  words,
  explain: explainClosePins,
});

/**
 * Gives each junction to its nearest camera. The shortest path from a camera to any other leaves its region by a road
 * into the region of one that is at least as near, so looking at the roads between regions finds every breach.
 */
function closePair(instance: Instance, cameras: Int32Array, { minHops, exempt }: Hops) {
  const { firstArc, neighbour, nearest, hops, queue } = walkOn(instance);
  const isExempt = new Set(exempt);
  let end = cameras.length;
  queue.set(cameras);
  for (const camera of cameras) [nearest[camera], hops[camera]] = [camera, 0];
  try {
    // The nearer end of such a road is less than half of `minHops` from its camera.
    for (let next = 0; next < end && 2 * hops[queue[next]] + 1 < minHops; next++) {
      const junction = queue[next];
      for (let arc = firstArc[junction]; arc < firstArc[junction + 1]; arc++) {
        const other = neighbour[arc];
        if (nearest[other] < 0) {
          nearest[other] = nearest[junction];
          hops[(queue[end++] = other)] = hops[junction] + 1;
          continue;
        }
        const [first, second, found] = [nearest[junction], nearest[other], hops[junction] + 1 + hops[other]];
        if (first !== second && found < minHops && !(isExempt.has(first) && isExempt.has(second)))
          return { pair: [first, second], found };
      }
    }
    return undefined;
  } finally {
    for (let at = 0; at < end; at++) nearest[queue[at]] = -1;
  }
}

/** Kept for as long as the roads, so that checking each point of a curve costs only what lies near its cameras. */
const walks = new WeakMap<Int32Array, Neighbours & Record<'nearest' | 'hops' | 'queue', Int32Array>>();

function walkOn(instance: Instance) {
  const { n, from } = instance;
  const walk = walks.get(from) ?? {
    ...neighboursOf(instance),
    ...{ nearest: new Int32Array(n).fill(-1), hops: new Int32Array(n), queue: new Int32Array(n) },
  };
  walks.set(from, walk);
  return walk;
}
