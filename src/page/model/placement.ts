import type { Junction } from '../../client/index.js';
import type { Network } from './network.js';

/** What a camera set means for each junction. */
export interface Placement {
  readonly hasCamera: Uint8Array;
  /** Its value, and the taxes of its roads that no other camera watches: what its camera earns, or what one would. */
  readonly worth: Float64Array;
  readonly roadCounts: Int32Array;
  /** Cameras first, and within each side by falling worth. */
  readonly ranking: Int32Array;
}

export function place(
  { labels, indexOf, from, to, tax, value }: Network,
  cameras: readonly Junction[],
): Placement {
  const { length } = labels;
  const [hasCamera, worth, roadCounts] = [new Uint8Array(length), value.slice(), new Int32Array(length)];
  for (const camera of cameras) hasCamera[indexOf.get(String(camera)) ?? -1] = 1;
  for (let road = 0; road < tax.length; road++) {
    roadCounts[from[road]]++;
    roadCounts[to[road]]++;
    if (!hasCamera[to[road]]) worth[from[road]] += tax[road];
    if (!hasCamera[from[road]]) worth[to[road]] += tax[road];
  }
  const ranking = Int32Array.from(labels.keys()).sort(
    (first, second) => hasCamera[second] - hasCamera[first] || worth[second] - worth[first],
  );
  return { hasCamera, worth, roadCounts, ranking };
}
