// What a camera set means for each junction, and how it stands to the rules and to another set.
import type { SolveReply } from '../../client/index.js';
import { find, findAll, type Network } from './network.js';
import { PINS, type Options, type Pin } from './question.js';

export interface Placement {
  readonly cameras: readonly number[];
  readonly hasCamera: Uint8Array;
  /** In units: its value, and the taxes of its roads that no other camera watches. What its camera earns, or would. */
  readonly worth: Float64Array;
  readonly roadCounts: Int32Array;
  /** All junctions: cameras first, and each side by falling worth. Only the first `count` are sure to be in order. */
  readonly rank: (count?: number) => Int32Array;
}

export function place(
  { instance: { n, from, to, tax, value } }: Network,
  cameras: readonly number[],
): Placement {
  const [hasCamera, worth, roadCounts] = [
    new Uint8Array(n),
    value?.slice() ?? new Float64Array(n),
    new Int32Array(n),
  ];
  for (const camera of cameras) hasCamera[camera] = 1;
  for (let road = 0; road < tax.length; road++) {
    roadCounts[from[road]]++;
    roadCounts[to[road]]++;
    if (!hasCamera[to[road]]) worth[from[road]] += tax[road];
    if (!hasCamera[from[road]]) worth[to[road]] += tax[road];
  }
  const ranking = new Int32Array(n);
  for (let junction = 0, first = 0, last = n; junction < n; junction++)
    ranking[hasCamera[junction] ? first++ : --last] = junction;
  const byWorth = (first: number, second: number) => worth[second] - worth[first] || first - second;
  ranking.subarray(0, cameras.length).sort(byWorth);
  let isRanked = false;
  const rank = (count = n) => {
    if (count > cameras.length && !isRanked) ranking.subarray(cameras.length).sort(byWorth);
    isRanked ||= count > cameras.length;
    return ranking;
  };
  return { cameras, hasCamera, worth, roadCounts, rank };
}

/** By junction, from the question and from the list of junctions. */
export function pinsOf(network: Network, options: Options): Map<number, Pin> {
  const own = PINS.flatMap((pin) =>
    findAll(network, options[pin]).map((junction) => [junction, pin] as const),
  );
  return new Map([...own, ...network.pins]);
}

export type Loss = NonNullable<SolveReply['sensitivity']>[number];

/** By junction: what the best plan loses without it. */
export const lossesOf = (network: Network, reply?: SolveReply) =>
  new Map<number, Loss>(reply?.sensitivity?.map((loss) => [find(network, loss.junction) ?? -1, loss]));

/** Whether it is proved that every best plan has this camera. */
export const isCertain = (loss?: Loss) => !!loss && (loss.lossAtLeast > 0 || !!loss.isNeeded);

export interface Difference {
  readonly added: number[];
  readonly removed: number[];
}

export function differenceOf(earlier: readonly number[], later: readonly number[]): Difference {
  const [was, is] = [new Set(earlier), new Set(later)];
  return { added: later.filter((each) => !was.has(each)), removed: [...was].filter((each) => !is.has(each)) };
}
