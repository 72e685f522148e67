import type { Instance } from './instance.js';

/** The taxes on the watched roads and the cameras' values, in units. The solver has its own count; this one checks it. */
export function profitOf({ n, from, to, tax, value }: Instance, cameras: Iterable<number>): number {
  const hasCamera = new Uint8Array(n);
  for (const junction of cameras) hasCamera[junction] = 1;
  let profit = 0;
  for (let road = 0; road < tax.length; road++) {
    profit += tax[road] * (hasCamera[from[road]] | hasCamera[to[road]]);
  }
  value?.forEach((units, junction) => (profit += units * hasCamera[junction]));
  return profit;
}

/**
 * `profitOf` for many sets, eight to a pass over the roads: each tax is added to a bucket for the
 * combination of sets that watch its road.
 */
export function profitsOf(
  { n, from, to, tax, value }: Instance,
  sets: readonly Iterable<number>[],
): number[] {
  const profits: number[] = [];
  for (let first = 0; first < sets.length; first += 8) {
    const batch = sets.slice(first, first + 8);
    const memberships = new Uint8Array(n);
    batch.forEach((cameras, bit) => {
      for (const junction of cameras) memberships[junction] |= 1 << bit;
    });
    const buckets = new Float64Array(256);
    for (let road = 0; road < tax.length; road++) {
      buckets[memberships[from[road]] | memberships[to[road]]] += tax[road];
    }
    value?.forEach((units, junction) => (buckets[memberships[junction]] += units));
    batch.forEach((_, bit) => {
      profits.push(buckets.reduce((sum, bucket, watchers) => sum + ((watchers >> bit) & 1) * bucket, 0));
    });
  }
  return profits;
}
