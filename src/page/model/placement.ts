// What a camera set means for each junction, and how it stands to another set.
import { counted } from './format.js';
import { nameOf, type Network } from './network.js';

/** More added or removed cameras than this are only counted. */
const NAMED_CAMERAS = 8;

export interface Placement {
  readonly cameras: readonly number[];
  readonly hasCamera: Uint8Array;
  /** In units: its value, and the taxes of its roads that no other camera watches. What its camera earns, or would. */
  readonly worth: Float64Array;
  readonly roadCounts: Int32Array;
  /** All junctions: cameras first, and each side by falling worth. Only the first `count` are sure to be in order. */
  readonly order: (count?: number) => Int32Array;
}

export function placementOf(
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
  const ordered = new Int32Array(n);
  for (let junction = 0, first = 0, last = n; junction < n; junction++)
    ordered[hasCamera[junction] ? first++ : --last] = junction;
  const byWorth = (first: number, second: number) => worth[second] - worth[first] || first - second;
  ordered.subarray(0, cameras.length).sort(byWorth);
  let isSorted = false;
  const order = (count = n) => {
    if (count > cameras.length && !isSorted) ordered.subarray(cameras.length).sort(byWorth);
    isSorted ||= count > cameras.length;
    return ordered;
  };
  return { cameras, hasCamera, worth, roadCounts, order };
}

interface Difference {
  readonly added: number[];
  readonly removed: number[];
}

export function differenceOf(earlier: readonly number[], later: readonly number[]): Difference {
  const [was, is] = [new Set(earlier), new Set(later)];
  return { added: later.filter((each) => !was.has(each)), removed: [...was].filter((each) => !is.has(each)) };
}

export function differenceInWords(
  network: Network,
  earlier: readonly number[],
  later: readonly number[],
): string {
  const { added, removed } = differenceOf(earlier, later);
  const sentence = (verb: string, junctions: number[]) => {
    if (junctions.length === 0) return '';
    if (junctions.length > NAMED_CAMERAS) return `${verb} ${counted(junctions.length, 'camera')}.`;
    return `${verb} ${junctions.map((junction) => nameOf(network, junction)).join(', ')}.`;
  };
  return `${sentence('Adds', added)} ${sentence('Removes', removed)}`.trim() || 'The cameras are the same.';
}
