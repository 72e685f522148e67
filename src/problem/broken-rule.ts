// The judge of rules. It works from the rules as they were given, and shares nothing with the constraints that the solver obeys.
import type { Instance } from './instance.js';
import { type Neighbours, neighboursOf } from './neighbours.js';
import type { Money, Pins, Quotas, Rule, Rules } from './rules.js';

export type Breach = Rule & {
  /** Those that break it, where a few do. */
  readonly junctions?: readonly number[];
  /** The cameras, the money, the roads or the removals, where the rule counts them. */
  readonly found?: number;
};

/** The first rule that the distinct `cameras` break. */
export function brokenRule(
  instance: Instance,
  pins: Pins,
  rules: Rules,
  cameras: Int32Array,
): Breach | undefined {
  const { money, quotas, minHops = 1, apart, candidates, maxRemoved } = rules;
  const [placed, required] = [new Set(cameras), new Set(pins.required)];

  if (cameras.length > instance.k) return { name: 'k', found: cameras.length };
  const missing = pins.required?.find((junction) => !placed.has(junction));
  if (missing !== undefined) return { name: 'required', junctions: [missing] };
  const banned = pins.forbidden?.find((junction) => placed.has(junction));
  if (banned !== undefined) return { name: 'forbidden', junctions: [banned] };
  if (candidates) {
    const allowed = new Set(candidates);
    const stray = cameras.find((junction) => !allowed.has(junction) && !required.has(junction));
    if (stray !== undefined) return { name: 'candidates', junctions: [stray] };
  }
  if (money && costOfSet(money, cameras) > money.budget)
    return { name: 'moneyBudget', found: costOfSet(money, cameras) };
  for (const [group, found] of quotas ? countByGroup(quotas, cameras).entries() : []) {
    if (quotas && found < quotas.min[group]) return { name: 'min', group, found };
    if (quotas && found > quotas.max[group]) return { name: 'max', group, found };
  }
  for (let at = 0; apart && at < apart.length; at += 2) {
    const junctions = [apart[at], apart[at + 1]];
    if (junctions.every((junction) => placed.has(junction)))
      return { name: 'apart', pair: at / 2, junctions };
  }
  const removed = pins.start?.filter((junction) => !placed.has(junction)).length ?? 0;
  if (removed > (maxRemoved ?? Infinity)) return { name: 'maxRemoved', found: removed };
  return minHops > 1 ? closePair(instance, cameras, required, minHops) : undefined;
}

export function costOfSet({ cost }: Pick<Money, 'cost'>, cameras: Int32Array): number {
  return cameras.reduce((sum, junction) => sum + cost[junction], 0);
}

function countByGroup({ group, min }: Quotas, cameras: Int32Array): Int32Array {
  const counts = new Int32Array(min.length);
  for (const junction of cameras) if (group[junction] >= 0) counts[group[junction]]++;
  return counts;
}

/**
 * Gives each junction to its nearest camera. The shortest path from a camera to any other leaves its region by a road
 * into the region of one that is at least as near, so looking at the roads between regions finds every breach.
 */
function closePair(instance: Instance, cameras: Int32Array, required: Set<number>, minHops: number) {
  const { firstArc, neighbour, nearest, hops, queue } = walkOn(instance);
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
        if (first !== second && found < minHops && !(required.has(first) && required.has(second)))
          return { name: 'minHops', junctions: [first, second], found } as const;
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
