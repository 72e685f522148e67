import { allocateBuffer } from './buffers.js';
import type { Instance } from './instance.js';

export type Roads = Pick<Instance, 'from' | 'to' | 'tax'>;

/** Room for `count` roads in one buffer, so that one transfer hands them to another thread. */
export function allocateRoads(count: number): Roads {
  const buffer = allocateBuffer(16 * count);
  return {
    tax: new Float64Array(buffer, 0, count),
    from: new Int32Array(buffer, 8 * count, count),
    to: new Int32Array(buffer, 12 * count, count),
  };
}

/** Union-find, which stops as soon as everything is joined: early, on a dense graph. */
export function isConnected({ n, from, to }: Pick<Instance, 'n' | 'from' | 'to'>): boolean {
  const parent = new Int32Array(n).fill(-1);
  let parts = n;
  for (let road = 0; road < from.length && parts > 1; road++) {
    const first = rootOf(parent, from[road]);
    const second = rootOf(parent, to[road]);
    if (first === second) continue;
    parent[Math.max(first, second)] = Math.min(first, second);
    parts--;
  }
  return parts <= 1;
}

function rootOf(parent: Int32Array, junction: number): number {
  let root = junction;
  while (parent[root] >= 0) {
    const above = parent[root];
    if (parent[above] >= 0) parent[root] = parent[above];
    root = above;
  }
  return root;
}
