import type { Instance } from './instance.js';

/** The sum of the taxes on the watched roads, in units. The solver has its own count; this one checks it. */
export function profitOf({ n, from, to, tax }: Instance, cameras: Iterable<number>): number {
  const hasCamera = new Uint8Array(n);
  for (const junction of cameras) hasCamera[junction] = 1;
  let profit = 0;
  for (let road = 0; road < tax.length; road++) {
    profit += tax[road] * (hasCamera[from[road]] | hasCamera[to[road]]);
  }
  return profit;
}
